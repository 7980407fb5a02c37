import { setTimeout as sleep } from "node:timers/promises";
import { jsonBlocks } from "../load/messages.ts";
import { plantOf } from "../load/plant.ts";
import { Publisher } from "../load/publisher.ts";
import { RealTimePlant } from "../load/real-time.ts";
import type { Figure } from "../results/figure.ts";
import { growthOf, median } from "../results/statistics.ts";
import { startBroker } from "../rig/broker.ts";
import { scoped } from "../rig/scope.ts";
import { until } from "../rig/waiting.ts";
import { profileFile, type Settings } from "../settings.ts";
import { startRaceway } from "../subscribers/raceway.ts";

const SECONDS = 300;
/** Past this the plant is not held, and the run ends before the broker's queue fills the memory. */
const GIVE_UP_AT_MS = 15_000;
/** The backlog is read to a block, so a smaller change cannot be seen. */
const ONE_BLOCK_MS = 100;
/** Not a divisor of a second, so that the readings fall on every phase of the monitor's own rhythm. */
const READ_EVERY_MS = 870;

/** Every axis at 1 kHz in real time, from the monitor's start. */
export function plant(settings: Settings): Promise<Figure[]> {
  const { seconds = SECONDS } = settings;
  return scoped(async (scope) => {
    const axes = plantOf(settings.axes);
    const broker = await startBroker(scope);
    const raceway = await startRaceway({ scope, broker, axes, encoding: jsonBlocks, settings });
    const load = new RealTimePlant(await Publisher.connect(scope, broker.port), axes);
    const [startMs, before] = [performance.now(), await raceway.process.usage()];
    const elapsed = (): number => (performance.now() - startMs) / 1000;
    const backlogsMs: number[] = [];
    const isHeld = (): boolean => (backlogsMs.at(-1) ?? 0) < GIVE_UP_AT_MS;

    const { ranFor, after, samplesEach } = await raceway.process.profiled(profileFile(settings, "plant"), async () => {
      while (elapsed() < seconds && isHeld()) {
        await sleep(READ_EVERY_MS);
        const counted = await raceway.progress();
        // Against the timetable, so that a publisher that is late cannot make it look smaller.
        backlogsMs.push((load.samplesDue - counted) / axes.length);
      }
      return { after: await raceway.process.usage(), ranFor: elapsed(), samplesEach: await load.stop() };
    });
    if (isHeld()) {
      await until("the backlog to drain", async () => (await raceway.progress()) >= samplesEach * axes.length, 200);
      await raceway.verify(samplesEach);
    }

    const held = isHeld() ? seconds : 0;
    // A run that was given up says nothing of the memory that a whole one takes.
    const memory = { must: "under", limit: 500 } as const;
    return [
      {
        name: `${axes.length} axes at 1 kHz held for`,
        value: held,
        unit: "s",
        target: { must: "at least", limit: seconds },
      },
      ...(isHeld() ? [] : [{ name: "Given up after", value: ranFor, unit: "s" }]),
      { name: "Backlog, median", value: median(backlogsMs), unit: "ms", runs: backlogsMs },
      {
        name: "Backlog, growth",
        value: growthOf(backlogsMs),
        unit: "ms",
        target: { must: "at most", limit: ONE_BLOCK_MS },
      },
      { name: "Peak memory", value: after.peakBytes / 1e6, unit: "MB", target: isHeld() ? memory : undefined },
      { name: "Processor time", value: (100 * (after.cpuSeconds - before.cpuSeconds)) / ranFor, unit: "% of a core" },
    ];
  });
}
