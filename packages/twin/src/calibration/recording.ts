import type { AxisSpec } from "@raceway/config";
import { AxisTwin } from "../axis-twin.ts";
import type { Frame } from "../frame.ts";
import { type MotionPoint, newSlicerState, slice } from "../friction/slices.ts";
import type { AxisInput } from "../input.ts";
import { LoadSource } from "../motion/load-source.ts";
import type { Rows } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";

const MOST_POINTS = 20_000;

export interface Point extends MotionPoint {
  /** Counts the moves, from one stop or reversal to the next. */
  move: number;
}

/** What a calibration needs of a recording. Its size does not grow with the recording's length. */
export interface Recording {
  steady: Point[];
  ramps: Point[];
  movingSeconds: number;
  /** Of the moving time: with a torque, and Σ sample period · time. */
  torqueSeconds: number;
  periodSeconds: number;
  torqueRange: [least: number, most: number];
}

/** An even choice of the points: when it is full, every other one goes, and the rest stand for twice the time. */
class Selection {
  #points: Point[] = [];
  #stride = 1;
  #seen = 0;

  add(point: Point): void {
    if (this.#seen++ % this.#stride !== 0) return;
    this.#points.push(point);
    if (this.#points.length < MOST_POINTS) return;
    this.#points = this.#points.filter((_, index) => index % 2 === 0);
    this.#stride *= 2;
  }

  points(): Point[] {
    return this.#points.map((point) => ({ ...point, seconds: point.seconds * this.#stride }));
  }
}

/** Samples go the twin's own way, so repeats, gaps and jumps are treated as they are in service. */
export async function readRecording(
  axis: AxisSpec,
  frames: Iterable<Frame> | AsyncIterable<Frame>,
): Promise<Recording> {
  const twin = new AxisTwin(axis, 0);
  const slicer = newSlicerState();
  const steady = new Selection();
  const ramps = new Selection();
  const totals = { movingSeconds: 0, torqueSeconds: 0, periodSeconds: 0 };
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  let move = 0;

  const read = ({ window, from, to }: Rows): void => {
    for (let row = from; row < to; row++) {
      const seconds = window.movingSeconds[row]!;
      const torque = window.loadSource[row] === LoadSource.Torque ? window.load[row]! : Number.NaN;
      totals.movingSeconds += seconds;
      if (seconds > 0 && !Number.isNaN(torque)) {
        totals.torqueSeconds += seconds;
        totals.periodSeconds += (seconds * window.periodUs[row]!) / SECOND_US;
        least = Math.min(least, torque);
        most = Math.max(most, torque);
      }
      if (window.direction[row] !== 0 && window.direction[row] !== slicer.direction) move++;
      const point = slice(slicer, window, row, axis);
      if (point) (point.steady ? steady : ramps).add({ ...point, move });
    }
  };
  const take = (input: AxisInput): void => {
    for (const admitted of twin.admit(input)) {
      // Rows that fill an earlier gap would break into the run of the others.
      if (("lane" in admitted && admitted.lane === "late") || ("ended" in admitted && admitted.ended === "late"))
        continue;
      const { settled } = twin.move(admitted);
      if (settled) read(settled);
    }
  };

  // A measured force would take the torque's place as the load.
  for await (const frame of frames) {
    const { force: _force, ...columns } = frame.columns;
    take({ type: "frame", frame: { ...frame, columns } });
  }
  take({ type: "end" });
  return { steady: steady.points(), ramps: ramps.points(), ...totals, torqueRange: [least, most] };
}
