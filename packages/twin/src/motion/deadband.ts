/** Follows a path, and ignores reversals that stay inside the deadband. */
export interface Deadband {
  /** 0 until the axis has first left the deadband. */
  direction: number;
  /** The farthest point reached in that direction. */
  extreme: number;
  stroke: number;
  /** The length of the stroke that the last step ended, else 0. */
  endedStroke: number;
}

export function newDeadband(path: number): Deadband {
  return { direction: 0, extreme: path, stroke: 0, endedStroke: 0 };
}

/** The travel that reaching `path` adds. */
export function advance(band: Deadband, path: number, width: number): number {
  const offset = path - band.extreme;
  const distance = Math.abs(offset);
  band.endedStroke = 0;
  if (offset * band.direction <= 0) {
    // The margin keeps an encoder whose step equals the deadband inside it, whatever the rounding.
    if (distance <= width + 1e-12) return 0;
    band.endedStroke = band.stroke;
    band.stroke = 0;
    band.direction = Math.sign(offset);
  }
  band.extreme = path;
  band.stroke += distance;
  return distance;
}
