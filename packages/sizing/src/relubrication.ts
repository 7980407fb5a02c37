import type { LubricationSpec, ScrewSpec, SplineSpec } from "@raceway/config";
import { GREASE_DENSITY, isSevereDuty, pulseInterval, splineNutLoad, strokeAdvice, toRpm } from "@raceway/mechanics";
import { shown } from "./checks/check.ts";
import { overTime, type Trial } from "./checks/trial.ts";
import { screwSpeed, serviceTemperature } from "./design-life.ts";
import type { DutyPoint } from "./duty-points.ts";
import type { Relubrication } from "./report.ts";

interface Use {
  lubrication: LubricationSpec;
  refillFactor: number;
  conditions(point: DutyPoint): { loadRatio: number; dn: number };
}

export function relubricationOf(trial: Trial): Relubrication[] {
  const { screw, spline } = trial.axis;
  return [
    ...(screw ? [plan(trial, "screw", screwUse(trial, screw))] : []),
    ...(spline ? [plan(trial, "spline", splineUse(spline))] : []),
  ];
}

function screwUse({ design: { stroke = Number.NaN } }: Trial, screw: ScrewSpec): Use {
  return {
    lubrication: screw.lubrication,
    refillFactor: strokeAdvice(stroke, screw.nutLength ?? Number.NaN).refillFactor,
    conditions: (point) => ({
      loadRatio: Math.abs(point.force) / screw.dynamicRating,
      dn: Math.abs(toRpm(screwSpeed(screw, point))) * 1000 * (screw.nominalDiameter ?? Number.NaN),
    }),
  };
}

function splineUse(spline: SplineSpec): Use {
  return {
    lubrication: spline.lubrication,
    refillFactor: 1,
    conditions: ({ loads }) => ({ loadRatio: splineNutLoad(loads, spline) / spline.dynamicRating, dn: Number.NaN }),
  };
}

/** Travel, moving time or the calendar: whichever runs out first at this duty. */
function plan({ duty, design }: Trial, part: Relubrication["part"], use: Use): Relubrication {
  const { travel = Infinity, movingTime = Infinity, calendarTime = Infinity, severeFactor } = use.lubrication;
  const temperature = serviceTemperature(design);
  const counted = (point: DutyPoint): number =>
    Math.abs(point.speed) * (isSevereDuty({ ...use.conditions(point), temperature }) ? severeFactor : 1);
  const moving = overTime(duty, ({ speed }) => (speed === 0 ? 0 : 1));
  const interval = Math.min(travel / overTime(duty, counted), movingTime / moving, calendarTime);

  const { refillMass, refillVolume = refillMass && refillMass / GREASE_DENSITY } = use.lubrication;
  const { pistonVolume } = use.lubrication;
  const pulse = pistonVolume && refillVolume && pulseInterval(pistonVolume, refillVolume * use.refillFactor, interval);
  return {
    part,
    intervalHours: shown(interval, 1 / 3600),
    intervalKm: shown(interval * overTime(duty, ({ speed }) => Math.abs(speed)), 1 / 1000),
    pulseHours: shown(pulse, 1 / 3600),
  };
}
