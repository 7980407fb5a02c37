import type { AlarmKind, ComponentName, ComponentReport } from "@raceway/api";
import type { BearingSpec, LubricationSpec, ScrewSpec, SplineSpec } from "@raceway/config";
import type { Measures } from "../ledger/bucket.ts";
import type { Histograms } from "../ledger/histogram.ts";
import type { Tally } from "../ledger/tally.ts";
import type { Rotation } from "../motion/rotations.ts";
import type { Window } from "../motion/window.ts";
import type { Terms } from "./load-terms.ts";
import type { Meter } from "./meter.ts";

export type PartSpec = ScrewSpec | SplineSpec | BearingSpec;

/**
 * A part that wears. Its running is travel for a nut, and revolutions for a bearing. Besides its own damage sums, each
 * keeps in its tally what `LoadMeter` and `RunningMeter` put there.
 */
export interface Component {
  readonly name: ComponentName;
  readonly model: string | undefined;
  readonly lubrication: LubricationSpec | undefined;
  /** Changes whenever `sumsFromSpectrum` would give other sums for the same loads. */
  readonly sumsBasis: string;
  /** Of a nut, which travels along its shaft. */
  readonly strokes?: Strokes;

  meter(histograms: Histograms): Meter;
  /** For a load that is a sum of terms: their factors, and what takes a bucket's figures anew when those have changed. */
  readonly termFactors?: Terms;
  retake?(measures: Measures): void;
  /** The sums that stand for a load of which only Σ F³·running is known. NaN where `measured` cannot tell the rest. */
  termsOfCubedLoad?(cubedLoad: number, measured: Tally): Record<string, number>;
  sumsFromSpectrum(histograms: Histograms): Record<string, number>;
  /** The share of the L10 life that a tally stands for. */
  consumed(tally: Tally): number;
  revolutions(tally: Tally): number | null;
  staticSafety(tally: Tally): number | null;
  ratings(): Ratings;
  speedLimits(): SpeedLimit[];
  loadLimits(): LoadLimit[];
}

export type Ratings = Omit<ComponentReport["ratings"], "reliabilityFactor">;

export const NO_RATINGS: Omit<Ratings, "dynamicRatingN"> = {
  staticRatingN: null,
  leadMm: null,
  preloadN: null,
  loadFactor: null,
  contactFactor: null,
  method: null,
  bucklingLoadN: null,
  staticLoadLimitN: null,
};

export interface Strokes {
  /** Motion that stays within this raises `short-stroke`. Left out where the nut's length is unknown. */
  shortest: number | undefined;
  adviceFor(stroke: number): string;
  refillFor(stroke: number): { refillFactor: number; advice?: string };
  /** The load that wears the shaft where the nut carries `load`. */
  wearingLoad(load: number): number;
}

export interface AlarmText {
  message: string;
  advice: string;
}

export interface SpeedLimit {
  kind: "critical-speed" | "nut-speed" | "bearing-speed";
  component: ComponentName;
  rotation: Rotation;
  /** In rad/s. `mass` is NaN where it is unknown. */
  permissible(extension: number, mass: number): number;
  /** Where `permissible` depends on neither. */
  fixed?: number;
  /** As a message names it. */
  meaning: string;
}

/** Looked at once a row's loads have settled. */
export interface LoadLimit {
  kind: AlarmKind;
  /** 1 is the limit. NaN where the load is unknown. */
  shareAt(window: Window, row: number): number;
  /** Where the share is the axial force's alone: the magnitude at which it is 1. */
  force?: number | undefined;
  describe(window: Window, row: number): AlarmText;
}
