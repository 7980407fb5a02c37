import type { AxisSpec } from "@raceway/config";
import type { Rows } from "../motion/window.ts";
import type { Histograms } from "./histogram.ts";
import { type Account, stretchAround } from "./installation.ts";
import type { LedgerState } from "./ledger.ts";
import type { Period } from "./period.ts";
import { addMaximum, addSums, newTally, type Tally } from "./tally.ts";
import { StretchMeter } from "./wear.ts";

interface Books {
  /** Reads the buckets of that time, so that `add` cannot fail later. Gives the histograms among them. */
  open(account: Account, timeUs: number): Histograms;
  add(account: Account, timeUs: number, tally: Tally): void;
}

/**
 * The way into the ledger for live data. A sum belongs in up to five tallies by name, which costs more than measuring a
 * frame does. So sums are held here until their stretch ends or the ledger is looked at. Bins go straight to their bucket.
 */
export class LiveEntries {
  readonly #state: LedgerState;
  readonly #books: Books;
  #wear: StretchMeter | undefined;
  #notes: (Period & { timeUs: number; tally: Tally }) | undefined;

  constructor(state: LedgerState, books: Books) {
    this.#state = state;
    this.#books = books;
  }

  measure(rows: Rows, axis: AxisSpec): void {
    for (let row = rows.from; row < rows.to; row = this.#wear.add(rows, row)) {
      const timeUs = rows.window.timeUs[row]!;
      if (!this.#wear?.covers(timeUs)) this.#wear = this.#nextWear(axis, timeUs);
    }
  }

  /** Adds to the axis's sums of those names. */
  count(counts: object, timeUs: number): void {
    for (const name in counts) {
      if (!(counts as Record<string, number>)[name]) continue;
      addSums(this.#notesAt(timeUs), counts as Record<string, number>);
      return;
    }
  }

  notePeak(name: string, value: number, timeUs: number): void {
    addMaximum(this.#notesAt(timeUs), name, value);
  }

  /** Enters all that is held. Whoever looks may also cut a bucket or change a part, so the next rows start afresh. */
  enter(): void {
    this.#enterNotes();
    this.#enterWear();
  }

  #nextWear(axis: AxisSpec, timeUs: number): StretchMeter {
    this.#enterWear();
    return new StretchMeter(this.#state, axis, timeUs, (account) => this.#books.open(account, timeUs));
  }

  #notesAt(timeUs: number): Tally {
    if (this.#notes && timeUs > this.#notes.fromUs && timeUs <= this.#notes.toUs) return this.#notes.tally;
    this.#enterNotes();
    this.#books.open(this.#state.axis, timeUs);
    const { fromUs, toUs } = stretchAround(this.#state.installations, timeUs);
    this.#notes = { fromUs, toUs, timeUs, tally: newTally() };
    return this.#notes.tally;
  }

  #enterWear(): void {
    const wear = this.#wear;
    if (!wear) return;
    this.#wear = undefined;
    for (const { account, timeUs, measures } of wear.close()) this.#books.add(account, timeUs, measures.tally);
  }

  #enterNotes(): void {
    const notes = this.#notes;
    if (!notes) return;
    this.#notes = undefined;
    this.#books.add(this.#state.axis, notes.timeUs, notes.tally);
  }
}
