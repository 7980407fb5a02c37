import { DateReader } from "../../dates.ts";
import { excerpt } from "../../excerpt.ts";
import { LONGEST_LINE } from "../limits.ts";
import { cellsOf, eachLine, isBlank } from "./lines.ts";
import type { Dialect, Scan, Track } from "./scan.ts";

const ANNOTATION = /^[" ]*#(?:datatype|group|default)[" ]*([,;\t])/im;
/** What `influx query` and the HTTP API give without annotations. */
const BARE_HEADER = /^(?:"")?([,;\t])"?result"?\1"?table"?\1/m;
const BOOKKEEPING = ["", "result", "table", "_start", "_stop", "_time"];

export const INFLUX_CSV: Dialect = {
  name: "InfluxDB annotated CSV",
  order: "series",
  uniqueTimes: true,
  recognises: (head) => ANNOTATION.test(head) || BARE_HEADER.test(head),
  read,
};

async function* read(scan: Scan): AsyncGenerator<void> {
  const tracks = new Map<string, Track | undefined>();
  let annotations = new Map<string, string[]>();
  let delimiter: string | undefined;
  let table: Table | undefined;
  let record = "";
  let isInQuotes = false;
  let afterBlank = false;
  /** Series and faults before the latest line. */
  let novelties = 0;

  const take = (line: string): void => {
    delimiter ??= (ANNOTATION.exec(line) ?? BARE_HEADER.exec(line))?.[1];
    // A title.
    if (delimiter === undefined) return;
    novelties = scan.channels.length + scan.rejected;
    record += line;
    isInQuotes = isInQuotes !== (line.split('"').length % 2 === 0);
    if (record.length > LONGEST_LINE) throw scan.error(`a quote before line ${scan.row} is not closed within 1 MiB.`);
    if (isInQuotes) {
      record += "\n";
      return;
    }
    const cells = cellsOf(record, delimiter);
    record = "";
    const isHeader = cells.includes("_time") || (afterBlank && (cells[1] === "result" || cells[1] === "error"));
    afterBlank = isBlank(cells);
    if (afterBlank) return;
    if (cells[0]!.startsWith("#")) {
      if (table) annotations = new Map();
      table = undefined;
      annotations.set(cells[0]!.toLowerCase(), cells);
    } else if (table && !isHeader) table.readRow(cells);
    else table = new Table(scan, cells, annotations, tracks);
  };
  // A response is often saved without its last line end. A cut tag shows as a new series, and a cut value not at all.
  yield* eachLine(scan, take, () => table?.endsInValue === false && scan.channels.length + scan.rejected === novelties);
  if (isInQuotes) scan.cutOff("a quote is never closed");
}

/** The rows under one header. In the long form each has one `_field` and `_value`; in the wide form, a column each. */
class Table {
  readonly #scan: Scan;
  readonly #header: string[];
  readonly #defaults: string[];
  readonly #tracks: Map<string, Track | undefined>;
  readonly #dates = new DateReader({});
  readonly #timeAt: number;
  readonly #fieldAt: number;
  readonly #tagsAt: number[];
  readonly #valuesAt: number[];
  #series: string[] | undefined;
  #seriesTracks: (Track | undefined)[] = [];

  constructor(scan: Scan, cells: string[], annotations: Map<string, string[]>, tracks: Map<string, Track | undefined>) {
    const header = cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1);
    this.#scan = scan;
    this.#header = header;
    this.#tracks = tracks;
    this.#defaults = annotations.get("#default")?.with(0, "") ?? [];
    this.#timeAt = header.indexOf("_time");
    this.#fieldAt = header.indexOf("_field");
    const others = [...header.keys()].filter((at) => !BOOKKEEPING.includes(header[at]!) && at !== this.#fieldAt);
    const [types = [], groups = []] = [annotations.get("#datatype"), annotations.get("#group")];
    const isGrouped = (at: number): boolean => /^true$/i.test(groups[at] ?? "") || header[at] === "_measurement";
    // After group(), only their type tells tags from fields.
    const isMerged = !others.some((at) => /^true$/i.test(groups[at] ?? ""));
    const isTag = (at: number): boolean => {
      if (header[at] === "_value") return false;
      if (header.includes("_value") && types[at] === undefined) return true;
      return isGrouped(at) || (types[at] === "string" && (isMerged || header.includes("_value")));
    };
    // One query may yield a series twice, as its mean and its peak. Bare wide tables differ only by their number.
    const isBare = types.length + groups.length === 0 && !header.includes("_value");
    const keysAt = ["result", ...(isBare ? ["table"] : [])].map((name) => header.indexOf(name));
    this.#tagsAt = [...keysAt.filter((at) => at >= 0), ...others.filter(isTag)];
    this.#valuesAt = others.filter((at) => !isTag(at));
  }

  get endsInValue(): boolean {
    return this.#valuesAt.includes(this.#header.length - 1);
  }

  readRow(cells: string[]): void {
    const [scan, header] = [this.#scan, this.#header];
    if (header[1] === "error" && this.#timeAt < 0) {
      throw scan.error(`the query failed, so its result is not whole: ${excerpt(cells[1] ?? "", 200)}`);
    }
    if (this.#timeAt < 0)
      throw scan.error(`the table at line ${scan.row} has no _time. Keep that column in the query.`);
    if (cells.length < header.length || !isBlank(cells.slice(header.length))) {
      scan.reject(`has ${cells.length} cells where the header has ${header.length}`);
      return;
    }
    const cell = (at: number): string => cells[at] || (this.#defaults[at] ?? "");
    const series = [cell(this.#fieldAt), ...this.#tagsAt.map(cell)];
    if (!this.#series?.every((part, at) => part === series[at])) this.#enter(series);
    if (!this.#seriesTracks.some(Boolean)) return;
    const time = cell(this.#timeAt);
    const timeUs = /^\d{1,19}$/.test(time) ? Number(BigInt(time) / 1000n) : this.#dates.read(time);
    for (const [at, track] of this.#seriesTracks.entries()) {
      if (track) scan.sample(track, timeUs, cell(this.#valuesAt[at]!));
    }
  }

  #enter(series: string[]): void {
    const [field, ...values] = series;
    const pairs = this.#tagsAt
      .map((at, n) => [this.#header[at]!, values[n]!] as const)
      .filter(([, value]) => value !== "" && value !== "_result");
    pairs.sort(([a], [b]) => (a < b ? -1 : 1));
    this.#series = series;
    this.#seriesTracks = this.#valuesAt.map((at) => {
      const name = (this.#header[at] === "_value" && field) || this.#header[at]!;
      const key = JSON.stringify([name, pairs]);
      if (!this.#tracks.has(key)) this.#tracks.set(key, this.#scan.open({ name, tags: Object.fromEntries(pairs) }));
      return this.#tracks.get(key);
    });
  }
}
