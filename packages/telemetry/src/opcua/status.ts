import type { StatusCode } from "node-opcua";

const CODE = 0xffff0000;
const GOOD_OVERLOAD = 0x002f0000;
/** The overflow bit means that only together with the info type of a data value. */
const OVERFLOW = 0x480;
const SEMANTICS_OR_STRUCTURE_CHANGED = 0xc000;
const SEVERITIES = ["good", "uncertain", "bad", "bad"] as const;

/** Only the top two bits judge a value. The others add to it. */
export function severityOf({ value }: StatusCode): "good" | "uncertain" | "bad" {
  return SEVERITIES[value >>> 30]!;
}

export function isGood(status: StatusCode): boolean {
  return severityOf(status) === "good";
}

export function followsOverflow({ value }: StatusCode): boolean {
  return (value & OVERFLOW) === OVERFLOW;
}

export function isOverload({ value }: StatusCode): boolean {
  return (value & CODE) === GOOD_OVERLOAD;
}

export function hasNewMeaning({ value }: StatusCode): boolean {
  return (value & SEMANTICS_OR_STRUCTURE_CHANGED) !== 0;
}

export function isNodeGone(status: StatusCode): boolean {
  return !isGood(status) && /^BadNodeId(Unknown|Invalid)/.test(status.name);
}
