import { InputError, reasonOf } from "@raceway/config";
import { JSONParser } from "@streamparser/json";
import { DateReader } from "../../dates.ts";
import { excerpt } from "../../excerpt.ts";
import { readText } from "../text-file.ts";
import type { Dialect, Scan, Track } from "./scan.ts";

/** The header and each block of the payload are parsed whole. Real ones have a few dozen KiB. */
const LONGEST_BLOCK = 4 * 1024 * 1024;
const COUNTER = "CYCLE";

export const SINUMERIK_EDGE: Dialect = {
  name: "Sinumerik Edge JSON",
  order: "rows",
  recognises: (head) => /^\s*\{/.test(head) && /"(?:SignalListHFData|HFData)"\s*:/.test(head),
  read,
};

async function* read(scan: Scan): AsyncGenerator<void> {
  scan.rowWord = "row";
  let capture: Capture | undefined;
  let pending = 0;
  const parser = new JSONParser({ paths: ["$.Header", "$.Payload.*", "$.Footer"], keepStack: false });
  parser.onValue = ({ key, value }): void => {
    pending = 0;
    if (key === "Footer") noteErrors(scan, fieldsOf(value).ErrorMessages);
    else if (key === "Header") {
      if (capture) throw scan.error("there is a second Header. Keep each capture in a file of its own.");
      capture = new Capture(scan, fieldsOf(value));
    } else if (capture) capture.readBlock(fieldsOf(value));
    else throw scan.error("no Header comes before the Payload, so its columns have no names. Export it again.");
  };
  for await (const text of readText(scan.path, scan.options)) {
    pending += text.length;
    try {
      parser.write(text);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw scan.error(`the JSON is damaged after row ${scan.row}: ${excerpt(reasonOf(error), 100)}. Copy it again.`);
    }
    if (pending > LONGEST_BLOCK) throw scan.error("a block of the JSON is over 4 MiB, which is the limit.");
    yield;
  }
  if (!parser.isEnded) scan.cutOff(`the JSON stops after row ${scan.row}`);
  if (!capture) throw scan.error("there is no complete Header.");
  capture.finish();
}

class Capture {
  readonly #scan: Scan;
  readonly #columns: (Track | undefined)[];
  readonly #slow = new Map<unknown, Track | undefined>();
  readonly #counterAt: number;
  readonly #cycleUs: number;
  /** The time of cycle 0. */
  readonly #originUs: number;
  #lastCycle = Number.NaN;
  #jumps = 0;
  #lostCycles = 0;

  constructor(scan: Scan, header: Record<string, unknown>) {
    this.#scan = scan;
    const names = listOf(header.SignalListHFData).map((signal) => textOf(fieldsOf(signal).Address));
    this.#counterAt = names.indexOf(COUNTER);
    if (this.#counterAt < 0) throw scan.error(`Header.SignalListHFData has no ${COUNTER}, so the rows have no time.`);
    this.#cycleUs = numberOf(header.CycleTimeMs) * 1000;
    if (!(this.#cycleUs >= 1)) throw scan.error("Header.CycleTimeMs is not a time in ms, so the rows have no time.");

    const { Time, HFProbeCounter } = fieldsOf(header.Initial);
    const originUs = new DateReader({}).read(textOf(Time)) - Math.round(numberOf(HFProbeCounter) * this.#cycleUs);
    if (Number.isNaN(originUs)) scan.warn("trace-undated", "Header.Initial gives no date, so the times are relative.");
    this.#originUs = originUs || 0;

    this.#columns = names.map((name) => (name === COUNTER ? undefined : scan.open({ name })));
    for (const signal of listOf(header.SignalListLFData)) {
      const name = textOf(fieldsOf(signal).path);
      if (!this.#slow.has(name)) this.#slow.set(name, scan.open({ name }));
    }
  }

  readBlock({ HFData, LFData }: Record<string, unknown>): void {
    for (const row of listOf(HFData)) this.#readRow(listOf(row));
    for (const { address, HFProbeCounter, value } of listOf(LFData).map(fieldsOf)) {
      const track = this.#slow.get(address);
      // Their own stamps come from another clock than Header.Initial.
      if (track) this.#scan.sample(track, this.#timeOf(numberOf(HFProbeCounter)), cellOf(value));
    }
  }

  finish(): void {
    if (this.#jumps === 0) return;
    const seconds = Number(((this.#lostCycles * this.#cycleUs) / 1e6).toFixed(3));
    const times = this.#jumps === 1 ? "once" : `${this.#jumps} times`;
    this.#scan.warn("trace-counter-jump", `the cycle counter jumps ${times}: ${seconds} s were not recorded.`);
  }

  #readRow(row: unknown[]): void {
    const scan = this.#scan;
    scan.row++;
    if (row.length !== this.#columns.length) {
      scan.reject(`has ${row.length} values where the header has ${this.#columns.length}`);
      return;
    }
    const cycle = numberOf(row[this.#counterAt]);
    if (cycle > this.#lastCycle + 1) {
      this.#jumps++;
      this.#lostCycles += cycle - this.#lastCycle - 1;
    }
    this.#lastCycle = cycle;
    const timeUs = this.#timeOf(cycle);
    for (const [at, track] of this.#columns.entries()) if (track) scan.sample(track, timeUs, cellOf(row[at]));
  }

  #timeOf(cycle: number): number {
    return this.#originUs + Math.round(cycle * this.#cycleUs);
  }
}

function noteErrors(scan: Scan, messages: unknown): void {
  const [first] = listOf(messages);
  if (first === undefined) return;
  scan.warn(
    "trace-recorder-error",
    `the recorder reported an error${textOf(first) && `: ${excerpt(textOf(first), 200)}`}.`,
  );
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : "";
}

function numberOf(value: unknown): number {
  return typeof value === "number" ? value : Number.NaN;
}

function cellOf(value: unknown): string | number {
  if (typeof value === "number" || typeof value === "string") return value;
  return typeof value === "object" && value !== null ? "{…}" : String(value);
}
