import { isDeepStrictEqual } from "node:util";
import { isAlias, isMap, isNode, isScalar, isSeq, type Node, type Pair, type YAMLMap, type YAMLSeq } from "yaml";
import { Faults } from "../faults.ts";
import { forLocating, YamlTree } from "../yaml-tree.ts";
import { SourceText, type Span } from "./source-text.ts";
import { childOf, isBlock, type Written, type WrittenBlock } from "./written.ts";
import { YamlWriter } from "./yaml-writer.ts";

const UP_TO_COMMA = /(?:\s|#.*(?=[\r\n]))*,/y;
const DASH = /^ *-(?=\s|$)/;
const USUAL_STEP = 2;

/** Changes a YAML text in place, touching only what differs. It does not look at what else uses an anchor. */
export class YamlEditor {
  readonly tree: YamlTree;
  private readonly source: SourceText;
  private readonly writer: YamlWriter;

  constructor(text: string, asciiOnly: boolean) {
    this.tree = new YamlTree(text, new Faults(""), forLocating);
    this.source = new SourceText(text);
    this.writer = new YamlWriter(asciiOnly);
  }

  result(): string {
    return this.source.result();
  }

  /** `node` reads as `before`, and is to read as `after`. `pair` is the one whose value it is. */
  change(node: unknown, before: Written | undefined, after: Written, pair?: Pair): void {
    if (isDeepStrictEqual(before, after)) return;
    const { source, writer } = this;
    if (isMap(node) && isBlock(before) && isBlock(after) && node.items.length > 0 && Object.keys(after).length > 0) {
      this.changeMap(node, before, after);
      return;
    }
    const [start = 0, end = 0] = (isNode(node) && node.range) || [];
    if (pair && (end === start || ((isMap(node) || isSeq(node)) && !node.flow))) {
      source.replace(source.spanOf(pair.key).end, source.spanOf(pair).end, `: ${writer.flow(after)}`);
      return;
    }
    let text = typeof after === "string" ? writer.scalar(after, source.slice(start, start + 1)) : writer.flow(after);
    if (isAlias(node) && isBlock(before) && isBlock(after) && Object.keys(before).every((key) => key in after)) {
      const own = Object.entries(after).filter(([key, value]) => !isDeepStrictEqual(childOf(before, key), value));
      text = `{ <<: *${node.source}, ${own.map(([key, value]) => writer.pair(key, value)).join(", ")} }`;
    }
    source.replace(start, source.spanOf(node).end, text);
  }

  /** In the style of the last item. */
  append(list: YAMLSeq, value: WrittenBlock): void {
    const { source, writer } = this;
    const last = list.items.at(-1);
    if (list.flow) {
      this.addToFlow(source.spanOf(last), [writer.flow(value)]);
      return;
    }
    const { start, end } = this.linesOfItem(last);
    const dash = source.after(start).indexOf("-");
    const isBlockStyle = isMap(last) && !last.flow;
    const column = Math.max(isBlockStyle ? this.columnOf(last) : 0, dash + 2);
    const step = isBlockStyle ? this.stepOf(last) : USUAL_STEP;
    const lines = isBlockStyle
      ? Object.entries(value).flatMap(([key, child]) => writer.lines(key, child, column, step))
      : [writer.flow(value)];
    const isSpaced = list.items.length > 1 && /\n\s*\n/.test(source.slice(source.spanOf(list.items.at(-2)).end, start));
    source.insertLines(end, [
      ...(isSpaced ? [""] : []),
      ...lines.map((line, index) => (index === 0 ? `${" ".repeat(dash)}-` : "").padEnd(column) + line),
    ]);
  }

  /** The comments inside an item go with it. Those above it stay, as they may head several. */
  remove(list: YAMLSeq, index: number): void {
    const { source } = this;
    if (list.flow) {
      this.removeFromFlow(list.items, [list.items[index]]);
      return;
    }
    const { start, end } = this.linesOfItem(list.items[index]);
    const above = source.endAbove(start);
    source.replace(source.before(above).trim() === "" ? source.endAbove(above) : above, end);
  }

  /** From its dash's line to the last comment that is indented under it. */
  private linesOfItem(item: unknown): Span {
    const { source } = this;
    const span = source.spanOf(item);
    let start = source.lineStart(span.start);
    while (start > 0 && !DASH.test(source.after(start))) start = source.lineStart(start - 1);
    const end = source.lineEnd(span.end);
    const comments = new RegExp(`(?:\\r?\\n {${source.after(start).indexOf("-") + 1},}#[^\\r\\n]*)*`, "y");
    return { start, end: end + (source.match(comments, end) ?? 0) };
  }

  private nameOf({ key }: Pair): string {
    const node = this.tree.resolve(key);
    return isScalar(node) ? String(node.value) : "";
  }

  private columnOf(map: YAMLMap): number {
    return this.source.before(this.source.spanOf(map.items[0]).start).length;
  }

  private stepOf(map: YAMLMap): number {
    const inner = map.items.map(({ value }) => value).find((value) => isMap(value) && !value.flow);
    return inner ? this.columnOf(inner as YAMLMap) - this.columnOf(map) : USUAL_STEP;
  }

  private inheritedBy(merges: Pair[]): string[] {
    const blocks = merges.flatMap(({ value }): (Node | undefined)[] => {
      const node = this.tree.resolve(value);
      return isSeq(node) ? node.items.map((item) => this.tree.resolve(item)) : [node];
    });
    return blocks.flatMap((block) => this.tree.entries(block).map(({ name }) => name));
  }

  private changeMap(map: YAMLMap, before: WrittenBlock, after: WrittenBlock): void {
    const { source, writer } = this;
    const merges = map.items.filter((pair) => this.nameOf(pair) === "<<");
    // YAML cannot take a merged key away, so the merge then gives way to the keys that are still wanted.
    const keepsMerges = this.inheritedBy(merges).every((name) => Object.hasOwn(after, name));
    const kept = map.items.filter((pair) =>
      merges.includes(pair) ? keepsMerges : Object.hasOwn(after, this.nameOf(pair)),
    );

    // Each new key follows the one that it follows in `after`.
    const added = new Map<Pair | undefined, [string, Written][]>();
    let previous = kept.at(-1);
    for (const [name, value] of Object.entries(after)) {
      const pair = kept.find((one) => this.nameOf(one) === name);
      if (pair) {
        this.change(pair.value, childOf(before, name), value, pair);
        previous = pair;
      } else if (!keepsMerges || !isDeepStrictEqual(childOf(before, name), value)) {
        added.set(previous, [...(added.get(previous) ?? []), [name, value]]);
      }
    }

    const column = this.columnOf(map);
    for (const [pair, entries] of added) {
      const pairs = entries.map(([name, value]) => writer.pair(name, value));
      if (!map.flow) {
        const lines = entries.flatMap(([name, value]) => writer.lines(name, value, column, this.stepOf(map)));
        const indented = lines.map((line) => " ".repeat(column) + line);
        source.insertLines(source.spanOf(pair ?? map.items.at(-1)).end, indented);
      } else if (pair) this.addToFlow(source.spanOf(pair), pairs);
      else source.insert((map.range?.[0] ?? 0) + 1, ` ${pairs.join(", ")}`);
    }

    const removed = map.items.filter((pair) => !kept.includes(pair));
    if (map.flow) this.removeFromFlow(map.items, removed);
    else {
      for (const { start, end } of removed.map((pair) => source.spanOf(pair))) {
        const lead = source.before(start);
        const from = lead.trim() === "" ? source.endAbove(start) : source.lineStart(start) + lead.trimEnd().length;
        source.replace(from, source.lineEnd(end));
      }
    }
  }

  private addToFlow({ start, end }: Span, texts: string[]): void {
    const { source } = this;
    const lead = source.before(start);
    const hasOwnLine = lead.trim() === "" && /^\s*,?\s*$/.test(source.after(end));
    source.insert(end, texts.map((text) => `,${hasOwnLine ? source.eol + lead : " "}${text}`).join(""));
  }

  private removeFromFlow(items: unknown[], removed: unknown[]): void {
    const { source } = this;
    const removeComma = (item: unknown): boolean => {
      const { end } = source.spanOf(item);
      const length = source.match(UP_TO_COMMA, end);
      if (length) source.replace(end + length - 1, end + length);
      return length !== undefined;
    };
    for (const item of removed) {
      const { start, end } = source.spanOf(item);
      const lead = source.before(start);
      const rest = end + (source.match(/ *,? */y, end) ?? 0);
      if (lead.trim() !== "") source.replace(source.lineStart(start) + lead.trimEnd().length, end);
      else source.replace(source.after(rest) === "" ? source.endAbove(start) : start, rest);
      const lastKept = items.findLast((other) => !removed.includes(other));
      if (!removeComma(item) && lastKept) removeComma(lastKept);
    }
  }
}
