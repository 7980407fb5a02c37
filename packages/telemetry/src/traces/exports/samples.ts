const FIRST_ROOM = 256;

/** A channel's samples that wait to be merged. They lie from `start` to `end`. */
export class Samples {
  timeUs = new Float64Array(FIRST_ROOM);
  values = new Float64Array(FIRST_ROOM);
  start = 0;
  end = 0;

  get length(): number {
    return this.end - this.start;
  }

  /** Infinite when none is left. */
  get nextUs(): number {
    return this.start < this.end ? this.timeUs[this.start]! : Number.POSITIVE_INFINITY;
  }

  push(timeUs: number, value: number): void {
    if (this.end === this.timeUs.length) this.#makeRoom();
    this.timeUs[this.end] = timeUs;
    this.values[this.end++] = value;
  }

  shift(): number {
    return this.values[this.start++]!;
  }

  /**
   * Puts them in order of time, without repeats. False when stretches of the file lie over each other with different
   * samples: shuffled together, two recordings would show travel that neither has.
   */
  sort(): boolean {
    const { timeUs, values, end } = this;
    const runs = new Uint32Array(end);
    for (let at = 1; at < end; at++) runs[at] = runs[at - 1]! + Number(timeUs[at]! < timeUs[at - 1]!);
    const stepsBack = runs[end - 1] ?? 0;
    if (stepsBack === 0) return true;
    const order = Uint32Array.from(runs, (_, at) => at).sort((a, b) => timeUs[a]! - timeUs[b]! || a - b);
    this.timeUs = new Float64Array(end);
    this.values = new Float64Array(end);
    this.end = 0;
    let crossings = 0;
    let last: number | undefined;
    for (const at of order) {
      if (last !== undefined && timeUs[at] === timeUs[last] && Object.is(values[at], values[last])) continue;
      if (last !== undefined && runs[at] !== runs[last]) crossings++;
      this.push(timeUs[at]!, values[at]!);
      last = at;
    }
    // A sample that came late is reached and left once, and so is a run that opens with an old value.
    return crossings <= 3 * stepsBack;
  }

  /** Whether, once sorted, an instant has two different values. */
  get conflicts(): boolean {
    const { timeUs, values, end } = this;
    return timeUs.subarray(1, end).some((us, at) => us === timeUs[at] && !Object.is(values[at], values[at + 1]));
  }

  #makeRoom(): void {
    const { start, end } = this;
    const move = (from: Float64Array): Float64Array<ArrayBuffer> => {
      const to = new Float64Array(Math.max(FIRST_ROOM, 2 * (end - start)));
      to.set(from.subarray(start, end));
      return to;
    };
    this.timeUs = move(this.timeUs);
    this.values = move(this.values);
    this.start = 0;
    this.end = end - start;
  }
}
