// What a duty report rests on.
import type { AxisReport, DutyReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { PART_NAMES } from "../components/names.ts";
import { duration, millimetres, newtons, percent, rounded } from "../figures.ts";
import { isImported } from "../ledger/bucket.ts";
import { sumOf, totalOf } from "../ledger/tally.ts";
import { isoTimeOrNull } from "../time.ts";
import { extentSeconds, type Field, type FieldPart, hoursPerDayOf, quotient, shown } from "./field.ts";

type Basis = DutyReport["basis"];
type Signals = Pick<AxisReport, "samplePeriodMs" | "loadSource">;

const LOAD_SOURCES = { force: "a force signal", torque: "the motor's torque", motion: "motion and mass" };

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function originShares({ origins, nut }: Field): Pick<Basis, "simulatedShare" | "importedShare"> {
  const shareOf = (counts: (origin: string) => boolean): number | null => {
    const tallies = Object.entries(origins).flatMap(([origin, tally]) => (counts(origin) ? [tally] : []));
    const share = quotient(sumOf(totalOf(tallies), "travel"), sumOf(nut.tally, "travel"));
    return shown(share && Math.min(1, share));
  };
  return { simulatedShare: shareOf((origin) => origin === "simulated"), importedShare: shareOf(isImported) };
}

export function basisOf(field: Field, { samplePeriodMs, loadSource }: Signals, dated: boolean): Basis {
  const { tally } = field.nut;
  const observed = sumOf(tally, "observed");
  const travel = sumOf(tally, "travel");
  const coverage = observed > 0 ? Math.min(1, observed / extentSeconds(tally)) : null;
  const shares = originShares(field);
  const distance = travel < 1000 ? `${rounded(travel)} m` : `${rounded(travel / 1000)} km`;
  const sentences = [
    `${duration(observed)} observed, which is ${percent(coverage ?? 0)} of the period, with ${distance} of travel.`,
    samplePeriodMs && `One sample every ${duration(samplePeriodMs / 1000)}.`,
    shares.simulatedShare && `${percent(shares.simulatedShare)} of the travel is simulated.`,
    shares.importedShare && `${percent(shares.importedShare)} of the travel is from imported recordings.`,
  ];
  return {
    from: dated ? isoTimeOrNull(tally.minima.timeUs) : null,
    to: dated ? isoTimeOrNull(tally.maxima.timeUs) : null,
    observedSeconds: observed,
    movingSeconds: sumOf(tally, "moving"),
    coverage,
    travelKm: travel / 1000,
    samplePeriodMs,
    loadSource,
    ...shares,
    sentence: observed > 0 ? sentences.filter(Boolean).join(" ") : "Nothing was observed in this period.",
  };
}

export function assumptionsOf({ axis, parts }: Field, { loadSource }: Signals): DutyReport["assumptions"] {
  const lines: [label: string, value: string | false | undefined | null][] = [
    ...parts.map((part): [string, string] => [capitalised(PART_NAMES[part.component.name]), ratingsText(part)]),
    ["Reliability", percent(axis.reliability)],
    ["Load from", loadSource && LOAD_SOURCES[loadSource]],
    ["Drive", loadSource === "torque" && driveText(axis)],
    ["Moving mass", (loadSource === "motion" || axis.spline !== undefined) && massText(axis)],
    [
      "Mounting",
      axis.screw?.mounting && axis.screw.span ? `${axis.screw.mounting} over ${millimetres(axis.screw.span)}` : null,
    ],
    ["Signals scaled", scalesText(axis)],
  ];
  return lines.flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

/** Rounded before it becomes kN, as in the report's tables: 1.545 is a little less than it reads. */
function rating(force: number): string {
  return newtons(Number(force.toPrecision(3)));
}

function ratingsText({ component }: FieldPart): string {
  const { dynamicRatingN, staticRatingN, leadMm, preloadN, loadFactor, contactFactor, method } = component.ratings();
  return [
    component.model,
    `C ${rating(dynamicRatingN)}`,
    staticRatingN && `C0 ${rating(staticRatingN)}`,
    leadMm && `lead ${rounded(leadMm)} mm`,
    preloadN ? `preload ${rating(preloadN)}` : "no preload",
    `load factor ${loadFactor ?? "by speed"}`,
    contactFactor && `contact factor ${contactFactor}`,
    method && `method ${method}`,
  ]
    .filter(Boolean)
    .join(", ");
}

function driveText({ drive }: AxisSpec): string {
  return [
    drive.inertia === undefined ? "inertia not given" : `inertia ${rounded(drive.inertia * 1e4)} kg cm²`,
    `ratio ${rounded(drive.ratio)}`,
    `friction ${rounded(drive.frictionTorque)} N·m`,
    drive.viscousFriction && `viscous friction ${rounded(drive.viscousFriction)} N·m s/rad`,
    `efficiency ${drive.efficiency} driving and ${drive.backEfficiency} driven`,
    drive.torqueConstant && `${rounded(drive.torqueConstant)} N·m/A`,
    drive.ratedTorque && `rated torque ${rounded(drive.ratedTorque)} N·m`,
  ]
    .filter(Boolean)
    .join(", ");
}

function massText({ load: { mass, incline, friction, resistance, overhang, eccentricity } }: AxisSpec): string {
  if (mass === undefined) return "";
  return [
    `${rounded(mass)} kg at ${rounded((incline * 180) / Math.PI)}° to the horizontal`,
    `friction ${friction}`,
    `resistance ${newtons(resistance)}`,
    overhang && `overhang ${millimetres(overhang)}`,
    eccentricity && `eccentricity ${millimetres(eccentricity)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

function scalesText({ signals = {} }: AxisSpec): string {
  return Object.entries(signals)
    .filter(([, { scale, offset }]) => scale !== 1 || offset !== 0)
    .map(([name, { scale, offset }]) => `${name} × ${rounded(scale, 6)}${offset ? ` + ${rounded(offset, 6)}` : ""}`)
    .join(", ");
}

export function caveatsOf({ axis, origins }: Field): string[] {
  return [
    `Life is statistical: ${percent(axis.reliability)} of such parts reach it without flaking, if clean, aligned and lubricated.`,
    "Every life assumes that the observed duty goes on. Its hours are observed time, with the standstill in it.",
    hoursPerDayOf(origins) !== undefined && "For the hours a day, time without data counts as switched off.",
    "Rating, preload, load factor and method can be corrected afterwards. A wrong inertia, mass, friction, lead or signal scale cannot: it changed the recorded force itself. Only the raw recording, read again, puts that right.",
  ].filter((line) => typeof line === "string");
}
