import { type AxisSpec, type PlantSpec, parseConfig } from "@raceway/config";
import { Publisher, SimulatedAxis, systemClock } from "@raceway/simulators";
import { sensorBlocks } from "../simulate/sensors.ts";
import { DUTIES, type History } from "./duties.ts";
import { DEMO_CONFIG } from "./plant-config.ts";

export { DEMO_CONFIG };

export interface DemoAxis {
  id: string;
  /** Its everyday duty. With `faults`, what it does in the live demo. */
  simulate(options?: { faults?: boolean }): SimulatedAxis;
  history: History;
}

const SAMPLE_PERIOD = 0.002;
const RUNNING_TEMPERATURE = 29;

let specs: AxisSpec[] | undefined;

function specOf(id: string, axes: AxisSpec[]): AxisSpec {
  const spec = axes.find((axis) => axis.id === id);
  if (!spec) throw new Error(`The demo's configuration has no axis ${id}.`);
  return spec;
}

export const DEMO_AXES: DemoAxis[] = DUTIES.map(({ id, program, faultyProgram = program, history }, index) => ({
  id,
  history,
  simulate({ faults = false } = {}): SimulatedAxis {
    specs ??= parseConfig(DEMO_CONFIG).axes;
    const { screw, drive, load, reliability } = specOf(id, specs);
    if (drive.inertia === undefined || load.mass === undefined) throw new Error(`${id} needs an inertia and a mass.`);
    return new SimulatedAxis({
      screw,
      drive: { ...drive, inertia: drive.inertia },
      load: { ...load, mass: load.mass },
      program: faults ? faultyProgram : program,
      seed: index + 1,
      reliability,
      samplePeriod: SAMPLE_PERIOD,
      heating: { initial: RUNNING_TEMPERATURE },
    });
  },
}));

/** Publishes every axis in real time, until it is stopped. A fault that ended an axis early is thrown by `stop`. */
export async function startDemoPlant(plant: PlantSpec, brokerUrl: string): Promise<{ stop(): Promise<void> }> {
  const axes = DEMO_AXES.map(({ id, simulate }) => ({
    spec: specOf(id, plant.axes),
    axis: simulate({ faults: true }),
  }));
  const stopping = new AbortController();
  const publisher = await Publisher.connect({ url: brokerUrl }, { clock: systemClock, signal: stopping.signal });
  const startMs = systemClock.now();
  const runs = Promise.allSettled(
    axes.map(({ spec, axis }) => publisher.play(spec.topic, sensorBlocks(spec, axis, { startMs }))),
  );
  return {
    async stop(): Promise<void> {
      stopping.abort();
      const outcomes = await runs;
      await publisher.close();
      for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
    },
  };
}
