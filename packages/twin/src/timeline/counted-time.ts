import type { ImportsState } from "../imports/record.ts";
import { HOUR_US, SECOND_US } from "../time.ts";

/** What was counted in one hour of the clock. */
export interface CountedHour {
  /** Hours since 1970. */
  hour: number;
  /** Of live data: pairs of first and last instant, sorted and apart. */
  spansUs: number[];
  /** The same for each import. They are kept apart, since they say nothing of the sender's clock and can be undone. */
  imported?: { id: number; spansUs: number[] }[];
  /** The mark of the first sample in each second. The store drops these after some days. */
  marks?: Uint16Array;
}

export interface CountedArchive {
  countedHour(hour: number): CountedHour | undefined;
}

const HOURS_CACHED = 8;

/** The instants of an axis that have been counted, paged by the hour so that memory does not grow with its age. */
export class CountedTime {
  readonly #archive: CountedArchive;
  readonly #imports: Pick<ImportsState, "untilUs">;
  readonly #changed = new Map<number, CountedHour>();
  readonly #read = new Map<number, CountedHour>();

  constructor(archive: CountedArchive, imports: Pick<ImportsState, "untilUs"> = {}) {
    this.#archive = archive;
    this.#imports = imports;
  }

  /** Whether any instant from `fromUs` to `toUs` has been counted from live data. */
  overlaps(fromUs: number, toUs: number): boolean {
    for (let hour = hourOf(fromUs); hour <= hourOf(toUs); hour++) {
      if (touches(this.#page(hour).spansUs, fromUs, toUs)) return true;
    }
    return false;
  }

  add(fromUs: number, toUs: number): void {
    for (let hour = hourOf(fromUs); hour <= hourOf(toUs); hour++) {
      addWithinHour(this.#pageToChange(hour).spansUs, hour, fromUs, toUs);
    }
  }

  /** An import that has counted an instant from `fromUs` to `toUs`. */
  importIn(fromUs: number, toUs: number): number | undefined {
    if (!(fromUs <= this.#imports.untilUs!)) return undefined;
    for (let hour = hourOf(fromUs); hour <= hourOf(toUs); hour++) {
      const found = this.#page(hour).imported?.find(({ spansUs }) => touches(spansUs, fromUs, toUs));
      if (found) return found.id;
    }
    return undefined;
  }

  /** Gives the hours that the spans lie in. */
  addImported(id: number, spans: [fromUs: number, toUs: number][]): number[] {
    const byHour = new Map<number, number[]>();
    for (const [fromUs, toUs] of spans) {
      this.#imports.untilUs = Math.max(this.#imports.untilUs ?? toUs, toUs);
      for (let hour = hourOf(fromUs); hour <= hourOf(toUs); hour++) {
        if (!byHour.has(hour)) byHour.set(hour, []);
        addWithinHour(byHour.get(hour)!, hour, fromUs, toUs);
      }
    }
    for (const [hour, spansUs] of byHour) {
      const page = this.#pageToChange(hour);
      page.imported = [...(page.imported ?? []), { id, spansUs }];
    }
    return [...byHour.keys()];
  }

  removeImported(id: number, hours: number[]): void {
    for (const hour of hours) {
      const page = this.#pageToChange(hour);
      page.imported = page.imported?.filter((one) => one.id !== id);
    }
  }

  /** Undefined where marks are no longer kept. */
  markAt(timeUs: number): number | undefined {
    return this.#page(hourOf(timeUs)).marks?.[secondOfHour(timeUs)];
  }

  /** A second keeps its mark, unless late data is known to hold an earlier sample of it. */
  mark(timeUs: number, mark: number, isEarlier: boolean): void {
    const page = this.#pageToChange(hourOf(timeUs));
    // Marks begun in an hour whose others were dropped would make its counted seconds look empty.
    if (page.spansUs.length === 0) page.marks ??= new Uint16Array(HOUR_US / SECOND_US);
    const second = secondOfHour(timeUs);
    if (page.marks && (isEarlier || page.marks[second] === 0)) page.marks[second] = mark;
  }

  changes(): CountedHour[] {
    return [...this.#changed.values()];
  }

  /** Only the hours that are being added to stay in memory. */
  saved(): void {
    for (const hour of this.#read.keys()) if (!this.#changed.has(hour)) this.#read.delete(hour);
    this.#changed.clear();
  }

  #page(hour: number): CountedHour {
    const held = this.#changed.get(hour) ?? this.#read.get(hour);
    if (held) return held;
    if (this.#read.size >= HOURS_CACHED) this.#read.clear();
    const page = this.#archive.countedHour(hour) ?? { hour, spansUs: [] };
    this.#read.set(hour, page);
    return page;
  }

  #pageToChange(hour: number): CountedHour {
    const page = this.#page(hour);
    this.#changed.set(hour, page);
    return page;
  }
}

function touches(spansUs: number[], fromUs: number, toUs: number): boolean {
  const at = firstEndingAtOrAfter(spansUs, fromUs);
  return at < spansUs.length && spansUs[at]! <= toUs;
}

function addWithinHour(spansUs: number[], hour: number, fromUs: number, toUs: number): void {
  let start = Math.max(fromUs, hour * HOUR_US);
  let end = Math.min(toUs, (hour + 1) * HOUR_US - 1);
  const first = firstEndingAtOrAfter(spansUs, start);
  let past = first;
  for (; past < spansUs.length && spansUs[past]! <= end; past += 2) {
    start = Math.min(start, spansUs[past]!);
    end = Math.max(end, spansUs[past + 1]!);
  }
  if (past - first === 2) {
    spansUs[first] = start;
    spansUs[first + 1] = end;
  } else {
    spansUs.splice(first, past - first, start, end);
  }
}

function hourOf(timeUs: number): number {
  return Math.floor(timeUs / HOUR_US);
}

function secondOfHour(timeUs: number): number {
  return Math.floor((timeUs - hourOf(timeUs) * HOUR_US) / SECOND_US);
}

function firstEndingAtOrAfter(spansUs: number[], timeUs: number): number {
  let low = 0;
  let high = spansUs.length / 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spansUs[2 * middle + 1]! < timeUs) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}
