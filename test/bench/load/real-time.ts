import { setTimeout as sleep } from "node:timers/promises";
import { jsonBlocks } from "./messages.ts";
import type { PlantAxis } from "./plant.ts";
import type { Publisher } from "./publisher.ts";
import { BLOCK_SAMPLES } from "./tape.ts";

/** At 1 kHz. */
const BLOCK_MS = BLOCK_SAMPLES;
const WAKE_EVERY_MS = 2;

/** Publishes each axis's blocks as they fill. The axes are spread evenly over the length of a block. */
export class RealTimePlant {
  readonly #axes: number;
  readonly #zeroMs: number;
  readonly #running: Promise<number>;
  #stopping = false;

  constructor(publisher: Publisher, axes: PlantAxis[], onPublish?: (axis: PlantAxis, nth: number) => void) {
    const send = jsonBlocks.open(publisher, axes, Date.now());
    const startMs = Date.now();
    this.#axes = axes.length;
    this.#zeroMs = performance.now();
    this.#running = this.#run(publisher, (axis, nth) => {
      onPublish?.(axes[axis] as PlantAxis, nth);
      send(axis, nth, startMs + nth * BLOCK_MS + Math.floor((BLOCK_MS * axis) / axes.length));
    });
    // It is thrown by `stop`.
    this.#running.catch(() => undefined);
  }

  /** The samples of all the axes that should have been published by now, in whole rounds. */
  get samplesDue(): number {
    return Math.floor(this.#messagesDue() / this.#axes) * this.#axes * BLOCK_SAMPLES;
  }

  /** Ends with a whole round, and gives the samples that each axis has sent. */
  stop(): Promise<number> {
    this.#stopping = true;
    return this.#running;
  }

  #messagesDue(): number {
    return Math.max(0, Math.ceil(((performance.now() - this.#zeroMs) / BLOCK_MS - 1) * this.#axes));
  }

  async #run(publisher: Publisher, send: (axis: number, nth: number) => void): Promise<number> {
    let sent = 0;
    const isOver = (): boolean => this.#stopping && sent % this.#axes === 0;
    while (!isOver()) {
      for (const due = this.#messagesDue(); sent < due && !isOver(); sent++) {
        send(sent % this.#axes, Math.floor(sent / this.#axes));
      }
      publisher.flush();
      await sleep(WAKE_EVERY_MS);
    }
    return (sent / this.#axes) * BLOCK_SAMPLES;
  }
}
