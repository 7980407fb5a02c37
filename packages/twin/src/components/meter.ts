import type { Tally } from "../ledger/tally.ts";
import type { Rows } from "../motion/window.ts";

/** Meters work through rows in short passes over scratch columns of this length, which all axes share and keep in cache. */
export const BATCH_ROWS = 256;

export type TurnColumn = "turn" | "screwNutTurn";

/** Adds up rows in plain numbers and in the histograms that it was made with. Its sums get their names once, at the end. */
export interface Meter {
  /** A row in which this column advances counts as moving, even without travel. */
  readonly turns?: TurnColumn | undefined;
  /** At most `BATCH_ROWS` of the working window, and a new object each time. */
  add(rows: Rows): void;
  close(tally: Tally): void;
}

/** One batch's overflow must not spoil the sum of the others. */
export function finite(amount: number): number {
  return Number.isFinite(amount) ? amount : 0;
}
