export const UNKNOWN = "unknown";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const formats = new Map<number, Intl.NumberFormat>();

/** A number and its unit never part at the end of a line. */
export function withUnit(number: string | number, unit: string): string {
  return `${number}\u00a0${unit}`;
}

function scientific(value: number, digits: number): string {
  const [mantissa, exponent = ""] = value.toExponential(digits - 1).split("e");
  const power = exponent
    .replace("+", "")
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)));
  return `${Number(mantissa)}\u00a0×\u00a010${power}`.replace("-", "−");
}

/** Rounded to significant digits, in powers of ten where the zeros would be hard to count. */
export function significant(value: number, digits = 3): string {
  if (value === 0) return "0";
  if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e9) return scientific(value, digits);
  const format = formats.get(digits) ?? new Intl.NumberFormat("en-GB", { maximumSignificantDigits: digits });
  formats.set(digits, format);
  return format.format(value).replace("-", "−");
}

export function whole(value: number): string {
  return significant(Math.round(value), 9);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return withUnit(whole(count), count === 1 ? one : many);
}

export function quantity(value: number | null, unit: string, digits = 3): string {
  return value === null ? UNKNOWN : withUnit(significant(value, digits), unit);
}

/** Rounded down, so that 100 % appears only once a limit has been reached. */
export function percent(share: number | null): string {
  if (share === null) return UNKNOWN;
  if (share > 0 && share < 1e-4) return `under ${withUnit(0.01, "%")}`;
  const steps = share >= 0.1 ? 1 : share >= 0.001 ? 10 : 100;
  return quantity(Math.floor(share * 100 * steps + 1e-6) / steps, "%", 6);
}

/** A few seconds lost in months would otherwise read as 99 %. */
export function coveragePercent(share: number | null): string {
  return percent(share !== null && share >= 0.9995 ? 1 : share);
}

export function rpm(value: number | null): string {
  return value === null ? UNKNOWN : withUnit(whole(Math.abs(value)), "rpm");
}

export function linearSpeed(mmPerSecond: number | null): string {
  if (mmPerSecond === null) return UNKNOWN;
  const speed = Math.abs(mmPerSecond);
  return quantity(speed < 10 ? Math.round(10 * speed) / 10 : Math.round(speed), "mm/s");
}

export function celsius(value: number | null): string {
  return value === null ? UNKNOWN : withUnit(whole(value), "°C");
}

export function force(newtons: number | null): string {
  if (newtons === null) return UNKNOWN;
  return Math.abs(newtons) < 999.5 ? withUnit(whole(newtons), "N") : quantity(newtons / 1000, "kN");
}

export function distance(km: number | null, digits = 3): string {
  if (km === null) return UNKNOWN;
  if (km > 1e7) return `over ${withUnit("10 million", "km")}`;
  if (km > 0 && km < 1e-3) return `under ${withUnit(1, "m")}`;
  return km > 0 && km < 1 ? quantity(km * 1000, "m", digits) : quantity(km, "km", digits);
}

export function hours(value: number | null, digits = 3): string {
  if (value === null) return UNKNOWN;
  if (value > 1e6) return `over ${withUnit("1 million", "h")}`;
  if (value === 0 || value >= 1) return quantity(value, "h", value < 10 ? 2 : digits);
  return value < 1 / 60 ? quantity(value * 3600, "s", 2) : withUnit(whole(value * 60), "min");
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
