// One topic a signal: a bare number, or `{"value":23.5,"timestamp_ms":ms}`. The topic is the value's only name.
import { isObject, type JsonObject, type Message, own, type Shape, toFlag, toText } from "./message.ts";
import { statusFlaw } from "./status-code.ts";

const VALUE_KEYS = ["value", "Value", "val", "v"];
export const TIME_KEYS = ["timestamp_ms", "SourceTimestamp", "timestamp", "Timestamp", "time", "ts", "t"];

const firstOf = (json: JsonObject, keys: string[]): unknown =>
  keys.map((key) => own(json, key)).find((value) => value !== undefined);

function holdsValue(json: JsonObject): boolean {
  const value = firstOf(json, VALUE_KEYS);
  return value !== undefined && !isObject(value);
}

export const singleValue: Shape = {
  fits: holdsValue,

  read(json) {
    if (!holdsValue(json)) return undefined;
    // A quality that is a number is left alone: 0 is bad in classic OPC, and good in OPC UA.
    const quality = json.quality ?? json.q;
    const isBad = toFlag(quality) === 0 || /^(bad|uncertain|stale)/i.test(toText(quality) ?? "");
    const flaw = isBad ? "has bad quality" : statusFlaw(json.StatusCode);
    const reading = { name: "", tags: json, value: firstOf(json, VALUE_KEYS), time: firstOf(json, TIME_KEYS), flaw };
    return { format: "value", readings: [reading] };
  },
};

export function readBareValue(value: unknown): Message {
  return { format: "value", readings: [{ name: "", value }] };
}
