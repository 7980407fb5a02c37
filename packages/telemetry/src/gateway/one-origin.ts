import { SECOND_US } from "@raceway/twin";

const RETURNS_IN_A_CLASH = 3;
const QUICK_RETURN_US = 60 * SECOND_US;

/**
 * A wildcard or a short name can fit the values of two machines, and their mixture would count as wild motion. A signal
 * may move to another topic or series. Once two keep taking turns, only the earlier is read.
 */
export class OneOrigin {
  clash: [read: string, refused: string] | undefined;
  /** The first to be heard comes first. */
  readonly #leftAtUs = new Map<string, number>();
  #current: string | undefined;
  #lastUs = 0;
  #returns = 0;

  admits(origin: string, timeUs: number): boolean {
    if (this.clash) return origin === this.clash[0];
    if (this.#current !== undefined && origin !== this.#current) {
      const isReturn = timeUs - (this.#leftAtUs.get(origin) ?? Number.NaN) < QUICK_RETURN_US;
      this.#returns = isReturn ? this.#returns + 1 : 0;
      if (this.#leftAtUs.size > 1000) this.#leftAtUs.clear();
      this.#leftAtUs.set(this.#current, this.#lastUs);
      if (this.#returns >= RETURNS_IN_A_CLASH) {
        this.clash = [...this.#leftAtUs.keys()].filter((one) => one === origin || one === this.#current) as [
          string,
          string,
        ];
        return origin === this.clash[0];
      }
    }
    this.#current = origin;
    this.#lastUs = timeUs;
    return true;
  }
}
