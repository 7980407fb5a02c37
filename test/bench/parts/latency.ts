import { setTimeout as sleep } from "node:timers/promises";
import { jsonBlocks } from "../load/messages.ts";
import { overspeedTape } from "../load/overspeed.ts";
import { LEAD, plantOf } from "../load/plant.ts";
import { Publisher } from "../load/publisher.ts";
import { RealTimePlant } from "../load/real-time.ts";
import { BLOCK_SAMPLES } from "../load/tape.ts";
import type { Figure } from "../results/figure.ts";
import { percentile } from "../results/statistics.ts";
import { startBroker } from "../rig/broker.ts";
import { scoped } from "../rig/scope.ts";
import { until } from "../rig/waiting.ts";
import { profileFile, type Settings } from "../settings.ts";
import { startRaceway } from "../subscribers/raceway.ts";

const SECONDS = 30;
const WARM_UP_SECONDS = 5;
const SPEED_ALARMS = ["critical-speed", "nut-speed", "bearing-speed"];

/** Half the plant at 1 kHz, whose axes overspeed in turn. From publishing such a block to the dashboard's alarm event. */
export function latency(settings: Settings): Promise<Figure[]> {
  const { seconds = SECONDS } = settings;
  return scoped(async (scope) => {
    const axes = plantOf(Math.ceil(settings.axes / 2));
    const broker = await startBroker(scope);
    const raceway = await startRaceway({ scope, broker, axes, encoding: jsonBlocks, settings });
    const permissibleRpm = (await raceway.monitor.report("axis-0")).speed?.permissibleRpm;
    if (!permissibleRpm) throw new Error("The axes have no speed limit.");
    const { tape, block } = overspeedTape((permissibleRpm / 60) * LEAD);
    const blocks = tape.position.length / BLOCK_SAMPLES;
    for (const [at, axis] of axes.entries()) {
      Object.assign(axis, { tape, start: Math.floor((at / axes.length) * blocks) * BLOCK_SAMPLES });
    }

    let measuring = false;
    const awaitedSinceMs = new Map<string | null, number[]>(axes.map(({ id }) => [id, []]));
    const latenciesMs: number[] = [];
    raceway.dashboard.on("alarm", ({ axis, kind, severity, active }) => {
      if (!active || severity !== "alarm" || !SPEED_ALARMS.includes(kind)) return;
      const publishedMs = awaitedSinceMs.get(axis)?.shift();
      if (publishedMs !== undefined) latenciesMs.push(performance.now() - publishedMs);
    });
    const load = new RealTimePlant(await Publisher.connect(scope, broker.port), axes, ({ id, start }, nth) => {
      if (measuring && (start / BLOCK_SAMPLES + nth) % blocks === block)
        awaitedSinceMs.get(id)?.push(performance.now());
    });

    await sleep(WARM_UP_SECONDS * 1000);
    const samplesEach = await raceway.process.profiled(profileFile(settings, "latency"), async () => {
      measuring = true;
      await sleep(seconds * 1000);
      const sent = await load.stop();
      await until("the backlog to drain", async () => (await raceway.progress()) >= sent * axes.length, 200);
      return sent;
    });
    await raceway.verify(samplesEach);
    const unanswered = [...awaitedSinceMs.values()].flat().length;
    if (unanswered > 0) throw new Error(`${unanswered} overspeeds raised no alarm; ${latenciesMs.length} did.`);

    return [
      { name: `Overspeeds among ${axes.length} axes`, value: latenciesMs.length, unit: "alarms" },
      { name: "Published to alarm, p50", value: percentile(latenciesMs, 50), unit: "ms" },
      {
        name: "Published to alarm, p99",
        value: percentile(latenciesMs, 99),
        unit: "ms",
        target: { must: "under", limit: 100 },
      },
      { name: "Published to alarm, longest", value: percentile(latenciesMs, 100), unit: "ms" },
    ];
  });
}
