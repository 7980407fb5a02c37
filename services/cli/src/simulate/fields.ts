import { type AxisSpec, type SignalName, signalConversion, timeUnitSeconds } from "@raceway/config";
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

/** Writes messages in the field names and units that an axis's `signals` block expects: the reverse of reading them. */
export function messageWriter(axis: AxisSpec, usualTimeUnit = "ms"): (stretch: Stretch) => Record<string, unknown> {
  const fields = signalsRead(axis).map((name) => ({
    field: axis.signals?.[name]?.from ?? name,
    ...signalConversion(axis, name),
  }));
  const { from: timeField = "time", unit = usualTimeUnit, scale = 1, offset = 0 } = axis.signals?.time ?? {};
  const unitUs = 1e6 * (timeUnitSeconds(unit) ?? Number.NaN);
  const rawTime = (timeUs: number): number => (timeUs - offset * unitUs) / (scale * unitUs);

  return ({ timeUs, periodUs, columns }) => {
    const entries: [string, unknown][] = [
      [timeField, typeof timeUs === "number" ? rawTime(timeUs) : Array.from(timeUs, rawTime)],
    ];
    if (periodUs !== undefined) entries.push(["periodMs", periodUs / 1000]);
    for (const { field, signal, factor, offset: zero } of fields) {
      const column = columns[signal];
      if (column) entries.push([field, Array.from(column, (value) => rawValue(value, factor, zero))]);
    }
    return Object.fromEntries(entries);
  };
}

/** Dividing can land a last bit off, so a neighbour is taken where that reads back exactly. */
function rawValue(value: number, factor: number, offset: number): number | null {
  if (!Number.isFinite(value)) return null;
  const raw = (value - offset) / factor;
  if (raw * factor + offset === value) return raw;
  const neighbours = [raw * (1 - Number.EPSILON / 2), raw * (1 + Number.EPSILON), raw * (1 - Number.EPSILON)];
  return neighbours.find((candidate) => candidate * factor + offset === value) ?? raw;
}
