import type { AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { toRpm } from "@raceway/mechanics";
import type { Component, SpeedLimit } from "../components/component.ts";
import type { Tally } from "../ledger/tally.ts";
import { type Rotation, screwAnglePerMetre } from "../motion/rotations.ts";

/** The rotation that an axis's speed is told in, and the limit that holds it back most. */
export interface LeadingSpeed {
  rotation: Rotation;
  limit: SpeedLimit | undefined;
}

export function peakRpmOf(axis: AxisSpec, rotation: Rotation, { maxima }: Tally): number | null {
  const peaks = {
    screw: maxima.speed && maxima.speed * screwAnglePerMetre(axis),
    spline: maxima.spin,
    screwNut: maxima.screwNutSpin,
  };
  const peak = peaks[rotation];
  return peak === undefined ? null : toRpm(peak);
}

/** With the longest free length and the heaviest payload that have been seen. */
function lowestRpm(axis: AxisSpec, limit: SpeedLimit, { maxima }: Tally): number {
  // Without a signal the mass is the configuration's, which may have been corrected since.
  const mass = maxima.hasMassSignal ? maxima.mass : axis.load.mass;
  return toRpm(limit.permissible(maxima.extension ?? 0, mass ?? Number.NaN));
}

/** The lowest limit, among those on something that is seen to turn. */
export function leadingSpeed(axis: AxisSpec, components: Component[], usage: Tally): LeadingSpeed {
  const limits = components
    .flatMap((component) => component.speedLimits())
    .sort((a, b) => lowestRpm(axis, a, usage) - lowestRpm(axis, b, usage));
  const limit = limits.find(({ rotation }) => peakRpmOf(axis, rotation, usage) !== null) ?? limits[0];
  return { limit, rotation: limit?.rotation ?? (axis.screw ? "screw" : "spline") };
}

export function speedReport(axis: AxisSpec, components: Component[], usage: Tally): AxisReport["speed"] {
  const { rotation, limit } = leadingSpeed(axis, components, usage);
  const permissibleRpm = limit ? lowestRpm(axis, limit, usage) : null;
  return {
    peakRpm: peakRpmOf(axis, rotation, usage),
    permissibleRpm,
    limitedBy: limit?.kind ?? null,
    warningRpm: permissibleRpm && axis.thresholds.speed.warning * permissibleRpm,
    limits: components
      .flatMap((component) => component.speedLimits())
      .map((each) => ({
        kind: each.kind,
        component: each.component,
        permissibleRpm: lowestRpm(axis, each, usage),
        peakRpm: peakRpmOf(axis, each.rotation, usage),
      })),
  };
}
