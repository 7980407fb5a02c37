import type { AxisSpec } from "@raceway/config";
import { type Batch, valueIn } from "./batch.ts";
import { motorAnglePerMetre } from "./smoothing.ts";
import { WORKING } from "./working-window.ts";

const window = WORKING;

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

/**
 * Takes the best source that each sample has. One that falls silent is given up only after `patienceUs`. Gives the
 * number of loads that were impossible.
 */
export function chooseLoads(choice: LoadChoice, batch: Batch, patienceUs: number, axis: AxisSpec): number {
  const { count, index, row: first } = batch;
  const { force: forces, torque: torques, current: currents } = batch.frame.columns;
  const torqueConstant = +(axis.drive.torqueConstant ?? Number.NaN);
  const anglePerMetre = +motorAnglePerMetre(axis);
  const wrecking = +wreckingForce(axis);
  const hasScrew = axis.screw !== undefined;
  let impossibleLoads = 0;

  for (let at = 0; at < count; at++) {
    const row = first + at;
    const timeUs = window.timeUs[row]!;
    const force = valueIn(forces, index + at);
    let torque = valueIn(torques, index + at);
    if (Number.isNaN(torque)) torque = valueIn(currents, index + at) * torqueConstant;

    let best: number = LoadSource.Force;
    if (Number.isNaN(force)) {
      if (hasScrew && !Number.isNaN(torque)) best = LoadSource.Torque;
      else best = Number.isNaN(window.mass[row]) ? LoadSource.None : LoadSource.Motion;
    }
    if (best <= choice.source || !(Math.abs(timeUs - choice.seenUs) <= patienceUs)) {
      choice.source = best;
      choice.seenUs = timeUs;
    }

    const isForce = choice.source === LoadSource.Force;
    choice.impossible = Math.abs(isForce ? force : torque * anglePerMetre) > wrecking;
    if (choice.impossible) impossibleLoads++;
    window.loadSource[row] = choice.source;
    window.load[row] = choice.impossible ? Number.NaN : isForce ? force : torque;
  }
  choice.load = window.load[first + count - 1]!;
  return impossibleLoads;
}
