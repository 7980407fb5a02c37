import { cellsOf, eachLine, isBlank } from "./lines.ts";
import type { Dialect, Scan, Track } from "./scan.ts";

const KEY_AND_VALUE = /^[" ]*\[key\]"?([;,\t])[" ]*\[value\]/im;
const TIME_HEADING = /^[^()\r\n]{1,40}\((ms|[µμu]s)\)(?=\s)/;
const FLAG_MS = 16;
const FLAG_US = 32;

export const CODESYS_CSV: Dialect = {
  name: "CODESYS trace CSV",
  order: "series",
  recognises: (head) => KEY_AND_VALUE.test(head),
  read: readBlocks,
};

export const CODESYS_TEXT: Dialect = {
  name: "CODESYS trace text",
  order: "rows",
  recognises(head: string): boolean {
    const [title = "", ...below] = head.trimStart().split(/[\r\n]+/, 3);
    return title.includes(" Trace: ") && below.some((line) => TIME_HEADING.test(line));
  },
  read: readColumns,
};

/** One block for each variable, one after another. */
async function* readBlocks(scan: Scan): AsyncGenerator<void> {
  let delimiter: string | undefined;
  let unitUs: number | undefined;
  let track: Track | undefined;
  let endUs = Number.NEGATIVE_INFINITY;
  let firstEndUs: number | undefined;
  let stepUs = 0;
  yield* eachLine(scan, (line) => {
    delimiter ??= KEY_AND_VALUE.exec(line)?.[1];
    if (delimiter === undefined) return;
    const cells = cellsOf(line, delimiter);
    if (isBlank(cells)) return;
    const [key, first = "", second = "", ...rest] = cells as [string, ...string[]];
    if (key === "Flags") unitUs = unitOfFlags(Number(first));
    else if (/^\d+\.Variable$/.test(key)) {
      if (scan.channels.length === 1) firstEndUs = endUs;
      endUs = Number.NEGATIVE_INFINITY;
      track = scan.open({ name: first });
    } else if (key === "") {
      if (unitUs === undefined) {
        throw scan.error("Flags does not say whether the times are in ms (16) or µs (32). Export the trace again.");
      }
      const timeUs = Math.round(scan.number(first) * unitUs);
      stepUs = timeUs > endUs && Number.isFinite(endUs) ? timeUs - endUs : 0;
      endUs = timeUs;
      if (track && (second === "" || !isBlank(rest))) scan.reject("is not a time and a value");
      else if (track) scan.sample(track, timeUs, second);
    }
  });
  if (endUs + 1.5 * stepUs < firstEndUs!) scan.cutOff("its last variable ends before the first does");
}

function unitOfFlags(flags: number): number | undefined {
  const unit = flags & (FLAG_MS | FLAG_US);
  if (unit === FLAG_MS) return 1000;
  return unit === FLAG_US ? 1 : undefined;
}

function readColumns(scan: Scan): AsyncGenerator<void> {
  let tracks: (Track | undefined)[] | undefined;
  let unitUs = 1;
  return eachLine(scan, (line) => {
    if (!tracks) {
      const heading = line.includes(" Trace: ") || line.includes("\\") ? null : TIME_HEADING.exec(line);
      if (!heading) return;
      unitUs = heading[1] === "ms" ? 1000 : 1;
      // An index may hold a space, as in aPos[1, 2].
      const names = line.slice(heading[0].length).match(/(?:\[[^\]]{0,80}\]|\S)+/g) ?? [];
      tracks = names.map((name) => scan.open({ name }));
      return;
    }
    const [time, ...cells] = line.trim().split(/\s+/) as [string, ...string[]];
    if (time === "") return;
    if (cells.length !== tracks.length) {
      scan.reject(`has ${cells.length} values where the header has ${tracks.length}`);
      return;
    }
    const timeUs = Math.round(scan.number(time) * unitUs);
    for (const [at, track] of tracks.entries()) if (track) scan.sample(track, timeUs, cells[at]!);
  });
}
