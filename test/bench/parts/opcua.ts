import { nodeOf, OpcUaPlant, SIGNALS, SUBSCRIPTION } from "../load/opcua-plant.ts";
import { configurationOf, type PlantAxis, plantOf } from "../load/plant.ts";
import { travelOf } from "../load/tape.ts";
import { type Figure, medianOf, ratio } from "../results/figure.ts";
import { ProbedProcess } from "../rig/probed-process.ts";
import { scoped } from "../rig/scope.ts";
import { within } from "../rig/waiting.ts";
import { program } from "../rig/workspace.ts";
import { profileFile, type Settings } from "../settings.ts";
import { verifyReport } from "../subscribers/count-check.ts";
import type { Order } from "../subscribers/opcua-counter-process.ts";
import { ServedMonitor } from "../subscribers/raceway.ts";

const AXES = 100;
const UNIT = "notifications a CPU-second";
const SCANS_A_SECOND = 1000 / SUBSCRIPTION.publishingMs;
const WARM_UP_SECONDS = 5;
/** Raceway counts a held value only once the server has shown, for some seconds, that it did not change. */
const MOST_RESTING_SCANS = 10 * SCANS_A_SECOND;

/** Every run starts and ends with one scan on its way, so the two cancel. */
async function runsOf(
  plant: OpcUaPlant,
  client: ProbedProcess,
  seconds: number,
  repeats: number,
  profile?: string,
): Promise<number[]> {
  const move = async (length: number): Promise<void> => {
    for (let scan = 0; scan < length * SCANS_A_SECOND; scan++) await plant.move();
  };
  await within("the client's subscription", plant.link.subscribed());
  await move(WARM_UP_SECONDS);
  return client.profiled(profile, async () => {
    const runs: number[] = [];
    while (runs.length < repeats) {
      const [changes, { cpuSeconds }] = [plant.changes, await client.usage()];
      await move(seconds);
      runs.push((plant.changes - changes) / ((await client.usage()).cpuSeconds - cpuSeconds));
    }
    return runs;
  });
}

function counter(axes: PlantAxis[], { seconds = 3, repeats }: Settings): Promise<number[]> {
  return scoped(async (scope) => {
    const plant = await OpcUaPlant.open(scope, axes);
    const nodes = axes.flatMap((axis) => SIGNALS.map((signal) => nodeOf(axis, signal)));
    const order: Order = { url: plant.link.address, nodes, folder: scope.folder(), ...SUBSCRIPTION };
    const args = [await program("subscribers/opcua-counter-process.ts"), JSON.stringify(order)];
    const client = await ProbedProcess.start(scope, "The counting client", args);
    await client.printed(/Subscribed/);
    const runs = await runsOf(plant, client, seconds, repeats);
    for (let scan = 0; scan < MOST_RESTING_SCANS && (await client.usage()).samples < plant.changes; scan++)
      await plant.rest();
    const { samples } = await client.usage();
    if (samples !== plant.changes) throw new Error(`The counting client got ${samples} of ${plant.changes} changes.`);
    return runs;
  });
}

function raceway(axes: PlantAxis[], settings: Settings): Promise<number[]> {
  const { seconds = 10, repeats } = settings;
  return scoped(async (scope) => {
    const plant = await OpcUaPlant.open(scope, axes);
    const configuration = configurationOf(axes, {
      source: { type: "opcua", url: plant.link.address, security: "None" },
      keysOf: (axis) => ({ signals: Object.fromEntries(SIGNALS.map((name) => [name, { from: nodeOf(axis, name) }])) }),
    });
    const monitor = await ServedMonitor.start(scope, settings, configuration);
    await monitor.openDashboard(scope, axes);
    const runs = await runsOf(plant, monitor.process, seconds, repeats, profileFile(settings, "opcua"));

    const { samples } = plant;
    let reports = await monitor.reports();
    const isCounted = (): boolean => [...reports.values()].every((report) => report.samples.accepted > samples);
    for (let scan = 1; scan <= MOST_RESTING_SCANS && !isCounted(); scan++) {
      await plant.rest();
      if (scan % SCANS_A_SECOND === 0) reports = await monitor.reports();
    }
    for (const axis of axes) {
      const travel = travelOf(axis, (samples - 1) * SUBSCRIPTION.samplingMs + 1);
      const sent = { axis: axis.id, samples, unproven: plant.samples - samples, travel };
      verifyReport(reports.get(axis.id), sent);
    }
    return runs;
  });
}

/** Position and torque as scalars every 10 ms, in real time. */
export async function opcua(settings: Settings): Promise<Figure[]> {
  const axes = plantOf(Math.min(AXES, settings.axes));
  const name = "node-opcua, only counting";
  const rival = settings.without.includes("opcua-counter")
    ? { name, value: null, unit: UNIT }
    : medianOf(name, await counter(axes, settings), UNIT);
  const ours = medianOf("Raceway", await raceway(axes, settings), UNIT);
  return [rival, ours, ratio("Raceway to node-opcua", ours, rival, { must: "at least", limit: 0.6 })];
}
