const HOUR = 3600;
const DAY = 24 * HOUR;
const MONTH = (365.25 * DAY) / 12;

/** `2,813 rpm`: so many significant digits, but never fewer than the whole number has. */
export function amount(value: number, unit = "", digits = 3): string {
  const options = value >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return `${value.toLocaleString("en-US", options)} ${unit}`.trimEnd();
}

export function millimetres(metres: number): string {
  return amount(metres * 1000, "mm", 5);
}

export function kilonewtons(newtons: number): string {
  return amount(newtons / 1000, "kN");
}

export function percent(share: number): string {
  return amount(share * 100, "%");
}

export function duration(seconds: number): string {
  if (seconds >= 2 * MONTH) return amount(seconds / MONTH, "months");
  if (seconds >= 2 * DAY) return amount(seconds / DAY, "days");
  if (seconds >= 2 * HOUR) return amount(seconds / HOUR, "h");
  return seconds >= 1 ? amount(seconds, "s") : amount(seconds * 1000, "ms");
}
