import type { AxisReport, ComponentName, ComponentReport } from "@raceway/api";
import { percent, significant, UNKNOWN } from "./figures.ts";

export const COMPONENT_TITLES: Record<ComponentName, string> = {
  screw: "Ball screw",
  support: "Support bearing",
  screwBearing: "Screw nut bearing",
  spline: "Ball spline",
  splineBearing: "Spline nut bearing",
};

export interface Part extends ComponentReport {
  name: ComponentName;
}

export function partsOf(axis: AxisReport): Part[] {
  return Object.entries(axis.components).map(([name, report]) => ({ ...report, name: name as ComponentName }));
}

export function mostUsed<One>(parts: One[], share: (part: One) => number | null | undefined): One | undefined {
  return parts.toSorted((a, b) => (share(b) ?? -1) - (share(a) ?? -1))[0];
}

/** The part that stands for its axis: the one that governs, or until one does, one whose life is known. */
export function leadingOf<One extends Pick<Part, "name" | "consumedLife">>(
  parts: One[],
  governedBy: ComponentName | null,
): One | undefined {
  return parts.find(({ name }) => name === governedBy) ?? mostUsed(parts, (part) => part.consumedLife);
}

export function leadingPart(axis: AxisReport): Part | undefined {
  return leadingOf(partsOf(axis), axis.governedBy);
}

/** Parts that the governing one could not be compared with. Any of them may be nearer its end. */
export function uncountedParts(axis: AxisReport): Part[] {
  return axis.governedBy === null ? [] : partsOf(axis).filter(({ consumedLife }) => consumedLife === null);
}

export function liftOffText({ liftOffShare, ratings: { preloadN } }: ComponentReport): string {
  if (preloadN === 0) return "no preload set";
  return liftOffShare === 0 ? "never" : percent(liftOffShare);
}

export function staticSafetyText({ staticSafety }: ComponentReport): string {
  if (staticSafety === null) return UNKNOWN;
  // Rounded down, so that a safety just short of its limit does not read as the limit.
  const steps = staticSafety < 10 ? 10 : 1;
  return staticSafety > 1000
    ? `over ${significant(1000)}`
    : significant(Math.floor(staticSafety * steps + 1e-9) / steps);
}

/** Some bearing units have no static rating, only a permissible load. For those, a safety of 1 is the limit. */
export function isSafetyOfPermissibleLoad({ name, staticSafety, ratings }: Part): boolean {
  return name !== "spline" && staticSafety !== null && ratings.staticRatingN === null;
}

export type NamedAxis = Pick<AxisReport, "axis" | "name" | "machine">;

export function axisTitle(axis: NamedAxis): string {
  return axis.machine ? `${axis.machine} · ${axis.name}` : axis.name;
}
