/** Weighted linear least squares, by the normal equations. */
export class LeastSquares {
  readonly #size: number;
  /** Each row ends with its right-hand side. */
  readonly #rows: Float64Array[];

  constructor(size: number) {
    this.#size = size;
    this.#rows = Array.from({ length: size }, () => new Float64Array(size + 1));
  }

  /** `terms` multiply the unknowns from `first` on. */
  add(terms: number[], value: number, weight: number, first = 0): void {
    for (let at = 0; at < terms.length; at++) {
      const row = this.#rows[first + at]!;
      const weighted = weight * terms[at]!;
      for (let other = 0; other < terms.length; other++) row[first + other]! += weighted * terms[other]!;
      row[this.#size]! += weighted * value;
    }
  }

  /** NaN where the observations do not determine the unknowns. The matrix is symmetric and positive, so needs no pivoting. */
  solve(): number[] {
    const rows = this.#rows.map((row) => row.slice());
    for (const [at, pivot] of rows.entries()) {
      if (!(pivot[at]! > 1e-10 * this.#rows[at]![at]!)) return rows.map(() => Number.NaN);
      for (const row of rows) {
        if (row === pivot) continue;
        const factor = row[at]! / pivot[at]!;
        for (let column = at; column <= this.#size; column++) row[column]! -= factor * pivot[column]!;
      }
    }
    return rows.map((row, at) => row[this.#size]! / row[at]!);
  }
}

export function weightedMean<Item>(
  items: Item[],
  value: (item: Item) => number,
  weight: (item: Item) => number,
): number {
  let sum = 0;
  let weights = 0;
  for (const item of items) {
    sum += weight(item) * value(item);
    weights += weight(item);
  }
  return sum / weights;
}
