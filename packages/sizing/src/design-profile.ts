import type { AxisSpec, DesignSpec } from "@raceway/config";
import { splineNutLoad } from "@raceway/mechanics";
import { meanOf, overTime, peakOf } from "./checks/trial.ts";
import { designLifeHours, type PartName, serviceTemperature } from "./design-life.ts";
import { type DutyPoint, dutyPoints } from "./duty-points.ts";
import { splineLoadNeeds } from "./spline-inputs.ts";

interface NutProfile {
  meanLoad: number;
  peakLoad: number;
  /** Magnitudes, one for each steady stretch of the duty. */
  points: { load: number; speed: number }[];
}

/** A design duty in the figures that are measured in service, in SI. What the design does not state is left out. */
export interface DesignProfile {
  /** In hours, of the parts that the duty wears. */
  lives: Partial<Record<PartName, number>>;
  nuts: Partial<Record<"screw" | "spline", NutProfile>>;
  /** Of the time, in which the axis travels. */
  movingShare: number;
  /** While it travels. */
  meanSpeed: number | undefined;
  peakSpeed: number;
  peakAcceleration: number | undefined;
  cyclesPerMinute: number | undefined;
  temperature: number | undefined;
}

/** Every report of an axis asks, and a cycle has hundreds of points. */
const profiles = new WeakMap<AxisSpec, DesignProfile>();

export function designProfile(axis: AxisSpec): DesignProfile | undefined {
  if (axis.design && !profiles.has(axis)) profiles.set(axis, profileOf(axis, axis.design));
  return profiles.get(axis);
}

function profileOf(axis: AxisSpec, design: DesignSpec): DesignProfile {
  const { screw, spline } = axis;
  const { cycle } = design;
  const duty = dutyPoints(axis, design);
  const movingShare = overTime(duty, ({ speed }) => Number(speed !== 0));
  const hasSplineLoads = spline && splineLoadNeeds(axis, design).length === 0;
  return {
    lives: designLifeHours(axis),
    nuts: {
      screw: screw && nutProfile(duty, ({ force }) => Math.abs(force)),
      spline: hasSplineLoads ? nutProfile(duty, ({ loads }) => splineNutLoad(loads, spline)) : undefined,
    },
    movingShare,
    meanSpeed: movingShare > 0 ? overTime(duty, ({ speed }) => Math.abs(speed)) / movingShare : undefined,
    peakSpeed: peakOf(duty, ({ speed }) => speed),
    peakAcceleration: cycle ? cycle.speed / cycle.rampTime : design.acceleration,
    cyclesPerMinute: cycle ? 60 / cycle.period : design.cyclesPerMinute,
    temperature: design.temperatureRise === undefined ? undefined : serviceTemperature(design),
  };
}

function nutProfile(duty: DutyPoint[], loadAt: (point: DutyPoint) => number): NutProfile {
  // A point without a share is the peak of a phase, or an end of a ramp, where the axis all but stands.
  const peakSpeed = peakOf(duty, ({ speed }) => speed);
  const corners = duty
    .filter(({ share, speed }) => share === 0 && Math.abs(speed) > 1e-9 * peakSpeed)
    .map((point) => ({ load: loadAt(point), speed: Math.abs(point.speed) }));
  const distinct = new Map(
    corners.map((point) => [`${point.load.toPrecision(3)} ${point.speed.toPrecision(3)}`, point]),
  );
  return { meanLoad: meanOf(duty, loadAt), peakLoad: peakOf(duty, loadAt), points: [...distinct.values()] };
}
