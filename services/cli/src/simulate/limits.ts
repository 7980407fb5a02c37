import type { AxisSpec, BearingSpec, ScrewSpec } from "@raceway/config";

/** How near a simulated duty goes to a limit, so that it raises no alarm. */
export const SHARE_OF_LIMIT = 0.75;
const TOP_MOTOR_SPEED = (3000 * 2 * Math.PI) / 60;

export function speedShare({ thresholds }: AxisSpec): number {
  return Math.min(SHARE_OF_LIMIT, 0.9 * thresholds.speed.warning);
}

/** The load that raises `static-load`. */
export function bearingLoadLimit(bearing: BearingSpec | undefined): number {
  return bearing?.permissibleLoad ?? (bearing?.staticRating ?? Infinity) / (bearing?.staticSafety ?? 1);
}

/** The most that a simulated duty puts on a screw and its bearings. */
export function allowedForce({ support, screwBearing }: AxisSpec, screw: ScrewSpec): number {
  const { dynamicRating, staticRating = Infinity, limits } = screw;
  const { bucklingLoad = Infinity, staticSafety } = limits;
  const bearings = [support, screwBearing].map(bearingLoadLimit);
  return SHARE_OF_LIMIT * Math.min(0.2 * dynamicRating, bucklingLoad, staticRating / staticSafety, ...bearings);
}

/** The fastest that a simulated screw moves its load, in m/s. */
export function allowedSpeed(spec: AxisSpec, { limits, lead }: ScrewSpec): number {
  const known = [limits.criticalSpeed, limits.nutSpeed, spec.support?.maxSpeed, spec.screwBearing?.maxSpeed];
  const lowest = Math.min(...known.map((limit) => limit ?? Infinity));
  const screwSpeed = Math.min(speedShare(spec) * lowest, TOP_MOTOR_SPEED / spec.drive.ratio);
  return Math.min((screwSpeed * lead) / (2 * Math.PI), SHARE_OF_LIMIT * spec.sampling.plausibleSpeed);
}
