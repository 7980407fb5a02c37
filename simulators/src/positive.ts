/** A zero or NaN among these would stall the simulation or fill it with NaN, far from the cause. */
export function requirePositive(owner: string, values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!(value > 0 && Number.isFinite(value))) throw new RangeError(`${owner}: ${name} must be above 0, not ${value}`);
  }
}
