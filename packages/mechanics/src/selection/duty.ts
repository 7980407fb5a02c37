export const LOAD_SHORTCUTS = ["ramp", "sine", "half-sine", "reversing-sine"] as const;
export type LoadShortcut = (typeof LOAD_SHORTCUTS)[number];

/** The catalogs' mean of a load that varies along the travel. Only a ramp has a `least`; a sine starts from 0. */
export function shortcutMeanLoad(shortcut: LoadShortcut, peak: number, least = 0): number {
  if (shortcut === "ramp") return (least + 2 * peak) / 3;
  // One catalog prints 0.55 for the second; the exact value is 0.7515.
  return (shortcut === "sine" ? 0.65 : 0.75) * peak;
}

/** The hours in which a steady stroke, out and back, covers a travel. */
export function strokeLifeHours(travel: number, stroke: number, cyclesPerMinute: number): number {
  return travel / (2 * stroke * cyclesPerMinute * 60);
}

export interface Move {
  distance: number;
  speed: number;
  /** Of each of the two ramps. */
  rampTime: number;
}

/** How long a trapezoidal move takes. It must be long enough to reach its speed. */
export function moveTime({ distance, speed, rampTime }: Move): number {
  return distance / speed + rampTime;
}
