export const ENVIRONMENTS = ["general", "cleanroom", "food"] as const;
export type Environment = (typeof ENVIRONMENTS)[number];

export interface Grease {
  /** HIWIN's name, or the food-grade class H1. */
  name: "G01" | "G02" | "G03" | "G04" | "G05" | "H1";
  purpose: string;
  /** The highest load that it is for, as a share of C. */
  loadRatio: number;
}

const GREASES = {
  standard: { name: "G05", purpose: "standard", loadRatio: 0.15 },
  heavy: { name: "G01", purpose: "heavy duty", loadRatio: 0.5 },
  fast: { name: "G04", purpose: "high speed", loadRatio: 0.5 },
  clean: { name: "G02", purpose: "cleanroom", loadRatio: 0.5 },
  cleanAndFast: { name: "G03", purpose: "cleanroom, high speed", loadRatio: 0.5 },
  food: { name: "H1", purpose: "food grade", loadRatio: 0.15 },
} as const satisfies Record<string, Grease>;

/** In kg/m³. */
export const GREASE_DENSITY = 900;

/** The grease that comes nearest to a duty. It suits only if the duty's load is within its own `loadRatio`. */
export function greaseForDuty(duty: {
  loadRatio: number;
  highSpeed: boolean;
  environment: Environment;
  lowestTemperature: number;
}): Grease {
  if (duty.environment === "food") return GREASES.food;
  if (duty.environment === "cleanroom") return duty.highSpeed ? GREASES.cleanAndFast : GREASES.clean;
  if (duty.highSpeed) return GREASES.fast;
  if (duty.loadRatio <= GREASES.standard.loadRatio) return GREASES.standard;
  // G01 is for 0 °C and up. G04 takes the same load.
  return duty.lowestTemperature >= 0 ? GREASES.heavy : GREASES.fast;
}

/** How often a central system must pulse to deliver one refill in each interval, in the interval's own unit. */
export function pulseInterval(pistonVolume: number, refillVolume: number, interval: number): number {
  return (pistonVolume / refillVolume) * interval;
}
