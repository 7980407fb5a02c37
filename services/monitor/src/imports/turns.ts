/** Files are read for one import at a time, so that several cannot crowd out live data or fill the memory. */
export class Turns {
  /** With the one whose turn it is. */
  waiting = 0;
  readonly #ending = new AbortController();
  #last: Promise<unknown> = Promise.resolve();

  get hasEnded(): boolean {
    return this.#ending.signal.aborted;
  }

  take<Result>(cancelled: AbortSignal, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const signal = AbortSignal.any([cancelled, this.#ending.signal]);
    const result = this.#last.then(() => {
      signal.throwIfAborted();
      return work(signal);
    });
    this.waiting++;
    const leave = (): number => this.waiting--;
    this.#last = result.then(leave, leave);
    return result;
  }

  /** Resolves once nothing is being read. */
  async end(): Promise<void> {
    this.#ending.abort(new Error("The monitor is stopping. Nothing was imported."));
    await this.#last;
  }
}
