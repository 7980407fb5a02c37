import { type Document, isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument, visit } from "yaml";
import type { Faults } from "./faults.ts";

export interface Entry {
  name: string;
  line: number;
  value: Node | undefined;
  /** The line where the same block already has this key. */
  repeats?: number;
}

// `${NAME}` is hidden from the parser, to which its braces would end a `{ }` block. Its value is put in only after
// parsing, so it can never be taken for YAML.
const OPEN = "\uE000";
const CLOSE = "\uE001";
const HIDDEN_VARIABLE = /\uE000(\w+)\uE001/g;
const MAY_HOLD_SECRET = /pass|secret|token|url|auth|key|header|:\/\//i;

const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)\}/g;
const BARE_PERCENT = /(\bunit: +)%(?= *(?:$|[,}#]))/gm;

function withPlainIndents(text: string): string {
  return text.replace(/^[ \u00A0]*(?:-[ \u00A0]+)?(?:\w+:\u00A0)?/gm, (start) => start.replaceAll("\u00A0", " "));
}

function forReading(text: string): string {
  return withPlainIndents(text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"))
    .replace(BARE_PERCENT, '$1"%"')
    .replace(VARIABLE, (whole, escaped, name) => (escaped ? whole.slice(1) : OPEN + name + CLOSE));
}

/** A text of the same structure in which everything keeps its offset. Its values are not to be read. */
export function forLocating(text: string): string {
  return withPlainIndents(text.replace(/\r(?!\n)/g, "\n"))
    .replace(BARE_PERCENT, "$1_")
    .replace(VARIABLE, (whole) => "_".repeat(whole.length));
}

/** Whether it has one of the characters that stand for a variable's braces. */
export function hasVariableMarks(text: string): boolean {
  return text.includes(OPEN) || text.includes(CLOSE);
}

/** What a file must say for this to be read: a hidden variable stays one, and any other `${…}` is text. */
export function toSource(value: string): string {
  return asWritten(value.replace(VARIABLE, (whole) => `$${whole}`));
}

export function asWritten(text: string): string {
  return text.replace(HIDDEN_VARIABLE, (_, name) => `\${${name}}`);
}

export function withVariables(text: string, lookUp: (name: string) => string): string {
  return text.replace(HIDDEN_VARIABLE, (_, name) => lookUp(name));
}

/** A parsed file whose scalars are all text, with aliases and merge keys followed. */
export class YamlTree {
  private readonly lines = new LineCounter();
  private readonly document: Document.Parsed;
  private readonly aliased = new Map<unknown, Node>();

  /** Reports broken syntax to `faults`. */
  constructor(text: string, faults: Faults, prepare = forReading) {
    const prepared = prepare(text);
    const options = { schema: "failsafe", uniqueKeys: false, prettyErrors: false, lineCounter: this.lines };
    this.document = parseDocument(prepared, options);
    const sourceLines = prepared.split("\n");
    const report = (offset: number, reason: string): void => {
      const { line } = this.lines.linePos(offset);
      // The parser's messages quote the text.
      const isPrivate = MAY_HOLD_SECRET.test(sourceLines[line - 1] ?? "");
      const message = `not valid YAML${isPrivate ? "" : `: ${asWritten(reason)}`}. Indent with spaces, and put quotes around a value that has any of : # , [ ] { } * & ! % @`;
      faults.add({ line, path: "", message });
    };

    // After the first error, the parser's others mostly follow from it.
    const [error] = [...this.document.errors, ...this.document.warnings];
    if (error?.code === "MULTIPLE_DOCS") {
      const { line } = this.lines.linePos(error.pos[0]);
      faults.add({ line, path: "", message: "a second YAML document starts here. Put all the axes in one list." });
    } else if (error) report(error.pos[0], error.message);

    const anchors = new Map<string, Node>();
    visit(this.document, {
      Node: (_, node) => {
        if (!isAlias(node)) return void (node.anchor && anchors.set(node.anchor, node));
        const target = anchors.get(node.source);
        if (target) this.aliased.set(node, target);
        else report(node.range?.[0] ?? 0, `there is no anchor &${node.source} above this alias`);
      },
    });
  }

  get root(): Node | undefined {
    return this.resolve(this.document.contents);
  }

  lineOf(node: unknown): number {
    return this.lines.linePos((node as Node | null)?.range?.[0] ?? 0).line;
  }

  /** Undefined for a key that has no value. */
  resolve(node: unknown): Node | undefined {
    const target = this.aliased.get(node) ?? node;
    if (isMap(target) || isSeq(target)) return target;
    if (!isScalar(target)) return undefined;
    return target.type === "PLAIN" && /^(|~|null)$/.test(String(target.value ?? "")) ? undefined : target;
  }

  /** A block's own keys, then those that `<<` adds. */
  entries(node: Node | undefined, seen = new Set<Node>()): Entry[] {
    if (!isMap(node) || seen.has(node)) return [];
    seen.add(node);
    const own: Entry[] = [];
    const merged: Entry[] = [];
    const lines = new Map<string, number>();
    const add = (entry: Entry): void => {
      own.push(entry);
      if (!lines.has(entry.name)) lines.set(entry.name, entry.line);
    };
    for (const pair of node.items) {
      const key = this.resolve(pair.key);
      const name = isScalar(key) ? asWritten(String(key.value)) : "?";
      const value = this.resolve(pair.value);
      const blocks = (isSeq(value) ? value.items : [value]).map((item) => this.resolve(item));
      if (name === "<<" && blocks.every(isMap)) merged.push(...blocks.flatMap((block) => this.entries(block, seen)));
      else add({ name, line: this.lineOf(pair.key), value, repeats: lines.get(name) });
    }
    for (const entry of merged) if (entry.repeats || !lines.has(entry.name)) add(entry);
    return own;
  }
}
