import { randomBytes } from "node:crypto";
import type { LeaseTable, MemberRecord } from "./table.ts";

const RENEWALS_IN_A_LEASE = 5;
/** The holder gives up this much sooner than the others may take over, for clocks that run at different rates. */
const HOLDER_S_SHARE = 0.9;
const SHORTEST_TIMEOUT_MS = 1000;
/** Between the workers that could strike out a silent one, so that they do not all try at once. */
const STAGGER_MS = 200;

/**
 * A worker's own key, whose renewal keeps all its claims: the load on the bucket goes by workers, not by partitions.
 * Another ends them by deleting the key with a compare-and-set, which fails if there has been a renewal after all.
 */
export class Presence {
  /** New after each time that the key was struck out, so that the claims of before stay void. */
  id = newId();
  readonly renewalMs: number;
  readonly #table: LeaseTable;
  readonly #leaseMs: number;
  #revision = 0;
  #renewedMs = Number.NEGATIVE_INFINITY;
  /** Since when renewals have gone through without a break. */
  #inTouchSinceMs = 0;
  #validUntilMs = Number.NEGATIVE_INFINITY;
  #spell = 0;

  constructor(table: LeaseTable, leaseMs: number) {
    this.#table = table;
    this.#leaseMs = leaseMs;
    this.renewalMs = leaseMs / RENEWALS_IN_A_LEASE;
  }

  /** Numbers the unbroken stretch in which this worker's claims have been safe. None if they are not safe now. */
  get spell(): number | undefined {
    return performance.now() < this.#validUntilMs ? this.#spell : undefined;
  }

  async renew(record: MemberRecord): Promise<boolean> {
    const sentMs = performance.now();
    const timeoutMs = Math.max(SHORTEST_TIMEOUT_MS, this.#leaseMs / 6);
    const isWritten = await this.#table.writeMember(this.id, record, this.#revision, timeoutMs);
    const entry = this.#table.members.get(this.id);
    if (!entry?.value) {
      this.id = newId();
      this.#revision = 0;
      this.#validUntilMs = Number.NEGATIVE_INFINITY;
      return false;
    }
    // If it was not written, a renewal whose answer was lost had moved the key on.
    this.#revision = entry.revision;
    if (!isWritten) return false;
    if (this.spell === undefined) this.#spell++;
    if (!this.#isInTouch()) this.#inTouchSinceMs = performance.now();
    this.#renewedMs = performance.now();
    this.#validUntilMs = sentMs + HOLDER_S_SHARE * this.#leaseMs;
    return true;
  }

  /** The members to strike out, and those whose marker is to be swept. */
  overdue(): [id: string, revision: number][] {
    const nowMs = performance.now();
    if (!this.#isInTouch()) return [];
    // What kept this worker from the bucket may have kept the others too: they get time to renew.
    const graceEndsMs = this.#inTouchSinceMs + Math.max(this.#leaseMs / 3, 1.5 * SHORTEST_TIMEOUT_MS);
    const others = [...this.#table.members].filter(([id]) => id !== this.id);
    const ahead = others.filter(([id, { value, seenMs }]) => value && id < this.id && nowMs - seenMs < this.#leaseMs);
    const turnMs = nowMs - ahead.length * STAGGER_MS;
    return others
      .filter(([, { seenMs }]) => turnMs > Math.max(seenMs + this.#leaseMs, graceEndsMs))
      .map(([id, { revision }]) => [id, revision]);
  }

  async end(): Promise<void> {
    this.#validUntilMs = Number.NEGATIVE_INFINITY;
    await this.#table.readMember(this.id);
    const entry = this.#table.members.get(this.id);
    if (entry?.value) await this.#table.strike(this.id, entry.revision);
    await this.#table.sweep(this.id);
  }

  #isInTouch(): boolean {
    return performance.now() - this.#renewedMs < 2 * this.renewalMs;
  }
}

function newId(): string {
  return randomBytes(8).toString("hex");
}
