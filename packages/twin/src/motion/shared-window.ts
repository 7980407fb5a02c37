import { capacityOf, newWindow, type Window } from "./window.ts";

/** A larger one is made for the occasion, and not held on to. */
const MOST_ROWS = 16_384;

/** A window that the lanes of all axes take turns in. Its rows are valid until it is next lent. */
export class SharedWindow {
  #linear = newWindow(0, false);
  #withSpline = newWindow(0, true);

  lend(rows: number, hasSpline: boolean): Window {
    const held = hasSpline ? this.#withSpline : this.#linear;
    if (rows <= capacityOf(held)) return held;
    // Columns that began a multiple of 4 kB apart would compete for the same lines of the cache.
    const window = newWindow(512 * Math.ceil(rows / 512) + 7, hasSpline);
    if (rows > MOST_ROWS) return window;
    if (hasSpline) this.#withSpline = window;
    else this.#linear = window;
    return window;
  }
}
