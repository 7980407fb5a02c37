import { setImmediate as nextTurn } from "node:timers/promises";
import type { PartitionLedger, Position } from "@raceway/cluster";
import type { Fleet } from "../../fleet/fleet.ts";

/** A takeover counts again what was not committed, so these bound its time. */
const MOST_MESSAGES = 2000;
const MOST_BYTES = 8e6;

interface CommitSurroundings {
  fleet: Fleet;
  ledger: PartitionLedger;
  /** The partition's share of the stream, which only a commit frees. */
  streamBytes: number;
  position(): Position;
  acknowledge(upToSequence: number): void;
  /** Throws once nothing more may be committed. */
  requireSound(): void;
  fail(error: unknown): void;
}

/** A partition's commits, one at a time: to the working copy, to JetStream, and then the acknowledgement. */
export class PartitionCommits {
  /** Since the takeover. `lastUs` is when JetStream was last known to hold all that had been taken. */
  readonly totals: { count: number; seconds: number; lastUs?: number } = { count: 0, seconds: 0 };
  /** Taken since the last commit began. */
  waitingMessages = 0;
  #waitingBytes = 0;
  readonly #around: CommitSurroundings;
  #sequence: number;
  #axes: Position["axes"];
  #last: Promise<unknown> = Promise.resolve();
  /** Has not begun, so it will take along whatever is changed now. */
  #next: Promise<void> | undefined;

  /** `stored` is the ledger's position. */
  constructor(around: CommitSurroundings, stored: Position) {
    this.#around = around;
    this.#sequence = stored.sequence;
    this.#axes = stored.axes;
  }

  /** Resolves once the ledger names these axes. */
  async keep(axes: Position["axes"]): Promise<void> {
    if (axes !== this.#axes) await this.committed();
  }

  noteTaken(bytes: number): void {
    this.#waitingBytes += bytes;
    const mostBytes = Math.min(MOST_BYTES, this.#around.streamBytes / 4);
    if (++this.waitingMessages >= MOST_MESSAGES || this.#waitingBytes >= mostBytes) this.request();
  }

  /** Never begins in the caller's turn, which may be in the middle of a message. */
  committed(): Promise<void> {
    if (!this.#next) {
      this.#next = this.#last.then(() => nextTurn()).then(() => this.#commit());
      this.#last = this.#next.catch(this.#around.fail);
    }
    return this.#next;
  }

  /** For a caller who does not wait. A failure ends the partition. */
  request(): void {
    void this.committed();
  }

  async #commit(): Promise<void> {
    const { fleet, ledger, requireSound } = this.#around;
    const beganMs = performance.now();
    this.#next = undefined;
    requireSound();
    fleet.commit();
    // The samples that it released may have brought a fault to light.
    requireSound();
    const position = this.#around.position();
    this.waitingMessages = 0;
    this.#waitingBytes = 0;
    const hasMoved = position.sequence !== this.#sequence;
    if (hasMoved || position.axes !== this.#axes || ledger.hasChanges()) {
      await ledger.commit(position);
      this.#sequence = position.sequence;
      this.#axes = position.axes;
      this.totals.count++;
      this.totals.seconds += (performance.now() - beganMs) / 1000;
    }
    this.totals.lastUs = fleet.nowUs();
    if (hasMoved) this.#around.acknowledge(position.sequence);
  }
}
