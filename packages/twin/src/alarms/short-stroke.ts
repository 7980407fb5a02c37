import type { ComponentName } from "@raceway/api";
import type { Strokes } from "../components/component.ts";
import { PART_NAMES } from "../components/names.ts";
import { millimetres } from "../figures.ts";
import type { Rows } from "../motion/window.ts";
import { WORKING } from "../motion/working-window.ts";
import { Link } from "../timeline/cadence.ts";
import type { AlarmBook, Condition } from "./book.ts";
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
  { from, to }: Rows,
  book: AlarmBook,
): void {
  const { shortest } = strokes;
  if (shortest === undefined) return;
  const { path: paths, link, stroke, timeUs } = WORKING;
  // The plus tells the compiler that these are numbers, which it then keeps in registers.
  let low = +state.low;
  let high = +state.high;
  for (let row = from; row < to; row++) {
    const path = paths[row]!;
    const restarts = link[row] === Link.None;
    if (restarts || !(path >= low)) low = path;
    if (restarts || !(path <= high)) high = path;
    const range = high - low;
    if (range >= shortest) {
      low = path;
      high = path;
      state.reversals = 0;
      state.hasRanged = true;
      book.clear({ kind: "short-stroke", component }, timeUs[row]!);
    } else if (
      stroke[row]! < 0 &&
      ++state.reversals >= (state.hasRanged ? REVERSALS_AFTER_LONG_STROKES : REVERSALS_AT_FIRST)
    ) {
      book.raise({ kind: "short-stroke", component }, conditionOf(component, strokes, range), timeUs[row]!);
    }
  }
  state.low = low;
  state.high = high;
}

function conditionOf(component: ComponentName, strokes: Strokes, range: number): Condition {
  const shortest = strokes.shortest!;
  const describe = (): Description => ({
    message: `The ${PART_NAMES[component]} keeps reversing within ${millimetres(range)}. Strokes under ${millimetres(shortest)} wear one spot and spread the lubricant badly.`,
    advice: strokes.adviceFor(range),
    figures: { value: 1000 * range, limit: 1000 * shortest, unit: "mm" },
  });
  return { severity: "warning", value: range, describe };
}
