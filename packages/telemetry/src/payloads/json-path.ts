import { isObject, type JsonObject, own, toText } from "./message.ts";

const DEEPEST = 16;

/**
 * The value at `a.b[2].c`, or at `tags[name=pos].value`. A key may itself hold dots or brackets, as PLC symbols do, so
 * the whole of what is left is tried as a key first.
 */
export function valueAt(value: unknown, path: string): unknown {
  if (Array.isArray(value)) {
    const [, index, key, wanted, rest] =
      /^(?:\[?(\d+)\]?|\[([^=\]]+)=([^\]]*)\])(?:\.|(?=\[)|$)(.*)$/s.exec(path) ?? [];
    if (rest === undefined) return undefined;
    const item = key ? value.find((one) => isObject(one) && toText(own(one, key)) === wanted) : value[Number(index)];
    return rest === "" ? item : valueAt(item, rest);
  }
  if (!isObject(value)) return undefined;
  if (Object.hasOwn(value, path)) return value[path];
  for (let at = 1; at < path.length; at++) {
    if (path[at] !== "." && path[at] !== "[") continue;
    const found = valueAt(own(value, path.slice(0, at)), path.slice(path[at] === "." ? at + 1 : at));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Each value under its path. A list of plain values is one value. */
export function leavesOf(value: unknown, path = "", depth = 0): [path: string, value: unknown][] {
  if (depth < DEEPEST && isObject(value)) {
    return Object.entries(value).flatMap(([key, child]) => leavesOf(child, path ? `${path}.${key}` : key, depth + 1));
  }
  if (depth < DEEPEST && Array.isArray(value) && value.some(isObject)) {
    return value.flatMap((item, index) => leavesOf(item, `${path}[${index}]`, depth + 1));
  }
  return [[path, value]];
}

export function hasTags(tags: JsonObject | undefined, wanted: Record<string, string> | undefined): boolean {
  for (const name in wanted) if (toText(valueAt(tags, name)) !== wanted[name]) return false;
  return true;
}
