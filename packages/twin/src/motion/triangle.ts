import { SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import { WORKING } from "./working-window.ts";

const window = WORKING;

/** The triangle around the row at hand: the rows of its feet, and the mean under it. Reused, so that none is allocated. */
export const triangle = { before: 0, after: 0, mean: Number.NaN };

/**
 * Gives each row the number of rows on both sides of it that are evenly spaced and unbroken, as far as `reachUs` at
 * least. Where they cover a row's reach, as they mostly do, the weights are whole numbers and nothing needs checking.
 */
export function countEvenRows(first: number, count: number, reachUs: number, evenRows: Float64Array): void {
  const { clockUs } = window;
  const past = first + count;
  for (let row = first; row < past; ) {
    const stepUs = clockUs[row + 1]! - clockUs[row]!;
    let start = row;
    while (start > 0 && clockUs[row]! - clockUs[start]! < reachUs && follows(start, stepUs)) start--;
    const untilUs = clockUs[past - 1]! + reachUs;
    let end = row;
    while (clockUs[end]! < untilUs && follows(end + 1, stepUs)) end++;
    do evenRows[row - first] = Math.min(row - start, end - row);
    while (++row < end && row < past);
  }
}

function follows(row: number, stepUs: number): boolean {
  const { clockUs, link, loadSource, acceleration } = window;
  return (
    clockUs[row]! - clockUs[row - 1]! === stepUs &&
    link[row] === Link.Direct &&
    loadSource[row] === loadSource[row - 1] &&
    !Number.isNaN(acceleration[row - 1])
  );
}

/** How many rows a reach is on an even beat. */
export function rowsIn(row: number, reachUs: number): number {
  const { clockUs } = window;
  return Math.ceil(reachUs / (clockUs[row + 1]! - clockUs[row]!));
}

/** The mean velocity over the reach after a row, less that before it. It stays unknown where a break lies within the reach. */
export function smoothAcceleration(row: number, reachUs: number): void {
  const { clockUs, velocity, acceleration } = window;
  const centreUs = clockUs[row]!;
  let before = row;
  let wayBefore = 0;
  for (; centreUs - clockUs[before]! < reachUs; before--) {
    if (before === 0 || Number.isNaN(acceleration[before])) return;
    wayBefore += velocity[before]! * (clockUs[before]! - clockUs[before - 1]!);
  }
  let after = row;
  let wayAfter = 0;
  for (; clockUs[after]! - centreUs < reachUs; after++) {
    if (Number.isNaN(acceleration[after])) return;
    wayAfter += velocity[after + 1]! * (clockUs[after + 1]! - clockUs[after]!);
  }
  const change = wayAfter / (clockUs[after]! - centreUs) - wayBefore / (centreUs - clockUs[before]!);
  window.smoothAcceleration[row] = (2 * change * SECOND_US) / (clockUs[after]! - clockUs[before]!);
}

/** `smoothAcceleration` over that many even rows. */
export function smoothAccelerationEvenly(row: number, rows: number): void {
  const { clockUs, velocity } = window;
  let change = 0;
  for (let offset = 0; offset < rows; offset++) change += velocity[row + 1 + offset]! - velocity[row - offset]!;
  window.smoothAcceleration[row] = (change * SECOND_US) / (rows * rows * (clockUs[row + 1]! - clockUs[row]!));
}

/** `spanTriangle` over that many even rows. False where a load is missing among them. */
export function spanTriangleEvenly(centre: number, rows: number): boolean {
  const { filterInput } = window;
  const level = filterInput[centre]!;
  let sum = 0;
  for (let offset = 1; offset < rows; offset++) {
    sum += (rows - offset) * (filterInput[centre - offset]! + filterInput[centre + offset]! - 2 * level);
  }
  triangle.before = centre - rows;
  triangle.after = centre + rows;
  triangle.mean = level + sum / (rows * rows);
  return !Number.isNaN(sum);
}

/**
 * The triangle's feet stand on samples. That makes the smoothed acceleration exactly the second difference of the
 * three positions at its corners, in which the noise of all the others has cancelled. A side's weights fall in a line
 * toward its foot, so its area and its moment about the centre can be summed on the way out to find that foot.
 */
export function spanTriangle(centre: number, reachUs: number): void {
  const { clockUs, link, loadSource, filterInput } = window;
  const source = loadSource[centre]!;
  const centreUs = clockUs[centre]!;
  const firstBeforeUs = centre > 0 ? centreUs - clockUs[centre - 1]! : Number.NaN;
  const firstAfterUs = clockUs[centre + 1]! - centreUs;
  // Departures from the centre's value are summed, so that a steady load stays exactly what it is.
  const level = filterInput[centre]!;
  let area = 0;

  let before = centre - 1;
  let beforeUs = firstBeforeUs;
  let momentBefore = 0;
  for (let innerUs = 0; beforeUs < reachUs; before--) {
    const departure = filterInput[before]! - level;
    if (link[before + 1] !== Link.Direct || loadSource[before] !== source || Number.isNaN(departure)) break;
    const outerUs = before > 0 ? centreUs - clockUs[before - 1]! : Number.NaN;
    const slice = departure * (outerUs - innerUs);
    area += slice;
    momentBefore += slice * beforeUs;
    innerUs = beforeUs;
    beforeUs = outerUs;
  }

  let after = centre + 1;
  let afterUs = firstAfterUs;
  let momentAfter = 0;
  for (let innerUs = 0; afterUs < reachUs; after++) {
    const departure = filterInput[after]! - level;
    if (link[after] !== Link.Direct || loadSource[after] !== source || Number.isNaN(departure)) break;
    const outerUs = clockUs[after + 1]! - centreUs;
    const slice = departure * (outerUs - innerUs);
    area += slice;
    momentAfter += slice * afterUs;
    innerUs = afterUs;
    afterUs = outerUs;
  }

  triangle.before = before;
  triangle.after = after;
  triangle.mean = level + (area - momentBefore / beforeUs - momentAfter / afterUs) / (beforeUs + afterUs);
}

/** With nothing to differentiate, the filter only averages noise, and may be cut anywhere. */
export function averagePlainly(centre: number): void {
  const { filterInput } = window;
  const halfWidth = Math.min(centre - triangle.before, triangle.after - centre);
  let sum = 0;
  for (let offset = 1 - halfWidth; offset < halfWidth; offset++) {
    sum += (halfWidth - Math.abs(offset)) * filterInput[centre + offset]!;
  }
  triangle.mean = sum / (halfWidth * halfWidth);
}
