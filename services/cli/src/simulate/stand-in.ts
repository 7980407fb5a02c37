import type { AxisSpec } from "@raceway/config";
import type { Simulator } from "@raceway/simulators";
import { screwStandIn } from "./screw-stand-in.ts";
import type { Readings } from "./sensors.ts";
import { shaftStandIn } from "./shaft-stand-in.ts";
import type { Trial } from "./trials.ts";

export interface StandIn {
  /** The axis whose signals are to be sent. */
  spec: AxisSpec;
  axis: Simulator<Readings>;
  /** The values that the configuration left out, in words. */
  assumed: string[];
}

/** A simulated axis with a configured axis's values, on a duty that keeps within its limits. */
export function standInFor(spec: AxisSpec, seed: number, trial: Trial = {}): StandIn {
  if (spec.spline) return shaftStandIn(spec, spec.spline, seed);
  if (spec.screw) return screwStandIn(spec, spec.screw, seed, trial);
  throw new Error(`Axis ${spec.id} has neither a screw nor a spline.`);
}
