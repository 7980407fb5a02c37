import { type AxisSpec, type BaselineSpec, parseConfig } from "@raceway/config";
import { freeMoves, mixedDutyAxis, type SimulatedAxis } from "@raceway/simulators";
import { AlarmBook, newAlarmBookState } from "../alarms/book.ts";
import { AxisTwin } from "../axis-twin.ts";
import { calibrate } from "../calibration/calibrate.ts";
import type { Frame } from "../frame.ts";
import { T0 } from "../twin.fixture.ts";
import { FrictionMonitor, newFrictionState } from "./monitor.ts";

export type Changes = NonNullable<Parameters<typeof mixedDutyAxis>[0]>;

export const FREE_MOVES = freeMoves({ stroke: 0.8, rapidSpeed: 0.4, acceleration: 3 });
/** One round of them takes 37 s. */
export const ROUND = 37;

/** The configuration of the simulator's mill, before it is calibrated. */
export function millSpec({ drive = "", load = "mass: 300 kg, friction: 0.003, resistance: 15 N", rest = "" } = {}) {
  const screw = "dynamicRating: 30.9 kN, lead: 10 mm, preload: 927 N";
  const axis = `id: x, screw: {${screw}}, drive: {${drive}}, load: {${load}}, ${rest}`;
  return parseConfig(`version: 1\naxes:\n  - {${axis}}`).axes[0]!;
}

/** A mill whose drag varies by 40 % along its stroke. */
export function mill(changes: Changes = {}) {
  return mixedDutyAxis({ samplePeriod: 0.004, dragPattern: { variation: 0.4, length: 0.8 }, ...changes });
}

/** The next seconds of an axis as its drive would send them, stamped from `start` seconds after T0. */
export function recorded(axis: SimulatedAxis, seconds: number, start = 0): Frame {
  const { samplePeriod } = axis.options;
  const { position, torque, temperature } = axis.next(Math.round(seconds / samplePeriod));
  return {
    timeUs: Float64Array.from(position, (_, index) => T0 + Math.round(1e6 * (start + index * samplePeriod))),
    columns: {
      position: Float64Array.from(position, (mm) => mm / 1000),
      torque: Float64Array.from(torque),
      temperature: Float64Array.from(temperature),
    },
  };
}

export function without(frame: Frame, signal: keyof Frame["columns"]): Frame {
  const { [signal]: _left, ...columns } = frame.columns;
  return { ...frame, columns };
}

export async function calibrated(changes: Changes = {}, spec = millSpec()): Promise<AxisSpec> {
  const { drive } = await calibrate(spec, [recorded(mill({ ...changes, program: FREE_MOVES }), ROUND)]);
  return { ...spec, drive };
}

export function withBaseline(axis: AxisSpec, changes: Partial<BaselineSpec>): AxisSpec {
  return { ...axis, drive: { ...axis.drive, baseline: { ...axis.drive.baseline!, ...changes } } };
}

/** A friction monitor behind the twin's own lanes. */
export function watched(axis: AxisSpec, state = newFrictionState(), book = new AlarmBook(newAlarmBookState())) {
  const twin = new AxisTwin(axis, T0);
  const monitor = new FrictionMonitor(axis, state);
  const told = new Set<string>();
  let clock = 0;
  const send = (frame: Frame) => {
    for (const admitted of twin.admit({ type: "frame", frame })) {
      const { settled } = twin.move(admitted);
      if (settled) monitor.watch(settled, book);
    }
    for (const { code } of monitor.warnings()) told.add(code);
  };
  /** Runs an axis for a burst of seconds in each slot, and sends nothing for the rest of it. */
  const run = (
    simulated: SimulatedAxis,
    seconds: number,
    { slots = 1, slot = seconds, edit = (frame: Frame) => frame } = {},
  ) => {
    for (let done = 0; done < slots; done++, clock += slot) send(edit(recorded(simulated, seconds, clock)));
  };
  const wait = (seconds: number) => {
    clock += seconds;
  };
  return { monitor, state, book, told, send, run, wait, alarm: () => book.state.open[0] };
}
