import { Link } from "../timeline/cadence.ts";

/** The latest samples of a lane, as columns. A row's intervals are those that lead up to it. NaN is unknown. */
export interface Window {
  /** The number of rows. The columns are longer, to leave room for more. */
  length: number;
  timeUs: Float64Array;
  /** The time by which motion is differentiated: free of the stamps' jitter, and with no meaning as a date. */
  clockUs: Float64Array;
  periodUs: Float64Array;
  link: Float64Array;
  travel: Float64Array;
  movingSeconds: Float64Array;
  /** 1 or -1 while moving, else 0. */
  direction: Float64Array;
  /** 1 where the position jumped. */
  jump: Float64Array;
  /** The stroke under way, or on a reversal the negative of the one that ended. */
  stroke: Float64Array;
  position: Float64Array;
  /** Position with its jumps taken out, or integrated speed. */
  path: Float64Array;
  speed: Float64Array;
  /** Mean velocity over the interval, where it may be differentiated. */
  velocity: Float64Array;
  /** The standard deviation of the position that `velocity` comes from. */
  noise: Float64Array;
  /** From a row and its two neighbours, with all their noise. */
  acceleration: Float64Array;
  smoothAcceleration: Float64Array;
  temperature: Float64Array;
  loadSource: Float64Array;
  /** Force or motor torque, as measured. */
  load: Float64Array;
  /** What the force filter smooths. It follows from the other columns, and is not stored. */
  filterInput: Float64Array;
  force: Float64Array;
  /** The standard deviation that differentiating noise leaves in `force`. */
  forceNoise: Float64Array;
  /** The payload now. */
  mass: Float64Array;
  /** The position, or without that signal an estimate of how far the axis is from its retracted end. */
  extension: Float64Array;

  // The rest is filled only on an axis with a spline.
  /** The spline's speed, its mean over the interval where that may be differentiated, and its acceleration. */
  spin: Float64Array;
  spinVelocity: Float64Array;
  spinAcceleration: Float64Array;
  /** The angle that it has turned through, as an arc. */
  arc: Float64Array;
  /** The angles through which the spline, and a screw spline's screw nut, have turned. */
  turn: Float64Array;
  screwNutTurn: Float64Array;
  /** Magnitudes: as measured at first, and completed from the payload when the row settles. */
  radial: Float64Array;
  moment: Float64Array;
  splineTorque: Float64Array;
  lateral: Float64Array;
  /** The equivalent load on the most loaded nut. */
  splineLoad: Float64Array;
}

export type ColumnName = Exclude<keyof Window, "length">;

/** Rows of a window, from `from` up to but not including `to`. Valid until any lane takes more samples. */
export interface Rows {
  window: Window;
  from: number;
  to: number;
}

const ABSENT = new Float64Array(0);

/** Every window is made here, so that the loops which read them see one shape. */
export function windowOf(column: (name: ColumnName) => Float64Array, length: number): Window {
  return {
    length,
    timeUs: column("timeUs"),
    clockUs: column("clockUs"),
    periodUs: column("periodUs"),
    link: column("link"),
    travel: column("travel"),
    movingSeconds: column("movingSeconds"),
    direction: column("direction"),
    jump: column("jump"),
    stroke: column("stroke"),
    position: column("position"),
    path: column("path"),
    speed: column("speed"),
    velocity: column("velocity"),
    noise: column("noise"),
    acceleration: column("acceleration"),
    smoothAcceleration: column("smoothAcceleration"),
    temperature: column("temperature"),
    loadSource: column("loadSource"),
    load: column("load"),
    filterInput: column("filterInput"),
    force: column("force"),
    forceNoise: column("forceNoise"),
    mass: column("mass"),
    extension: column("extension"),
    spin: column("spin"),
    spinVelocity: column("spinVelocity"),
    spinAcceleration: column("spinAcceleration"),
    arc: column("arc"),
    turn: column("turn"),
    screwNutTurn: column("screwNutTurn"),
    radial: column("radial"),
    moment: column("moment"),
    splineTorque: column("splineTorque"),
    lateral: column("lateral"),
    splineLoad: column("splineLoad"),
  };
}

export const COLUMN_NAMES = Object.keys(windowOf(() => ABSENT, 0)).filter((name) => name !== "length") as ColumnName[];
const LINEAR_COLUMNS = COLUMN_NAMES.indexOf("spin");

/** An empty window with room for `capacity` rows, all unknown. Its columns lie one after another in one buffer. */
export function newWindow(capacity = 0, hasSpline = true): Window {
  const size = capacity + 1;
  const cells = new Float64Array(size * (hasSpline ? COLUMN_NAMES.length : LINEAR_COLUMNS)).fill(Number.NaN);
  let end = 0;
  return windowOf(() => {
    end += size;
    return end <= cells.length ? cells.subarray(end - size, end) : ABSENT;
  }, 0);
}

export function capacityOf(window: Window): number {
  return window.timeUs.length - 1;
}

/** Makes `target` hold the rows from `first` on. A spline that has joined the configuration has not turned in them. */
export function copyRows(source: Window, first: number, target: Window): Window {
  target.length = source.length - first;
  target.turn.fill(0, 0, target.length);
  target.screwNutTurn.fill(0, 0, target.length);
  for (const name of COLUMN_NAMES) {
    if (target[name].length > 0) target[name].set(source[name].subarray(first, source.length));
  }
  return target;
}

/** One move of the whole buffer shifts every column. What spills into the column before lies past its last row. */
export function dropRows(window: Window, count: number): void {
  new Float64Array(window.timeUs.buffer).copyWithin(0, count);
  window.length -= count;
}

/** Makes the row after the last one read as the end of the data, so that whatever looks ahead needs no bounds. */
export function markEnd(window: Window): void {
  const end = window.length;
  window.clockUs[end] = Number.NaN;
  window.link[end] = Link.None;
  window.direction[end] = 0;
  window.travel[end] = 0;
  if (window.turn.length === 0) return;
  window.turn[end] = 0;
  window.screwNutTurn[end] = 0;
}

/** The newest row's value. Undefined in an empty window, and in a column that the axis does not have. */
export function newestIn(window: Window, name: ColumnName): number | undefined {
  return window[name][window.length - 1];
}

/** The travel or the turn that a row's load stands for: half of the interval on each side of it. */
export function around(advance: Float64Array, row: number): number {
  return (advance[row]! + advance[row + 1]!) / 2;
}
