import type { DesignSpec } from "@raceway/config";
import { type Alternative, alternativesFor, type Fitting, type Subject } from "./alternatives.ts";
import { ALL_PARTS, runChecks, trialOf } from "./checks/all-checks.ts";
import { shown } from "./checks/check.ts";
import type { Candidate, Selection, SizingCheck, Verdict } from "./report.ts";

const LISTED = 5;

/** A screw and a spline side by side are chosen apart, each by the checks that it can change. */
const JUDGED: Record<Selection["block"], readonly SizingCheck["part"][]> = {
  screw: ["screw", "support", "screwBearing", "motor"],
  spline: ["spline", "splineBearing"],
  screwSpline: ALL_PARTS,
};

interface Attempt {
  fitting: Fitting;
  checks: SizingCheck[];
  failed: string[];
  /** It lacks a figure for a check that the axis's own part could be put to. */
  lessChecked: boolean;
}

function idsOf(checks: SizingCheck[], verdict: Verdict): string[] {
  return checks.filter((check) => check.verdict === verdict).map(({ part, id }) => `${part}.${id}`);
}

/** Tries every catalog part of the axis's kind. `own` are the checks of the axis as it is configured. */
export function selectParts(
  subject: Subject,
  design: DesignSpec,
  block: Selection["block"],
  own: SizingCheck[],
): Selection {
  const run = new Set((["pass", "fail", "advice"] as const).flatMap((verdict) => idsOf(own, verdict)));
  const attempt = (fitting: Fitting): Attempt => {
    const checks = runChecks(trialOf(fitting.axis, fitting.axis.design ?? design, fitting.catalog), JUDGED[block]);
    const lessChecked = idsOf(checks, "skipped").some((id) => run.has(id));
    return { fitting, checks, failed: idsOf(checks, "fail"), lessChecked };
  };

  const alternatives = alternativesFor(subject, block);
  const passed: (Alternative & Attempt)[] = [];
  const ruledOut = new Map<string, number>();
  for (const alternative of alternatives) {
    const best = bestOf(alternative.fittings, attempt);
    if (best?.failed.length === 0) passed.push({ ...alternative, ...best });
    for (const id of best?.failed ?? [`${block}.fit`]) ruledOut.set(id, (ruledOut.get(id) ?? 0) + 1);
  }
  passed.sort(
    (a, b) => Number(a.lessChecked) - Number(b.lessChecked) || a.size - b.size || a.dynamicRating - b.dynamicRating,
  );
  return {
    block,
    tried: alternatives.length,
    passed: passed.length,
    candidates: passed.slice(0, LISTED).map(candidateOf),
    ruledOutBy: [...ruledOut].map(([check, parts]) => ({ check, parts })).sort((a, b) => b.parts - a.parts),
  };
}

/** The first that passes all, else the one that comes nearest. */
function bestOf(fittings: Fitting[], attempt: (fitting: Fitting) => Attempt): Attempt | undefined {
  const shortfall = ({ failed, lessChecked }: Attempt): number => 2 * failed.length + Number(lessChecked);
  let best: Attempt | undefined;
  for (const fitting of fittings) {
    const next = attempt(fitting);
    if (!best || shortfall(next) < shortfall(best)) best = next;
    if (shortfall(best) === 0) break;
  }
  return best;
}

function candidateOf({ size, lead, dynamicRating, fitting, checks }: Alternative & Attempt): Candidate {
  const lives = checks.flatMap(({ id, value }) => (id === "life" && value !== null ? [value] : []));
  const [tightest = null] = checks
    .filter(({ verdict, margin, advisory }) => verdict === "pass" && margin !== null && !advisory)
    .sort((a, b) => (a.margin ?? 0) - (b.margin ?? 0));
  return {
    configuration: fitting.configuration,
    sizeMm: Math.round(size * 1000),
    leadMm: shown(lead, 1000),
    dynamicRatingN: dynamicRating,
    lifeHours: shown(Math.min(...lives)),
    tightest,
    advice: idsOf(checks, "advice"),
    skipped: idsOf(checks, "skipped"),
    notes: fitting.notes,
  };
}
