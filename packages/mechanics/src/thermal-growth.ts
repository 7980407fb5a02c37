/** Of steel, per kelvin. */
const EXPANSION = 11.6e-6;

/** How much longer a steel shaft becomes when it is this much warmer. */
export function thermalGrowth(kelvin: number, length: number): number {
  return EXPANSION * kelvin * length;
}
