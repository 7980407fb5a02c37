import { createHash } from "node:crypto";
import { placementKeys } from "./cluster.ts";
import type { Key } from "./faults.ts";
import { identityOf, resolveAxis } from "./resolve-axis.ts";
import type { AxisDraft } from "./schema.ts";
import type { SourceType } from "./sources/source.ts";
import type { AxisSpec, PlantSpec } from "./spec.ts";

/** Counts from 0, and gives a number again for the same thing. */
function numberIn<Thing>(numbers: Map<Thing, number>, thing: Thing): number {
  if (!numbers.has(thing)) numbers.set(thing, numbers.size);
  return numbers.get(thing) as number;
}

/** Axes whose blocks are aliases of the same anchors have one build. It is resolved once, and they share its objects. */
export class AxisBuilds {
  readonly #blocks = new Map<unknown, number>();
  readonly #firsts = new Map<string, AxisSpec>();

  resolve(draft: AxisDraft, key: Key, sourceType?: SourceType): AxisSpec | undefined {
    const identity = identityOf(draft, sourceType);
    // A draft does not show a value that was refused.
    if (!identity || !key.isFileSound) return resolveAxis(draft, key, sourceType);
    let build = "";
    for (const [name, value] of Object.entries(draft)) {
      build += name in identity || name in placementKeys ? `${name},` : `${name} ${numberIn(this.#blocks, value)},`;
    }
    const first = this.#firsts.get(build);
    if (first) return { ...first, ...identity };
    const axis = resolveAxis(draft, key, sourceType);
    if (axis) this.#firsts.set(build, axis);
    return axis;
  }
}

/** `convert` gets each block once, however many axes share it. */
export function withBlocks(axes: AxisSpec[], convert: (block: object) => unknown): Record<string, unknown>[] {
  const converted = new Map<object, unknown>();
  return axes.map((axis) => {
    const keys: [string, unknown][] = [];
    for (const [name, value] of Object.entries(axis)) {
      if (typeof value === "object" && !converted.has(value)) converted.set(value, convert(value));
      if (value !== undefined) keys.push([name, typeof value === "object" ? converted.get(value) : value]);
    }
    return Object.fromEntries(keys);
  });
}

const digests = new WeakMap<PlantSpec, string>();

/** The same for the same axes at the same places, with or without anchors. */
export function axesDigestOf(plant: PlantSpec): string {
  let digest = digests.get(plant);
  if (digest) return digest;
  const hash = createHash("sha256");
  const texts = new Map<string, number>();
  const axes = withBlocks(plant.axes, (block) => numberIn(texts, JSON.stringify(block)));
  for (const text of texts.keys()) hash.update(text);
  digest = hash
    .update(JSON.stringify([axes, plant.cluster?.placements]))
    .digest("hex")
    .slice(0, 16);
  digests.set(plant, digest);
  return digest;
}
