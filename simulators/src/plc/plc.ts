import { type Clock, pause } from "../clock.ts";
import type { Block } from "../mqtt/publisher.ts";
import { FaultPlan, type LinkFault } from "./faults.ts";
import type { Link, Outage, Scan } from "./link.ts";

export type Scans = Iterable<Block<Scan>> | AsyncIterable<Block<Scan>>;

export interface PlcOptions {
  clock: Clock;
  /** Sends as fast as the link takes it, without waiting for scans to fall due. */
  fast?: boolean;
  /** Ends the run at once. */
  signal?: AbortSignal;
}

/** Waking often keeps a long wait true when the clock is set, and within what a timer can hold. */
const LONGEST_SLEEP_MS = 1000;

/** Runs axes over one link. Faults go by the time of the scans, so a fast run has the same ones. */
export class Plc {
  readonly #link: Link;
  readonly #options: PlcOptions;
  readonly #faults = new FaultPlan();
  #elapsedMs = 0;
  #outage: Outage | undefined;

  constructor(link: Link, options: PlcOptions) {
    this.#link = link;
    this.#options = options;
  }

  /** The fault starts with the next scan, or so many seconds after it. */
  inject(fault: LinkFault, afterSeconds = 0): void {
    this.#faults.add(fault, this.#elapsedMs + afterSeconds * 1000);
  }

  /** Takes the scans of each of the link's channels. Resolves when the last is on its way, or on a stop. */
  async run(channels: Scans[]): Promise<void> {
    const { clock, fast, signal } = this.#options;
    let startMs: number | undefined;
    for await (const [channel, { dueMs, payload }] of inTimeOrder(channels)) {
      while (!signal?.aborted && !fast && clock.now() < dueMs) {
        await pause(clock, Math.min(dueMs - clock.now(), LONGEST_SLEEP_MS), signal);
      }
      if (signal?.aborted) return;
      startMs ??= dueMs;
      this.#elapsedMs = dueMs - startMs;
      await this.#send(channel, payload());
    }
  }

  async #send(index: number, scan: Scan): Promise<void> {
    const [link, faults, atMs] = [this.#link, this.#faults, this.#elapsedMs];
    const channel = link.channels[index];
    if (!channel) throw new Error(`${link.address} has no channel ${index}.`);
    const outage = faults.outage(atMs);
    if (outage !== this.#outage) {
      if (this.#outage) await link.resume();
      if (outage) await link.interrupt(outage);
      this.#outage = outage;
    }
    await link.send(index, faults.distort(channel, scan, atMs), faults.mishap(channel, atMs));
  }
}

async function* inTimeOrder(channels: Scans[]): AsyncIterable<[channel: number, block: Block<Scan>]> {
  const iterators = channels.map((scans) =>
    Symbol.asyncIterator in scans ? scans[Symbol.asyncIterator]() : scans[Symbol.iterator](),
  );
  try {
    const heads = await Promise.all(iterators.map((iterator) => iterator.next()));
    for (;;) {
      const duesMs = heads.map((head) => (head.done ? Infinity : head.value.dueMs));
      const channel = duesMs.indexOf(Math.min(...duesMs));
      const [head, iterator] = [heads[channel], iterators[channel]];
      if (!head || head.done || !iterator) return;
      yield [channel, head.value];
      heads[channel] = await iterator.next();
    }
  } finally {
    await Promise.all(iterators.map((iterator) => iterator.return?.()));
  }
}
