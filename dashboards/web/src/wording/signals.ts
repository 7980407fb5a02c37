import type { SignalReport, SourceReport } from "@raceway/api";
import { counted, hours, quantity, significant, UNKNOWN, withUnit } from "./figures.ts";

/** An older error is still shown, but no longer asks for anyone. */
const RECENT_MS = 5 * 60_000;

export const PROTOCOL_TITLES: Record<SourceReport["type"], string> = {
  mqtt: "MQTT",
  sparkplug: "Sparkplug B",
  opcua: "OPC UA",
};

/** Silence is no problem here: a signal that is sent on change is silent while its axis is parked. */
export function problemOf({ receivedAt, value, lastError }: SignalReport, now: number): string | null {
  if (receivedAt !== null && value === null) return "Bad value";
  if (lastError && now - Date.parse(lastError.time) < RECENT_MS) return "Recent error";
  return receivedAt === null ? "Nothing yet" : null;
}

/** Otherwise they stay in the order of the configuration. */
export function problemSignalsFirst(signals: SignalReport[], now: number): SignalReport[] {
  const rankOf = (signal: SignalReport): number => {
    if (problemOf(signal, now)) return signal.lastError ? 0 : 1;
    return signal.remarks.length > 0 ? 2 : 3;
  };
  return signals.toSorted((a, b) => rankOf(a) - rankOf(b));
}

export function problemSourcesFirst(sources: SourceReport[], now: number): SourceReport[] {
  const rankOf = ({ state, signals }: SourceReport): number => {
    if (state !== "up") return state === "down" ? 0 : 1;
    return signals.some((signal) => problemOf(signal, now)) ? 2 : 3;
  };
  return sources.toSorted((a, b) => rankOf(a) - rankOf(b));
}

export function signalsSummary(signals: SignalReport[], now: number): string {
  const troubled = signals.filter((signal) => problemOf(signal, now)).length;
  return `${counted(signals.length, "signal")}${troubled > 0 ? `, ${troubled} with a problem` : ""}`;
}

/** With enough digits to compare it with what the PLC shows. */
export function valueText({ value, unit, receivedAt }: SignalReport): string {
  if (value === null) return receivedAt === null ? "none yet" : UNKNOWN;
  const number = significant(Math.abs(value) < 1e-9 ? 0 : value, 5);
  return unit ? withUnit(number, unit) : number;
}

export function rateText(perSecond: number | null): string {
  if (perSecond === null) return UNKNOWN;
  return perSecond === 0 ? "none lately" : withUnit(significant(perSecond, 2), "a second");
}

export function intervalText(samplingMs: number | null): string {
  if (samplingMs === null) return "not stated";
  return samplingMs < 1000 ? quantity(samplingMs, "ms") : quantity(samplingMs / 1000, "s");
}

/** The time on the way is part of the offset, so less than a second says nothing about the clock. */
export function offsetText(offsetMs: number | null): string {
  if (offsetMs === null) return UNKNOWN;
  const size = Math.abs(offsetMs);
  if (size < 1000) return `within ${withUnit(1, "s")}`;
  const span = size < 48 * 3_600_000 ? hours(size / 3_600_000) : counted(Math.round(size / 86_400_000), "day");
  return `${span} ${offsetMs > 0 ? "ahead" : "behind"}`;
}
