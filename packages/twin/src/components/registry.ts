import type { ComponentName } from "@raceway/api";
import type { AxisSpec, BearingSpec, ScrewSpec, SplineSpec } from "@raceway/config";
import type { Component, PartSpec } from "./component.ts";
import { Screw } from "./screw.ts";
import { Spline } from "./spline.ts";
import { SplineBearing } from "./spline-bearing.ts";
import { ThrustBearing } from "./thrust-bearing.ts";

const KINDS: Record<ComponentName, (part: PartSpec, axis: AxisSpec) => Component> = {
  screw: (part, axis) => new Screw(part as ScrewSpec, axis),
  support: (part, axis) => new ThrustBearing("support", part as BearingSpec, axis),
  screwBearing: (part, axis) => new ThrustBearing("screwBearing", part as BearingSpec, axis),
  spline: (part) => new Spline(part as SplineSpec),
  splineBearing: (part, axis) => new SplineBearing(part as BearingSpec, axis),
};

/** A part with the ratings that the ledger has for it. */
export function componentFor(
  { component, part }: { component: ComponentName; part: PartSpec },
  axis: AxisSpec,
): Component {
  return KINDS[component](part, axis);
}

/** The parts as they are configured now. */
export function partsOf(axis: AxisSpec): { component: ComponentName; part: PartSpec }[] {
  return (Object.keys(KINDS) as ComponentName[]).flatMap((component) => {
    const part = axis[component];
    return part ? [{ component, part }] : [];
  });
}

/** A nut comes with its bearing, and a screw spline comes whole. */
export function replacedWith(component: ComponentName, axis: AxisSpec): ComponentName[] {
  const shafts =
    axis.screwSpline && (component === "screw" || component === "spline") ? ["screw", "spline"] : [component];
  const names = shafts.flatMap((name) => [name, `${name}Bearing`]);
  return partsOf(axis)
    .map((configured) => configured.component)
    .filter((name) => names.includes(name));
}
