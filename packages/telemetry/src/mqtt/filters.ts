import { filtersOverlap } from "@raceway/config";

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
  let kept: string[] = [];
  for (let filter of filters) {
    for (;;) {
      const rival = kept.find((other) => filtersOverlap(other, filter));
      if (rival === undefined) break;
      kept = kept.filter((other) => other !== rival);
      filter = merged(rival, filter);
    }
    kept.push(filter);
  }
  return kept;
}
