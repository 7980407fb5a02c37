import { ABSENT, COLUMN_NAMES, capacityOf, columnCount, type Rows, type Window, windowOver } from "./window.ts";

/** Only the rows that are used take memory. The odd size keeps the columns from competing for the same lines of the cache. */
const USUAL_ROWS = 66_133;
const SPLINE_NAMES = COLUMN_NAMES.slice(columnCount(false));

function blankWindow(capacity: number): Window {
  return windowOver(new Float64Array((capacity + 1) * columnCount(true)), capacity);
}

const usual = blankWindow(USUAL_ROWS);
let columns = usual;
let stash = blankWindow(0);

/**
 * The one window that the lanes of all axes take turns in. Loops over rows name it, and do not take it as an argument:
 * V8 then compiles its columns' addresses into them, which makes each access several times as quick. Once a run has
 * outgrown the usual columns, they are only as quick as with an argument. V8 notes whether a field was ever replaced for
 * all objects of one shape, so a prototype of its own sets this window apart from the others.
 */
export const WORKING: Window = Object.setPrototypeOf(windowOver(usual.cells, USUAL_ROWS), {});

/** Whatever rows it held are no longer valid. */
export function takeWindow(rows: number, hasSpline: boolean): void {
  if (columns !== usual && rows <= USUAL_ROWS) adopt(usual);
  WORKING.length = 0;
  makeRoom(rows, hasSpline);
}

/** Lends so many rows to `work`, and then puts back what they held, since somebody may be in the middle of reading it. */
export function borrowWindow<Result>(rows: number, hasSpline: boolean, work: () => Result): Result {
  const { length } = WORKING;
  const hadSpline = WORKING.spin.length > 0;
  const stashed = Math.min(rows, length) + 1;
  if (capacityOf(stash) < stashed) stash = blankWindow(2 * stashed);
  copyRows(WORKING, stash, 0, stashed, hadSpline);
  makeRoom(rows, hasSpline);
  try {
    return work();
  } finally {
    makeRoom(length, hadSpline);
    copyRows(stash, WORKING, 0, stashed, hadSpline);
    WORKING.length = length;
  }
}

/** Gives `work` these rows, and the one on each side of them, in the working window. */
export function inWorkingWindow<Result>(rows: Rows, work: (rows: Rows) => Result): Result {
  const { window, from, to } = rows;
  if (window === WORKING) return work(rows);
  const hasSpline = window.spin.length > 0;
  const first = Math.max(0, from - 1);
  return borrowWindow(to - first, hasSpline, () => {
    copyRows(window, WORKING, first, to + 1, hasSpline);
    WORKING.length = to - first;
    return work({ window: WORKING, from: from - first, to: to - first });
  });
}

/** They become the target's first rows. */
export function copyRows(source: Window, target: Window, from: number, to: number, hasSpline: boolean): void {
  for (let column = 0; column < columnCount(hasSpline); column++) {
    const first = column * source.timeUs.length + from;
    copyCells(source.cells, first, target.cells, column * target.timeUs.length, to - from);
  }
}

/** For so few cells, this is faster than `set` with a view. V8 checks both arrays in each round, so a round takes four. */
export function copyCells(source: Float64Array, from: number, target: Float64Array, to: number, count: number): void {
  let at = 0;
  for (; at + 3 < count; at += 4) {
    target[to + at] = source[from + at]!;
    target[to + at + 1] = source[from + at + 1]!;
    target[to + at + 2] = source[from + at + 2]!;
    target[to + at + 3] = source[from + at + 3]!;
  }
  for (; at < count; at++) target[to + at] = source[from + at]!;
}

function makeRoom(rows: number, hasSpline: boolean): void {
  if (rows > capacityOf(columns)) {
    const larger = blankWindow(rows);
    copyRows(WORKING, larger, 0, WORKING.length + 1, true);
    adopt(larger);
  }
  if (hasSpline === WORKING.spin.length > 0) return;
  for (const name of SPLINE_NAMES) WORKING[name] = hasSpline ? columns[name] : ABSENT;
}

function adopt(window: Window): void {
  columns = window;
  Object.assign(WORKING, window, { length: WORKING.length });
}
