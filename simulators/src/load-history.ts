/** A load over a part's running, which may be counted in metres or in revolutions. */
export class LoadHistory {
  running = 0;
  peak = 0;
  #cubes = 0;

  add(load: number, running: number): void {
    this.peak = Math.max(this.peak, load);
    this.running += running;
    this.#cubes += load * load * load * running;
  }

  /** The steady load that would wear the part as much. NaN until it has run. */
  get mean(): number {
    return Math.cbrt(this.#cubes / this.running);
  }

  /** The share of its life that is used, for a part that lasts `basis` under the load `rating`. */
  consumed(rating: number, basis: number): number {
    return this.#cubes > 0 ? this.running / ((rating / this.mean) ** 3 * basis) : 0;
  }
}
