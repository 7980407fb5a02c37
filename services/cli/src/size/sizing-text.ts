import type { AxisSpec } from "@raceway/config";
import type { Candidate, Relubrication, Selection, SizingCheck, SizingReport } from "@raceway/sizing";
import { PART_NAMES } from "@raceway/twin";
import { aligned, wrapped } from "../text/layout.ts";
import { amount } from "../text/quantities.ts";

const NAMES = { ...PART_NAMES, motor: "motor" };
const BLOCKS = { screw: "screws", spline: "splines", screwSpline: "screw splines" };
const VERDICTS = { pass: "pass", fail: "FAIL", advice: "advice", skipped: "skipped" };
const HEADINGS = ["", "Value", "", "Limit", "", "Margin", ""];
/** A life or a margin beyond this says no more than that it is ample. */
const AMPLE_HOURS = 1e7;
const AMPLE_MARGIN = 9.99;

type Remarks = Pick<Candidate, "skipped" | "advice" | "notes">;

/** The sizing for a person to read. */
export function sizingText(report: SizingReport, axis: AxisSpec): string {
  const title = [axis.name === axis.id ? axis.id : `${axis.name} (${axis.id})`, axis.machine].filter(Boolean);
  const warnings = report.warnings.map(({ message }) => message);
  const sections = [
    `${title.join(", ")}\n${wrapped("", verdictText(report))}`,
    ...checkSections(report.checks, axis),
    ["Relubrication at this duty", ...report.relubrication.map(relubricationLine)].join("\n"),
    ...report.selections.map((selection) => selectionText(selection, warnings)),
    warnings.length > 0 &&
      ["Warnings and assumptions", ...warnings.map((message) => wrapped("  - ", message))].join("\n"),
    `Lives are statistical: ${amount(axis.reliability * 100)} % of such parts reach them. Hours include standstill.`,
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}

function named({ part, title }: SizingCheck): string {
  return `${NAMES[part]} ${title.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase())}`;
}

function verdictText({ verdict, checks, governedBy }: SizingReport): string {
  const those = (wanted: SizingCheck["verdict"]): SizingCheck[] => checks.filter((check) => check.verdict === wanted);
  const [failed, skipped, advice] = [those("fail"), those("skipped"), those("advice")];
  const opening = {
    fail: `FAILS: ${failed.map(named).join(", ")}.`,
    incomplete: "INCOMPLETE: nothing failed, but not everything could be checked.",
    pass: "PASSES.",
  }[verdict];
  const counts = `Of ${checks.length} checks: ${those("pass").length} passed, ${failed.length} failed, ${advice.length} with advice, ${skipped.length} skipped.`;
  return `${opening} ${counts}${governedBy && checks.filter(({ id }) => id === "life").length > 1 ? ` The ${NAMES[governedBy]} has the shortest life.` : ""}`;
}

function valueText(value: number | null, unit: string): string {
  if (value === null) return "-";
  return unit === "h" && value > AMPLE_HOURS ? `over ${amount(AMPLE_HOURS)}` : amount(value);
}

function marginText(margin: number | null): string {
  if (margin === null) return "-";
  if (margin > AMPLE_MARGIN) return "> +999 %";
  const percent = Math.abs(margin * 100);
  return `${margin < 0 ? "-" : "+"}${percent > 0 && percent < 1 ? amount(percent, "", 1) : amount(Math.round(percent))} %`;
}

/** One table, cut up by part, so that the columns line up from top to bottom. */
function checkSections(checks: SizingCheck[], axis: AxisSpec): string[] {
  const rows = checks.map(({ title, value, bound, limit, unit, margin, verdict }) => [
    `  ${title}`,
    valueText(value, unit),
    limit === null ? "" : { least: "≥", most: "≤" }[bound],
    valueText(limit, ""),
    unit,
    marginText(margin),
    VERDICTS[verdict],
  ]);
  const [heading = "", ...lines] = aligned([HEADINGS, ...rows], "lrlrlrl");
  return [...new Set(checks.map(({ part }) => part))].map((part, index) => {
    const model = part === "motor" ? undefined : axis[part]?.model;
    const title = [NAMES[part].replace(/^./, (letter) => letter.toUpperCase()), model].filter(Boolean).join(" ");
    const body = checks.flatMap((check, row) => (check.part === part ? [lines[row], ...remarks(check)] : []));
    return [...(index === 0 ? [heading] : []), title, ...body].join("\n");
  });
}

function remarks({ needs, note }: SizingCheck): string[] {
  const text = [needs.length > 0 && `Add ${needs.join(", ")}.`, note].filter(Boolean).join(" ");
  return text ? [wrapped("      ", text)] : [];
}

function relubricationLine({ part, intervalHours, intervalKm, pulseHours }: Relubrication): string {
  if (intervalHours === null) return `  The ${part} has no interval that this duty uses up.`;
  const travel = intervalKm ? `, which is ${amount(intervalKm, "km")}` : "";
  const pulse = pulseHours === null ? "" : `; or one pulse every ${amount(pulseHours, "h")}`;
  return `  The ${part} every ${amount(intervalHours, "h")}${travel}${pulse}.`;
}

function selectionText({ block, tried, passed, candidates, ruledOutBy }: Selection, warned: string[]): string {
  if (candidates.length === 0) {
    const reasons = ruledOutBy.map(({ check, parts }) => `${check} (${parts})`).join(", ");
    return `None of the catalog's ${tried} ${BLOCKS[block]} passes.\n${wrapped("  ", `Ruled out by: ${reasons}.`)}`;
  }
  const heading = `Of ${tried} catalog ${BLOCKS[block]}, ${passed} ${passed === 1 ? "fails" : "fail"} no check. The smallest:`;
  const everywhere = (list: keyof Remarks): string[] =>
    candidates[0]?.[list].filter((id) => candidates.every((candidate) => candidate[list].includes(id))) ?? [];
  const common = { skipped: everywhere("skipped"), advice: everywhere("advice"), notes: everywhere("notes") };
  return [
    heading,
    ...candidates.flatMap((candidate) => candidateLines(candidate, common)),
    ...(common.advice.length > 0 ? [wrapped("  ", `Advice for all: ${common.advice.join(", ")}.`)] : []),
    ...(common.skipped.length > 0 ? [wrapped("  ", `Not checked for any: ${common.skipped.join(", ")}.`)] : []),
    ...common.notes.filter((note) => !warned.includes(note)).map((note) => wrapped("  ", `For all: ${note}`)),
  ].join("\n");
}

function candidateLines(candidate: Candidate, common: Remarks): string[] {
  const { configuration, sizeMm, leadMm, dynamicRatingN, lifeHours, tightest, notes } = candidate;
  const keys = Object.entries(configuration).map(([block, values]) => {
    const pairs = Object.entries(values).map(([key, value]) => `${key}: ${value}`);
    return `  ${block}: { ${pairs.join(", ")} }`;
  });
  const facts = [
    `Size ${sizeMm}`,
    leadMm !== null && `lead ${leadMm} mm`,
    `C ${amount(dynamicRatingN / 1000, "kN")}`,
    lifeHours !== null && `life ${valueText(lifeHours, "h")} h`,
  ];
  const own = (list: "skipped" | "advice"): string =>
    candidate[list].filter((id) => !common[list].includes(id)).join(", ");
  const sentences = [
    `${facts.filter(Boolean).join(", ")}.`,
    tightest && `Tightest: ${named(tightest)}, ${marginText(tightest.margin)}.`,
    own("advice") && `Advice: ${own("advice")}.`,
    own("skipped") && `Not checked: ${own("skipped")}.`,
    ...notes.filter((note) => !common.notes.includes(note)),
  ];
  return [...keys, wrapped("      ", sentences.filter(Boolean).join(" "))];
}
