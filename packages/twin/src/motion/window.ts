import { Link } from "../timeline/cadence.ts";

/** The latest samples of a lane, as columns. A row's intervals are those that lead up to it. NaN is unknown. */
export interface Window {
  /** The number of rows. The columns are longer, to leave room for more. */
  length: number;
  /** All the columns, one after another. */
  cells: Float64Array;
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

export type ColumnName = Exclude<keyof Window, "length" | "cells">;

/** Rows of a window, from `from` up to but not including `to`. Valid until the next lane of any axis is worked on. */
export interface Rows {
  window: Window;
  from: number;
  to: number;
}

export const ABSENT = new Float64Array(0);
const LINEAR_COLUMNS = 24;
const SPLINE_COLUMNS = 11;

export function columnCount(hasSpline: boolean): number {
  return LINEAR_COLUMNS + (hasSpline ? SPLINE_COLUMNS : 0);
}

/** An empty window with room for `capacity` rows, all unknown. */
export function newWindow(capacity = 0, hasSpline = true): Window {
  return windowOver(new Float64Array((capacity + 1) * columnCount(hasSpline)).fill(Number.NaN), capacity);
}

/** The columns for which there are no cells are absent. */
export function windowOver(cells: Float64Array, capacity: number): Window {
  const size = capacity + 1;
  let end = 0;
  const column = (): Float64Array => {
    end += size;
    return end <= cells.length ? cells.subarray(end - size, end) : ABSENT;
  };
  return {
    length: 0,
    cells,
    timeUs: column(),
    clockUs: column(),
    periodUs: column(),
    link: column(),
    travel: column(),
    movingSeconds: column(),
    direction: column(),
    jump: column(),
    stroke: column(),
    position: column(),
    path: column(),
    speed: column(),
    velocity: column(),
    noise: column(),
    acceleration: column(),
    smoothAcceleration: column(),
    temperature: column(),
    loadSource: column(),
    load: column(),
    filterInput: column(),
    force: column(),
    forceNoise: column(),
    mass: column(),
    extension: column(),
    spin: column(),
    spinVelocity: column(),
    spinAcceleration: column(),
    arc: column(),
    turn: column(),
    screwNutTurn: column(),
    radial: column(),
    moment: column(),
    splineTorque: column(),
    lateral: column(),
    splineLoad: column(),
  };
}

/** In the order of the cells. */
export const COLUMN_NAMES = Object.keys(newWindow()).filter(
  (name) => name !== "length" && name !== "cells",
) as ColumnName[];

export function capacityOf(window: Window): number {
  return window.timeUs.length - 1;
}

/** Makes the first rows unknown. A spline has not turned in them. */
export function clearRows(window: Window, count: number): void {
  for (const name of COLUMN_NAMES)
    window[name].fill(name === "turn" || name === "screwNutTurn" ? 0 : Number.NaN, 0, count);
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
