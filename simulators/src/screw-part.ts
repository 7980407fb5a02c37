import type { Truth } from "./screw/true-wear.ts";
import type { PartTruth } from "./simulator.ts";

/** A screw's wear in the form that all parts share. */
export function screwPart({ consumedLife, meanLoad, peakLoad, travel, peakRpm }: Truth, lead: number): PartTruth {
  return { consumedLife, meanLoad, peakLoad, travel, revolutions: travel / lead, peakRpm };
}
