import {
  type AxisSpec,
  dimensionOf,
  InputError,
  isUnit,
  type Notice,
  SIGNAL_NAMES,
  type SignalConversion,
  type SignalName,
  signalConversion,
} from "@raceway/config";
import { quoted } from "../../excerpt.ts";
import { isMotion, usefulSignals, wantedSignals } from "../../signals.ts";
import type { Grid } from "./grid.ts";
import { findHeading, fold, type Header, type Heading, listColumns } from "./header.ts";

export interface Column {
  heading: Heading;
  /** The signal that it is read as, if any. */
  key?: SignalName;
}

export interface SignalColumn extends Column, SignalConversion {
  /** For a cell that carries its own unit. Nothing, if that does not fit the signal or the configuration. */
  inUnit(unit: string): SignalConversion | undefined;
}

/** The columns of a table that are read. */
export interface Layout {
  grid: Grid;
  path: string;
  header: Header;
  time: Heading | undefined;
  /** A column of dates, which goes with a `time` that holds only the time of day. */
  date: Heading | undefined;
  columns: Column[];
}

/** Where an axis's signals are in a table. */
export interface AxisLayout extends Layout {
  columns: SignalColumn[];
  warnings: Notice[];
}

export const TIME_NAMES = ["time", "timestamp", "datetime"];

/** `from` is "time" also where only the zone or the order of dates is stated. */
function timeNames({ signals }: AxisSpec): string[] {
  return signals?.time && signals.time.from !== "time" ? [signals.time.from] : TIME_NAMES;
}

export function wantedNames(axis: AxisSpec): string[] {
  return [...timeNames(axis), ...wantedSignals(axis).map(({ from }) => from)];
}

/** Whether a header has the columns that an axis needs, whatever else is wrong with them. */
export function holdsAxis({ headings }: Header, axis: AxisSpec): boolean {
  const names = new Set(headings.flatMap(({ text, name }) => [fold(text), fold(name)]));
  const wanted = wantedSignals(axis);
  const found = wanted.filter(({ from }) => names.has(fold(from)));
  return (
    (axis.signals ? found.length === wanted.length : found.some(({ signal }) => isMotion(signal))) &&
    (axis.sampling.period !== undefined || timeNames(axis).some((name) => names.has(fold(name))))
  );
}

export function dateHeading({ headings }: Header, time: Heading | undefined): Heading | undefined {
  return headings.find((heading) => heading !== time && /^(?:date|datum)$/.test(fold(heading.name)));
}

export function layOut(grid: Grid, header: Header, axis: AxisSpec): AxisLayout {
  const { path } = grid;
  const where = `${path}:${header.line}`;
  const warnings: Notice[] = [];
  const columns: SignalColumn[] = [];
  const missing: string[] = [];
  for (const { signal, from } of wantedSignals(axis)) {
    const heading = findHeading(path, header, from);
    if (heading) {
      const conversion = convert(where, axis, signal, heading, warnings);
      const column = { heading, key: signal, inUnit: unitConverter(axis, signal, conversion.signal), ...conversion };
      // A current in % is a torque too. The torque itself comes first, and wins.
      if (!columns.some((other) => other.signal === column.signal)) columns.push(column);
    } else if (axis.signals) missing.push(`"${from}" (signals.${signal}.from)`);
    else warnings.push(...nearMisses(where, header, signal));
  }

  const stated = axis.signals?.time?.from;
  let time: Heading | undefined;
  for (const name of timeNames(axis)) time ??= findHeading(path, header, name);
  if (!time && stated !== undefined) missing.push(`"${stated}" (signals.time.from)`);

  const fail = (fault: string): InputError => new InputError(`${where}: ${fault}\n${listColumns(header)}`);
  if (missing.length > 0) throw fail(`there is no column ${missing.join(", nor ")}.`);
  if (!columns.some(({ signal }) => isMotion(signal))) {
    const names = usefulSignals(axis).filter(isMotion);
    const choices = `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
    throw fail(`there is no ${choices} column. Name one under signals, as in position: { from: NAME }.`);
  }
  if (!time && axis.sampling.period === undefined) {
    throw fail("there is no time column. Name one in signals.time.from, or set samplePeriod on the axis.");
  }
  return { grid, path, header, time, date: dateHeading(header, time), columns, warnings };
}

function unitConverter(axis: AxisSpec, signal: SignalName, readAs: SignalName): SignalColumn["inUnit"] {
  const stated = axis.signals?.[signal]?.unit;
  const known = new Map<string, SignalConversion>();
  return (unit) => {
    if (!known.has(unit)) {
      if ((stated ?? unit) !== unit || !dimensionOf(signal, unit)) return undefined;
      known.set(unit, signalConversion(axis, signal, unit));
    }
    return known.get(unit)?.signal === readAs ? known.get(unit) : undefined;
  };
}

function convert(
  where: string,
  axis: AxisSpec,
  signal: SignalName,
  { text, unit }: Heading,
  warnings: Notice[],
): SignalConversion {
  const spec = axis.signals?.[signal];
  const fix = `Set signals.${signal}.unit, with scale if it needs one.`;
  if (unit !== undefined && spec?.unit === undefined && !isUnit(unit)) {
    const fault = `${where}: ${quoted(unit)} in column ${quoted(text, 100)} is not a known unit`;
    // Someone who wrote the bracket into `from` has seen it, and it may be an index.
    if (!spec || fold(spec.from) !== fold(text) || !text.includes(unit)) throw new InputError(`${fault}. ${fix}`);
    warnings.push({ code: "trace-unit-assumed", message: `${fault}, so the default for ${signal} is used. ${fix}` });
  }
  try {
    return signalConversion(axis, signal, unit !== undefined && isUnit(unit) ? unit : undefined);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${where}: column ${quoted(text, 100)}: ${error.message}`);
  }
}

/** A load column that is passed over without a word would leave a life figure that looks right and is not. */
function nearMisses(where: string, { headings }: Header, signal: SignalName): Notice[] {
  const letters = (text: string): string => fold(text).replace(/[ _.-]/g, "");
  // "splineSpeed" and "spline speed" are no near misses of "speed".
  const longer = SIGNAL_NAMES.filter((name) => name !== signal && letters(name).includes(letters(signal)));
  const holds = (text: string, name: SignalName): boolean => letters(text).includes(letters(name));
  const near = headings.find(({ text }) => holds(text, signal) && !longer.some((name) => holds(text, name)));
  if (!near) return [];
  const message = `${where}: column ${quoted(near.text)} was not read. If it is the ${signal}, name it in signals.${signal}.from.`;
  return [{ code: "trace-column-unread", message }];
}
