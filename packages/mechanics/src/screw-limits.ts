import { fromRpm } from "./units.ts";

export const MOUNTINGS = ["fixed-fixed", "fixed-supported", "supported-supported", "fixed-free"] as const;
export type Mounting = (typeof MOUNTINGS)[number];

export interface Shaft {
  rootDiameter: number;
  span: number;
  mounting: Mounting;
}

const MOUNTING_FACTORS: Record<Mounting, { speed: number; buckling: number }> = {
  "fixed-fixed": { speed: 1, buckling: 1 },
  "fixed-supported": { speed: 0.692, buckling: 0.5 },
  "supported-supported": { speed: 0.446, buckling: 0.25 },
  "fixed-free": { speed: 0.147, buckling: 0.0625 },
};

// The catalogs' constants are for millimetres.
const MM_PER_M = 1000;

/** 80 % of the speed at which the shaft whirls, in rad/s. */
export function permissibleShaftSpeed({ rootDiameter, span, mounting }: Shaft): number {
  const critical = (2.71e8 * MOUNTING_FACTORS[mounting].speed * rootDiameter * MM_PER_M) / (span * MM_PER_M) ** 2;
  return fromRpm(0.8 * critical);
}

/** Half of the force at which the shaft buckles. */
export function permissibleBucklingLoad({ rootDiameter, span, mounting }: Shaft): number {
  const euler =
    (4.072e5 * MOUNTING_FACTORS[mounting].buckling * (rootDiameter * MM_PER_M) ** 4) / (span * MM_PER_M) ** 2;
  return 0.5 * euler;
}

/** The speed in rad/s that the ball return stands. `dnLimit` is in mm·rpm, as printed. */
export function permissibleNutSpeed(dnLimit: number, nominalDiameter: number): number {
  return fromRpm(dnLimit / (nominalDiameter * MM_PER_M));
}
