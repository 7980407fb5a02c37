/** The latest samples of a lane, as columns. A row's intervals are those that lead up to it. NaN is unknown. */
export interface Window {
  timeUs: number[];
  /** The time by which motion is differentiated: free of the stamps' jitter, and with no meaning as a date. */
  clockUs: number[];
  periodUs: number[];
  link: number[];
  travel: number[];
  movingSeconds: number[];
  /** 1 or -1 while moving, else 0. */
  direction: number[];
  /** 1 where the position jumped. */
  jump: number[];
  /** The stroke under way, or on a reversal the negative of the one that ended. */
  stroke: number[];
  position: number[];
  /** Position with its jumps taken out, or integrated speed. */
  path: number[];
  speed: number[];
  /** Mean velocity over the interval, where it may be differentiated. */
  velocity: number[];
  /** The standard deviation of the position that `velocity` comes from. */
  noise: number[];
  /** From a row and its two neighbours, with all their noise. */
  acceleration: number[];
  smoothAcceleration: number[];
  temperature: number[];
  loadSource: number[];
  /** Force or motor torque, as measured. */
  load: number[];
  force: number[];
  /** The standard deviation that differentiating noise leaves in `force`. */
  forceNoise: number[];
  /** The payload now. */
  mass: number[];
  /** The position, or without that signal an estimate of how far the axis is from its retracted end. */
  extension: number[];

  // The rest is filled only on an axis with a spline.
  /** The spline's speed, its mean over the interval where that may be differentiated, and its acceleration. */
  spin: number[];
  spinVelocity: number[];
  spinAcceleration: number[];
  /** The angle that it has turned through, as an arc. */
  arc: number[];
  /** The angles through which the spline, and a screw spline's screw nut, have turned. */
  turn: number[];
  screwNutTurn: number[];
  /** Magnitudes: as measured at first, and completed from the payload when the row settles. */
  radial: number[];
  moment: number[];
  splineTorque: number[];
  lateral: number[];
  /** The equivalent load on the most loaded nut. */
  splineLoad: number[];
}

const SPLINE_COLUMNS = [
  "spin",
  "spinVelocity",
  "spinAcceleration",
  "arc",
  "turn",
  "screwNutTurn",
  "radial",
  "moment",
  "splineTorque",
  "lateral",
  "splineLoad",
] as const;

export function newWindow(): Window {
  return {
    timeUs: [],
    clockUs: [],
    periodUs: [],
    link: [],
    travel: [],
    movingSeconds: [],
    direction: [],
    jump: [],
    stroke: [],
    position: [],
    path: [],
    speed: [],
    velocity: [],
    noise: [],
    acceleration: [],
    smoothAcceleration: [],
    temperature: [],
    loadSource: [],
    load: [],
    force: [],
    forceNoise: [],
    mass: [],
    extension: [],
    spin: [],
    spinVelocity: [],
    spinAcceleration: [],
    arc: [],
    turn: [],
    screwNutTurn: [],
    radial: [],
    moment: [],
    splineTorque: [],
    lateral: [],
    splineLoad: [],
  };
}

/** Keeps the columns in step when a spline has joined the configuration, or left it. */
export function fitColumns(window: Window, hasSpline: boolean): void {
  for (const name of SPLINE_COLUMNS) {
    if (!hasSpline) window[name] = [];
    else if (window[name].length === 0) window[name] = window.timeUs.map(() => (/turn$/i.test(name) ? 0 : Number.NaN));
  }
}

export function dropRows(window: Window, count: number): void {
  for (const column of Object.values(window) as number[][]) column.splice(0, count);
}

/** Rows of a window, from `from` up to but not including `to`. Valid until the lane's next step. */
export interface Rows {
  window: Window;
  from: number;
  to: number;
}

/** The travel or the turn that a row's load stands for: half of the interval on each side of it. */
export function around(advance: number[], row: number): number {
  return (advance[row]! + (row + 1 < advance.length ? advance[row + 1]! : 0)) / 2;
}
