import type { ComponentName } from "@raceway/api";
import type { Strokes } from "../components/component.ts";
import { PART_NAMES } from "../components/names.ts";
import { millimetres } from "../figures.ts";
import type { Rows } from "../motion/window.ts";
import { Link } from "../timeline/cadence.ts";
import type { AlarmBook } from "./book.ts";
import type { Description } from "./record.ts";

/** An axis that is known to range widely is given longer, since a mill spends minutes in one pocket. */
const REVERSALS_AT_FIRST = 20;
const REVERSALS_AFTER_LONG_STROKES = 5000;

/** The reversals since the nut last covered a long stretch, and the stretch that it has kept to. */
export interface StrokeState {
  reversals: number;
  low: number;
  high: number;
  hasRanged: boolean;
}

export function newStrokeState(): StrokeState {
  return { reversals: 0, low: Number.NaN, high: Number.NaN, hasRanged: false };
}

/** Raises `short-stroke` while the nut keeps reversing within a short stretch. One long move clears it. */
export function watchStrokes(
  component: ComponentName,
  strokes: Strokes,
  state: StrokeState,
  { window, from, to }: Rows,
  book: AlarmBook,
): void {
  const { shortest } = strokes;
  if (shortest === undefined) return;
  const subject = { kind: "short-stroke", component } as const;
  for (let row = from; row < to; row++) {
    const path = window.path[row]!;
    const restarts = window.link[row] === Link.None;
    if (restarts || !(path >= state.low)) state.low = path;
    if (restarts || !(path <= state.high)) state.high = path;
    const range = state.high - state.low;
    if (range >= shortest) {
      Object.assign(state, { reversals: 0, low: path, high: path, hasRanged: true });
      book.clear(subject, window.timeUs[row]!);
    } else if (
      window.stroke[row]! < 0 &&
      ++state.reversals >= (state.hasRanged ? REVERSALS_AFTER_LONG_STROKES : REVERSALS_AT_FIRST)
    ) {
      const describe = (): Description => ({
        message: `The ${PART_NAMES[component]} keeps reversing within ${millimetres(range)}. Strokes under ${millimetres(shortest)} wear one spot and spread the lubricant badly.`,
        advice: strokes.adviceFor(range),
        figures: { value: 1000 * range, limit: 1000 * shortest, unit: "mm" },
      });
      book.raise(subject, { severity: "warning", value: range, describe }, window.timeUs[row]!);
    }
  }
}
