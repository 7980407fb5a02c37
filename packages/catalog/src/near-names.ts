import { distance } from "fastest-levenshtein";

const MAX_SUGGESTIONS = 5;

/** The models whose keys are nearest to one that matched nothing; none when nothing is close. */
export function nearNames(key: string, entries: readonly { key: string; model: string }[]): string[] {
  const ranked = entries
    .map((entry) => {
      // A name that lacks only a prefix or a suffix is nearer than one of another size.
      const partial = key.length >= 5 && (entry.key.includes(key) || key.includes(entry.key));
      return { model: entry.model, edits: partial ? 0 : distance(key, entry.key) };
    })
    .filter(({ edits }) => edits <= Math.min(3, key.length / 3))
    .sort((a, b) => a.edits - b.edits);
  const nearest = ranked.filter(({ edits }) => edits === ranked[0]?.edits);
  return [...new Set(nearest.map(({ model }) => model))].slice(0, MAX_SUGGESTIONS);
}
