import { reasonOf } from "@raceway/config";
import { excerpt } from "../excerpt.ts";
import type { Lingering } from "./lingering.ts";
import { MessageGroup } from "./message-group.ts";
import type { Step } from "./topics.ts";

const KEEP_AGAIN_MS = 500;
const PUBACK = 0x40;
const PUBACK_BYTES = 4;

interface Ends {
  /** Removes each step that is done, and throws if any is left. */
  keep(steps: Step[]): void;
  send(packets: Buffer): void;
  faultChanged(): void;
}

/** What one connection to a broker has brought, until it is kept and acknowledged. */
export class Inbox {
  /** Why messages cannot be kept just now. */
  fault: string | undefined;
  readonly #ends: Ends;
  readonly #group: MessageGroup<number | undefined>;
  #retry: NodeJS.Timeout | undefined;
  #waiting: (() => void) | undefined;
  #isClosed = false;

  constructor(ends: Ends, lingering?: Lingering) {
    this.#ends = ends;
    this.#group = new MessageGroup((steps, ids) => this.#keep(steps, ids), lingering);
  }

  /** Never during a fault. A message of QoS 0 has no id. */
  add(steps: Step[], id: number | undefined, bytes: number): void {
    this.#group.add(steps, id, bytes);
  }

  keepNow(): void {
    this.#group.close();
  }

  afterFault(action: () => void): void {
    this.#waiting = action;
  }

  /** What cannot be kept at this last try stays with the broker. */
  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    this.#group.close();
  }

  #keep(steps: Step[], ids: (number | undefined)[]): void {
    try {
      this.#ends.keep(steps);
    } catch (error) {
      if (!this.#isClosed) this.#retry = setTimeout(() => this.#keep(steps, ids), KEEP_AGAIN_MS);
      this.fault = excerpt(reasonOf(error), 200);
      this.#ends.faultChanged();
      return;
    }
    const packets = acknowledgementsOf(ids);
    if (packets.length > 0) this.#ends.send(packets);
    if (this.fault === undefined) return;
    this.fault = undefined;
    this.#ends.faultChanged();
    const waiting = this.#waiting;
    this.#waiting = undefined;
    waiting?.();
  }
}

/** A PUBACK of success is the same in MQTT 3.1.1 and 5. */
function acknowledgementsOf(ids: (number | undefined)[]): Buffer {
  const packets = Buffer.allocUnsafe(PUBACK_BYTES * ids.length);
  let at = 0;
  for (const id of ids) {
    if (id === undefined) continue;
    packets[at++] = PUBACK;
    packets[at++] = 2;
    packets[at++] = id >> 8;
    packets[at++] = id & 0xff;
  }
  return packets.subarray(0, at);
}
