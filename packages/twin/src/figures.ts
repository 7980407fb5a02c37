/** Numbers in messages, with no more digits than they deserve. */
export function rounded(value: number, digits = 3): string {
  const kept = Number(value.toPrecision(digits));
  if (kept !== 0 && Math.abs(kept) < 1e-4) return kept.toExponential();
  if (Math.abs(kept) < 1000) return String(kept);
  const [whole = "", fraction] = String(kept).split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ",");
  return fraction ? `${grouped}.${fraction}` : grouped;
}

/** Rounded down, so that 99.7 % of a limit never reads as 100 %. */
export function percent(share: number): string {
  return share < 0.1 ? `${rounded(100 * share, 2)} %` : `${rounded(Math.floor(100 * share + 1e-9), 6)} %`;
}

export function newtons(force: number): string {
  return Math.abs(force) < 1000 ? `${rounded(force)} N` : `${rounded(force / 1000)} kN`;
}

export function duration(seconds: number): string {
  if (seconds < 1) return `${rounded(seconds * 1000)} ms`;
  if (seconds < 120) return `${rounded(seconds)} s`;
  if (seconds < 7200) return `${rounded(seconds / 60, 2)} min`;
  return seconds < 172_800 ? `${rounded(seconds / 3600, 2)} h` : `${rounded(seconds / 86_400)} days`;
}

export function counted(count: number, noun: string): string {
  return `${rounded(count, 15)} ${noun}${count === 1 ? "" : "s"}`;
}

export function millimetres(length: number): string {
  return `${rounded(length * 1000)} mm`;
}
