import type { SignalName } from "@raceway/config";

/** One signal's values, oldest first. NaN is a bad or missing value, and ends the hold on the one before it. */
export interface Series {
  signal: SignalName;
  /** Whole microseconds since 1970, by the sender's clock. */
  timeUs: ArrayLike<number>;
  /** In the units of a frame. */
  values: ArrayLike<number>;
  /** The interval at which the sender looks for changes, where that is known. In a block, the time between samples. */
  periodUs?: number;
  /** The values are one block that the PLC buffered, evenly spaced. */
  isBlock?: boolean;
}

/** News from a source whose signals come separately, and only when they change. */
export interface Changes {
  series: Series[];
  /**
   * The link was alive up to this time, and nothing earlier is still to come. Values are held only as far as this, and
   * only between proofs that are at most 30 s (or `maxGap`) apart.
   */
  completeUs?: number;
  /** Some changes before these never came, so the time up to them was no rest. The other values still hold. */
  followsLoss?: boolean;
  /** After these series the link was lost: no value is held any longer. */
  ends?: boolean;
  /** Stored and forwarded. It counts only inside a gap, and says nothing of the present. */
  historical?: boolean;
}
