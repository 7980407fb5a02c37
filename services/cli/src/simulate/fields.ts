import { type AxisSpec, type SignalName, signalConversion, signalUnit, timeUnitSeconds } from "@raceway/config";
import { type Scan, type Tag, wrapped } from "@raceway/simulators";
import { wantedSignals } from "@raceway/telemetry";

type Values = ArrayLike<number>;

/** Samples in SI units, as the monitor is to have them once it has read the message. */
export interface Stretch {
  /** One time for each sample, or only the first one's when there is a period. */
  timeUs: number | Values;
  periodUs?: number;
  columns: Partial<Record<SignalName, Values>>;
}

/** The signals that the monitor reads for this axis. */
export function signalsRead(axis: AxisSpec): SignalName[] {
  return wantedSignals(axis).map(({ signal }) => signal);
}

/** The PLC's variables for those of these signals that the axis reads. */
export function tagsOf(axis: AxisSpec, signals: SignalName[]): Tag[] {
  return wantedSignals(axis).flatMap(({ signal: name, from }) => {
    const { signal, factor, bits } = signalConversion(axis, name);
    if (!signals.includes(signal)) return [];
    const { scale = 1, offset = 0, wrapsAt } = axis.signals?.[name] ?? {};
    const span = wrapsAt && wrapsAt / Math.abs(factor);
    if (bits) return { name: from, type: `Int${bits}`, wrapsAt: span && Math.round(span) };
    const unit = scale === 1 && offset === 0 && name !== "lubricated" ? signalUnit(axis, name) : undefined;
    return { name: from, unit, wrapsAt: span };
  });
}

/** Writes samples under the names and in the units that an axis's `signals` block expects: the reverse of reading them. */
export function scanWriter(axis: AxisSpec): (stretch: Stretch) => Scan {
  const fields = wantedSignals(axis).map(({ signal, from }) => ({ from, ...signalConversion(axis, signal) }));
  return ({ timeUs, periodUs, columns }) => {
    const values = fields.flatMap(({ from, signal, factor, offset, bits }) => {
      const column = columns[signal];
      return column
        ? [[from, Array.from(column, (value) => inWord(rawValue(value, factor, offset), signal, bits))]]
        : [];
    });
    return {
      timeUs: typeof timeUs === "number" ? timeUs : Array.from(timeUs),
      periodUs,
      values: Object.fromEntries(values),
    };
  };
}

export function timeWriter(axis: AxisSpec, usualUnit = "ms"): (timeUs: number) => number {
  const { unit = usualUnit, scale = 1, offset = 0 } = axis.signals?.time ?? {};
  const unitUs = 1e6 * (timeUnitSeconds(unit) ?? Number.NaN);
  return (timeUs) => (timeUs - offset * unitUs) / (scale * unitUs);
}

/** A scan as Raceway's own JSON. */
export function messageWriter(axis: AxisSpec, usualTimeUnit?: string): (scan: Scan) => Record<string, unknown> {
  const rawTime = timeWriter(axis, usualTimeUnit);
  return ({ timeUs, periodUs, values }) => ({
    [axis.signals?.time?.from ?? "time"]: typeof timeUs === "number" ? rawTime(timeUs) : timeUs.map(rawTime),
    ...(periodUs !== undefined && { periodMs: periodUs / 1000 }),
    ...values,
  });
}

/** A drive's position starts over at the end of its word, and any other value stops there. */
function inWord(raw: number | null, signal: SignalName, bits: number | undefined): number | null {
  if (raw === null || bits === undefined) return raw;
  const half = 2 ** (bits - 1);
  // An integer has no negative zero.
  const whole = Math.round(raw) || 0;
  return signal === "position" ? wrapped(whole, 2 * half) : Math.max(-half, Math.min(half - 1, whole));
}

/** Dividing can land a last bit off, so a neighbour is taken where that reads back exactly. */
function rawValue(value: number, factor: number, offset: number): number | null {
  if (!Number.isFinite(value)) return null;
  const raw = (value - offset) / factor;
  if (raw * factor + offset === value) return raw;
  const neighbours = [raw * (1 - Number.EPSILON / 2), raw * (1 + Number.EPSILON), raw * (1 - Number.EPSILON)];
  return neighbours.find((candidate) => candidate * factor + offset === value) ?? raw;
}
