import { mixedDuty } from "../motion/program.ts";
import { type AxisOptions, SimulatedAxis } from "./simulated-axis.ts";

export type AxisChanges = Partial<Omit<AxisOptions, "screw" | "drive" | "load">> & {
  [Part in "screw" | "drive" | "load"]?: Partial<AxisOptions[Part]>;
};

/** A mill's X axis at a steady temperature: 300 kg on an R32-10K5-DEB-x with 3 % preload, at up to 2,400 rpm. */
export function mixedDutyAxis({ screw, drive, load, ...changes }: AxisChanges = {}): SimulatedAxis {
  return new SimulatedAxis({
    screw: { lead: 0.01, dynamicRating: 30_900, preload: 927, loadFactor: 1.2, ...screw },
    drive: {
      ratio: 1,
      inertia: 25e-4,
      frictionTorque: 0.6,
      viscousFriction: 0.001,
      efficiency: 0.9,
      backEfficiency: 0.8,
      ...drive,
    },
    load: { mass: 300, incline: 0, friction: 0.003, resistance: 15, ...load },
    program: mixedDuty({ stroke: 0.8, rapidSpeed: 0.4, acceleration: 3, feedSpeed: 0.06, cuttingForce: 4000 }),
    heating: { steady: true },
    ...changes,
  });
}
