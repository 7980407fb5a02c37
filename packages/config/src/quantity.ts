import { type Dimension, findUnit } from "@raceway/mechanics";

/** A value, or what is wrong with its text: a phrase that follows the text in an error. */
export type Reading<Value> = { value: Value } | { problem: string };

export interface Measure<Of extends Dimension = Dimension> {
  /** In SI. */
  value: number;
  dimension: Of;
}

const NUMBER_THEN_UNIT = /^([+-]?[.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*)([eE][+-]?\d+)?\s*(.*)$/s;

function readDigits(digits: string): Reading<number> {
  const plain = digits.replace(/[ '’]/g, "");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    return {
      problem:
        "has a comma that could mark decimals or thousands. Use a point for decimals, and no mark for thousands.",
    };
  }
  if (/^[+-]?\d*[.,]?\d*$/.test(plain)) return { value: Number(plain.replace(",", ".")) };
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(plain)) return { value: Number(plain.replaceAll(",", "")) };
  if (/^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/.test(plain)) {
    return { value: Number(plain.replaceAll(".", "").replace(",", ".")) };
  }
  return { problem: "is not a number. Use a point for decimals, and no mark for thousands." };
}

/** Splits `2,5 kN` into 2.5 and `kN`. The unit is empty for a bare number. */
export function readAmount(text: string, example: string): Reading<{ amount: number; unit: string }> {
  const match = NUMBER_THEN_UNIT.exec(text.replace(/\s+/g, " ").replace(/^[−–]/, "-").trim());
  const unreadable = { problem: `is not a number. Write it like ${example}.` };
  if (!match) return unreadable;
  const [, digits = "", exponent = "", unit = ""] = match;
  const reading = readDigits(digits);
  if ("problem" in reading) return reading;
  const amount = Number(`${reading.value}${exponent}`);
  return Number.isFinite(amount) ? { value: { amount, unit } } : unreadable;
}

/** Reads a number and its unit, which is of one of these dimensions. */
export function readMeasure<Of extends Dimension>(
  text: string,
  dimensions: readonly Of[],
  example: string,
): Reading<Measure<Of>> {
  const reading = readAmount(text, example);
  if ("problem" in reading) return reading;
  const { amount, unit } = reading.value;
  if (unit === "") return { problem: `has no unit. Write it like ${example}.` };
  for (const dimension of dimensions) {
    const conversion = findUnit(dimension, unit);
    // Rounded, so that one value gives one number in whichever unit it is written.
    if (conversion) {
      return { value: { value: Number((amount * conversion.factor + conversion.offset).toPrecision(14)), dimension } };
    }
  }
  return { problem: `has a unit that does not fit here. Write it like ${example}.` };
}

export const mm = (metres: number): string => `${figure(metres * 1000, 5)} mm`;
export const kN = (newtons: number): string => `${figure(newtons / 1000)} kN`;

/** A number to so many significant digits, without trailing zeros. */
export function figure(value: number, digits = 3): string {
  return String(Number(value.toPrecision(digits)));
}
