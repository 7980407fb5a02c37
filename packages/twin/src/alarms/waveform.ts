import type { Waveform } from "@raceway/api";
import type { Window } from "../motion/window.ts";
import { isoTime } from "../time.ts";
import { figureOf } from "./record.ts";
import type { Gauge } from "./watch.ts";

const WIDTH = 7;

/** The samples around an alarm's onset, as they are stored. */
export interface WaveformRecord {
  onsetUs: number;
  thinned: boolean;
  unit: string | undefined;
  /** Row by row: µs from the onset, position, speed, force and temperature in SI, and the gauge's value and limit. */
  rows: Float32Array;
}

export function recordOf(window: Window, onsetUs: number, thinned: boolean, gauge: Gauge | undefined): WaveformRecord {
  const { timeUs, position, speed, force, temperature } = window;
  const rows = new Float32Array(window.length * WIDTH);
  for (let row = 0, at = 0; row < window.length; row++) {
    const reading = gauge?.read(window, row);
    rows[at++] = timeUs[row]! - onsetUs;
    rows[at++] = position[row]!;
    rows[at++] = speed[row]!;
    rows[at++] = force[row]!;
    rows[at++] = temperature[row]!;
    rows[at++] = reading?.value ?? Number.NaN;
    rows[at++] = reading?.limit ?? Number.NaN;
  }
  return { onsetUs, thinned, unit: gauge?.unit, rows };
}

export function waveformOf({ onsetUs, thinned, unit, rows }: WaveformRecord): Waveform {
  const raw = (column: number): number[] =>
    Array.from({ length: rows.length / WIDTH }, (_, row) => rows[row * WIDTH + column]!);
  const figures = (column: number, factor = 1): (number | null)[] => raw(column).map((one) => figureOf(factor * one));
  return {
    onsetAt: isoTime(onsetUs),
    thinned,
    unit: unit ?? null,
    offsetMs: raw(0).map((offsetUs) => offsetUs / 1000),
    positionMm: figures(1, 1000),
    speedMmPerS: figures(2, 1000),
    forceN: figures(3),
    temperatureC: figures(4),
    value: figures(5),
    limit: figures(6),
  };
}
