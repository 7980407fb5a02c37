// What sizing gives. It is printed as JSON, so what is not known is null, and each figure is in its check's `unit`.
import type { Notice } from "@raceway/config";
import type { PartName } from "./design-life.ts";

/** `advice` is a missed recommendation, which fails nothing. `skipped` is never a pass. */
export type Verdict = "pass" | "fail" | "advice" | "skipped";

export interface SizingCheck {
  part: PartName | "motor";
  /** Unique within its part. */
  id: string;
  title: string;
  value: number | null;
  /** Whether the value must be at least the limit, or at most. */
  bound: "least" | "most";
  limit: number | null;
  unit: string;
  /** How far the value is on the good side, as a share of the limit. */
  margin: number | null;
  /** A recommendation: missing it is `advice`, not `fail`. */
  advisory: boolean;
  verdict: Verdict;
  /** The keys that would let a skipped check run. */
  needs: string[];
  note: string | null;
}

/** `incomplete`: nothing failed, but not everything was checked. */
export type OverallVerdict = "pass" | "fail" | "incomplete";

export interface Relubrication {
  part: "screw" | "spline";
  /** At the design duty, standstill included. */
  intervalHours: number | null;
  intervalKm: number | null;
  /** Of a central system with `lubrication.pistonVolume`. */
  pulseHours: number | null;
}

export interface SizingReport {
  axis: string;
  verdict: OverallVerdict;
  /** The part with the shortest life. */
  governedBy: PartName | null;
  checks: SizingCheck[];
  relubrication: Relubrication[];
  selections: Selection[];
  warnings: Notice[];
}

export interface Candidate {
  /** Keys to paste into the axis, in place of those that name its parts now. */
  configuration: Record<string, Record<string, string>>;
  sizeMm: number;
  leadMm: number | null;
  dynamicRatingN: number;
  /** Of the part with the shortest life, among those that are chosen here. */
  lifeHours: number | null;
  /** The check with the least margin. */
  tightest: SizingCheck | null;
  /** The checks that end in advice or are skipped, each as `part.id`. */
  advice: string[];
  skipped: string[];
  notes: string[];
}

export interface Selection {
  block: "screw" | "spline" | "screwSpline";
  tried: number;
  passed: number;
  /** The smallest of those that passed. */
  candidates: Candidate[];
  /** How many parts each check ruled out, most first. A part may be ruled out by several. */
  ruledOutBy: { check: string; parts: number }[];
}
