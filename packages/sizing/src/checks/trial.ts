import type { CatalogScrew, CatalogSpline, CatalogSupport } from "@raceway/catalog";
import type { AxisSpec, DesignSpec } from "@raceway/config";
import type { PartName } from "../design-life.ts";
import type { DutyPoint } from "../duty-points.ts";
import type { Comparison } from "./check.ts";

/** What the catalog prints beyond an axis's ratings. A part with the user's own ratings has no entry. */
export interface CatalogParts {
  screw?: CatalogScrew;
  support?: CatalogSupport;
  spline?: CatalogSpline;
}

/** An axis under its design duty: what every check reads. */
export interface Trial {
  axis: AxisSpec;
  design: DesignSpec;
  duty: DutyPoint[];
  catalog: CatalogParts;
  /** In hours. */
  lives: Partial<Record<PartName, number>>;
}

export function peakOf(duty: DutyPoint[], quantity: (point: DutyPoint) => number): number {
  return duty.reduce((peak, point) => Math.max(peak, Math.abs(quantity(point))), 0);
}

/** The cubic mean over the travel. */
export function meanOf(duty: DutyPoint[], load: (point: DutyPoint) => number): number {
  const travel = overTime(duty, ({ speed }) => Math.abs(speed));
  return travel && Math.cbrt(overTime(duty, (point) => Math.abs(load(point) ** 3 * point.speed)) / travel);
}

export function overTime(duty: DutyPoint[], quantity: (point: DutyPoint) => number): number {
  return duty.reduce((sum, point) => sum + point.share * quantity(point), 0);
}

export function lifeCheck({ lives, design }: Trial, part: PartName, inputs: Comparison["inputs"] = {}): Comparison {
  const hours = lives[part];
  return {
    id: "life",
    title: "Life",
    unit: "h",
    value: hours === undefined ? undefined : hours * 3600,
    atLeast: design.life,
    inputs: { "design.life": design.life, ...inputs },
    note: hours === Infinity && "This duty does not wear it.",
  };
}
