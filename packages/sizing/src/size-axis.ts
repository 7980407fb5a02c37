import { type AxisSpec, type Configuration, InputError, parseConfiguration } from "@raceway/config";
import { catalogPartsOf } from "./alternatives.ts";
import { runChecks, trialOf } from "./checks/all-checks.ts";
import { PART_NAMES, type PartName } from "./design-life.ts";
import { relubricationOf } from "./relubrication.ts";
import type { OverallVerdict, Selection, SizingCheck, SizingReport } from "./report.ts";
import { selectParts } from "./selection.ts";
import { leftOutLoads } from "./spline-inputs.ts";

/** These say that a check is skipped, which its own line says already. */
const SKIP_NOTICE = /-skipped$/;

/** Sizes one axis of a configuration's text. It takes the text, since other parts are tried with the keys as written. */
export function sizeAxis(
  text: string,
  axisId: string,
  options?: Parameters<typeof parseConfiguration>[1],
): SizingReport {
  return sizeConfiguredAxis(parseConfiguration(text, options), axisId);
}

/** Checks an axis's parts against its design duty, and finds the smallest catalog parts that pass. */
export function sizeConfiguredAxis(config: Configuration, axisId: string): SizingReport {
  const axis = config.plant.axes.find(({ id }) => id === axisId);
  if (!axis) throw new InputError(`The configuration has no axis ${JSON.stringify(axisId)}.`);
  const { design } = axis;
  if (!design) throw new InputError(`The axis ${axisId} has no design to size for. Add one.`);

  const catalog = catalogPartsOf(config, axis);
  const trial = trialOf(axis, design, catalog);
  const checks = runChecks(trial);
  return {
    axis: axis.id,
    verdict: verdictOf(checks),
    governedBy: shortestLived(checks),
    checks,
    relubrication: relubricationOf(trial),
    selections: blocksOf(axis).map((block) => selectParts({ config, axis, catalog }, design, block, checks)),
    warnings: [
      ...leftOutLoads(axis, design),
      ...axis.warnings.filter(({ code }) => !SKIP_NOTICE.test(code) || code === "spline-static-load-skipped"),
    ],
  };
}

function verdictOf(checks: SizingCheck[]): OverallVerdict {
  if (checks.some(({ verdict }) => verdict === "fail")) return "fail";
  return checks.some(({ verdict }) => verdict === "skipped") ? "incomplete" : "pass";
}

/** Not known while any part's life is not. */
function shortestLived(checks: SizingCheck[]): PartName | null {
  const lives = checks.filter(({ id }) => id === "life");
  if (lives.some(({ needs }) => needs.some((key) => key !== "design.life"))) return null;
  const shortest = Math.min(...lives.map(({ value }) => value ?? Infinity));
  return PART_NAMES.find((name) => lives.some(({ part, value }) => part === name && value === shortest)) ?? null;
}

function blocksOf(axis: AxisSpec): Selection["block"][] {
  return axis.screwSpline ? ["screwSpline"] : (["screw", "spline"] as const).filter((block) => axis[block]);
}
