// The recorded duty, rated for an axis with other parts or settings.
import type { ComponentName, WhatIf, WhatIfCheck } from "@raceway/api";
import type { AxisSpec, ScrewSpec } from "@raceway/config";
import { permissibleBucklingLoad } from "@raceway/mechanics";
import { catalogNotesOn, designProfile, diameterOf } from "@raceway/sizing";
import { POSITION_BIN } from "../components/load-meter.ts";
import { PART_NAMES } from "../components/names.ts";
import { componentFor } from "../components/registry.ts";
import { percent, rounded } from "../figures.ts";
import { mergeHistograms } from "../ledger/histogram.ts";
import { totalOf } from "../ledger/tally.ts";
import { speedReport } from "../report/speed-report.ts";
import { capitalised } from "./basis.ts";
import { type Field, type FieldPart, hoursPerDayOf, lifeFigures, lifeHoursOf, quotient, shown } from "./field.ts";

const SPEEDS = { "critical-speed": "critical speed", "nut-speed": "nut speed", "bearing-speed": "speed" };

export interface Variant {
  label: string;
  configuration: string;
  axis: AxisSpec;
  /** The parts that are judged. The first is the one that was asked about. */
  names: ComponentName[];
}

/** In hours of observed time. An axis that is on for longer each day needs more of them to last its years. */
export function targetLifeHours({ axis, origins }: Field, name: ComponentName): number | undefined {
  const { life, hoursPerDay } = axis.design ?? {};
  const hours = life === undefined ? designProfile(axis)?.lives[name] : life / 3600;
  return hours && hours * (quotient(hoursPerDayOf(origins), hoursPerDay) ?? 1);
}

export function rateVariant(field: Field, { label, configuration, axis, names }: Variant): WhatIf {
  const [name] = names as [ComponentName];
  const before = names.flatMap((one) => field.parts.filter(({ component }) => component.name === one && axis[one]));
  const after = before.map((part) => rerated(part, axis));
  const [part] = after as [FieldPart];
  const shortest = (parts: FieldPart[]): number => Math.min(...parts.map(({ lifeHours }) => lifeHours ?? Infinity));
  const lifeHours = shortest(after);
  const target = Math.min(...names.map((one) => targetLifeHours(field, one) ?? Infinity));
  const checks = [
    judge("life", "Life", "h", { value: lifeHours, least: shown(target) }, "the axis has no design"),
    ...after.flatMap((one) => limitChecks(one, axis, field, after.length > 1)),
  ];

  const nut = name === "screw" || name === "spline" ? name : undefined;
  const diameter = nut && diameterOf(axis, nut);
  const growth = quotient(diameter, nut && diameterOf(field.axis, nut));
  const ratings = part.component.ratings();
  const verdicts = checks.map(({ verdict }) => verdict);
  return {
    label,
    component: name,
    model: part.component.model ?? null,
    configuration,
    nominalDiameterMm: shown(diameter, 1000),
    dynamicRatingN: ratings.dynamicRatingN,
    preloadN: ratings.preloadN ?? 0,
    loadFactor: ratings.loadFactor,
    method: ratings.method as WhatIf["method"],
    ...lifeFigures(lifeHours, part, field),
    timesFitted: shown(quotient(lifeHours, shortest(before))),
    size: growth === undefined ? null : Math.abs(growth - 1) < 1e-6 ? "same" : growth < 1 ? "smaller" : "larger",
    verdict: verdicts.includes("fail") ? "fail" : verdicts.includes("skipped") ? "incomplete" : "pass",
    checks,
    sentence: summaryOf(checks),
    notes: [
      ...(axis.screwSpline && nut && after.length === 1
        ? [`This is the life of the ${nut} alone, not of the whole unit.`]
        : []),
      ...(nut ? catalogNotesOn(axis, nut) : []),
      ...(axis.support && name === "screw" && growth !== undefined && Math.abs(growth - 1) > 1e-6
        ? ["Another diameter may need another support bearing, which is not rated here."]
        : []),
    ],
  };
}

function rerated(part: FieldPart, axis: AxisSpec): FieldPart {
  const { name, termFactors } = part.component;
  const component = componentFor({ component: name, part: axis[name]! }, axis);
  const measures = { tally: totalOf([part.tally]), histograms: part.histograms };
  if (String(component.termFactors) !== String(termFactors)) {
    measures.histograms = mergeHistograms({}, part.histograms);
    component.retake?.(measures);
  }
  // With the same preload the stored sums hold, and they are exact.
  if (component.sumsBasis !== part.component.sumsBasis) {
    Object.assign(measures.tally.sums, component.sumsFromSpectrum(measures.histograms));
  }
  return { ...measures, component, isRated: true, lifeHours: lifeHoursOf(component, measures.tally, axis) };
}

function limitChecks(part: FieldPart, axis: AxisSpec, { usage }: Field, isOneOfMany: boolean): WhatIfCheck[] {
  const { component, tally } = part;
  const { name } = component;
  const labelOf = (what: string): string => capitalised(isOneOfMany ? `${PART_NAMES[name]}'s ${what}` : what);
  const { limits } = speedReport(axis, [component], usage.tally);
  const speed = (kind: keyof typeof SPEEDS, needs: string): WhatIfCheck => {
    const { peakRpm, permissibleRpm = null } = limits.find((limit) => limit.kind === kind) ?? {};
    return judge(kind, labelOf(SPEEDS[kind]), "rpm", { value: peakRpm, most: permissibleRpm }, needs);
  };
  const safety = (least: number): WhatIfCheck =>
    judge(
      "static-safety",
      labelOf("static safety"),
      "",
      { value: component.staticSafety(tally), least },
      "its static rating is not known",
    );
  const shaft = `it needs ${name}.mounting, span and the root diameter`;
  const peak = tally.maxima.load;

  if (name === "screw") {
    return [
      speed("critical-speed", shaft),
      speed("nut-speed", "it needs screw.nominalDiameter"),
      safety(axis.screw!.limits.staticSafety),
      judge("buckling", labelOf("buckling load"), "N", { value: peak, most: bucklingLoad(axis.screw!, part) }, shaft),
    ];
  }
  if (name === "spline") {
    return [...(usage.tally.maxima.spin ? [speed("critical-speed", shaft)] : []), safety(axis.spline!.staticSafety)];
  }
  const most = component.ratings().staticLoadLimitN;
  return [
    speed("bearing-speed", "its speed limit is not known"),
    judge("static-safety", labelOf("static load"), "N", { value: peak, most }, "its static rating is not known"),
  ];
}

/** The peak is taken to compress the longest length that the nut has left between itself and a thrust bearing. */
function bucklingLoad(screw: ScrewSpec, { histograms }: FieldPart): number | null {
  const { rootDiameter, mounting, span, thrustBearingAt, limits } = screw;
  const places = [...(histograms.loadByPosition?.keys() ?? [])];
  if (!rootDiameter || !mounting || thrustBearingAt === undefined || places.length === 0)
    return shown(limits.bucklingLoad);
  const lengths = [Math.min(...places), Math.max(...places) + 1].map((place) =>
    Math.abs(place * POSITION_BIN - thrustBearingAt),
  );
  const fromOtherEnd = mounting === "fixed-fixed" && span ? span - Math.min(...lengths) : 0;
  return permissibleBucklingLoad({ rootDiameter, mounting, span: Math.max(...lengths, fromOtherEnd) });
}

function judge(
  id: WhatIfCheck["id"],
  label: string,
  unit: WhatIfCheck["unit"],
  { value, least, most }: { value: number | null | undefined; least?: number | null; most?: number | null },
  whySkipped: string,
): WhatIfCheck {
  const bound = least === undefined ? "most" : "least";
  const limit = least ?? most ?? null;
  const figures = { id, label, value: shown(value), limit, bound, unit } as const;
  if (typeof value !== "number" || limit === null) {
    const why = limit !== null && unit !== "" ? "no signal shows it" : whySkipped;
    return { ...figures, verdict: "skipped", sentence: `${label} is not checked: ${why}.` };
  }
  const amount = (figure: number): string =>
    Number.isFinite(figure) ? `${rounded(figure)} ${unit}`.trim() : "unbounded";
  const passes = bound === "least" ? value >= limit * (1 - 1e-9) : value <= limit;
  const against = bound === "least" ? `at least ${amount(limit)} is needed` : `at most ${amount(limit)} is permissible`;
  return { ...figures, verdict: passes ? "pass" : "fail", sentence: `${label}: ${amount(value)}, where ${against}.` };
}

function summaryOf(checks: WhatIfCheck[]): string {
  const having = (verdict: WhatIfCheck["verdict"]): WhatIfCheck[] =>
    checks.filter((check) => check.verdict === verdict);
  const skipped = having("skipped").map(({ label }) => label.toLowerCase());
  const unchecked = skipped.length > 0 ? [`Not checked: ${skipped.join(", ")}.`] : [];
  const failed = having("fail").map(({ sentence }) => sentence);
  if (failed.length > 0) return ["It fails.", ...failed, ...unchecked].join(" ");

  const usedOf = ({ value, limit, bound }: WhatIfCheck): number =>
    bound === "most" ? value! / limit! : limit! / (value ?? Infinity);
  const life = having("pass").find(({ id }) => id === "life");
  const [tightest] = having("pass")
    .filter((check) => check !== life)
    .sort((a, b) => usedOf(b) - usedOf(a));
  return [
    ...(life
      ? [
          life.value === null
            ? "This duty does not wear it."
            : `It lasts ${rounded(1 / usedOf(life), 2)} times the life needed.`,
        ]
      : []),
    ...(tightest
      ? [`Its nearest limit is the ${tightest.label.toLowerCase()}, used to ${percent(usedOf(tightest))}.`]
      : []),
    ...unchecked,
  ].join(" ");
}
