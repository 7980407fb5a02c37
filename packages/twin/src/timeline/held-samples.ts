import { SIGNAL_NAMES, type SignalName } from "@raceway/config";
import type { Columns, Frame } from "../frame.ts";

/** Samples that wait for later ones to show what they are. Plain arrays, since they are stored with the ledger. */
export interface HeldSamples {
  timeUs: number[];
  periodUs?: number;
  columns: Partial<Record<SignalName, number[]>>;
}

export function newHeldSamples(periodUs: number | undefined): HeldSamples {
  return { timeUs: [], periodUs, columns: {} };
}

export function hold(held: HeldSamples, frame: Frame, index: number): HeldSamples {
  for (const signal of SIGNAL_NAMES) {
    const column = frame.columns[signal];
    if (column) held.columns[signal] ??= held.timeUs.map(() => Number.NaN);
    held.columns[signal]?.push(column ? column[index]! : Number.NaN);
  }
  held.timeUs.push(frame.timeUs[index]!);
  return held;
}

export function frameOf(held: HeldSamples): Frame {
  const columns: Columns = {};
  for (const signal of SIGNAL_NAMES) {
    const values = held.columns[signal];
    if (values) columns[signal] = Float64Array.from(values);
  }
  return { timeUs: Float64Array.from(held.timeUs), periodUs: held.periodUs, columns };
}
