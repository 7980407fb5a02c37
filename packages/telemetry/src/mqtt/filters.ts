import { filtersOverlap } from "@raceway/config";

export function hasWildcard(filter: string): boolean {
  return /[+#]/.test(filter);
}

/** The narrowest filter that matches all that these two do. They overlap. */
function merged(one: string, other: string): string {
  const [a, b] = [one.split("/"), other.split("/")];
  const levels: string[] = [];
  for (let at = 0; at < Math.max(a.length, b.length); at++) {
    if (a[at] === "#" || b[at] === "#") return [...levels, "#"].join("/");
    levels.push(a[at] === b[at] ? a[at]! : "+");
  }
  return levels.join("/");
}

/** Filters that cover these and do not overlap, since a broker may send a message once for each that it matches. */
export function withoutOverlap(filters: string[]): string[] {
  const kept = new Set<string>();
  const wildcards = new Set<string>();
  for (let filter of filters) {
    for (;;) {
      // Two plain topics overlap only if they are the same, which spares a large plant a million comparisons.
      const rival = [...(hasWildcard(filter) ? kept : wildcards)].find((other) => filtersOverlap(other, filter));
      if (rival === undefined) break;
      kept.delete(rival);
      wildcards.delete(rival);
      filter = merged(rival, filter);
    }
    kept.add(filter);
    if (hasWildcard(filter)) wildcards.add(filter);
  }
  return [...kept];
}
