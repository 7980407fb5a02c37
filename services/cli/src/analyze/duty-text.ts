import type { DutyReport, WhatIf } from "@raceway/api";
import { rounded } from "@raceway/twin";
import { aligned, wrapped } from "../text/layout.ts";

const MOST_CANDIDATES = 3;

/** The duty report in short. */
export function dutyText({ verdict, comparison, parts, whatIf }: DutyReport): string {
  const paragraph = (...sentences: (string | null | undefined)[]): string[] => {
    const text = sentences.filter(Boolean).join(" ");
    return text ? [wrapped("  ", text)] : [];
  };
  const hasDesign = verdict.status !== "no-design";
  const cell = (value: number | null): string => (value === null ? "-" : rounded(value));
  const rows = comparison
    .filter(({ design, field }) => design !== null || field !== null)
    .map(({ quantity, label, design, field, unit, exceeded }) => [
      label,
      cell(design),
      cell(field),
      unit,
      exceeded ? (quantity === "life" ? "shorter" : "exceeded") : "",
    ]);
  const table = aligned([["", "Design", "Field"], ...rows], "lrrll").map((line) => `    ${line}`);
  const candidates = (whatIf?.candidates ?? []).slice(0, MOST_CANDIDATES);
  return [
    "Duty",
    ...paragraph(verdict.headline, verdict.explanation, ...verdict.qualifications),
    ...(hasDesign ? table : []),
    ...paragraph(parts[0]?.concentration?.sentence),
    ...(hasDesign ? paragraph(whatIf?.sentence) : []),
    ...candidates.map((candidate) => wrapped("  - ", whatIfText(candidate))),
    ...(whatIf?.chosen ? [wrapped("  What if: ", [whatIfText(whatIf.chosen), ...whatIf.chosen.notes].join(" "))] : []),
  ].join("\n");
}

function whatIfText({ label, lifeHours, timesFitted, sentence }: WhatIf): string {
  const life = lifeHours === null ? "no wear" : `${rounded(lifeHours)} h`;
  return `${label}: ${life}${timesFitted === null ? "" : `, ${rounded(timesFitted, 2)} times the fitted part's`}. ${sentence}`;
}
