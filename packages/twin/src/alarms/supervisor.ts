import type { ComponentName } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { Component, Strokes } from "../components/component.ts";
import { duration } from "../figures.ts";
import { FrictionMonitor, type FrictionState, newFrictionState } from "../friction/monitor.ts";
import { LoadSource } from "../motion/load-source.ts";
import { newWindow, type Rows } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";
import { gapLimitUs, Link } from "../timeline/cadence.ts";
import type { Reading } from "../timeline/state.ts";
import type { AlarmBook } from "./book.ts";
import type { AlarmSubject, Description } from "./record.ts";
import { type Screen, screensOf } from "./screen.ts";
import { newStrokeState, type StrokeState, watchStrokes } from "./short-stroke.ts";
import { describeRow, type Gauge, newWatchState, type Watch, type WatchState, watchesOf, watchRows } from "./watch.ts";

const SHORTEST_SILENCE_US = 60 * SECOND_US;
const NO_DATA: AlarmSubject = { kind: "no-data" };
/** Holds a lone reading while it is watched. */
const READING = newWindow(1);

export interface SupervisorState {
  watches: Record<string, WatchState>;
  strokes: Partial<Record<ComponentName, StrokeState>>;
  friction: FrictionState;
}

export function newSupervisorState(): SupervisorState {
  return { watches: {}, strokes: {}, friction: newFrictionState() };
}

/** Applies the rules that look at samples, and at their absence. */
export class Supervisor {
  readonly friction: FrictionMonitor;
  readonly #axis: AxisSpec;
  readonly #watches: Watch[];
  readonly #screens: Screen[];
  readonly #watchStates = new Map<Watch, WatchState>();
  readonly #nuts: [ComponentName, Strokes][];
  readonly #components: Component[];
  readonly #state: SupervisorState;
  readonly #book: AlarmBook;

  constructor(axis: AxisSpec, components: Component[], state: SupervisorState, book: AlarmBook) {
    this.#axis = axis;
    this.#watches = watchesOf(axis, components);
    this.#screens = screensOf(this.#watches);
    this.#components = components;
    this.#nuts = components.flatMap(({ name, strokes }) => (strokes?.shortest ? [[name, strokes]] : []));
    this.friction = new FrictionMonitor(axis, state.friction);
    this.#state = state;
    this.#book = book;
  }

  /** Undefined for an alarm that no one signal raises. */
  gaugeOf({ kind, component }: AlarmSubject): Gauge | undefined {
    return this.#watches.find((watch) => watch.kind === kind && watch.component === component)?.gauge;
  }

  watch(fresh: Rows | undefined, settled: Rows): void {
    for (const screen of this.#screens) {
      const rows = screen.stage === "settled" ? settled : fresh;
      if (rows && screen.letsThrough(rows, this.#book)) this.#watchBehind(screen, rows);
    }
    for (const [name, strokes] of this.#nuts) {
      this.#state.strokes[name] ??= newStrokeState();
      if (fresh) watchStrokes(name, strokes, this.#state.strokes[name], fresh, this.#book);
    }
    this.friction.watch(settled, this.#book);
  }

  #watchBehind(screen: Screen, rows: Rows): void {
    const states = screen.watches.map((watch) => this.#stateOf(watch));
    for (const [at, watch] of screen.watches.entries()) watchRows(watch, states[at]!, rows, this.#book);
    screen.note(states);
  }

  /**
   * An overload may be the last thing that a machine sends, so it must not wait for the samples after it. A force that
   * still has to be filtered waits until the machine has fallen silent.
   */
  watchUnsettled(rows: Rows, silentUs: number): void {
    const { loadSource, periodUs, length } = rows.window;
    const isSilent = silentUs > gapLimitUs(this.#axis.sampling, periodUs[length - 1] ?? 0);
    if (isSilent || loadSource[length - 1] === LoadSource.Force) this.#raiseOverloads(rows, false);
  }

  /** Late data says nothing of the present, but the dents of an overload in it are still there. */
  watchLate(settled: Rows): void {
    this.#raiseOverloads(settled, true);
  }

  #raiseOverloads({ window, from, to }: Rows, arePast: boolean): void {
    for (const watch of this.#watches.filter(({ stage }) => stage === "settled")) {
      const staysActive = !arePast || this.#book.present(watch) !== undefined;
      let lastUs: number | undefined;
      for (let row = from; row < to; row++) {
        const value = watch.valueAt(window, row);
        if (!(value >= watch.levels.alarm)) continue;
        lastUs = window.timeUs[row]!;
        this.#book.raise(watch, { severity: "alarm", value, describe: () => describeRow(watch, window, row) }, lastUs);
      }
      if (lastUs !== undefined && !staysActive) this.#book.clear(watch, lastUs);
    }
  }

  watchTemperature({ timeUs, value }: Reading): void {
    const screen = this.#screens.find(({ watches }) => watches[0]!.kind === "temperature")!;
    const window = READING;
    window.length = 1;
    window.timeUs[0] = timeUs;
    window.periodUs[0] = SECOND_US;
    window.link[0] = Link.Direct;
    window.temperature[0] = value;
    this.#watchBehind(screen, { window, from: 0, to: 1 });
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
    const { topic, device = topic, signals, source } = this.#axis;
    const channel = (signals?.position ?? signals?.speed)?.topic ?? device;
    const where = channel ? `that it publishes to ${channel}` : `see source ${source} on the Sources page`;
    const describe = (): Description => ({
      message: `No new samples have come for over ${duration(limitUs / SECOND_US)}. Wear is not being counted, and limits are not being watched.`,
      advice: `Check that the machine is on, and ${where}.`,
      figures: { limit: limitUs / SECOND_US, unit: "s" },
    });
    this.#book.raise(NO_DATA, { severity: "warning", value: 0, describe }, nowUs);
  }

  /** An alarm whose limit has left the configuration could never clear by itself. */
  clearUnwatched(nowUs: number): void {
    const watched = ({ kind, component }: AlarmSubject): boolean => {
      const part = this.#components.find(({ name }) => name === component);
      if (kind === "life") return part !== undefined;
      if (kind === "relubrication") return part?.lubrication !== undefined;
      if (kind === "short-stroke") return part?.strokes?.shortest !== undefined;
      if (kind === "friction-rise") return this.#axis.drive.baseline !== undefined;
      if (kind === "design-exceeded") return this.#axis.design !== undefined;
      return kind === "no-data" || this.gaugeOf({ kind, component }) !== undefined;
    };
    for (const record of this.#book.state.open.filter((open) => !watched(open))) this.#book.clear(record, nowUs);
  }

  #stateOf(watch: Watch): WatchState {
    let state = this.#watchStates.get(watch);
    if (!state) {
      const key = `${watch.component ?? "axis"} ${watch.kind}`;
      state = this.#state.watches[key] ?? newWatchState();
      this.#state.watches[key] = state;
      this.#watchStates.set(watch, state);
    }
    return state;
  }
}
