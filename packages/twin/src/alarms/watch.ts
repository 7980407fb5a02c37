import type { Severity } from "@raceway/api";
import type { AxisSpec, Levels } from "@raceway/config";
import { toRpm } from "@raceway/mechanics";
import type { AlarmText, Component, LoadLimit, SpeedLimit } from "../components/component.ts";
import { percent, rounded } from "../figures.ts";
import { angularSpeedAt, screwAnglePerMetre } from "../motion/rotations.ts";
import type { ColumnName, Rows, Window } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import type { AlarmBook } from "./book.ts";
import { rankOf, severityOf } from "./levels.ts";
import type { AlarmSubject, Description } from "./record.ts";

const HYSTERESIS_SHARE = 0.03;
const HYSTERESIS_KELVIN = 2;
/** A value must have been seen back in range for this long. Time without data does not count. */
const CALM_US = 2 * SECOND_US;
const AT_THE_LIMIT: Levels = { warning: 1, alarm: 1 };
const TURNING_PARTS = { screw: "screw", spline: "spline shaft", screwNut: "screw nut" };

/** What a watch looks at, in the unit that people read it in. */
export interface Gauge {
  unit: string;
  read(window: Window, row: number): { value: number; limit: number };
}

/** A rule that looks at every sample. */
export interface Watch extends AlarmSubject {
  /** Speed and temperature are final as they arrive. Loads are final once they have settled. */
  stage: "fresh" | "settled";
  levels: Levels;
  hysteresis: number;
  delayUs: number;
  gauge: Gauge;
  /** Where the value is at most in proportion to one column's magnitude: the magnitude at which it is 1. */
  proportion: { column: ColumnName; at: number } | undefined;
  valueAt(window: Window, row: number): number;
  describe(window: Window, row: number): AlarmText;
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
  const loadWatches = (component: Component): Watch[] =>
    component.loadLimits().map(({ kind, shareAt, force, describe }) => ({
      kind,
      component: component.name,
      stage: "settled",
      levels: AT_THE_LIMIT,
      hysteresis: HYSTERESIS_SHARE,
      delayUs: 0,
      gauge: component.name === "screw" ? forceGauge(shareAt) : shareGauge(shareAt),
      proportion: force === undefined ? undefined : { column: "force", at: force },
      valueAt: shareAt,
      describe,
    }));
  const speedWatches = components
    .flatMap((component) => component.speedLimits())
    .map((limit) => speedWatch(limit, axis));
  return [...speedWatches, ...components.flatMap(loadWatches), temperatureWatch(axis.thresholds.temperature)];
}

/** A screw's shares are in proportion to its force, so one newton in the same direction gives the limit. */
function forceGauge(shareAt: LoadLimit["shareAt"]): Gauge {
  return {
    unit: "N",
    read(window, row) {
      const force = window.force[row]!;
      if (force !== 0) return { value: Math.abs(force), limit: Math.abs(force) / shareAt(window, row) };
      // Lent to the row for a moment, since a copy of the column for each row of a waveform would be slow.
      window.force[row] = 1;
      const limit = 1 / shareAt(window, row);
      window.force[row] = force;
      return { value: 0, limit };
    },
  };
}

/** For limits on several loads together. */
function shareGauge(shareAt: LoadLimit["shareAt"]): Gauge {
  return { unit: "%", read: (window, row) => ({ value: 100 * shareAt(window, row), limit: 100 }) };
}

function speedWatch({ kind, component, rotation, permissible, fixed, meaning }: SpeedLimit, axis: AxisSpec): Watch {
  const speedAt = (window: Window, row: number): number => Math.abs(angularSpeedAt(axis, rotation, window, row));
  const limitAt = (window: Window, row: number): number => permissible(window.extension[row]!, window.mass[row]!);
  return {
    kind,
    component,
    stage: "fresh",
    levels: axis.thresholds.speed,
    hysteresis: HYSTERESIS_SHARE,
    delayUs: axis.thresholds.speedDelay * SECOND_US,
    gauge: {
      unit: "rpm",
      read: (window, row) => ({ value: toRpm(speedAt(window, row)), limit: toRpm(limitAt(window, row)) }),
    },
    proportion: fixed && rotation === "screw" ? { column: "speed", at: fixed / screwAnglePerMetre(axis) } : undefined,
    valueAt: (window, row) => speedAt(window, row) / limitAt(window, row),
    describe(window, row) {
      const [speed, limit] = [speedAt(window, row), limitAt(window, row)];
      const linear =
        rotation === "screw" ? `: the limit is ${rounded((1000 * limit) / screwAnglePerMetre(axis))} mm/s` : "";
      return {
        message: `The ${TURNING_PARTS[rotation]} reached ${rounded(toRpm(speed), 4)} rpm, ${percent(speed / limit)} of ${meaning} (${rounded(toRpm(limit), 4)} rpm).`,
        advice: `Lower the top speed${linear}. Listen for noise or vibration at speed.`,
      };
    },
  };
}

function temperatureWatch(levels: Levels): Watch {
  return {
    kind: "temperature",
    stage: "fresh",
    levels,
    hysteresis: HYSTERESIS_KELVIN,
    delayUs: 0,
    gauge: { unit: "°C", read: (window, row) => ({ value: window.temperature[row]!, limit: levels.alarm }) },
    proportion: { column: "temperature", at: 1 },
    valueAt: (window, row) => window.temperature[row]!,
    describe: (window, row) => ({
      message: `The temperature reached ${rounded(window.temperature[row]!)} °C. The warning starts at ${rounded(levels.warning)} °C and the alarm at ${rounded(levels.alarm)} °C.`,
      advice: "Check the lubrication, the preload and the alignment, and lower the duty until it has cooled.",
    }),
  };
}

export function describeRow(watch: Watch, window: Window, row: number): Description {
  return { ...watch.describe(window, row), figures: { ...watch.gauge.read(window, row), unit: watch.gauge.unit } };
}

export function watchRows(watch: Watch, state: WatchState, { window, from, to }: Rows, book: AlarmBook): void {
  const { valueAt } = watch;
  const { warning } = watch.levels;
  let quiet = false;
  for (let row = from; row < to; row++) {
    const value = valueAt(window, row);
    if (quiet && !(value >= warning)) continue;
    if (window.link[row] === Link.None) Object.assign(state, { overWarningUs: 0, overAlarmUs: 0 });
    if (!Number.isNaN(value)) watchRow(watch, state, value, window, row, book);
    quiet = state.overWarningUs === 0 && state.calmUs === 0 && book.present(watch) === undefined;
  }
}

function watchRow(watch: Watch, state: WatchState, value: number, window: Window, row: number, book: AlarmBook): void {
  const { levels, delayUs } = watch;
  const timeUs = window.timeUs[row]!;
  const lastedUs = Math.max(1, window.periodUs[row]!);
  state.overWarningUs = value >= levels.warning ? state.overWarningUs + lastedUs : 0;
  state.overAlarmUs = value >= levels.alarm ? state.overAlarmUs + lastedUs : 0;
  const hasLasted = (overUs: number): boolean => overUs > 0 && overUs >= Math.round(delayUs);
  let reached: Severity | undefined;
  if (hasLasted(state.overWarningUs)) reached = hasLasted(state.overAlarmUs) ? "alarm" : "warning";

  const present = book.present(watch);
  const held = severityOf(value, levels, present, watch.hysteresis);
  const describe = (): Description => describeRow(watch, window, row);
  state.calmUs = rankOf(held) < rankOf(present) ? state.calmUs + lastedUs : 0;
  if (reached && rankOf(reached) >= rankOf(present)) {
    book.raise(watch, { severity: reached, value, describe }, timeUs);
  } else if (state.calmUs >= CALM_US) {
    state.calmUs = 0;
    if (held) book.raise(watch, { severity: held, value, describe }, timeUs);
    else book.clear(watch, timeUs);
  }
}
