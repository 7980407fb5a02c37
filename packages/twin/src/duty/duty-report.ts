import type { AxisReport, DutyReport, WhatIfRequest } from "@raceway/api";
import type { Configuration } from "@raceway/config";
import { isoTime } from "../time.ts";
import { assumptionsOf, basisOf, caveatsOf } from "./basis.ts";
import { partDutyOf, strokeLengthsOf } from "./charts.ts";
import { type Field, hoursPerDayOf, livesOf } from "./field.ts";
import { fieldDutyOf } from "./field-duty.ts";
import { lifeRatioOf } from "./life-ratio.ts";
import { typeOf } from "./peers.ts";
import { sideBySide } from "./side-by-side.ts";
import { verdictOf, withFailedLimits } from "./verdict.ts";
import { askWhatIf, whatIfSection } from "./what-if-choices.ts";

interface DutyOptions {
  /** The axis's report, for what it knows of the signals. */
  report: Pick<AxisReport, "samplePeriodMs" | "loadSource" | "warnings">;
  nowUs: number;
  /** Without it, no catalog part is tried. */
  config?: Configuration;
  whatIf?: WhatIfRequest;
  recordings?: string[];
  /** False where the samples' times are relative. */
  dated?: boolean;
}

/** Design beside field, for the monitor and for `analyze` alike. */
export function dutyReportOf(field: Field, options: DutyOptions): DutyReport {
  const { axis, nut, parts, origins } = field;
  const { report, nowUs, config, whatIf, recordings = [], dated = true } = options;
  const ratio = lifeRatioOf(axis, livesOf(parts), hoursPerDayOf(origins));
  const comparison = sideBySide(field, ratio);
  const ratedAgain = whatIfSection(field, config, config && whatIf ? askWhatIf(field, config, whatIf) : null);
  return {
    axis: axis.id,
    name: axis.name,
    machine: axis.machine ?? null,
    type: typeOf(axis),
    createdAt: isoTime(nowUs),
    recordings,
    reliability: axis.reliability,
    component: nut.component.name,
    basis: basisOf(field, report, dated),
    assumptions: assumptionsOf(field, report),
    caveats: caveatsOf(field),
    warnings: report.warnings,
    verdict: withFailedLimits(verdictOf(field, ratio, comparison, report.warnings), ratedAgain?.fitted),
    comparison,
    parts: parts.map((part) => partDutyOf(part, field)),
    strokes: strokeLengthsOf(field),
    whatIf: ratedAgain,
    fieldDuty: fieldDutyOf(field),
  };
}
