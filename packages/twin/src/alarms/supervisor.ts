import type { AxisSpec } from "@raceway/config";
import type { Component } from "../components/component.ts";
import { duration } from "../figures.ts";
import type { Rows } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";
import { gapLimitUs } from "../timeline/cadence.ts";
import type { Reading } from "../timeline/state.ts";
import type { AlarmBook, AlarmSubject } from "./book.ts";
import { newWatchState, type Watch, type WatchState, watchesOf, watchRows, watchValue } from "./watch.ts";

const SHORTEST_SILENCE_US = 60 * SECOND_US;
const NO_DATA: AlarmSubject = { kind: "no-data" };

/** Applies the rules that look at samples, and at their absence. */
export class Supervisor {
  readonly #axis: AxisSpec;
  readonly #watches: Watch[];
  readonly #states: Record<string, WatchState>;
  readonly #book: AlarmBook;

  constructor(axis: AxisSpec, components: Component[], states: Record<string, WatchState>, book: AlarmBook) {
    this.#axis = axis;
    this.#watches = watchesOf(axis, components);
    this.#states = states;
    this.#book = book;
  }

  /** Speed and temperature are final as they arrive. Force is final once it has settled. */
  watch(fresh: Rows | undefined, settled: Rows): void {
    for (const watch of this.#watches) {
      const rows = watch.column === "force" ? settled : fresh;
      if (rows) watchRows(watch, this.#stateOf(watch), rows, this.#book);
    }
  }

  /** An overload may be the last thing that a machine sends, so it must not wait for the samples after it. */
  watchUnsettled({ window, from, to }: Rows): void {
    for (const watch of this.#watches.filter(({ column }) => column === "force")) {
      for (let row = from; row < to; row++) {
        const value = Math.abs(window.force[row]!);
        if (value < watch.levels.alarm || Number.isNaN(value)) continue;
        this.#book.raise(watch, { severity: "alarm", value, describe: watch.describe }, window.timeUs[row]!);
      }
    }
  }

  watchReading({ timeUs, temperature }: Reading): void {
    const watch = this.#watches.find(({ column }) => column === "temperature")!;
    watchValue(watch, this.#stateOf(watch), { value: temperature, timeUs, periodUs: SECOND_US }, this.#book);
  }

  dataArrived(nowUs: number): void {
    this.#book.clear(NO_DATA, nowUs);
  }

  watchSilence(silentUs: number, periodUs: number, nowUs: number): void {
    const { noData } = this.#axis.thresholds;
    const limitUs =
      noData === undefined
        ? Math.max(SHORTEST_SILENCE_US, gapLimitUs(this.#axis.sampling, periodUs))
        : noData * SECOND_US;
    if (silentUs <= limitUs) return;
    const describe = (): { message: string; advice: string } => ({
      message: `No new samples have come for over ${duration(limitUs / SECOND_US)}. Wear is not being counted, and limits are not being watched.`,
      advice: `Check that the machine is on, and that it publishes to ${this.#axis.topic}.`,
    });
    this.#book.raise(NO_DATA, { severity: "warning", value: 0, describe }, nowUs);
  }

  /** An alarm whose limit has left the configuration could never clear by itself. */
  clearUnwatched(nowUs: number): void {
    const watched = (subject: AlarmSubject): boolean =>
      ["life", "relubrication", "no-data"].includes(subject.kind) ||
      this.#watches.some(({ kind, component }) => kind === subject.kind && component === subject.component);
    for (const record of this.#book.state.open.filter((open) => !watched(open))) this.#book.clear(record, nowUs);
  }

  #stateOf({ kind, component }: Watch): WatchState {
    const key = `${component ?? "axis"} ${kind}`;
    this.#states[key] ??= newWatchState();
    return this.#states[key];
  }
}
