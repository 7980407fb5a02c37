import type { LaneState } from "./lane.ts";
import { rowsKept, type Tail } from "./tail.ts";
import { COLUMN_NAMES, type ColumnName, columnCount } from "./window.ts";

/** Its columns are all as long, and unknown where they were not kept. Those of a spline are empty without one. */
type StoredWindow = Partial<Record<ColumnName, number[]>>;
export type StoredLane = Omit<LaneState, "tail"> & { window: StoredWindow };

export function storedLane({ tail, ...rest }: LaneState): StoredLane {
  const window: StoredWindow = {};
  let at = 0;
  for (const [column, name] of COLUMN_NAMES.entries()) {
    const values: number[] = [];
    const rows = column < columnCount(tail.hasSpline) ? tail.rows : 0;
    const first = rows - rowsKept(tail, column);
    for (let row = 0; row < rows; row++) values.push(row < first ? Number.NaN : tail.cells[at++]!);
    if (name !== "filterInput") window[name] = values;
  }
  return { window, ...rest };
}

export function restoredLane({ window, ...stored }: StoredLane): LaneState {
  const rows = window.timeUs!.length;
  const hasSpline = window.spin!.length > 0;
  const cells = new Float64Array(rows * columnCount(hasSpline));
  for (const [column, name] of COLUMN_NAMES.slice(0, columnCount(hasSpline)).entries()) {
    cells.set(window[name] ?? [], column * rows);
  }
  const tail: Tail = { rows, hasSpline, kept: [rows, rows, rows], cells };
  const { kinematics, load, filtered, settled, filteredForceUs, known, spin, measuredLoads, readings } = stored;
  // In the order of a new lane's, so that the engine gives both one shape.
  return { tail, kinematics, load, filtered, settled, filteredForceUs, known, spin, measuredLoads, readings };
}
