import type { LoadBand } from "@raceway/api";
import { force, percent } from "./figures.ts";

export function bandText({ fromN, toN }: LoadBand): string {
  return `${force(fromN)} to ${force(toN)}`;
}

/** The heaviest loads, either way, that did half of the damage, and how little of the running they were. */
export function spectrumSummary(bands: LoadBand[], running: string): string | null {
  const leastOf = ({ fromN, toN }: LoadBand): number => Math.max(0, fromN, -toN);
  const sumFrom = (least: number, share: "travelShare" | "damageShare"): number =>
    bands.filter((band) => leastOf(band) >= least).reduce((sum, band) => sum + band[share], 0);
  const least = Math.max(...bands.map(leastOf).filter((load) => sumFrom(load, "damageShare") >= 0.5));
  if (least < 0) return null;
  if (least === 0) return `Most of the damage came from ${running} under little or no outer load.`;
  return `Loads over ${force(least)} were ${percent(sumFrom(least, "travelShare"))} of the ${running}, and did ${percent(sumFrom(least, "damageShare"))} of the damage.`;
}
