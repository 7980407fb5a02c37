import { quoted } from "../excerpt.ts";
import { isObject, toNumber, toText } from "./message.ts";

const OVERFLOW = 0x480;

function codeOf(status: unknown): number | undefined {
  if (isObject(status)) return toNumber(status.Code ?? status.value);
  const hex = /\b0x([\da-f]{1,8})\b/i.exec(toText(status) ?? "")?.[1];
  return hex ? Number.parseInt(hex, 16) : toNumber(status);
}

/** An OPC UA status as gateways write it: a number, a name, or an object of both. Only its severity counts. */
export function statusFlaw(status: unknown): string | undefined {
  const code = codeOf(status);
  const name = toText(isObject(status) ? status.Symbol : status) ?? "";
  if (code === undefined) return /^(status)?(bad|uncertain)/i.test(name) ? `has the status ${quoted(name)}` : undefined;
  if (code >>> 30 === 0) return undefined;
  return `has ${code >>> 31 ? "a bad" : "an uncertain"} status (0x${(code >>> 0).toString(16).toUpperCase()})`;
}

export function showsOverflow(status: unknown): boolean {
  return ((codeOf(status) ?? 0) & OVERFLOW) === OVERFLOW;
}
