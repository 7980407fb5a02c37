import { isDeepStrictEqual } from "node:util";
import type { YAMLSeq } from "yaml";
import { FaultyConfiguration, listOf } from "../faults.ts";
import { InputError } from "../input-error.ts";
import { configSchema } from "../schema.ts";
import { decodeText } from "../text-encoding.ts";
import { fileText } from "./file-text.ts";
import { childOf, readWritten, settled, shown, type Written, type WrittenBlock } from "./written.ts";
import { YamlEditor } from "./yaml-editor.ts";

/** Without an index the axis is added, and without an axis the one at the index is removed. */
export type AxisEdit = { index?: number; axis: WrittenBlock } | { index: number; axis?: undefined };

/** A form asks about one file at each keystroke. */
const readings = new WeakMap<Uint8Array, WrittenBlock>();

function readingOf(file: Uint8Array): WrittenBlock & { axes: Written[] } {
  if (!readings.has(file)) readings.set(file, readWritten(decodeText(file)));
  return readings.get(file) as WrittenBlock & { axes: Written[] };
}

/** An axis of a valid file, with what it takes from anchors, and with `${NAME}` unresolved. */
export function writtenAxis(file: Uint8Array, index: number): WrittenBlock {
  return shown(readingOf(file).axes[index] ?? {}) as WrittenBlock;
}

/** The order of the manual, which new keys are placed by. */
function ordered(axis: WrittenBlock): WrittenBlock {
  const known = Object.keys(configSchema.shape.axes.element.shape);
  const rank = (key: string): number => (known.includes(key) ? known.indexOf(key) : known.length);
  return Object.fromEntries(Object.entries(axis).sort(([a], [b]) => rank(a) - rank(b)));
}

/**
 * A valid file with one axis added, changed or removed, and every other byte as it was. The result is read back, and
 * refused unless only that axis differs. Whether the axis is valid is not looked at.
 */
export function editAxis(file: Uint8Array, { index, axis }: AxisEdit): Uint8Array {
  const before = readingOf(file);
  const { text, isLegacy, encode } = fileText(file);
  const editor = new YamlEditor(text, isLegacy);
  const list = editor.tree.entries(editor.tree.root).find(({ name }) => name === "axes")?.value as YAMLSeq;
  const at = index ?? before.axes.length;
  const wanted = axis && (settled(ordered(axis), before.axes[at]) as WrittenBlock);
  if (!wanted) {
    if (before.axes.length === 1) throw new InputError("A configuration needs an axis. Add another one first.");
    editor.remove(list, at);
  } else if (index === undefined) editor.append(list, wanted);
  else editor.change(list.items[at], before.axes[at], wanted);

  const edited = encode(editor.result());
  checkAgainst({ ...before, axes: before.axes.toSpliced(at, 1, ...(wanted ? [wanted] : [])) }, edited, wanted);
  return edited;
}

function checkAgainst(expected: WrittenBlock & { axes: Written[] }, edited: Uint8Array, wanted?: Written): void {
  const byHand = "Make this change in the file itself.";
  const unwritable = new InputError(`This cannot be written into the file as it is laid out. ${byHand}`);
  let after: ReturnType<typeof readingOf>;
  try {
    after = readingOf(edited);
  } catch (error) {
    if (!(error instanceof FaultyConfiguration)) throw error;
    const anchor = /no anchor (&\S+)/.exec(error.message)?.[1];
    throw anchor ? new InputError(`This would remove the anchor ${anchor}, which is in use. ${byHand}`) : unwritable;
  }
  if (isDeepStrictEqual(after, expected)) return;
  const others = [
    ...expected.axes
      .filter((axis, index) => axis !== wanted && !isDeepStrictEqual(axis, childOf(after.axes, index)))
      .map((axis) => `axis ${shown(childOf(axis, "id") ?? "")}`),
    ...Object.keys(expected).filter((key) => key !== "axes" && !isDeepStrictEqual(expected[key], after[key])),
  ];
  if (others.length === 0) throw unwritable;
  const named = listOf([...others.slice(0, 5), ...(others.length > 5 ? [`${others.length - 5} more`] : [])], "and");
  throw new InputError(`This would also change ${named}, through a shared YAML anchor. ${byHand}`);
}
