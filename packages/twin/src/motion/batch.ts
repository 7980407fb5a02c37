import type { Frame } from "../frame.ts";

/** Few enough that what one loop leaves for the next is still in the processor's nearest cache. */
export const BATCH_ROWS = 128;

/**
 * Consecutive samples of a frame, and the rows of the window that they become. Each step of the work is one tight loop
 * over a batch, in which the JavaScript engine keeps the numbers in registers and allocates nothing.
 */
export interface Batch {
  frame: Frame;
  /** The first sample in the frame, and its row. */
  index: number;
  row: number;
  count: number;
  /** From the frame's stamps to the ledger's time. */
  shiftUs: number;
  periodUs: number;
  /** How the first sample joins the row before it. The others follow directly. */
  link: number;
}

/** Room for a value of each row of a batch. All lanes share it, so it holds nothing from one batch to the next. */
export function batchColumn(): Float64Array {
  return new Float64Array(BATCH_ROWS);
}

export function valueIn(column: Float64Array | undefined, index: number): number {
  return column === undefined || index < 0 ? Number.NaN : column[index]!;
}
