import type { AlarmKind, ComponentName, ComponentReport } from "@raceway/api";
import type { LubricationSpec } from "@raceway/config";
import type { Measures } from "../ledger/bucket.ts";
import type { Histograms } from "../ledger/histogram.ts";
import type { Tally } from "../ledger/tally.ts";
import type { Rows } from "../motion/window.ts";

/**
 * A part that wears. Besides its own damage sums, each keeps these in its tally: `travel`, `ratedTravel` (that with a
 * known load), `cubedLoad` (Σ|F|³·travel), `severeTravel`, `observed`, `moving` and `reversals`; the maxima `load` and
 * `stroke`; and `timeUs` as minimum and maximum.
 */
export interface Component {
  readonly name: ComponentName;
  readonly model: string | undefined;
  readonly lubrication: LubricationSpec | undefined;
  /** The stroke that carries lubricant through the whole part depends on this. */
  readonly nutLength: number | undefined;
  /** Changes whenever the damage sums would come out differently for the same loads. */
  readonly sumsBasis: string;

  measure(rows: Rows, into: Measures): void;
  sumsFromSpectrum(histograms: Histograms): Record<string, number>;
  /** The share of the L10 life that a tally stands for. */
  consumed(tally: Tally): number;
  revolutions(tally: Tally): number | null;
  staticSafety(tally: Tally): number | null;
  ratings(): Omit<ComponentReport["ratings"], "reliabilityFactor">;
  limits(): Limit[];
}

/** A limit on the magnitude of one of the window's columns, in that column's unit. */
export interface Limit {
  kind: AlarmKind;
  column: "speed" | "force";
  value: number;
  describe(worst: number): { message: string; advice: string };
}
