// Design beside field, one quantity a row.
import type { DutyQuantity, DutyRow } from "@raceway/api";
import { designProfile } from "@raceway/sizing";
import { sumOf } from "../ledger/tally.ts";
import { meanLoadOf } from "../report/life.ts";
import { type Field, hoursPerDayOf, meanSpeedOf, movingShareOf, nutNameOf, quotient, shown } from "./field.ts";
import { designLimitsOf, type LifeRatio } from "./life-ratio.ts";

/** Measured peaks carry overshoot and noise, so a few percent over the design mean nothing. */
const CLEARLY_MORE = 1.1;
const CLEARLY_WARMER = 5;
/** With fewer, one reversal more or less moves the rate by over a tenth. */
const REVERSALS_FOR_A_RATE = 10;

const NO_LOAD = "The load is not known.";
const NO_MOTION = "The axis was not seen to move.";

interface Quantity {
  label: string;
  unit: DutyRow["unit"];
  /** From SI to the unit. */
  scale?: number;
  design: [value: number | undefined, whyMissing: string];
  field: [value: number | null | undefined, whyMissing: string];
}

export function sideBySide(field: Field, ratio: LifeRatio | undefined): DutyRow[] {
  const quantities = quantitiesOf(field, ratio);
  // More hours with as many more pauses in them, or the reverse, is the same day's work.
  const [share, day] = [quantities.movingShare, quantities.hoursPerDay].map((one) =>
    quotient(one.field[0] ?? undefined, one.design[0]),
  );
  const isSameDaysWork = share !== undefined && day !== undefined && share * day <= CLEARLY_MORE;
  return Object.entries(quantities).map(([name, { label, unit, scale, ...sides }]): DutyRow => {
    const quantity = name as DutyQuantity;
    const [design, measured] = [shown(sides.design[0], scale), shown(sides.field[0], scale)];
    const times = quantity === "temperature" ? undefined : quotient(measured ?? undefined, design ?? undefined);
    const designMissing = field.axis.design ? sides.design[1] : "The axis has no design block.";
    const isExceeded = (): boolean => {
      if (design === null || measured === null) return false;
      if (isSameDaysWork && (quantity === "movingShare" || quantity === "hoursPerDay")) return false;
      if (quantity === "life") return measured < designLimitsOf(field.axis).below * design;
      return measured > (quantity === "temperature" ? design + CLEARLY_WARMER : design * CLEARLY_MORE);
    };
    return {
      quantity,
      label,
      unit,
      design,
      field: measured,
      designMissing: design === null ? designMissing : null,
      fieldMissing: measured === null ? sides.field[1] : null,
      ratio: times ?? null,
      exceeded: isExceeded(),
    };
  });
}

function quantitiesOf(field: Field, ratio: LifeRatio | undefined): Record<DutyQuantity, Quantity> {
  const { axis, nut, parts, usage, origins } = field;
  const { tally } = nut;
  const peaks = usage.tally.maxima;
  const design = designProfile(axis);
  const loads = design?.nuts[nutNameOf(axis)];
  const noLoads = "The design does not tell the loads on the spline.";
  const where = !axis.spline ? "" : axis.screw ? " on the screw" : axis.spline.nuts > 1 ? " on one nut" : "";
  const reversals = sumOf(tally, "reversals");
  const cyclesPerSecond = reversals < REVERSALS_FOR_A_RATE ? undefined : reversals / 2 / sumOf(tally, "observed");
  const shortest = (lives: (number | undefined)[]): number => Math.min(...lives.map((life) => life ?? Infinity));
  return {
    meanLoad: {
      label: `Mean load${where}`,
      unit: "N",
      design: [loads?.meanLoad, noLoads],
      field: [meanLoadOf(tally), sumOf(tally, "running") > 0 ? NO_LOAD : NO_MOTION],
    },
    peakLoad: {
      label: `Peak load${where}`,
      unit: "N",
      design: [loads?.peakLoad, noLoads],
      field: [tally.maxima.load, NO_LOAD],
    },
    meanSpeed: {
      label: "Mean speed while moving",
      unit: "mm/s",
      scale: 1000,
      design: [design?.meanSpeed, "The design duty has no travel."],
      field: [meanSpeedOf(tally), NO_MOTION],
    },
    peakSpeed: {
      label: "Peak speed",
      unit: "mm/s",
      scale: 1000,
      design: [design?.peakSpeed, ""],
      field: [peaks.speed, NO_MOTION],
    },
    peakAcceleration: {
      label: "Peak acceleration",
      unit: "m/s²",
      design: [design?.peakAcceleration, "Add design.acceleration."],
      field: [peaks.acceleration, "The samples do not show it."],
    },
    stroke: {
      label: "Longest stroke",
      unit: "mm",
      scale: 1000,
      design: [axis.design?.stroke, "Add design.stroke."],
      field: [tally.maxima.stroke, NO_MOTION],
    },
    cyclesPerMinute: {
      label: "Cycles, out and back",
      unit: "1/min",
      design: [design?.cyclesPerMinute, "Add design.cyclesPerMinute."],
      field: [
        cyclesPerSecond && 60 * cyclesPerSecond,
        `It takes ${REVERSALS_FOR_A_RATE} reversals, and ${reversals || "none"} ${reversals > 1 ? "were" : "was"} seen.`,
      ],
    },
    movingShare: {
      label: "Share of time moving",
      unit: "%",
      scale: 100,
      design: [design?.movingShare, ""],
      field: [movingShareOf(tally), "No time was observed."],
    },
    hoursPerDay: {
      label: "Hours a day",
      unit: "h/day",
      design: [axis.design?.hoursPerDay, "Add design.hoursPerDay."],
      field: [hoursPerDayOf(origins), "It takes a week of monitoring."],
    },
    temperature: {
      label: "Peak temperature",
      unit: "°C",
      design: [design?.temperature, "Add design.temperatureRise."],
      field: [peaks.temperature, "No temperature was recorded."],
    },
    life: {
      label: parts.length > 1 ? "Life of the first part to wear out" : "Life",
      unit: "h",
      design: [
        ratio?.designHours ?? shortest(Object.values(design?.lives ?? {})),
        "The design duty wears no part, or does not tell its load.",
      ],
      field: [ratio?.fieldHours ?? shortest(parts.map(({ lifeHours }) => lifeHours)), whyNoLife(field)],
    },
  };
}

export function whyNoLife({ nut }: Field): string {
  if (sumOf(nut.tally, "running") === 0) return NO_MOTION;
  if (!nut.isRated) return "The configuration's ratings are not those of the fitted part.";
  return sumOf(nut.tally, "rated") === 0 ? NO_LOAD : "The load was 0 throughout, so nothing wore.";
}
