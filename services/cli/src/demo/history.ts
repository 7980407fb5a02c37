import { componentName, type ServiceRequest } from "@raceway/api";
import type { AxisSpec, PlantSpec } from "@raceway/config";
import { Store } from "@raceway/store";
import {
  AxisTwin,
  addSimulatedHistory,
  DAY_US,
  type Frame,
  HOUR_US,
  SECOND_US,
  type Stretch,
  twinOfRecording,
} from "@raceway/twin";
import { sensorColumns } from "../simulate/sensors.ts";
import type { History } from "./duties.ts";
import { DEMO_AXES, type DemoAxis } from "./plant.ts";

const SHIFT_START_HOUR = 6;
const SIMULATED = { by: "fitter", note: "Simulated history" };

type Job = Omit<ServiceRequest, "component"> & Partial<ServiceRequest> & { daysAgo: number };

/** The lathe's quarterly inspection comes up in five days. */
const LATHE_INSPECTION: Job[] = [
  { action: "inspected", daysAgo: 86 },
  { action: "inspected", daysAgo: 86, component: "support" },
];

/** What was done besides greasing, by axis. To the screw, unless it names a part. */
const JOBS: Record<string, Job[]> = {
  "mill1-y": [{ action: "replaced", daysAgo: 42, reason: "Crash" }],
  "lathe2-x": [
    { action: "prior-use", daysAgo: 1100, priorUse: { kind: "as-measured" } },
    { action: "prior-use", daysAgo: 1100, priorUse: { kind: "as-measured" }, component: "support" },
    ...LATHE_INSPECTION,
  ],
  "lathe2-z": LATHE_INSPECTION,
  "press3-ram": [{ action: "inspected", daysAgo: 5, note: "Slight play in the nut, no flakes. Simulated history" }],
};

/** Fills a new data folder with each axis's past: a sample of its duty through the real twin, repeated for its shifts. */
export async function writeHistory(plant: PlantSpec, dataFolder: string, nowUs: () => number): Promise<void> {
  const store = Store.open(dataFolder);
  try {
    const axes = [];
    for (const demo of DEMO_AXES) {
      const axis = plant.axes.find(({ id }) => id === demo.id) as AxisSpec;
      const sample = await twinOfRecording(axis, [dutySample(axis, demo)]);
      const untilUs = nowUs();
      const twin = new AxisTwin(axis, untilUs);
      const ago = (days: number): string => new Date((untilUs - days * DAY_US) / 1000).toISOString();
      for (const component of componentName.options.filter((name) => axis[name]?.lubrication)) {
        const lubricant = axis[component]?.lubrication?.lubricant ?? "G05";
        const time = ago(demo.history.lubricatedDaysAgo);
        twin.service.record({ ...SIMULATED, action: "lubricated", component, time, lubricant }, untilUs);
      }
      addSimulatedHistory(twin.ledger, sample.ledger, shiftsOf(demo.history, untilUs));
      for (const { daysAgo, ...job } of JOBS[demo.id] ?? []) {
        twin.service.record({ ...SIMULATED, component: "screw", ...job, time: ago(daysAgo) }, untilUs);
      }
      axes.push({ twin, archive: store.newArchive() });
    }
    store.commit(axes);
  } finally {
    store.close();
  }
}

function dutySample(axis: AxisSpec, demo: DemoAxis): Frame {
  const simulated = demo.simulate();
  const periodUs = Math.round(simulated.options.samplePeriod * SECOND_US);
  const count = (demo.history.sampleSeconds * SECOND_US) / periodUs + 1;
  const timeUs = Float64Array.from({ length: count }, (_, index) => index * periodUs);
  return { timeUs, periodUs, columns: sensorColumns(axis, simulated.next(count)) };
}

function shiftsOf({ days, hoursPerDay, weekends }: History, untilUs: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let fromUs = untilUs - days * DAY_US; fromUs < untilUs; ) {
    const toUs = Math.min(untilUs, (Math.floor(fromUs / HOUR_US) + 1) * HOUR_US);
    const shiftClock = new Date((fromUs - SHIFT_START_HOUR * HOUR_US) / 1000);
    const workday = weekends || shiftClock.getUTCDay() % 6 !== 0;
    stretches.push({ fromUs, toUs, working: workday && shiftClock.getUTCHours() < hoursPerDay ? 1 : 0 });
    fromUs = toUs;
  }
  return stretches;
}
