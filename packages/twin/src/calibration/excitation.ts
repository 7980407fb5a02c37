// Whether a recording holds enough to calibrate from. Each refusal says what to record instead.
import type { AxisSpec } from "@raceway/config";
import { duration, rounded } from "../figures.ts";
import { locate } from "../friction/drag.ts";
import { hasSignedLoad, LoadSource } from "../motion/load-source.ts";
import { type Moves, PLACES } from "./fit.ts";
import { weightedMean } from "./least-squares.ts";
import type { Point, Recording } from "./recording.ts";

/** Servo ramps last 50 to 200 ms, and each must be seen in several samples. */
const LONGEST_PERIOD = 0.0205;
/** Noise in a regressor shrinks its coefficient by (noise ÷ signal)²: here by 1 % at the very most. */
const RAMP_OVER_NOISE = 10;
const GENTLEST_RAMP = 0.1;
const FEWEST_MOVES_WITH_RAMPS = 4;
/** Two speeds always lie on a line. A third shows whether friction does. */
const FEWEST_SPEEDS = 3;
const NEXT_SPEED = 1.25;
const LEAST_SPEED_RANGE = 2;
const SECONDS_AT_A_SPEED = 0.25;
/** Slower than this share of the fastest speed is creep, where friction leaves the straight line. */
const CREEP_SHARE = 0.02;

export const HOW_TO_RECORD =
  "Record free moves out and back over the whole stroke, at three or more speeds up to the rapid, with the usual acceleration.";

/** Its message is a clause that follows "it cannot be calibrated:". */
export class CalibrationRefusal extends Error {}

export function refuse(reason: string): never {
  throw new CalibrationRefusal(reason);
}

export function checkAxis(axis: AxisSpec): void {
  if (!axis.screw) refuse("it has no screw, and only a screw's drive is calibrated.");
  if (!hasSignedLoad(axis, LoadSource.Torque)) {
    refuse(
      "its torque is unsigned (signed: false), so speeding up cannot be told from braking. Record the signed torque or current.",
    );
  }
}

export function checkSignals({ movingSeconds, torqueSeconds, periodSeconds, steady, ramps }: Recording): void {
  if (movingSeconds === 0) refuse(`the axis does not move in the recording. ${HOW_TO_RECORD}`);
  if (torqueSeconds === 0) {
    refuse(
      "the recording has no motor torque while the axis moves. Record torque, or current and give drive.torqueConstant.",
    );
  }
  const period = periodSeconds / torqueSeconds;
  if (period > LONGEST_PERIOD) {
    refuse(
      `a sample every ${duration(period)} is too slow to follow the ramps. Record one every 20 ms or faster; 1 to 4 ms is best.`,
    );
  }
  if ([...steady, ...ramps].some(({ mass }) => Number.isNaN(mass))) {
    refuse(
      "load.mass is missing, and without it the table's mass would be taken for rotating inertia. Give the mass that moved in the recording.",
    );
  }
}

/** The points to fit, and the steady speeds among them, slowest first. */
export function usableMoves(recording: Recording): Moves & { speeds: number[] } {
  const fastest = speedsOf(recording.steady).at(-1) ?? 0;
  const steady = recording.steady.filter(({ speed }) => speed >= CREEP_SHARE * fastest);
  const ramps = recording.ramps.filter(
    ({ acceleration, accelerationNoise }) =>
      Math.abs(acceleration) >= Math.max(GENTLEST_RAMP, RAMP_OVER_NOISE * accelerationNoise),
  );
  const speeds = speedsOf(steady);
  const faults: string[] = [];

  const withRamps = new Set(ramps.map(({ move }) => move)).size;
  if (withRamps < FEWEST_MOVES_WITH_RAMPS) {
    faults.push(
      `too little acceleration: ${withRamps} of its moves have a ramp that lasts 50 ms, reaches ${GENTLEST_RAMP} m/s² and stands clear of the noise in the position, and inertia needs ${FEWEST_MOVES_WITH_RAMPS}`,
    );
  }
  if (speeds.length < FEWEST_SPEEDS || speeds.at(-1)! < LEAST_SPEED_RANGE * speeds[0]!) {
    const found =
      speeds.length > 0 ? `only ${speeds.map((speed) => rounded(1000 * speed)).join(" and ")} mm/s` : "no speed";
    faults.push(
      `too few speeds: it holds ${found} steady, and friction needs ${FEWEST_SPEEDS}, each a quarter above the last and the fastest at least twice the slowest`,
    );
  }
  const ways = [1, -1].filter((way) => speedsOf(steady.filter(({ direction }) => direction === way)).length > 0);
  if (ways.length === 1) {
    faults.push(
      "steady moves in one direction only, so friction cannot be told from weight or an offset in the torque",
    );
  }
  if (faults.length > 0) refuse(`the recording has ${faults.join(". It also has ")}. ${HOW_TO_RECORD}`);
  return { steady, ramps, speeds };
}

/** The speeds that are held: the narrow bands with the most time in them, each well apart from the others. */
function speedsOf(steady: Point[]): number[] {
  const bands = new Map<number, Point[]>();
  for (const point of steady) {
    const band = Math.round(Math.log(point.speed) / Math.log(1.03));
    bands
      .set(band, bands.get(band) ?? [])
      .get(band)!
      .push(point);
  }
  const held = [...bands.keys()]
    .map((band) => [band - 1, band, band + 1].flatMap((near) => bands.get(near) ?? []))
    .map((points) => ({
      seconds: points.reduce((sum, { seconds }) => sum + seconds, 0),
      speed: weightedMean(
        points,
        ({ speed }) => speed,
        ({ seconds }) => seconds,
      ),
    }))
    .filter(({ seconds }) => seconds >= SECONDS_AT_A_SPEED)
    .sort((one, other) => other.seconds - one.seconds);
  const speeds: number[] = [];
  for (const { speed } of held) {
    if (speeds.every((other) => Math.max(speed / other, other / speed) >= NEXT_SPEED)) speeds.push(speed);
  }
  return speeds.sort((one, other) => one - other);
}

/** The stroke that steady moves cover in both directions, in whole 0.1 mm. Undefined if they leave a place of it out. */
export function coveredStroke(steady: Point[]): { from: number; to: number } | undefined {
  const ways = [1, -1].map((way) =>
    steady
      .filter(({ direction, position }) => direction === way && !Number.isNaN(position))
      .map(({ position }) => position),
  );
  const from = Math.ceil(1e4 * Math.max(...ways.map((positions) => Math.min(...positions)))) / 1e4;
  const to = Math.floor(1e4 * Math.min(...ways.map((positions) => Math.max(...positions)))) / 1e4;
  if (!(to > from)) return undefined;
  const isCovered = (positions: number[]): boolean =>
    new Set(positions.map((position) => locate(position, { from, to }, PLACES)[0])).size === PLACES;
  return ways.every(isCovered) ? { from, to } : undefined;
}
