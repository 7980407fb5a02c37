import type { NodeReference } from "@raceway/config";
import type { Variant } from "node-opcua";
import type { Lookup } from "./address-space.ts";
import type { Library } from "./library.ts";

/** A value with its declared type, which alone tells an Int64's two words from an array of two numbers. */
export interface Typed {
  type: string;
  value: unknown;
  isArray: boolean;
}

export type Raw = number | bigint;

interface Structure {
  schema: Schema;
  [member: string]: unknown;
}

interface Schema {
  name: string;
  fields?: { name: string; originalName?: string; fieldType: string; isArray?: boolean; schema?: { name: string } }[];
  getBaseSchema?(): Schema | null;
}

export function typedOf(ua: Library, { dataType, arrayType, value }: Variant): Typed {
  const type = arrayType === ua.VariantArrayType.Matrix ? "Matrix" : (ua.DataType[dataType] ?? "Null");
  return { type, value, isArray: arrayType === ua.VariantArrayType.Array };
}

function fieldsOf(schema: Schema | null | undefined): NonNullable<Schema["fields"]> {
  return schema ? [...fieldsOf(schema.getBaseSchema?.()), ...(schema.fields ?? [])] : [];
}

/** None unless it is a structure that could be decoded. */
export function membersOf(ua: Library, { value, isArray }: Typed): Map<string, Typed> {
  const structure = isArray ? undefined : (value as Structure | null);
  return new Map(
    fieldsOf(structure?.schema).map(({ name, originalName, fieldType, schema, isArray = false }) => {
      const member = { type: schema?.name ?? fieldType, value: structure?.[name], isArray };
      const isVariant = member.type === "Variant" && !isArray && member.value;
      return [originalName ?? name, isVariant ? typedOf(ua, member.value as Variant) : member];
    }),
  );
}

export function partOf(ua: Library, variant: Variant, part: NodeReference["part"]): Lookup<Typed> {
  let typed = typedOf(ua, variant);
  for (const step of part) {
    if (typeof step === "number") {
      const elements = typed.isArray ? ((typed.value ?? []) as ArrayLike<unknown>) : undefined;
      if (!elements) return { problem: `it is no array of one dimension, so it has no element [${step}]` };
      if (step >= elements.length) return { problem: `it has ${elements.length} elements from [0], so no [${step}]` };
      typed = { type: typed.type, value: elements[step], isArray: false };
      continue;
    }
    const members = membersOf(ua, typed);
    // node-opcua changes the case of some names.
    const member = members.get(step) ?? [...members].find(([name]) => name.toLowerCase() === step.toLowerCase())?.[1];
    if (members.size === 0) return { problem: `it is no structure that the server describes, so it has no ${step}` };
    if (!member) return { problem: `it has no member ${step}, only ${[...members.keys()].slice(0, 20).join(", ")}` };
    typed = member;
  }
  return typed;
}

/** A date gives its microseconds since 1970. */
function rawOf(type: string, value: unknown): Raw | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (typeof value === "boolean") return Number(value);
  if (value instanceof Date) return microsecondsOf(value, (value as { picoseconds?: number }).picoseconds);
  if (!/^U?Int64$/.test(type) || !Array.isArray(value)) return undefined;
  const bits = (BigInt(value[0] >>> 0) << 32n) | BigInt(value[1] >>> 0);
  return type === "Int64" ? BigInt.asIntN(64, bits) : bits;
}

export function numbersOf({ type, value, isArray }: Typed): Lookup<{ numbers: Raw[] }> {
  if (value === null || value === undefined) return { problem: "it has no value" };
  const numbers = Array.from(isArray ? (value as ArrayLike<unknown>) : [value], (one) => rawOf(type, one));
  if (numbers.length === 0) return { problem: "its array is empty" };
  if (numbers.every((number) => number !== undefined)) return { numbers };
  const isStructure = type === "ExtensionObject" || (value as Partial<Structure>).schema !== undefined;
  return {
    problem: isStructure ? "it is a structure. Name a member, as in NODE -> Position" : `it is a ${type}, not a number`,
  };
}

export function microsecondsOf(date: Date | null | undefined, picoseconds = 0): number {
  return (date?.getTime() ?? Number.NaN) * 1000 + Math.round(picoseconds / 1e6);
}

const FAR = 2n ** 48n;

/**
 * Brings a 64-bit position near zero before it becomes a double, which would drop its last digits. Counts within 2⁴⁸ of
 * zero stay as they are, and a wrap at either end of the 64 bits is an ordinary step.
 */
export class LongCounter {
  #origin = 0n;

  numberOf(raw: bigint): number {
    const count = BigInt.asIntN(64, raw - this.#origin);
    if (count > -FAR && count < FAR) return Number(count);
    const signed = BigInt.asIntN(64, raw);
    this.#origin = signed > -FAR && signed < FAR ? 0n : (signed >> 32n) << 32n;
    return Number(signed - this.#origin);
  }
}
