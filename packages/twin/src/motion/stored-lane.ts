import { firstNeededRow, type LaneState, rowBefore } from "./lane.ts";
import { LONGEST_REACH_US } from "./smoothing.ts";
import { COLUMN_NAMES, type ColumnName, newWindow } from "./window.ts";

type StoredColumn = Exclude<ColumnName, "filterInput">;
export type StoredLane = Omit<LaneState, "window"> & { window: Record<StoredColumn, number[]> };

const STORED = COLUMN_NAMES.filter((name) => name !== "filterInput");
/** Speed is found from these, over its longest span. */
const READ_FOR_SPEED: ColumnName[] = ["timeUs", "clockUs", "link", "jump", "path", "arc"];
const READ_BY_FILTERS: ColumnName[] = [
  "direction",
  "velocity",
  "acceleration",
  "loadSource",
  "load",
  "spin",
  "spinAcceleration",
];

/** Writing out numbers is most of the cost of a commit, so those that nothing will read again are stored as unknown. */
export function storedLane(state: LaneState): StoredLane {
  const { window, filtered, settled } = state;
  const first = firstNeededRow(state);
  const firstFiltered = rowBefore(window, settled, LONGEST_REACH_US);
  const firstUnsettled = rowBefore(window, settled, 1);
  const stored = (name: StoredColumn): number[] => {
    const column = window[name];
    const values: number[] = [];
    if (column.length === 0) return values;
    const firstRead = READ_FOR_SPEED.includes(name)
      ? first
      : READ_BY_FILTERS.includes(name)
        ? firstFiltered
        : firstUnsettled;
    for (let row = first; row < window.length; row++) values.push(row < firstRead ? Number.NaN : column[row]!);
    return values;
  };
  const columns = Object.fromEntries(STORED.map((name) => [name, stored(name)])) as StoredLane["window"];
  return { ...state, window: columns, filtered: filtered - first, settled: settled - first };
}

export function restoredLane(stored: StoredLane): LaneState {
  const { timeUs, spin } = stored.window;
  const window = newWindow(timeUs.length, spin.length > 0);
  for (const name of STORED) window[name].set(stored.window[name]);
  window.length = timeUs.length;
  const { kinematics, load, filtered, settled, filteredForceUs, known, measuredLoads, readings } = stored;
  // In the order of a new lane's, so that the engine gives both one shape.
  return {
    window,
    kinematics,
    load,
    filtered,
    settled,
    filteredForceUs,
    known,
    spin: stored.spin,
    measuredLoads,
    readings,
  };
}
