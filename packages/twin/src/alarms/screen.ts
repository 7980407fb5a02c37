import type { ColumnName, Rows } from "../motion/window.ts";
import type { AlarmBook } from "./book.ts";
import type { Watch, WatchState } from "./watch.ts";

/** So that rounding cannot carry a value past the screen that would have reached its level. */
const MARGIN = 1 - 1e-9;

/** Spares the watches on one column the rows that could change nothing, which on a healthy axis is all of them. */
export class Screen {
  readonly stage: Watch["stage"];
  readonly watches: Watch[];
  readonly #column: ColumnName | undefined;
  readonly #harmlessBelow: number;
  #isAtRest = false;

  constructor(watches: Watch[]) {
    this.watches = watches;
    this.stage = watches[0]!.stage;
    this.#column = watches[0]!.proportion?.column;
    const lowest = watches.map(
      ({ proportion, levels }) => (proportion?.at ?? 0) * Math.min(levels.warning, levels.alarm),
    );
    this.#harmlessBelow = MARGIN * Math.min(...lowest);
  }

  /** False when no watch is counting time, none has an alarm present, and no row reaches a level. */
  letsThrough({ window, from, to }: Rows, book: AlarmBook): boolean {
    if (!this.#isAtRest || this.#column === undefined) return true;
    if (book.state.open.length > 0 && this.watches.some((watch) => book.present(watch))) return true;
    const values = window[this.#column];
    const harmlessBelow = this.#harmlessBelow;
    for (let row = from; row < to; row++) if (Math.abs(values[row]!) >= harmlessBelow) return true;
    return false;
  }

  /** To be told whenever the watches have seen rows. */
  note(states: WatchState[]): void {
    this.#isAtRest = states.every(
      (state) => state.overWarningUs === 0 && state.overAlarmUs === 0 && state.calmUs === 0,
    );
  }
}

/** Watches keep their order, since it numbers the alarms that they raise together. */
export function screensOf(watches: Watch[]): Screen[] {
  const groups: Watch[][] = [];
  for (const watch of watches) {
    const last = groups.at(-1);
    if (last && watch.proportion && watch.proportion.column === last[0]!.proportion?.column) last.push(watch);
    else groups.push([watch]);
  }
  return groups.map((group) => new Screen(group));
}
