/** The latest samples of a lane, as columns. A row's intervals are those that lead up to it. NaN is unknown. */
export interface Window {
  timeUs: number[];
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
}

export function newWindow(): Window {
  return {
    timeUs: [],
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
  };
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

/** The travel that a row's force stands for: half of the interval on each side of it. */
export function travelAround(window: Window, row: number): number {
  return (window.travel[row]! + (window.travel[row + 1] ?? 0)) / 2;
}
