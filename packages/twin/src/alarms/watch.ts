import type { Severity } from "@raceway/api";
import type { AxisSpec, Levels } from "@raceway/config";
import type { Component } from "../components/component.ts";
import { rounded } from "../figures.ts";
import type { Rows } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import type { AlarmBook, AlarmSubject, Condition } from "./book.ts";
import { rankOf, severityOf } from "./levels.ts";

const HYSTERESIS_SHARE = 0.03;
const HYSTERESIS_KELVIN = 2;
/** A value must have been seen back in range for this long. Time without data does not count. */
const CALM_US = 2 * SECOND_US;

/** A rule that looks at every sample. */
export interface Watch extends AlarmSubject {
  column: "speed" | "force" | "temperature";
  levels: Levels;
  hysteresis: number;
  delayUs: number;
  describe: Condition["describe"];
}

/** For how long the value has been over each threshold, or under the one that it had passed. */
export interface WatchState {
  overWarningUs: number;
  overAlarmUs: number;
  calmUs: number;
}

export function newWatchState(): WatchState {
  return { overWarningUs: 0, overAlarmUs: 0, calmUs: 0 };
}

export function watchesOf(axis: AxisSpec, components: Component[]): Watch[] {
  const { speed, speedDelay, temperature } = axis.thresholds;
  const limits = components.flatMap((component) =>
    component.limits().map(({ kind, column, value, describe }): Watch => {
      const shares = column === "speed" ? speed : { warning: 1, alarm: 1 };
      return {
        kind,
        component: component.name,
        column,
        levels: { warning: shares.warning * value, alarm: shares.alarm * value },
        hysteresis: HYSTERESIS_SHARE * value,
        delayUs: column === "speed" ? speedDelay * SECOND_US : 0,
        describe,
      };
    }),
  );
  const heat: Watch = {
    kind: "temperature",
    column: "temperature",
    levels: temperature,
    hysteresis: HYSTERESIS_KELVIN,
    delayUs: 0,
    describe: (worst) => ({
      message: `The temperature reached ${rounded(worst)} °C. The warning starts at ${rounded(temperature.warning)} °C and the alarm at ${rounded(temperature.alarm)} °C.`,
      advice: "Check the lubrication, the preload and the alignment, and lower the duty until it has cooled.",
    }),
  };
  return [...limits, heat];
}

export function watchRows(watch: Watch, state: WatchState, { window, from, to }: Rows, book: AlarmBook): void {
  const values = window[watch.column];
  const signed = watch.column === "temperature";
  let quiet = false;
  for (let row = from; row < to; row++) {
    const value = signed ? values[row]! : Math.abs(values[row]!);
    if (quiet && !(value >= watch.levels.warning)) continue;
    if (window.link[row] === Link.None) Object.assign(state, { overWarningUs: 0, overAlarmUs: 0 });
    watchValue(watch, state, { value, timeUs: window.timeUs[row]!, periodUs: window.periodUs[row]! }, book);
    quiet = state.overWarningUs === 0 && state.calmUs === 0 && book.present(watch) === undefined;
  }
}

export function watchValue(
  watch: Watch,
  state: WatchState,
  { value, timeUs, periodUs }: { value: number; timeUs: number; periodUs: number },
  book: AlarmBook,
): void {
  if (Number.isNaN(value)) return;
  const { levels, delayUs, describe } = watch;
  const lastedUs = Math.max(1, periodUs);
  state.overWarningUs = value >= levels.warning ? state.overWarningUs + lastedUs : 0;
  state.overAlarmUs = value >= levels.alarm ? state.overAlarmUs + lastedUs : 0;
  const hasLasted = (overUs: number): boolean => overUs > 0 && overUs >= Math.round(delayUs);
  const reached: Severity | undefined = hasLasted(state.overAlarmUs)
    ? "alarm"
    : hasLasted(state.overWarningUs)
      ? "warning"
      : undefined;

  const present = book.present(watch);
  const held = severityOf(value, levels, present, watch.hysteresis);
  state.calmUs = rankOf(held) < rankOf(present) ? state.calmUs + lastedUs : 0;
  if (reached && rankOf(reached) >= rankOf(present)) {
    book.raise(watch, { severity: reached, value, describe }, timeUs);
  } else if (state.calmUs >= CALM_US) {
    state.calmUs = 0;
    if (held) book.raise(watch, { severity: held, value, describe }, timeUs);
    else book.clear(watch, timeUs);
  }
}
