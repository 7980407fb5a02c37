// The kinds of value in a configuration. Each reads the text of a YAML scalar, so `id: 007` and `password: 1e3` stay as typed.
import type { Dimension } from "@raceway/mechanics";
import { z } from "zod";
import { listOf, nearestWord } from "./faults.ts";
import { type Measure, type Reading, readAmount, readMeasure } from "./quantity.ts";

export type Field<Value> = z.ZodType<Value, string>;

/** The least and the most that is physically plausible, written as in a configuration. */
export type Range = readonly [least: string, most: string];

const VARIABLE_PATTERN = String.raw`\$\{\w+\}`;
const QUANTITY_PATTERN = String.raw`^[-+−]?[.,]?\d.*[^\d\s.,]|${VARIABLE_PATTERN}`;

/** `json` is what the JSON Schema says of the field. */
export function field<Value>(json: Record<string, unknown>, read: (text: string) => Reading<Value>): Field<Value> {
  return z
    .string()
    .transform((text, context) => {
      const reading = read(text);
      if ("value" in reading) return reading.value;
      context.addIssue({ code: "custom", message: reading.problem });
      return z.NEVER;
    })
    .meta(json);
}

/** In the JSON Schema, `${NAME}` may stand for any value. */
function orVariable(description: string, schema: Record<string, unknown>): Record<string, unknown> {
  return {
    description,
    type: ["string", "number", "boolean"],
    anyOf: [schema, { type: "string", pattern: VARIABLE_PATTERN }],
  };
}

const bounds = new Map<string, number>();

function bound(text: string, dimension: Dimension): number {
  const known = bounds.get(dimension + text);
  if (known !== undefined) return known;
  const reading = readMeasure(text, [dimension], text);
  if ("problem" in reading) throw new Error(`The limit ${text} ${reading.problem}`);
  bounds.set(dimension + text, reading.value.value);
  return reading.value.value;
}

function readWithin<Of extends Dimension>(
  text: string,
  ranges: Record<Of, Range>,
  example: string,
): Reading<Measure<Of>> {
  const reading = readMeasure(text, Object.keys(ranges) as Of[], example);
  if ("problem" in reading) return reading;
  const { value, dimension } = reading.value;
  const [least, most] = ranges[dimension];
  if (value >= bound(least, dimension) && value <= bound(most, dimension)) return reading;
  return { problem: `is outside ${least} to ${most}. Check the number and its unit.` };
}

/** A quantity that may be of several dimensions, such as a preload in N or in %. */
export function measure<Of extends Dimension>(
  description: string,
  example: string,
  ranges: Record<Of, Range>,
): Field<Measure<Of>> {
  const json = { description: `${description}, such as ${example}`, pattern: QUANTITY_PATTERN };
  return field(json, (text) => readWithin(text, ranges, example));
}

export function quantity(description: string, example: string, dimension: Dimension, range: Range): Field<number> {
  const json = { description: `${description}, such as ${example}`, pattern: QUANTITY_PATTERN };
  return field(json, (text) => {
    const reading = readWithin(text, { [dimension]: range } as Record<Dimension, Range>, example);
    return "problem" in reading ? reading : { value: reading.value.value };
  });
}

/** A number without a unit. A share of one may also be a percentage. */
export function number(description: string, example: number, range?: readonly [number, number]): Field<number> {
  const [minimum, maximum] = range ?? [];
  const isShare = maximum === 1;
  const json = orVariable(`${description}, such as ${example}`, {
    anyOf: [
      { type: "number", minimum, maximum },
      { type: "string", pattern: String.raw`^[-+−]?[.,]?\d` },
    ],
  });
  return field(json, (text) => {
    const reading = readAmount(text, String(example));
    if ("problem" in reading) return reading;
    const { amount, unit } = reading.value;
    if (unit !== "" && !(isShare && unit === "%")) return { problem: `should be a plain number, such as ${example}.` };
    const value = unit === "%" ? amount / 100 : amount;
    if (!range || (value >= range[0] && value <= range[1])) return { value };
    return { problem: `is outside ${minimum} to ${maximum}. A usual value is ${example}.` };
  });
}

/** A field that may also be one of some words: a load factor, or `by-speed`. */
export function orWord<Value, const Word extends string>(
  inner: Field<Value>,
  words: readonly Word[],
): Field<Value | Word> {
  const { description, ...schema } = inner.meta() ?? {};
  const json = {
    description: `${description}; or ${listOf(words)}`,
    type: ["string", "number"],
    anyOf: [schema, { enum: words }],
  };
  return field<Value | Word>(json, (text) => {
    const word = words.find((option) => option === asWord(text));
    if (word) return { value: word };
    const result = inner.safeParse(text);
    return result.success
      ? { value: result.data }
      : { problem: `${result.error.issues[0]?.message} Or use ${listOf(words)}.` };
  });
}

function asWord(text: string): string {
  return text
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/[\s_\p{Pd}]+/gu, "-");
}

export function choice<const Option extends string>(description: string, options: readonly Option[]): Field<Option> {
  const allowed = options.flatMap((option) => (/^\d+$/.test(option) ? [option, Number(option)] : [option]));
  return field<Option>(orVariable(`${description}: ${listOf(options)}`, { enum: allowed }), (text) => {
    const typed = asWord(text);
    const value = options.find((option) => option === typed);
    if (value) return { value };
    const nearest = /\d/.test(typed) ? undefined : nearestWord(typed, options);
    return { problem: `is not known. ${nearest ? `Did you mean ${nearest}?` : `Use ${listOf(options)}.`}` };
  });
}

/** A whole number. */
export function count(description: string, example: number, [least, most]: readonly [number, number]): Field<number> {
  const json = orVariable(`${description}, such as ${example}`, { type: "integer", minimum: least, maximum: most });
  return field<number>(json, (text) => {
    const value = /^\d+(\.0*)?$/.test(text) ? Number(text) : NaN;
    return value >= least && value <= most
      ? { value }
      : { problem: `should be a whole number from ${least} to ${most}.` };
  });
}

const BYTES: Record<string, number> = { kb: 1e3, mb: 1e6, gb: 1e9, kib: 2 ** 10, mib: 2 ** 20, gib: 2 ** 30 };

function readBytes(written: string, example: string): Reading<number> {
  const reading = readAmount(written, example);
  if ("problem" in reading) return reading;
  const value = Math.round(reading.value.amount * Number(BYTES[reading.value.unit.toLowerCase()]));
  return Number.isNaN(value) ? { problem: `needs kB, MB or GB as its unit, as in ${example}.` } : { value };
}

export function fileSize(description: string, example: string, range: Range = ["100 kB", "100 GB"]): Field<number> {
  const [least = 0, most = 0] = range.map((limit) => (readBytes(limit, limit) as { value: number }).value);
  return field<number>({ description: `${description}, such as ${example}` }, (written) => {
    const reading = readBytes(written, example);
    if ("problem" in reading || (reading.value >= least && reading.value <= most)) return reading;
    return { problem: `is outside ${range.join(" to ")}.` };
  });
}

export function flag(description: string): Field<boolean> {
  return field<boolean>(orVariable(description, { type: "boolean" }), (text) => {
    if (/^(true|yes|on)$/i.test(text)) return { value: true };
    return /^(false|no|off)$/i.test(text) ? { value: false } : { problem: "should be true or false." };
  });
}

/** `problemWith` says what is wrong with a text, if anything. */
export function text(description: string, problemWith?: (value: string) => string | undefined): Field<string> {
  return field<string>({ description, type: ["string", "number"] }, (raw) => {
    const value = raw.trim();
    const problem = /\p{Cc}/u.test(value) ? "has a line break or control character. Remove it." : problemWith?.(value);
    return problem ? { problem } : { value };
  });
}

/** Taken exactly as written, and never shown in an error. */
export function secret(description: string): Field<string> {
  return field({ description, type: ["string", "number"], writeOnly: true }, (value) => ({ value }));
}

/** Safe as it stands in a URL, an MQTT topic, a file name and an InfluxDB tag. */
export function identifierProblem(value: string): string | undefined {
  if (/^[A-Za-z0-9][\w-]{0,63}$/.test(value)) return undefined;
  return "cannot be an id. Use up to 64 of A-Z, a-z, 0-9, - and _, starting with a letter or digit.";
}
