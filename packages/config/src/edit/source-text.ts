import { isCollection, isNode, isPair, type Node } from "yaml";
import { forLocating } from "../yaml-tree.ts";

export interface Span {
  start: number;
  end: number;
}

/** A file's text, and the changes to make to it. Offsets are always those of the original. */
export class SourceText {
  readonly eol: string;
  /** For finding one's way: every line ends in \n or \r\n. */
  private readonly map: string;
  private readonly splices: (Span & { text: string })[] = [];

  constructor(private readonly text: string) {
    this.map = forLocating(text);
    this.eol = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  }

  slice(start: number, end?: number): string {
    return this.map.slice(start, end);
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.map.lastIndexOf("\n", offset - 1) + 1;
  }

  /** Before the line break. */
  lineEnd(offset: number): number {
    const end = this.map.indexOf("\n", offset);
    if (end < 0) return this.map.length;
    return this.map[end - 1] === "\r" ? end - 1 : end;
  }

  /** The end of the line above. */
  endAbove(offset: number): number {
    return this.lineEnd(Math.max(this.lineStart(offset) - 1, 0));
  }

  /** What its line has in front of it. */
  before(offset: number): string {
    return this.map.slice(this.lineStart(offset), offset);
  }

  after(offset: number): string {
    return this.map.slice(offset, this.lineEnd(offset));
  }

  /** How long a match of a sticky pattern at this offset is, if there is one. */
  match(pattern: RegExp, offset: number): number | undefined {
    pattern.lastIndex = offset;
    return pattern.exec(this.map)?.[0].length;
  }

  /** Of a node or a pair, with its anchor, and without the comments and blank lines that the parser counts to it. */
  spanOf(item: unknown): Span {
    if (isPair(item)) {
      const key = this.spanOf(item.key);
      const value = isNode(item.value) ? this.spanOf(item.value) : key;
      const colonEnd = key.end + (this.match(/\s*:/y, key.end) ?? 0);
      return { start: key.start, end: value.end > value.start ? Math.max(value.end, colonEnd) : colonEnd };
    }
    const [first = 0, last = 0] = (item as Node).range ?? [];
    const start = first - (/(?<=^|[\s[{,])(?:[&!]\S* +)+$/.exec(this.before(first))?.[0].length ?? 0);
    if (isCollection(item) && !item.flow) return { start, end: this.spanOf(item.items.at(-1)).end };
    return { start, end: first + this.map.slice(first, last).trimEnd().length };
  }

  replace(start: number, end: number, text = ""): void {
    this.splices.push({ start, end, text });
  }

  insert(offset: number, text: string): void {
    this.replace(offset, offset, text);
  }

  /** Below the line that has `offset`. */
  insertLines(offset: number, lines: string[]): void {
    this.insert(this.lineEnd(offset), lines.map((line) => this.eol + line).join(""));
  }

  /** Insertions at one place come in the order in which they were made. Removals may overlap. */
  result(): string {
    let result = "";
    let done = 0;
    for (const { start, end, text } of this.splices.toSorted((a, b) => a.start - b.start)) {
      result += this.text.slice(done, Math.max(done, start)) + text;
      done = Math.max(done, end);
    }
    return result + this.text.slice(done);
  }
}
