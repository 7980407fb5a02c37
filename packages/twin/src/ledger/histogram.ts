/** Sparse: bin number to its two sums. What the sums mean is up to the histogram. Bin numbers are stored. */
export type Histogram = Map<number, [number, number]>;
export type Histograms = Record<string, Histogram>;

export function addToBin(histogram: Histogram, bin: number, first: number, second: number): void {
  const sums = histogram.get(bin);
  if (sums) {
    sums[0] += first;
    sums[1] += second;
  } else {
    histogram.set(bin, [first, second]);
  }
}

export function histogramIn(histograms: Histograms, name: string): Histogram {
  histograms[name] ??= new Map();
  return histograms[name];
}

export function mergeHistograms(histograms: Histograms, other: Histograms, times = 1): Histograms {
  if (times === 0) return histograms;
  for (const name in other) {
    const histogram = histogramIn(histograms, name);
    for (const [bin, sums] of other[name]!) addToBin(histogram, bin, sums[0] * times, sums[1] * times);
  }
  return histograms;
}

/** 0 below `smallest`, and from there 1, 2, 3… with `perOctave` bins to each doubling. It keeps the value's sign. */
export function logBin(value: number, smallest: number, perOctave: number): number {
  const magnitude = Math.abs(value);
  if (magnitude < smallest) return 0;
  const bin = 1 + Math.floor(perOctave * Math.log2(magnitude / smallest));
  return value < 0 ? -bin : bin;
}
