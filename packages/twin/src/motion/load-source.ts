import type { AxisSpec } from "@raceway/config";
import type { Columns } from "../frame.ts";
import { motorAnglePerMetre } from "./smoothing.ts";

/** In order of preference. Stored with a lane's state. */
export const LoadSource = { Force: 0, Torque: 1, Motion: 2, None: 3 } as const;
export const LOAD_SOURCE_NAMES = ["force", "torque", "motion"] as const;

export interface LoadChoice {
  source: number;
  /** When that source last had a value. */
  seenUs: number;
  /** The last sample's force or motor torque. */
  load: number;
  /** Whether the last sample's was thrown away as impossible. */
  impossible: boolean;
}

export function newLoadChoice(): LoadChoice {
  return { source: LoadSource.None, seenUs: Number.NaN, load: Number.NaN, impossible: false };
}

/** A load that would have wrecked the screw is a fault code or a wrong unit. Cubed, one such sample ends a life. */
function wreckingForce({ screw, spline }: AxisSpec): number {
  const { dynamicRating, staticRating = 0 } = (screw ?? spline)!;
  return Math.max(20 * dynamicRating, 5 * staticRating);
}

export function hasSignedLoad({ signals }: AxisSpec, source: number): boolean {
  if (source === LoadSource.Force) return signals?.force?.signed ?? true;
  return source !== LoadSource.Torque || ((signals?.torque ?? signals?.current)?.signed ?? true);
}

/** Takes the best source that this sample has. One that falls silent is given up only after `patienceUs`. */
export function chooseLoad(
  choice: LoadChoice,
  sample: { columns: Columns; index: number; timeUs: number; patienceUs: number; mass: number },
  axis: AxisSpec,
): void {
  const { columns, index, timeUs } = sample;
  const force = columns.force?.[index] ?? Number.NaN;
  let torque = columns.torque?.[index] ?? Number.NaN;
  if (Number.isNaN(torque))
    torque = (columns.current?.[index] ?? Number.NaN) * (axis.drive.torqueConstant ?? Number.NaN);

  let best: number = Number.isNaN(sample.mass) ? LoadSource.None : LoadSource.Motion;
  if (axis.screw && !Number.isNaN(torque)) best = LoadSource.Torque;
  if (!Number.isNaN(force)) best = LoadSource.Force;
  if (best <= choice.source || !(Math.abs(timeUs - choice.seenUs) <= sample.patienceUs)) {
    choice.source = best;
    choice.seenUs = timeUs;
  }

  const isForce = choice.source === LoadSource.Force;
  const load = isForce ? force : torque;
  choice.impossible = Math.abs(isForce ? load : load * motorAnglePerMetre(axis)) > wreckingForce(axis);
  choice.load = choice.impossible ? Number.NaN : load;
}
