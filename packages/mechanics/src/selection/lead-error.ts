/** v300: the most that the travel varies within any 300 mm, in µm. */
const VARIATION_IN_300 = { T0: 3.5, T1: 6, T2: 8, T3: 12, T4: 18, T5: 23, T7: 52, T10: 210 } as const;

/** A rolled screw's lead error over a stroke, either way. A shorter stroke than 300 mm may still hold all of v300. */
export function rolledLeadError(accuracy: keyof typeof VARIATION_IN_300, stroke: number): number {
  return Math.max(1, stroke / 0.3) * VARIATION_IN_300[accuracy] * 1e-6;
}
