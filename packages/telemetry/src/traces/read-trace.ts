import { type AxisSpec, InputError } from "@raceway/config";
import { EXPORT_FORMATS } from "./exports/index.ts";
import { readTable } from "./table/table.ts";
import { readHead, readLines } from "./text-file.ts";
import type { ReadOptions, Trace } from "./trace.ts";

interface Format {
  name: string;
  /** Tested against the file's first lines. */
  signature: RegExp;
  /** Left out: the format is known only so that it is not misread as a table. */
  read?: (path: string, axis: AxisSpec) => Promise<Trace>;
}

const FORMATS: Format[] = [
  { name: "JSON", signature: /^\s*(?:\{\s*"|\[\s*[[{])/ },
  { name: "XML or HTML", signature: /^\s*<[?!a-z]/i },
  { name: "a TwinCAT Scope export", signature: /^Starttime of export/m },
  { name: "a CODESYS .trace.csv", signature: /^\[key\]; \[value\]/ },
  { name: "InfluxDB annotated CSV", signature: /^#datatype,/m },
];
const HEAD_LINES = 300;

/** Opens one recording. Its layout is checked at once, and its rows as `frames` is read. */
export async function readTrace(path: string, axis: AxisSpec, options: ReadOptions = {}): Promise<Trace> {
  const text = await readHead(path);
  const exported = EXPORT_FORMATS.find((format) => format.recognises(text));
  if (exported) return exported.read(path, axis, options);
  let head: string[] = [];
  for await (const lines of readLines(path)) {
    head = head.concat(lines.slice(0, HEAD_LINES - head.length));
    if (head.length === HEAD_LINES) break;
  }
  const start = head.slice(0, 10).join("\n");
  const format = FORMATS.find(({ signature }) => signature.test(start));
  if (!format) return readTable(path, axis, head, options);
  if (format.read) return format.read(path, axis);
  throw new InputError(
    `${path} is ${format.name}, which cannot be read as a trace. Export a table with a header and a column for each signal.`,
  );
}
