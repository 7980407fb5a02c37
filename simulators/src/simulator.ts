export type PartName = "screw" | "support" | "spline" | "screwBearing" | "splineBearing";

export interface PartTruth {
  /** 1 is the whole rated life. */
  consumedLife: number;
  /** In N: the cubic mean over the part's own running, without factors. NaN until it has run. */
  meanLoad: number;
  peakLoad: number;
  /** In m. Bearings have none. */
  travel?: number;
  /** A spline has none. */
  revolutions?: number;
  peakRpm?: number;
}

export type PartTruths = Partial<Record<PartName, PartTruth>>;

/** Any simulated axis. Its first sample is at time 0. */
export interface Simulator<Samples> {
  readonly options: { samplePeriod: number };
  /** Each part's wear from the first sample to the latest. */
  readonly parts: PartTruths;
  next(count: number): Samples;
}
