import { type AxisSpec, parseConfig } from "@raceway/config";
import { SimulatedAxis, SimulatedShaft } from "@raceway/simulators";
import { shaftOptions } from "../simulate/shaft-stand-in.ts";
import { DUTIES, type History, type ScrewDuty, type ShaftDuty } from "./duties.ts";
import { DEMO_CONFIG } from "./plant-config.ts";

export { DEMO_CONFIG };

export interface DemoAxis {
  id: string;
  /** Its everyday duty. With `faults`, what it does in the live demo. */
  simulate(options?: { faults?: boolean }): SimulatedAxis | SimulatedShaft;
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

function simulatorOf(duty: ScrewDuty | ShaftDuty, seed: number, faulty: boolean): SimulatedAxis | SimulatedShaft {
  specs ??= parseConfig(DEMO_CONFIG).axes;
  const spec = specOf(duty.id, specs);
  const { screw, spline, support, drive, load, reliability } = spec;
  const run = { seed, reliability, samplePeriod: SAMPLE_PERIOD };
  if (load.mass === undefined) throw new Error(`${duty.id} needs a mass.`);
  if ("shaftProgram" in duty) {
    if (!spline) throw new Error(`${duty.id} needs a spline.`);
    return new SimulatedShaft({ ...shaftOptions(spec, spline, load.mass), ...run, program: duty.shaftProgram });
  }
  if (!screw || drive.inertia === undefined) throw new Error(`${duty.id} needs a screw and an inertia.`);
  const { program, faultyProgram = program, faults } = duty;
  return new SimulatedAxis({
    ...run,
    screw,
    bearings: { support },
    drive: { ...drive, inertia: drive.inertia },
    load: { ...load, mass: load.mass },
    heating: { initial: RUNNING_TEMPERATURE },
    ...(faulty ? { program: faultyProgram, faults } : { program }),
  });
}

export const DEMO_AXES: DemoAxis[] = DUTIES.map((duty, index) => ({
  id: duty.id,
  history: duty.history,
  simulate: ({ faults = false } = {}) => simulatorOf(duty, index + 1, faults),
}));
