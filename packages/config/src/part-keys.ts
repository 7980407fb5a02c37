// What the blocks of screws, splines and bearings have in common.
import { type Key, listOf } from "./faults.ts";
import { kN, type Measure } from "./quantity.ts";
import type { Notice } from "./spec.ts";

export const DEFAULT_LOAD_FACTOR = 1.2;
const MAX_PRELOAD = 0.3;

/** A block without its refused values, to be laid over a catalog's part. */
export function definedOf<Block extends object>(block: Block | undefined): Partial<Block> {
  return Object.fromEntries(Object.entries(block ?? {}).filter(([, value]) => value !== undefined)) as Partial<Block>;
}

/** Reports values that are each plausible, but not together: most often a slip of the unit. It blames the first that was given. */
export function proportionFault(key: Key): (names: string[], problem: string) => void {
  return (names, problem) =>
    key
      .at(names.find((name) => key.at(name).given) ?? "model")
      .refuse(`${problem}. Check the numbers and their units.`);
}

export function checkStaticRating(
  { dynamicRating, staticRating }: { dynamicRating?: number; staticRating?: number },
  kind: string,
  key: Key,
): void {
  if (!dynamicRating || !staticRating || (staticRating >= dynamicRating / 4 && staticRating <= dynamicRating * 25))
    return;
  proportionFault(key)(
    ["staticRating", "dynamicRating"],
    `makes C0 ${kN(staticRating)} and C ${kN(dynamicRating)}, which no ${kind} has together`,
  );
}

export function preloadForce(preload: Measure<"share" | "force">, rating: number, key: Key): number {
  const force = preload.dimension === "share" ? preload.value * rating : preload.value;
  if (force > MAX_PRELOAD * rating) key.refuse(`is over 30 % of C (${kN(rating)}). Check the number and its unit.`);
  return force;
}

/** Says that checks are skipped, if any of their inputs, by key, is missing. `checks` ends in its verb. */
export function skipped(code: string, checks: string, inputs: Record<string, unknown>, key: Key): Notice[] {
  const missing = Object.keys(inputs).filter((name) => inputs[name] === undefined);
  if (missing.length === 0) return [];
  return [
    {
      code,
      message: `${checks} not checked. Add ${listOf(
        missing.map((name) => key.at(name).label),
        "and",
      )}.`,
    },
  ];
}

export function catalogNote(code: string, model: string | undefined, notes: readonly string[] = []): Notice[] {
  return notes.length > 0 ? [{ code, message: `Catalog note on ${model}: ${notes.join("; ")}.` }] : [];
}
