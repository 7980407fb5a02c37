// InfluxDB line protocol: `measurement,tag=a field=1.5,count=3i 1766208000000000000`.
import { type JsonObject, type Message, Refusal, toNumber } from "./message.ts";
import { readingsOfMetric } from "./telegraf.ts";

const BLANK_OR_COMMENT = /\s+|#[^\n]*/y;
const MEASUREMENT = /(?:\\[^\n]|[^\\,\s]){1,1000}/y;
const TAG = /,((?:\\[^\n]|[^\\,=\s]){1,1000})=((?:\\[^\n]|[^\\,\s]){1,1000})/y;
const SPACE = / +/y;
const FIELD = /((?:\\[^\n]|[^\\,=\s]){1,1000})=("(?:\\.|[^\\"]){0,65536}"|[^,\s"]+)/sy;
const COMMA = /,/y;
const TIME_AND_END = /(?: +(-?\d+))?[ \t\r]*(?:\n|$)/y;

export function looksLikeLineProtocol(text: string): boolean {
  return /^(?:#[^\n]*\s+){0,20}[^\s"#{[][^\n]{0,4000}? [^\s=]{1,1000}=/.test(text);
}

const unescaped = (text = ""): string => text.replace(/\\([, ="\\])/g, "$1");

function fieldValue(text: string): unknown {
  if (text.startsWith('"')) return unescaped(text.slice(1, -1));
  if (/^(t|true|f|false)$/i.test(text)) return /^t/i.test(text);
  return toNumber(text.replace(/(?<=\d)[iu]$/, "")) ?? text;
}

/** Throws a `Refusal` that names the first line which cannot be read. */
export function readLineProtocol(text: string): Message {
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const expect = (pattern: RegExp): RegExpExecArray => {
    const match = take(pattern);
    if (match) return match;
    throw new Refusal(`Line ${text.slice(0, at).split("\n").length} of the message is not line protocol.`);
  };

  const metrics: JsonObject[] = [];
  while (at < text.length) {
    if (take(BLANK_OR_COMMENT)) continue;
    const name = unescaped(expect(MEASUREMENT)[0]);
    const tags: [string, string][] = [];
    for (let tag = take(TAG); tag; tag = take(TAG)) tags.push([unescaped(tag[1]), unescaped(tag[2])]);
    expect(SPACE);
    const fields: [string, unknown][] = [];
    do {
      const [, key, value] = expect(FIELD);
      fields.push([unescaped(key), fieldValue(value!)]);
    } while (take(COMMA));
    const timestamp = expect(TIME_AND_END)[1];
    metrics.push({ name, tags: Object.fromEntries(tags), fields: Object.fromEntries(fields), timestamp });
  }
  return { format: "line-protocol", readings: metrics.flatMap(readingsOfMetric) };
}
