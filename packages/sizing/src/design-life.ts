import type { AxisSpec, BearingSpec, DesignSpec, ScrewSpec, SplineSpec } from "@raceway/config";
import {
  angularContactLoad,
  combineFlanks,
  flankLoads,
  ratedRevolutionsUsed,
  ratedTravelUsed,
  reliabilityFactor,
  rotaryBearingLoad,
  splineLoadFactorAt,
  splineNutLoad,
  temperatureFactorAt,
} from "@raceway/mechanics";
import { type DutyPoint, dutyPoints } from "./duty-points.ts";
import { splineLoadNeeds } from "./spline-inputs.ts";

export const PART_NAMES = ["screw", "support", "screwBearing", "spline", "splineBearing"] as const;
export type PartName = (typeof PART_NAMES)[number];

const HOUR = 3600;
const TURN = 2 * Math.PI;

/**
 * Each part's life at the design duty, in hours with the standstill, at the axis's reliability. A part that the duty
 * does not wear, or whose load it does not tell, is left out.
 */
export function designLifeHours(axis: AxisSpec): Partial<Record<PartName, number>> {
  const { design } = axis;
  if (!design) return {};
  const lives = partLives(axis, design, dutyPoints(axis, design));
  return Object.fromEntries(Object.entries(lives).filter(([, hours]) => Number.isFinite(hours)));
}

/** In hours. Infinite for a part that the duty does not wear, and undefined where that is not known. */
export function partLives(axis: AxisSpec, design: DesignSpec, duty: DutyPoint[]): Partial<Record<PartName, number>> {
  const { screw, support, screwBearing, spline, splineBearing } = axis;
  const loaded = splineLoadNeeds(axis, design).length === 0;
  const usedPerSecond: Record<PartName, number | undefined> = {
    screw: screw && flankWear(duty, screw, (point) => screwSpeed(screw, point)),
    support: screw && support && flankWear(duty, support, (point) => screwSpeed(screw, point)),
    screwBearing: screw && screwBearing && flankWear(duty, screwBearing, (point) => screwNutSpeed(axis, screw, point)),
    spline: spline && loaded ? splineWear(duty, spline, design) : undefined,
    splineBearing: splineBearing && loaded ? splineBearingWear(duty, splineBearing, axis) : undefined,
  };
  const lives: Partial<Record<PartName, number>> = {};
  for (const name of PART_NAMES) {
    const used = usedPerSecond[name];
    if (used !== undefined) lives[name] = reliabilityFactor(axis.reliability) / used / HOUR;
  }
  return lives;
}

/** Of the nut against its shaft, in rad/s. */
export function screwSpeed({ lead }: ScrewSpec, { speed }: DutyPoint): number {
  return (TURN * speed) / lead;
}

/** A screw spline's nut must also follow the shaft's own rotation. */
export function screwNutSpeed({ screwSpline }: AxisSpec, screw: ScrewSpec, point: DutyPoint): number {
  return screwSpline ? point.rotation + screwSpline.hand * screwSpeed(screw, point) : screwSpeed(screw, point);
}

/** A screw beside the spline takes the axial force into its own bearings. */
export function splineBearingLoad({ screw, screwSpline, splineBearing }: AxisSpec, point: DutyPoint): number {
  const axial = screw && !screwSpline ? 0 : point.force;
  return rotaryBearingLoad({ axial, ...point.loads }, splineBearing?.diameter ?? Infinity);
}

export function serviceTemperature({ ambient, temperatureRise = 0 }: DesignSpec): number {
  return ambient + temperatureRise;
}

/** Σ F³·radians against a part's rating: a radian stands for the travel of a lead of 2π. */
function revolutionsUsed(cubedLoadAngle: number, dynamicRating: number, loadFactor: number): number {
  return ratedRevolutionsUsed(cubedLoadAngle, { dynamicRating, loadFactor, lead: TURN });
}

function flankWear(duty: DutyPoint[], part: ScrewSpec | BearingSpec, speedAt: (point: DutyPoint) => number): number {
  const { dynamicRating, reverseRating = dynamicRating, radialLoad = 0 }: Partial<BearingSpec> & typeof part = part;
  const damage = { positive: 0, negative: 0, pooled: 0 };
  for (const point of duty) {
    const angle = Math.abs(speedAt(point)) * point.share;
    const { loaded, other } = flankLoads(point.force, part.preload);
    const used = (load: number, rating: number): number =>
      revolutionsUsed(angularContactLoad(load, radialLoad) ** 3 * angle, rating, part.loadFactor);
    const reversed = point.force < 0;
    damage.positive += used(reversed ? other : loaded, dynamicRating);
    damage.negative += used(reversed ? loaded : other, reverseRating);
    damage.pooled += used(loaded, Math.min(dynamicRating, reverseRating));
  }
  return combineFlanks(damage, part.method);
}

function splineWear(duty: DutyPoint[], spline: SplineSpec, design: DesignSpec): number | undefined {
  const temperatureFactor = temperatureFactorAt(serviceTemperature(design), spline.temperatureFactors);
  if (temperatureFactor === undefined) return undefined;
  return duty.reduce((used, { loads, speed, share }) => {
    const loadFactor = spline.loadFactor === "by-speed" ? splineLoadFactorAt(speed) : spline.loadFactor;
    const load = splineNutLoad(loads, spline) / temperatureFactor;
    return used + ratedTravelUsed(load ** 3 * Math.abs(speed) * share, { ...spline, loadFactor });
  }, 0);
}

function splineBearingWear(duty: DutyPoint[], bearing: BearingSpec, axis: AxisSpec): number {
  const cubed = (point: DutyPoint): number => splineBearingLoad(axis, point) ** 3 * Math.abs(point.rotation);
  const sum = duty.reduce((total, point) => total + cubed(point) * point.share, 0);
  return revolutionsUsed(sum, bearing.dynamicRating, bearing.loadFactor);
}
