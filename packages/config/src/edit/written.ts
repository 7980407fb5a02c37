import { isMap, isScalar, isSeq, type Node } from "yaml";
import { Faults } from "../faults.ts";
import { InputError } from "../input-error.ts";
import { asWritten, hasVariableMarks, YamlTree } from "../yaml-tree.ts";

/** Part of a file with its aliases and merge keys followed, and every value as text. */
export type Written = string | Written[] | WrittenBlock;
export interface WrittenBlock {
  [key: string]: Written;
}

/** Deeper than any key of the schema. It ends an alias that holds itself. */
const MOST_DEPTH = 12;

export function isBlock(value: Written | undefined): value is WrittenBlock {
  return typeof value === "object" && !Array.isArray(value);
}

export function childOf(value: Written | undefined, key: string | number): Written | undefined {
  return typeof value === "object" && Object.hasOwn(value, key) ? (value as WrittenBlock)[key] : undefined;
}

function mapped(value: Written[] | WrittenBlock, change: (child: Written, key: string | number) => Written): Written {
  if (Array.isArray(value)) return value.map(change);
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, change(child, key)]));
}

/** All that counts in a file, with its variables still hidden. Broken syntax is thrown. */
export function readWritten(text: string): WrittenBlock {
  const faults = new Faults("configuration");
  const tree = new YamlTree(text, faults);
  faults.throwIfAny();
  const read = (node: Node | undefined, depth: number): Written => {
    if (isScalar(node)) return String(node.value);
    if (depth > MOST_DEPTH) return {};
    if (isSeq(node)) return node.items.map((item) => read(tree.resolve(item), depth + 1));
    const entries = isMap(node) ? tree.entries(node).filter(({ name }) => depth > 0 || !name.startsWith("x-")) : [];
    return Object.fromEntries(entries.map(({ name, value }) => [name, read(value, depth + 1)]));
  };
  return read(tree.root, 0) as WrittenBlock;
}

/** With `${NAME}` as the file has it. */
export function shown(value: Written): Written {
  return typeof value === "string" ? asWritten(value) : mapped(value, shown);
}

/** What comes back from a form: a value that was left alone keeps its variables, and any other is only text. */
export function settled(typed: Written, before: Written | undefined, depth = 0): Written {
  if (depth > MOST_DEPTH) throw new InputError("The axis is nested too deeply.");
  if (typeof before === "string" && asWritten(before) === typed) return before;
  const texts = typeof typed === "string" ? [typed] : Object.keys(typed);
  if (texts.some(hasVariableMarks)) throw new InputError("The characters U+E000 and U+E001 cannot be used.");
  if (typeof typed === "string") return typed;
  if (texts.includes("<<")) throw new InputError("<< cannot be the name of a key.");
  return mapped(typed, (child, key) => settled(child, childOf(before, key), depth + 1));
}
