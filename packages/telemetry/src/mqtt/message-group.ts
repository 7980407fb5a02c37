import type { Lingering } from "./lingering.ts";
import type { Step } from "./topics.ts";

export const MOST_IN_A_GROUP = 500;
const MOST_BYTES = 256 * 1024;

/**
 * Gathers the messages that arrive in one turn of the event loop, or while it lingers, so that one write keeps them and
 * one acknowledges them. A `Receipt` is what the transport needs to acknowledge one.
 */
export class MessageGroup<Receipt> {
  readonly #keep: (steps: Step[], receipts: Receipt[]) => void;
  readonly #lingering: Lingering | undefined;
  #steps: Step[] = [];
  #receipts: Receipt[] = [];
  #bytes = 0;
  #closing: NodeJS.Immediate | undefined;

  constructor(keep: (steps: Step[], receipts: Receipt[]) => void, lingering?: Lingering) {
    this.#keep = keep;
    this.#lingering = lingering;
  }

  add(steps: Step[], receipt: Receipt, bytes: number): void {
    let mayWait = true;
    for (const step of steps) {
      this.#steps.push(step);
      // The decoders remember changes and names, and must not run on from a message that might not be kept.
      mayWait &&= typeof step !== "function" && !("changes" in step);
    }
    this.#receipts.push(receipt);
    this.#bytes += bytes;
    if (!mayWait || this.#receipts.length >= MOST_IN_A_GROUP || this.#bytes >= MOST_BYTES) this.close();
    else this.#closing ??= setImmediate(() => this.#endTurn());
  }

  /** Has what was gathered kept now, and begins the next group. */
  close(): void {
    if (this.#receipts.length === 0) return;
    const [steps, receipts] = [this.#steps, this.#receipts];
    clearImmediate(this.#closing);
    this.#lingering?.end();
    this.#closing = undefined;
    this.#steps = [];
    this.#receipts = [];
    this.#bytes = 0;
    this.#keep(steps, receipts);
  }

  #endTurn(): void {
    const size = (): number => this.#receipts.length;
    if (this.#lingering) this.#lingering.begin(size, () => this.close());
    else this.close();
  }
}
