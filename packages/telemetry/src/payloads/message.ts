import type { PayloadFormat } from "@raceway/config";
import { quoted } from "../excerpt.ts";

export type JsonObject = Record<string, unknown>;

/** One value as its sender wrote it. Nothing in it has been checked or converted. */
export interface Reading {
  name: string;
  /** A second name that it answers to, such as one with its measurement in front. */
  longName?: string;
  /** What tells it from other values of its name. */
  tags?: JsonObject;
  value: unknown;
  /** Left out: the sender gave none. */
  time?: unknown;
  /** Why the sender says that it is not to be used. It continues a sentence that starts with the name. */
  flaw?: string;
  /** The sender's sampling interval. */
  periodUs?: number;
}

/** What a gateway's payload holds. */
export interface Message {
  format: PayloadFormat;
  readings: Reading[];
  /** When it was sent. It shows that the gateway was alive, and is no value's own time. */
  time?: unknown;
  /** Counters that go up by one with each message, by the name of their stream. */
  sequences?: [stream: string, count: number][];
  /** The sender says that it dropped values before these. */
  followsLoss?: boolean;
}

export interface Shape {
  /** Whether nothing but this shape is likely to look so. */
  fits(json: JsonObject): boolean;
  /** Nothing, when it cannot be of this shape. */
  read(json: JsonObject): Message | undefined;
}

/** Not an Error: a flood of bad messages should not pay for stack traces. */
export class Refusal {
  constructor(readonly reason: string) {}
}

const NUMERIC = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function objectsIn(value: unknown): JsonObject[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}

/** Only what the sender wrote, so that a field called `constructor` finds nothing inherited. */
export function own(object: JsonObject, name: string): unknown {
  return Object.hasOwn(object, name) ? object[name] : undefined;
}

export function toNumber(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" && NUMERIC.test(value.trim()) ? Number(value) : undefined;
}

/** 1 or 0. */
export function toFlag(value: unknown): number | undefined {
  if (typeof value === "boolean") return Number(value);
  const word = typeof value === "string" ? /^\s*(?:(true|on)|false|off)\s*$/i.exec(value) : null;
  return word ? Number(word[1] !== undefined) : undefined;
}

/** Nothing for a list, an object or null. */
export function toText(value: unknown): string | undefined {
  return typeof value === "object" || value === undefined ? undefined : String(value);
}

export function describe(value: unknown): string {
  if (typeof value === "string") return quoted(value, 40);
  if (Array.isArray(value)) return "a list";
  return isObject(value) ? "an object" : String(value);
}
