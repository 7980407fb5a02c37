import type { SignalName } from "@raceway/config";

export type Columns = Partial<Record<SignalName, Float64Array>>;

/** One axis's samples over a stretch of time. */
export interface Frame {
  /** Whole microseconds since 1970, so that instants compare exactly. */
  timeUs: Float64Array;
  /** The sample period, where the sender states it. */
  periodUs?: number;
  /** Each as long as `timeUs`, in m, m/s (of the table), N, N·m, A, kg, rad, rad/s and °C. NaN is a value that is not known. */
  columns: Columns;
  /** 1 for a row that was not sampled, but filled in for a rest. */
  filled?: Uint8Array;
  /** The columns that came in the block itself, where others are held from earlier messages. */
  sent?: Columns;
}
