import { parseConfig } from "@raceway/config";
import { Subject } from "rxjs";
import type { Changes } from "./align/changes.ts";
import { AxisTwin } from "./axis-twin.ts";
import type { Frame } from "./frame.ts";
import type { AxisInput } from "./input.ts";
import { countInto } from "./pipeline.ts";
import { SECOND_US } from "./time.ts";

/** Monday 5 January 2026, 08:00 UTC. */
export const T0 = Date.UTC(2026, 0, 5, 8) * 1000;

/** With these, a force F over a travel s uses (F / 10 kN)³ · s / 10 km of the life. */
export const PLAIN_SCREW = "dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1";

export function axisOf(screw = PLAIN_SCREW, rest = "") {
  return parseConfig(`version: 1\naxes:\n  - { id: x, screw: { ${screw} }, ${rest} }`).axes[0]!;
}

type Signals = Record<string, number | ((seconds: number) => number)>;

/** Samples from `from` to `to` seconds after T0, both included. Signals are in SI units. */
export function sampled(from: number, to: number, period: number, signals: Signals): Frame {
  const times = Array.from({ length: Math.round((to - from) / period) + 1 }, (_, index) => from + index * period);
  const columns = Object.entries(signals).map(([name, signal]) => [
    name,
    Float64Array.from(times, (time) => (typeof signal === "number" ? signal : signal(time))),
  ]);
  return {
    timeUs: Float64Array.from(times, (time) => T0 + Math.round(time * SECOND_US)),
    columns: Object.fromEntries(columns),
  };
}

export function slice(frame: Frame, from: number, to?: number): Frame {
  const columns = Object.entries(frame.columns).map(([name, column]) => [name, column.slice(from, to)]);
  return { ...frame, timeUs: frame.timeUs.slice(from, to), columns: Object.fromEntries(columns) };
}

export function blocksOf(frame: Frame, size: number) {
  return Array.from({ length: Math.ceil(frame.timeUs.length / size) }, (_, at) =>
    slice(frame, at * size, (at + 1) * size),
  );
}

export function shifted(frame: Frame, seconds: number): Frame {
  return { ...frame, timeUs: frame.timeUs.map((timeUs) => timeUs + Math.round(seconds * SECOND_US)) };
}

/** A twin that is fed as a monitor feeds it. */
export function liveTwin(axis = axisOf(), twin = new AxisTwin(axis, T0)) {
  const inputs = new Subject<AxisInput>();
  inputs.pipe(countInto(twin)).subscribe();
  let nowUs = T0;
  return {
    twin,
    /** It arrives with its last sample, unless another time is given in seconds after T0. */
    send(frame: Frame, at?: number) {
      nowUs = at === undefined ? Math.max(nowUs, frame.timeUs.at(-1)!) : T0 + Math.round(at * SECOND_US);
      inputs.next({ type: "frame", frame, receivedUs: nowUs });
    },
    change(changes: Changes, at: number) {
      nowUs = T0 + Math.round(at * SECOND_US);
      inputs.next({ type: "changes", changes, receivedUs: nowUs });
    },
    report: (at?: number) => twin.report(at === undefined ? nowUs : T0 + at * SECOND_US),
    now: () => nowUs,
  };
}

export function codesOf(report: { warnings: { code: string }[] }) {
  return report.warnings.map(({ code }) => code);
}

export function alarmsOf(report: { alarms: { kind: string; severity: string; active: boolean }[] }) {
  return report.alarms.map(({ kind, severity, active }) => `${kind} ${severity} ${active ? "active" : "gone"}`);
}
