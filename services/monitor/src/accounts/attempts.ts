import { isIPv6 } from "node:net";
import { digestOf } from "@raceway/store";

const WINDOW_US = 15 * 60e6;
/** The pair's limit is the lowest, so that one guesser or one misconfigured PLC locks out nobody else. */
const MOST_FAILURES = { pair: 5, account: 20, address: 30 };
/** More than passwords can be checked in a window, so a flood cannot push out a lock. */
const MOST_RECORDS = 30_000;

/** Counts wrong passwords over the last quarter of an hour. */
export class Attempts {
  /** Times of failures, the record that failed longest ago first. */
  readonly #failures = new Map<string, number[]>();
  readonly #nowUs: () => number;

  constructor(nowUs: () => number) {
    this.#nowUs = nowUs;
  }

  get size(): number {
    return this.#failures.size;
  }

  /** 0 if a try is allowed now. */
  secondsToWait(account: string, address: string): number {
    const waitsUs = limitsOf(account, address).map(([key, most]) => {
      const oldest = this.#recent(key).at(-most);
      return oldest === undefined ? 0 : oldest + WINDOW_US - this.#nowUs();
    });
    return Math.ceil(Math.max(...waitsUs) / 1e6);
  }

  failed(account: string, address: string): void {
    for (const [key] of limitsOf(account, address)) {
      const times = [...this.#recent(key), this.#nowUs()];
      this.#failures.delete(key);
      this.#failures.set(key, times);
    }
    for (const key of this.#failures.keys()) {
      if (this.#failures.size <= MOST_RECORDS && this.#recent(key).length > 0) break;
      this.#failures.delete(key);
    }
  }

  /** Forgives this pair only: a login of one's own must not buy more guesses at others. */
  succeeded(account: string, address: string): void {
    this.#failures.delete(limitsOf(account, address)[0][0]);
  }

  /** A clock that stepped back must not prolong a lock. */
  #recent(key: string): number[] {
    const nowUs = this.#nowUs();
    return (this.#failures.get(key) ?? []).filter((timeUs) => timeUs <= nowUs && nowUs - timeUs < WINDOW_US);
  }
}

type Limit = [key: string, most: number];

function limitsOf(account: string, address: string): [pair: Limit, ...others: Limit[]] {
  const [who, where] = [digestOf(account), networkOf(address)];
  return [
    [`${who} ${where}`, MOST_FAILURES.pair],
    [`${who} `, MOST_FAILURES.account],
    [` ${where}`, MOST_FAILURES.address],
  ];
}

/** One IPv6 machine can take any address of its /64. */
function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head = [], tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(Math.max(0, 8 - head.length - tail.length)).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(":");
}
