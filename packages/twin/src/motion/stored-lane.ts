import type { LaneState } from "./lane.ts";
import { COLUMN_NAMES, type ColumnName, newWindow } from "./window.ts";

type StoredLane = Omit<LaneState, "window"> & { window: Record<ColumnName, number[]> };

export function storedLane(state: LaneState): StoredLane {
  const { window } = state;
  const columns = COLUMN_NAMES.map((name) => [name, Array.from(window[name].subarray(0, window.length))]);
  return { ...state, window: Object.fromEntries(columns) };
}

export function restoredLane(stored: StoredLane): LaneState {
  const { timeUs, spin } = stored.window;
  const window = newWindow(timeUs.length, spin.length > 0);
  for (const name of COLUMN_NAMES) window[name].set(stored.window[name]);
  window.length = timeUs.length;
  return { ...stored, window };
}
