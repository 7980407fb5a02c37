import type { AxisReport, DutyRow, DutyVerdict, WhatIf } from "@raceway/api";
import { PART_NAMES } from "../components/names.ts";
import { counted, duration, percent, rounded } from "../figures.ts";
import { sumOf } from "../ledger/tally.ts";
import { originShares } from "./basis.ts";
import { extentSeconds, type Field, hoursPerDayOf } from "./field.ts";
import {
  designLimitsOf,
  FAR_APART,
  type LifeRatio,
  lifeFactorsOf,
  lifePercent,
  lifeTimes,
  mainCauseOf,
} from "./life-ratio.ts";
import { whyNoLife } from "./side-by-side.ts";

const CLEARLY_LONGER = 1.25;
const LOW_COVERAGE = 0.2;
const DAY_SECONDS = 86_400;
const PEAKS: DutyRow["quantity"][] = ["peakLoad", "peakSpeed", "peakAcceleration", "stroke", "temperature"];

/** The axis report's warnings that put the life itself in doubt. */
const DOUBTS: Record<string, string> = {
  "inertia-missing": "drive.inertia is missing, so the loads are overstated.",
  "unsigned-load": "The load signal has no sign, so the loads are overstated.",
  "motion-only": "The loads come from motion and mass alone, without any process force.",
  "slow-sampling": "The sampling is too slow to catch the peaks of load.",
  "noisy-motion": "Noise makes up much of the load.",
  "coarse-motion": "The position is too coarse to show short peaks of load.",
  clipped: "The load signal was clipped, so the loads are understated.",
  "torque-sign": "The torque's sign is probably wrong.",
  "tiny-load": "The load is too small to be likely.",
  "load-unknown": "The load was unknown for some of the running.",
};

export function verdictOf(
  field: Field,
  ratio: LifeRatio | undefined,
  rows: DutyRow[],
  warnings: AxisReport["warnings"],
): DutyVerdict {
  const { axis, nut, origins } = field;
  const qualifications = [...thinData(field), ...warnings.flatMap(({ code }) => DOUBTS[code] ?? [])];
  const unjudged = { qualifications, lifeRatio: null, calendarLifeRatio: null, factors: [] };
  const life = rows.find(({ quantity }) => quantity === "life")!;
  if (!axis.design) {
    const lasts = life.field === null ? whyNoLife(field) : `At this duty it lasts about ${hours(life.field)}.`;
    const explanation = "Add a design block to the axis, with the duty that it was sized for.";
    return {
      ...unjudged,
      status: "no-design",
      headline: `The axis has no design to compare with. ${lasts}`,
      explanation,
    };
  }

  const peaks = rows
    .filter(({ quantity, exceeded }) => exceeded && PEAKS.includes(quantity))
    .map(
      ({ label, unit, design, field }) =>
        `${label}: ${rounded(field!)} ${unit}, above the design's ${rounded(design!)} ${unit}.`,
    );
  if (!ratio) {
    const why = life.fieldMissing ?? life.designMissing ?? "No part has both a field life and a design life.";
    const headline = `The field cannot be compared with the design. ${why}`;
    return { ...unjudged, status: "unknown", headline, explanation: peaks.join(" ") || null };
  }

  const factors = lifeFactorsOf(axis, ratio, nut.tally, hoursPerDayOf(origins));
  const { deciding, inHours, inYears = null } = ratio;
  const status =
    deciding < designLimitsOf(axis).below ? "exceeded" : deciding < CLEARLY_LONGER ? "as-designed" : "lighter";
  const use = {
    exceeded: "harder than designed",
    "as-designed": "about as designed",
    lighter: "more lightly than designed",
  };
  const reaches = deciding < CLEARLY_LONGER ? `${lifePercent(deciding)} of` : lifeTimes(deciding, 2);
  qualifications.push(...longerDays(field));
  if (deciding < 1 / FAR_APART || deciding > FAR_APART) {
    qualifications.push("Design and field are very far apart. Check the signals' units and scales, and the design's.");
  }
  const cause = status === "as-designed" ? undefined : mainCauseOf(factors, deciding < 1);
  const explanation = [
    ...(cause ? [`The main cause is the ${cause.label.toLowerCase()}. ${cause.sentence}`] : []),
    ...otherPartFirst(field, ratio),
    ...wantedLife(field, ratio),
    ...peaks,
  ];
  return {
    status,
    headline: `${qualifications.length > 0 ? "On this data, the" : "The"} axis is used ${use[status]}: it reaches ${reaches} its life at the design duty${peaks.length > 0 && status !== "exceeded" ? ", but passes some of the design's peaks" : ""}.`,
    explanation: explanation.join(" ") || null,
    qualifications,
    lifeRatio: inHours,
    calendarLifeRatio: inYears,
    factors,
  };
}

/** An axis can be used just as designed, and still be beyond what its part allows. */
export function withFailedLimits(verdict: DutyVerdict, fitted: WhatIf | undefined): DutyVerdict {
  const failed = (fitted?.checks ?? []).filter((check) => check.id !== "life" && check.verdict === "fail");
  if (failed.length === 0) return verdict;
  return {
    ...verdict,
    headline: `${verdict.headline} The fitted part is run beyond its limits.`,
    explanation: [...failed.map(({ sentence }) => sentence), verdict.explanation].filter(Boolean).join(" "),
  };
}

/** The table's loads are the nut's, and do not explain another part's life. */
function otherPartFirst({ parts, nut }: Field, { fieldHours }: LifeRatio): string[] {
  const first = parts.find(({ lifeHours }) => lifeHours === fieldHours);
  return first && first !== nut ? [`The ${PART_NAMES[first.component.name]} wears out first.`] : [];
}

function hours(life: number): string {
  return `${rounded(life, 2)} h`;
}

/** A part that was chosen with a margin may be used harder than designed, and still last. The reverse holds too. */
function wantedLife({ axis }: Field, { deciding, designHours, inHours }: LifeRatio): string[] {
  if (axis.design?.life === undefined) return [];
  const wanted = axis.design.life / 3600;
  const share = (deciding * designHours) / wanted;
  const reaches = share >= 1 ? "reaches" : `reaches ${share < 1 / FAR_APART ? "" : "only "}${lifePercent(share)} of`;
  const asked = `the ${rounded(wanted)} h that design.life asks for`;
  if (Math.abs(deciding / inHours - 1) < 0.01) return [`It ${reaches} ${asked}.`];
  const years = wanted / axis.design.hoursPerDay! / 365.25;
  return [
    `It ${reaches} ${asked}, taken as ${counted(Number(years.toPrecision(2)), "year")} at ${rounded(axis.design.hoursPerDay!)} h a day.`,
  ];
}

/** Until the hours a day are known, an observed hour counts as one of the design's, also where it is an idle night's. */
function longerDays({ axis, nut: { tally }, origins }: Field): string[] {
  const [designed, extent] = [axis.design?.hoursPerDay, extentSeconds(tally)];
  if (designed === undefined || hoursPerDayOf(origins) !== undefined || extent < 0.95 * DAY_SECONDS) return [];
  const seen = Math.min(24, (24 * sumOf(tally, "observed")) / extent);
  if (seen < CLEARLY_LONGER * designed) return [];
  return [
    `It was observed for ${rounded(seen, 2)} h a day, and designed for ${rounded(designed)} h. That counts only after a week of monitoring. If it goes on, the verdict, the years and the margins of other parts are ${rounded(seen / designed, 2)} times too good.`,
  ];
}

function thinData(field: Field): string[] {
  const { tally } = field.nut;
  const observed = sumOf(tally, "observed");
  if (observed === 0) return [];
  const coverage = observed / extentSeconds(tally);
  const { simulatedShare } = originShares(field);
  return [
    observed < designLimitsOf(field.axis).after &&
      `Only ${duration(observed)} of the duty was observed. The figures hold if the axis always works like that, without longer pauses.`,
    coverage < LOW_COVERAGE && `Only ${percent(coverage)} of the period was observed.`,
    simulatedShare && `${percent(simulatedShare)} of the travel is simulated.`,
  ].filter((line) => typeof line === "string");
}
