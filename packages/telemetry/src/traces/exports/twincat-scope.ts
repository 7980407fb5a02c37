import { eachLine, isBlank } from "./lines.ts";
import type { Dialect, Scan, Track } from "./scan.ts";
import { scopeCells, timeGroups } from "./twincat-header.ts";

const START = /^"?Starttime of export"?([\t;,: ])/m;
const TITLE_TIME = /^"?(Start|End)time of export"?.\s*"?(\d{18})\b/;
/** 100 ns since 1601. It is beyond what a number holds exactly. */
const FILETIME = /^\d{18}$/;
const FILETIME_OF_1970 = 116_444_736_000_000_000n;
const MOST_KEY_ROWS = 64;

export const TWINCAT_SCOPE: Dialect = {
  name: "TwinCAT Scope CSV",
  order: "rows",
  recognises: (head) => START.test(head),
  async *read(scan: Scan): AsyncGenerator<void> {
    const scope = new Scope(scan);
    yield* eachLine(
      scan,
      (line) => scope.readLine(line),
      () => scope.isOver,
    );
    scope.finish();
  },
};

function unixUs(filetime: string): number {
  return Number((BigInt(filetime) - FILETIME_OF_1970) / 10n);
}

class Scope {
  /** After `EOF`. */
  isOver = false;
  readonly #scan: Scan;
  readonly #keyLines: string[] = [];
  #delimiter: string | undefined;
  #startUs: number | undefined;
  #endUs: number | undefined;
  #groups: { at: number; tracks: (Track | undefined)[] }[] | undefined;
  #width = 0;
  #lastRow: string[] = [];
  #rowBefore: string[] = [];

  constructor(scan: Scan) {
    this.#scan = scan;
  }

  readLine(line: string): void {
    if (!this.#groups) this.#readTitle(line);
    if (this.#delimiter === undefined) return;
    const cells = scopeCells(line, this.#delimiter);
    if (isBlank(cells)) return;
    if (this.#groups && START.test(line)) {
      throw this.#scan.error(`another export starts at line ${this.#scan.row}. Keep each in a file of its own.`);
    }
    if (cells[0] === "EOF") this.isOver = true;
    if (this.isOver) return;
    if (!this.#groups && this.#keyLines.length > 0 && /^(?:-?\d|$)/.test(cells[0]!)) this.#open(cells, this.#delimiter);
    if (this.#groups) this.#readRow(cells, this.#groups);
    else if (this.#keyLines.length > 0 || cells[0] === "Name") this.#keyLines.push(line);
    if (this.#keyLines.length > MOST_KEY_ROWS) throw this.#scan.error("no rows of numbers follow the channels' names.");
  }

  finish(): void {
    if (!this.#groups) throw this.#scan.error("no samples follow the header. If it is cut off, copy it again.");
    if (this.isOver || this.#endUs === undefined) return;
    const reaches = this.#groups.map(({ at }) => {
      const [beforeUs, lastUs] = [this.#timeOf(this.#rowBefore[at]), this.#timeOf(this.#lastRow[at])];
      return { lastUs, stepUs: lastUs - beforeUs || 0 };
    });
    const early = reaches.find(({ lastUs, stepUs }) => lastUs + 2 * stepUs + 1000 < this.#endUs!);
    if (!early) return;
    const seconds = Number(((this.#endUs - early.lastUs) / 1e6).toFixed(3));
    this.#scan.cutOff(`it stops ${seconds} s before the end that its header gives`);
  }

  #readTitle(line: string): void {
    this.#delimiter ??= START.exec(line)?.[1];
    const [, which, filetime] = TITLE_TIME.exec(line) ?? [];
    if (which === "Start") this.#startUs = unixUs(filetime!);
    else if (which === "End" && this.#startUs !== undefined) this.#endUs = unixUs(filetime!);
  }

  #open(firstRow: string[], delimiter: string): void {
    const scan = this.#scan;
    const groups = timeGroups(scan, this.#keyLines, firstRow, delimiter);
    this.#groups = groups.map(({ at, channels }) => ({ at, tracks: channels.map((channel) => scan.open(channel)) }));
    this.#width = groups.length + scan.channels.length;
    if (this.#startUs !== undefined || FILETIME.test(firstRow[0]!)) return;
    scan.warn("trace-undated", "the start is not 18 digits, as after a spreadsheet, so the times are relative.");
  }

  #readRow(cells: string[], groups: { at: number; tracks: (Track | undefined)[] }[]): void {
    const scan = this.#scan;
    if (!isBlank(cells.slice(this.#width))) {
      // Rows of whole numbers would still fit, and those of finished channels would shift unseen.
      if (this.#delimiter === ",") {
        throw scan.error(
          `line ${scan.row} has too many cells, as when the comma is also the decimal mark. Export with tabs.`,
        );
      }
      scan.reject(`has ${cells.length} cells where the header has ${this.#width}`);
      return;
    }
    if (groups.some(({ at, tracks }) => cells[at] && cells.length <= at + tracks.length)) {
      scan.reject("stops between a time and its last channel");
      return;
    }
    [this.#rowBefore, this.#lastRow] = [this.#lastRow, cells];
    for (const { at, tracks } of groups) {
      if (!tracks.some(Boolean)) continue;
      const timeUs = this.#timeOf(cells[at]);
      for (const [column, track] of tracks.entries())
        if (track) scan.sample(track, timeUs, cells[at + 1 + column] ?? "");
    }
  }

  #timeOf(cell = ""): number {
    return FILETIME.test(cell) ? unixUs(cell) : (this.#startUs ?? 0) + Math.round(this.#scan.number(cell) * 1000);
  }
}
