import { doubles } from "../doubles.ts";

const INTERVALS_KEPT = 15;
const INTERVALS_TO_LEARN = 3;
/** Values further apart than this many periods are a hold and a change, not two samples of a curve. */
export const PERIODS_BETWEEN_SAMPLES = 2.5;

/** A signal's values that are still needed: the last one that has been used, and all after it. */
export interface Track {
  timeUs: number[];
  values: number[];
  statedPeriodUs?: number;
  intervalsUs: number[];
}

export function newTrack(): Track {
  return { timeUs: [], values: [], intervalsUs: [] };
}

export function append(track: Track, timeUs: number, value: number): void {
  const intervalUs = timeUs - track.timeUs.at(-1)!;
  if (intervalUs > 0 && track.intervalsUs.push(intervalUs) > INTERVALS_KEPT) track.intervalsUs.shift();
  track.timeUs.push(timeUs);
  track.values.push(value);
}

/** The lower quartile of the intervals, since the long ones are rests. Undefined while there are too few. */
export function periodOf({ statedPeriodUs, intervalsUs }: Track): number | undefined {
  if (statedPeriodUs) return statedPeriodUs;
  if (intervalsUs.length < INTERVALS_TO_LEARN) return undefined;
  return intervalsUs.toSorted((a, b) => a - b)[intervalsUs.length >> 2];
}

/** The values at rising times. With `periodUs`, those between two consecutive samples are interpolated. */
export function valuesAt(track: Track, timesUs: ArrayLike<number>, periodUs = 0): Float64Array {
  const { timeUs, values } = track;
  const column = doubles(timesUs.length);
  let at = -1;
  for (let row = 0; row < column.length; row++) {
    const rowUs = timesUs[row]!;
    while (at + 1 < timeUs.length && timeUs[at + 1]! <= rowUs) at++;
    if (at < 0) {
      column[row] = timeUs[0]! - rowUs <= periodUs ? values[0]! : Number.NaN;
      continue;
    }
    const spanUs = timeUs[at + 1]! - timeUs[at]!;
    const slope = spanUs <= PERIODS_BETWEEN_SAMPLES * periodUs ? (values[at + 1]! - values[at]!) / spanUs : 0;
    column[row] = values[at]! + (slope || 0) * (rowUs - timeUs[at]!);
  }
  return column;
}

/** Forgets all but the value that holds at `timeUs`, and those after it. */
export function dropBefore(track: Track, timeUs: number): void {
  const held = track.timeUs.findLastIndex((stampUs) => stampUs <= timeUs);
  if (held <= 0) return;
  track.timeUs.splice(0, held);
  track.values.splice(0, held);
}
