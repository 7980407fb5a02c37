import { DateReader } from "../../dates.ts";
import { eachLine } from "./lines.ts";
import type { Dialect, Scan, Track } from "./scan.ts";

const STAMPED_ITEM = /^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)?(?:@[\d.]+)?\|[A-Za-z_@][^|\r\n]*\|/gm;
const STAMPED_LINE = /^\d{4}-\d\d-\d\dT/gm;
const LEVEL = /^(?:normal|warning|fault)$/i;

export const SHDR: Dialect = { name: "MTConnect SHDR", order: "changes", recognises, read };

/** A table with bars between its cells starts with a header, where a log starts with a time, a command or XML. */
function recognises(head: string): boolean {
  const items = head.match(STAMPED_ITEM)?.length ?? 0;
  const hasHeader = /^\s*[^\s\d*<|][^|\r\n]*\|/.test(head);
  return !hasHeader && items > (head.match(STAMPED_LINE)?.length ?? 0) / 2;
}

function read(scan: Scan): AsyncGenerator<void> {
  const dates = new DateReader({ timeZone: scan.timeZone });
  const tracks = new Map<string, Track | undefined>();
  let device: string | undefined;
  const trackOf = (item: string): Track | undefined => {
    const key = device === undefined || item.includes(":") ? item : `${device}:${item}`;
    if (!tracks.has(key)) {
      const colon = key.indexOf(":");
      const [name, owner] = [key.slice(colon + 1), key.slice(0, colon)];
      tracks.set(key, scan.open(colon < 0 ? { name } : { name, alias: key, tags: { device: owner } }));
    }
    return tracks.get(key);
  };

  return eachLine(scan, (line) => {
    device = /^\*\s*device:\s*(\S+)/.exec(line)?.[1] ?? device;
    const [stamp, ...cells] = line.split("|").map((cell) => cell.trim()) as [string, ...string[]];
    // Commands to the agent, and the XML of assets.
    if (cells.length === 0 || /^[*<]/.test(stamp)) return;
    const timeUs = dates.read(stamp.split("@")[0]!);
    if (!Number.isSafeInteger(timeUs)) {
      scan.reject("has no readable time");
      return;
    }
    scan.heard(timeUs);
    if (cells[0]!.startsWith("@")) return;
    for (const [item, value] of itemsOf(cells)) {
      const track = item === "" ? undefined : trackOf(item);
      if (track) scan.sample(track, timeUs, value);
    }
  });
}

/** Pairs of name and value. A condition, a message or a time series has more cells, and takes the rest of its line. */
function itemsOf(cells: string[]): [string, string][] {
  const items: [string, string][] = [];
  for (let at = 0; at + 1 < cells.length; at += 2) {
    const [name, value, next] = [cells[at]!, cells[at + 1]!, cells[at + 2]];
    const left = cells.length - at;
    const isCondition = LEVEL.test(value) && left === 6;
    const isMessage = at === 0 && left === 3 && next !== "" && !/^-?\d*\.\d+$/.test(value);
    const isSeries = left === 4 && /^[\d.]*$/.test(next!) && cells[at + 3] !== "";
    if (isCondition || isMessage || isSeries) return [...items, [name, cells.slice(at + 1).join("|")]];
    items.push([name, value]);
  }
  return items;
}
