// The catalog parts that would do an axis's present work: with another lead, the same motion gives other forces.
import { choiceOf, findSpline } from "@raceway/catalog";
import { type AxisSpec, type Configuration, withModel } from "@raceway/config";
import { catalogPartsOf, keysOfScrew, notesOn, screwsLike, splinesLike } from "./alternatives.ts";

type Nut = "screw" | "spline";

export interface Substitute {
  /** As they are written in the part's block. */
  keys: { model: string } & Record<string, string>;
  /** Left out where the part does not fit, as when its nut is longer than the span. */
  axis: AxisSpec | undefined;
}

export function substitutesFor(config: Configuration, axis: AxisSpec, nut: Nut): Substitute[] {
  const hasTheLead = (lead = Number.NaN): boolean => Math.abs(lead / (axis.screw?.lead ?? Number.NaN) - 1) < 1e-6;
  if (nut === "screw" && !axis.screwSpline) {
    return screwsLike({ config, axis, catalog: catalogPartsOf(config, axis) })
      .filter(({ lead }) => hasTheLead(lead))
      .map((screw) => ({
        keys: keysOfScrew(screw),
        axis: withModel(config, axis.id, "screw", { model: screw.model, ...choiceOf(screw) }),
      }));
  }
  const block = axis.screwSpline ? "screwSpline" : "spline";
  return splinesLike(axis)
    .filter(({ screwNut }) => !screwNut || hasTheLead(screwNut.lead))
    .map(({ model }) => ({ keys: { model }, axis: withModel(config, axis.id, block, { model }) }));
}

/** The shaft's nominal diameter, where it is known. */
export function diameterOf(axis: AxisSpec, nut: Nut): number | undefined {
  if (nut === "screw") return axis.screw?.nominalDiameter;
  const lookup = findSpline(axis.spline?.model ?? "");
  return lookup.outcome === "found" ? lookup.spline.size : undefined;
}

/** The catalog's notes on a nut, and what had to be assumed of it. */
export function catalogNotesOn(axis: AxisSpec, nut: Nut): string[] {
  return notesOn(axis.screwSpline ? "screwSpline" : nut, axis);
}
