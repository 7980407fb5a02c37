import { LONGEST_SPEED_SPAN_US } from "./kinematics.ts";
import { LONGEST_REACH_US } from "./smoothing.ts";
import { COLUMN_NAMES, type ColumnName, columnCount } from "./window.ts";
import { copyCells, WORKING } from "./working-window.ts";

const window = WORKING;

/**
 * What a lane keeps of its window between runs: of each column, only the rows that will be read again. It is a fifth of
 * the window, so a large fleet's lanes take turns in one window that stays in the processor's cache.
 */
export interface Tail {
  rows: number;
  hasSpline: boolean;
  /** The rows kept at each `Depth`. */
  kept: [unsettled: number, filter: number, speed: number];
  /** Column after column. */
  cells: Float64Array;
}

/** How far back a column is read: just before the unsettled rows, over a filter's reach, or over a speed's span. */
const Depth = { Unsettled: 0, Filter: 1, Speed: 2 } as const;
const READ_FOR_SPEED: ColumnName[] = ["clockUs", "link", "jump", "path", "arc"];
const READ_BY_FILTERS: ColumnName[] = [
  "direction",
  "velocity",
  "acceleration",
  "loadSource",
  "load",
  "filterInput",
  "spin",
  "spinAcceleration",
];
const DEPTHS = COLUMN_NAMES.map((name) => {
  if (READ_FOR_SPEED.includes(name)) return Depth.Speed;
  return READ_BY_FILTERS.includes(name) ? Depth.Filter : Depth.Unsettled;
});
/** Differences and torque steps look this much further back. */
const NEIGHBOURS = 2;

export function newTail(): Tail {
  return { rows: 0, hasSpline: false, kept: [0, 0, 0], cells: new Float64Array(0) };
}

export function rowsKept({ kept }: Tail, column: number): number {
  return kept[DEPTHS[column]!];
}

/** `settled` is the first row that is not final. With `isWhole`, every column is kept as far back as any is. */
export function keepTail(tail: Tail, settled: number, isWhole: boolean): void {
  const { length, cells: source } = window;
  const filter = length - rowBefore(settled, LONGEST_REACH_US);
  tail.rows = Math.max(filter, length - rowBefore(length, LONGEST_SPEED_SPAN_US));
  tail.hasSpline = window.spin.length > 0;
  tail.kept[Depth.Speed] = tail.rows;
  tail.kept[Depth.Filter] = isWhole ? tail.rows : filter;
  tail.kept[Depth.Unsettled] = isWhole ? tail.rows : length - rowBefore(settled, 1);

  const columns = columnCount(tail.hasSpline);
  let size = 0;
  for (let column = 0; column < columns; column++) size += rowsKept(tail, column);
  if (size > tail.cells.length || 2 * size < tail.cells.length) tail.cells = new Float64Array(size + (size >> 3));
  const { cells } = tail;
  const stride = window.timeUs.length;
  for (let column = 0, at = 0; column < columns; column++) {
    const count = rowsKept(tail, column);
    copyCells(source, column * stride + length - count, cells, at, count);
    at += count;
  }
}

/** The cells that were not kept hold whatever was in the window before. */
export function spreadTail(tail: Tail): void {
  const { cells, rows } = tail;
  const target = window.cells;
  const stride = window.timeUs.length;
  const columns = columnCount(tail.hasSpline && window.spin.length > 0);
  for (let column = 0, at = 0; column < columns; column++) {
    const count = rowsKept(tail, column);
    copyCells(cells, at, target, column * stride + rows - count, count);
    at += count;
  }
  window.length = rows;
}

/** The earliest row that is read in looking back from `row` over a span. */
function rowBefore(row: number, spanUs: number): number {
  const { clockUs, length } = window;
  if (length === 0) return 0;
  let past = Math.min(row, length - 1);
  const oldestUs = clockUs[past]! - spanUs;
  let first = 0;
  while (past - first > 1) {
    const middle = (first + past) >> 1;
    if (clockUs[middle]! > oldestUs) past = middle;
    else first = middle;
  }
  return Math.max(0, first - NEIGHBOURS);
}
