import { componentName } from "@raceway/api";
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
      const time = new Date((untilUs - demo.history.lubricatedDaysAgo * DAY_US) / 1000).toISOString();
      for (const component of componentName.options.filter((name) => axis[name]?.lubrication)) {
        twin.service.record({ action: "lubricated", component, time, note: "Simulated history" }, untilUs);
      }
      addSimulatedHistory(twin.ledger, sample.ledger, shiftsOf(demo.history, untilUs));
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
