import { toSource } from "../yaml-tree.ts";
import { isBlock, type Written } from "./written.ts";

const LINE_WIDTH = 120;
/** Reads as the same text in a block and inside { }. */
const PLAIN = /^(?!null$)(?:-(?=\d))?[\p{L}\d°](?:[\p{L}\p{N} °%._/+()-]*[\p{L}\p{N}°%._/+()-])?$/u;
/** What an editor would hide, or the reader would take for a bare `unit: %`. */
const UNSAFE = /[\p{C}\p{Zl}\p{Zp}\u00A0]|(?<=unit: +)%/gu;

function escaped(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return code > 0xffff ? `\\U${code.toString(16).padStart(8, "0")}` : `\\u${code.toString(16).padStart(4, "0")}`;
}

/** Writes new YAML so that any text reads back as itself. The library's writer knows nothing of our variables. */
export class YamlWriter {
  constructor(private readonly asciiOnly: boolean) {}

  /** `quote` is that of the value that it replaces. */
  scalar(value: string, quote?: string): string {
    const text = toSource(value);
    const double = JSON.stringify(text).replace(UNSAFE, escaped);
    const safe = this.asciiOnly ? double.replace(/\P{ASCII}/gu, escaped) : double;
    if (quote === '"' || safe !== `"${text}"`) return safe;
    if (quote === "'") return `'${text.replaceAll("'", "''")}'`;
    return PLAIN.test(text) ? text : safe;
  }

  flow(value: Written): string {
    if (typeof value === "string") return this.scalar(value);
    if (Array.isArray(value)) return `[${value.map((item) => this.flow(item)).join(", ")}]`;
    const pairs = Object.entries(value).map(([key, child]) => this.pair(key, child));
    return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
  }

  pair(key: string, value: Written): string {
    return `${this.scalar(key)}: ${this.flow(value)}`;
  }

  /** A key of a block at `column`, without that indentation: on one line if it is flat and fits. */
  lines(key: string, value: Written, column: number, step: number): string[] {
    const line = this.pair(key, value);
    if (!isBlock(value)) return [line];
    const isFlat = !Object.values(value).some(isBlock);
    if (isFlat && (column + line.length <= LINE_WIDTH || Object.keys(value).length === 0)) return [line];
    const inner = Object.entries(value).flatMap(([name, child]) => this.lines(name, child, column + step, step));
    return [`${this.scalar(key)}:`, ...inner.map((text) => " ".repeat(step) + text)];
  }
}
