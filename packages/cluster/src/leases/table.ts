import { RepublishHeaders } from "@nats-io/jetstream";
import type { KV } from "@nats-io/kv";
import type { Msg, Subscription } from "@nats-io/transport-node";
import { z } from "zod";
import type { Cluster } from "../cluster.ts";
import { readRecord, writeRecord } from "../records.ts";
import { isConflict } from "../retrying.ts";
import { LEAD, type Partition } from "../subjects.ts";

const MEMBER = "member.";
const CLAIM = "partition.";

const memberShape = z.object({
  name: z.string(),
  isLeaving: z.boolean(),
  declines: z.array(z.union([z.number(), z.literal(LEAD)])),
  note: z.record(z.string(), z.unknown()),
});
const claimShape = z.object({ epoch: z.number(), member: z.string().optional() });

export type MemberRecord = z.infer<typeof memberShape>;
/** Counts for as long as the member's key does. One that was let go has no member. */
export type Claim = z.infer<typeof claimShape>;

export interface Entry<T> {
  /** None once the key is deleted. */
  value: T | undefined;
  revision: number;
  /** When this process first saw the revision, by its steady clock. */
  seenMs: number;
}

/**
 * A copy of the leases bucket. The bucket's leader republishes each write, so there is no watcher's consumer to die
 * with a server. Revisions count up by one, which shows what was missed, and `catchUp` reads that.
 */
export class LeaseTable {
  readonly members = new Map<string, Entry<MemberRecord>>();
  readonly claims = new Map<string, Entry<Claim>>();
  /** By key: records that a newer release wrote, or damaged ones. */
  readonly unreadable = new Map<string, unknown>();
  /** Called for a change that may move a partition, and not for a mere renewal. */
  onChange = (): void => {};
  readonly #cluster: Cluster;
  readonly #bucket: KV;
  readonly #name: string;
  readonly #news: Subscription;
  /** Every revision up to this one has been seen, or was replaced. */
  #complete = 0;
  readonly #seenBeyond = new Set<number>();

  private constructor(cluster: Cluster, bucket: KV) {
    this.#cluster = cluster;
    this.#bucket = bucket;
    this.#name = `${cluster.spec.name}-leases`;
    this.#news = cluster.connection.subscribe(cluster.subjects.leases(), {
      callback: (error, message) => void (error ?? this.#hear(message)),
    });
  }

  static async open(cluster: Cluster): Promise<LeaseTable> {
    const republish = { src: `$KV.${cluster.spec.name}-leases.>`, dest: cluster.subjects.leases() };
    const table = new LeaseTable(cluster, await cluster.bucket("leases", { republish }));
    try {
      await cluster.setUp(() => table.#readOn(() => true));
      if (table.unreadable.size > 0) throw table.unreadable.values().next().value;
      return table;
    } catch (error) {
      table.close();
      throw error;
    }
  }

  catchUp(): Promise<void> {
    return this.#readOn(() => this.#seenBeyond.size > 0);
  }

  /** Each write is a compare-and-set. It gives false if the key had moved on, and the table then has the key as it is. */
  writeMember(id: string, record: MemberRecord, revision: number, timeout: number): Promise<boolean> {
    return this.#write(MEMBER + id, writeRecord(record), revision, timeout);
  }

  writeClaim(partition: Partition, claim: Claim, revision: number): Promise<boolean> {
    return this.#write(CLAIM + partition, writeRecord(claim), revision);
  }

  /** Ends a member and with it its claims, unless it has renewed since that revision. */
  async strike(id: string, revision: number): Promise<void> {
    await this.#bucket.delete(MEMBER + id, { previousSeq: revision }).catch((error) => {
      if (!isConflict(error)) throw error;
    });
    await this.readMember(id);
  }

  /** Removes the marker that a deleted key leaves. */
  async sweep(id: string): Promise<void> {
    const entry = await this.#bucket.get(MEMBER + id);
    if (entry?.operation === "PUT") return this.#take(entry.key, entry.string(), entry.revision);
    if (entry) await this.#cluster.manager.streams.deleteMessage(`KV_${this.#name}`, entry.revision, false);
    this.members.delete(id);
  }

  readMember(id: string): Promise<void> {
    return this.#read(MEMBER + id);
  }

  close(): void {
    this.#news.unsubscribe();
  }

  async #write(key: string, text: string, previousSeq: number, timeout?: number): Promise<boolean> {
    try {
      this.#take(key, text, await this.#bucket.put(key, text, { previousSeq, timeout }));
      return true;
    } catch (error) {
      if (!isConflict(error)) throw error;
      await this.#read(key);
      return false;
    }
  }

  async #read(key: string): Promise<void> {
    const [entries, id] = this.#placeOf(key);
    const before = entries.get(id);
    const entry = await this.#bucket.get(key);
    if (entry) this.#take(key, entry.string(), entry.revision);
    else if (entries.get(id) === before && entries.delete(id)) this.onChange();
  }

  async #readOn(isWanted: () => boolean): Promise<void> {
    const prefix = `$KV.${this.#name}.`;
    while (isWanted()) {
      const next = { seq: this.#complete + 1, next_by_subj: `${prefix}>` };
      const stored = await this.#cluster.manager.streams.getMessage(`KV_${this.#name}`, next);
      if (!stored) return;
      this.#complete = Math.max(this.#complete, stored.seq);
      for (const revision of this.#seenBeyond) if (revision <= this.#complete) this.#seenBeyond.delete(revision);
      this.#take(stored.subject.slice(prefix.length), stored.string(), stored.seq);
    }
  }

  #hear(message: Msg): void {
    const revision = Number(message.headers?.get(RepublishHeaders.Sequence));
    const key = message.subject.split(".").slice(-2).join(".");
    if (revision > 0) this.#take(key, message.string(), revision);
  }

  #take(key: string, text: string, revision: number): void {
    if (revision > this.#complete) this.#seenBeyond.add(revision);
    while (this.#seenBeyond.delete(this.#complete + 1)) this.#complete++;
    const [entries, id, shape] = this.#placeOf(key);
    const before = entries.get(id);
    if (before && before.revision >= revision) return;
    try {
      const value = text === "" ? undefined : readRecord(shape, text, `The key ${key} of the bucket ${this.#name}`);
      entries.set(id, { value, revision, seenMs: performance.now() });
      this.unreadable.delete(key);
      if (JSON.stringify(value) !== JSON.stringify(before?.value)) this.onChange();
    } catch (error) {
      this.unreadable.set(key, error);
    }
  }

  #placeOf(key: string): [Map<string, Entry<unknown>>, string, z.ZodType] {
    if (key.startsWith(MEMBER)) return [this.members, key.slice(MEMBER.length), memberShape];
    return [this.claims, key.slice(CLAIM.length), claimShape];
  }
}
