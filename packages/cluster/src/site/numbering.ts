import type { RecordHead } from "./record.ts";

type Label = Omit<RecordHead, "heardUpToUs">;

/** Numbers one partition's records without gaps, so that a gap at the worker is a loss. */
export class Numbering {
  readonly #run: string;
  #series = 0;
  #last: Label;
  #isInDoubt = false;

  constructor(run: string) {
    this.#run = run;
    this.#last = { spool: run, number: 0 };
  }

  /** Of the last record that is known to be stored. */
  last(): Label {
    // One that was given up, as when its samples moved to another queue, may be in the stream or not.
    if (this.#isInDoubt) this.#last = { spool: `${this.#run}-${++this.#series}`, number: 0 };
    this.#isInDoubt = false;
    return this.#last;
  }

  next(): Label {
    const { spool, number } = this.last();
    this.#isInDoubt = true;
    return { spool, number: number + 1 };
  }

  /** It may be one that an earlier run numbered. */
  stored({ spool, number }: Label): void {
    if (spool !== this.#last.spool) return;
    this.#last = { spool, number };
    this.#isInDoubt = false;
  }
}
