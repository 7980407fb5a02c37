import { once } from "node:events";
import { mkdirSync, watch } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { AxisReport } from "@raceway/api";
import { mixedDutyAxis } from "@raceway/simulators";
import { expect, it } from "vitest";
import { Random } from "../../simulators/src/random.ts";
import { differences, ledgerOf } from "../support/ledger-comparison.ts";
import { prepareMonitor } from "../support/monitor.ts";
import { startMosquitto } from "../support/mosquitto.ts";
import { describeWith } from "../support/programs.ts";
import { type Message, Sender } from "../support/sender.ts";

const KILLS = Number(process.env.KILLS ?? 6);
const SEED = Number(process.env.SEED ?? 3408);
const QUICK_MOMENTS = ["recovery", "load", "recovery", "commit", "start-up", "load"] as const;
const MOMENTS = [...QUICK_MOMENTS, ...QUICK_MOMENTS, "routine commit"] as const;
const KILLS_TO_A_BROKER_RESTART = 3;
/** The samples that each axis sends between two kills, at 1 kHz. */
const SHARES = { blocks: 6000, singles: 1000, crowd: 200 };
/** So many more axes that the fleet is committed in parts. */
const CROWD = Array<"crowd">(16).fill("crowd");
const AXES = ["embedded", "mosquitto"].flatMap((broker) =>
  (["blocks", "singles", ...CROWD] as const).map((shape, at) => ({ id: `${broker}-${shape}-${at}`, broker, shape })),
);

/** Its rapid moves, at 2,400 rpm, are too fast for this nut. */
function plantOn(url: string) {
  const axes = AXES.map(
    ({ id, broker }) => `
  - id: ${id}
    ${broker === "mosquitto" ? "source: plant" : ""}
    screw: { model: R32-10K5-DEB-x, preload: 927 N, dnLimit: 70000 }
    drive: { inertia: 25 kg cm2, frictionTorque: 0.6 N m, viscousFriction: 0.001 N m s/rad }
    signals: { position: {}, torque: {} }
    thresholds: { noData: 1 h }`,
  );
  return `version: 1\nsources: { plant: { type: mqtt, url: "${url}" } }\naxes:${axes.join("")}\n`;
}

/** For each axis: what it sends between each two kills, and what that really did to it. */
function simulate() {
  const startMs = Date.now() - KILLS * SHARES.blocks;
  return AXES.map((axis, at) => {
    const simulated = mixedDutyAxis({ seed: SEED + at });
    const [share, size] = [SHARES[axis.shape], axis.shape === "singles" ? 1 : 100];
    let samples = 0;
    // Now and then the crowd is silent, and the rest are committed in one go.
    const shares = Array.from({ length: KILLS }, (_, round) =>
      Array.from({ length: axis.shape === "crowd" && round % 4 === 0 ? 0 : share / size }, (): Message => {
        const time = startMs + samples;
        samples += size;
        const { position, torque } = simulated.next(size);
        const block = { time, periodMs: 1, position, torque };
        return [axis.id, size > 1 ? block : { time, position: position[0], torque: torque[0] }];
      }),
    );
    return { ...axis, shares, samples, truth: simulated.truth };
  });
}

async function setUp(axes: ReturnType<typeof simulate>) {
  const broker = await startMosquitto();
  const monitor = await prepareMonitor(plantOn(broker.url));
  const senders = { embedded: new Sender(monitor.brokerUrl), mosquitto: new Sender(broker.url) };
  let rounds = 0;
  /** The next share, or all that are left. */
  function send(untilRound = rounds + 1) {
    for (; rounds < untilRound; rounds++) {
      for (const [name, sender] of Object.entries(senders)) {
        const own = axes.filter(({ broker }) => broker === name).map(({ shares }) => shares[rounds]!);
        const placed = own.flatMap((share) => share.map((message, at) => ({ message, place: at / share.length })));
        sender.add(placed.sort((a, b) => a.place - b.place).map(({ message }) => message));
      }
    }
  }
  async function finish() {
    await monitor.start();
    send(KILLS);
    const counted = async () =>
      (await monitor.request("/api/v1/axes")).body.map(({ samples }: AxisReport) => samples.accepted);
    const patiently = { timeout: 60_000 + 2000 * KILLS, interval: 300 };
    await expect.poll(() => senders.embedded.waiting + senders.mosquitto.waiting, patiently).toBe(0);
    await expect.poll(counted, patiently).toEqual(axes.map(({ samples }) => samples));
    return Promise.all(axes.map(({ id }) => ledgerOf(monitor, id)));
  }
  return { broker, monitor, send, finish };
}

/** Resolves when something in the folder is written next. */
async function nextWrite(folder: string) {
  const watcher = watch(folder);
  await once(watcher, "change", { signal: AbortSignal.timeout(60_000) }).finally(() => watcher.close());
}

describeWith(["mosquitto"], "kill -9", () => {
  const title = `${KILLS} times, with broker restarts, leaves the ledger of an undisturbed run`;
  it(title, { timeout: 120_000 + 20_000 * KILLS }, async ({ annotate }) => {
    const axes = simulate();
    const calm = await setUp(axes);
    const undisturbed = await calm.finish();
    await Promise.all([calm.monitor.stop("SIGKILL"), calm.broker.stop("SIGKILL")]);

    const { broker, monitor, send, finish } = await setUp(axes);
    const random = new Random(SEED);
    const { dataFolder } = monitor;
    mkdirSync(dataFolder);
    let startMs = 0;
    let recoveries = 0;
    const runUntil = {
      "start-up": () => monitor.begin() && sleep(random.between(0, startMs)),
      // The first of these meets the making of the ledger.
      async recovery() {
        await Promise.all([nextWrite(dataFolder), monitor.begin()]);
        await sleep(random.between(0, startMs / 8));
      },
      async load() {
        const beganMs = performance.now();
        await monitor.start();
        startMs = performance.now() - beganMs;
        await Promise.all([nextWrite(join(dataFolder, "journal")), send()]);
        await sleep(random.between(0, startMs / 8));
      },
      async commit() {
        await runUntil.load();
        // This changes nothing, and is committed at once with all that has come.
        monitor.post("/api/v1/alarms/return-to-service", { axis: AXES[0]!.id }).catch(() => undefined);
        await nextWrite(dataFolder);
      },
      // It comes 10 s after the start, and takes a few steps of 100 ms.
      async "routine commit"() {
        await runUntil.load();
        await sleep(9000);
        await Promise.all([nextWrite(dataFolder), send()]);
        await sleep(random.between(0, 400));
      },
    };
    for (let kill = 0; kill < KILLS; kill++) {
      await runUntil[MOMENTS[kill % MOMENTS.length]!]();
      const restart = kill % KILLS_TO_A_BROKER_RESTART === 1 && broker.restart();
      const { status, stderr } = await monitor.stop("SIGKILL");
      expect(status, stderr).toBeNull();
      if (stderr.includes("Recovered")) recoveries++;
      await restart;
    }

    const ledgers = await finish();
    expect(differences(ledgers, undisturbed)).toEqual([]);
    expect(recoveries).toBeGreaterThan(0);
    expect(ledgers.flatMap(({ alarms }) => alarms.map(({ kind }: { kind: string }) => kind))).toContain("nut-speed");
    for (const [at, { id, shape, truth }] of axes.entries()) {
      if (shape === "crowd") continue;
      const { consumedLife, travelKm } = ledgers[at]!.totals;
      expect(Math.abs(consumedLife / truth.consumedLife - 1), id).toBeLessThan(0.02);
      expect((travelKm * 1000) / truth.travel, id).toBeCloseTo(1, 2);
    }
    const repeats = await Promise.all(axes.map(async ({ id }) => (await monitor.report(id)).samples.duplicate));
    await annotate(`Seed ${SEED}: ${recoveries} recoveries. ${repeats.reduce((a, b) => a + b)} samples came again.`);
  });
});
