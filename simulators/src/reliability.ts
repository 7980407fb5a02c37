const LIFE_AT_RELIABILITY = new Map([
  [0.9, 1],
  [0.95, 0.63],
  [0.96, 0.53],
  [0.97, 0.44],
  [0.98, 0.33],
  [0.99, 0.21],
]);

/** The share of the rating life that so many of the parts reach. */
export function lifeShareAt(reliability: number): number {
  const share = LIFE_AT_RELIABILITY.get(reliability);
  if (share !== undefined) return share;
  throw new RangeError(`reliability must be one of ${[...LIFE_AT_RELIABILITY.keys()].join(", ")}, not ${reliability}`);
}
