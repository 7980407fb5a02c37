import { type JetStreamManager, jetstreamManager } from "@nats-io/jetstream";
import type { KV } from "@nats-io/kv";
import type { Cluster } from "./cluster.ts";
import { isConflict, isTransient, retrying } from "./retrying.ts";
import { pause } from "./waiting.ts";

const KEY = "document";
/** A question to a leader that has died is never answered, and the next one must not wait long for it. */
const LOOK_MS = 1000;
/** Long enough for an election. */
const PATIENCE_MS = 15_000;
/** A message's headers count towards max_payload. */
const HEADER_BYTES = 1024;
const DEFAULT_PAYLOAD = 2 ** 20;

export interface Version {
  /** Undefined while there is no document. */
  bytes: Uint8Array | undefined;
  revision: number;
  /** By the server's clock. A bucket that was made anew counts its revisions from 1 again. */
  writtenMs: number;
}

/** JetStream did not say whether it took a change. */
export class OutcomeUnknown extends Error {}

/** One value in a bucket of its own, which any node may change by compare-and-set. */
export class SharedDocument {
  private constructor(
    private readonly cluster: Cluster,
    private readonly bucket: KV,
    private readonly stream: string,
    private readonly impatient: JetStreamManager,
  ) {}

  static async open(cluster: Cluster, purpose: string): Promise<SharedDocument> {
    const bucket = await cluster.bucket(purpose);
    const impatient = await jetstreamManager(cluster.connection, { timeout: LOOK_MS, checkAPI: false });
    return new SharedDocument(cluster, bucket, `KV_${cluster.spec.name}-${purpose}`, impatient);
  }

  get mostBytes(): number {
    return (this.cluster.connection.info?.max_payload ?? DEFAULT_PAYLOAD) - HEADER_BYTES;
  }

  /**
   * Differs after every change, and costs the same whatever the document's size. It is asked for and not watched, since
   * a watch on a dying replica is as silent as one with nothing to tell.
   */
  async stamp(): Promise<string> {
    const { state, cluster } = await this.impatient.streams.info(this.stream);
    // Without a leader, any replica answers with what it has.
    if (cluster?.replicas?.length && !cluster.leader) throw new Error(`${this.stream} has no leader`);
    return `${state.last_seq} ${state.last_ts}`;
  }

  async read(): Promise<Version> {
    const entry = await this.bucket.get(KEY);
    const bytes = entry?.operation === "PUT" ? entry.value : undefined;
    return { bytes, revision: entry?.revision ?? 0, writtenMs: entry?.created.getTime() ?? 0 };
  }

  readPatiently(): Promise<Version> {
    return retrying(() => this.read(), { patienceMs: PATIENCE_MS });
  }

  /** `edit` gives the next version, or nothing to leave this one. It is called again if another node wrote first. */
  async change(edit: (newest: Version) => Uint8Array | undefined): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    for (let attempt = 1; ; attempt++) {
      const newest = await this.readPatiently();
      const bytes = edit(newest);
      if (!bytes || (await this.#write(bytes, newest.revision))) return;
      if (performance.now() > deadline) throw new Error("other nodes kept changing it");
      await pause(Math.random() * 10 * Math.min(attempt, 20));
    }
  }

  /** False if another's change came first. */
  async #write(bytes: Uint8Array, previousSeq: number): Promise<boolean> {
    let mayHaveArrived = false;
    const attempt = (): Promise<number> =>
      this.bucket.put(KEY, bytes, { previousSeq }).catch((error) => {
        mayHaveArrived ||= isTransient(error);
        throw error;
      });
    try {
      await retrying(attempt, { patienceMs: PATIENCE_MS });
      return true;
    } catch (error) {
      if (!mayHaveArrived && isConflict(error)) return false;
      if (!mayHaveArrived) throw error;
      const now = isConflict(error) ? await this.read().catch(() => undefined) : undefined;
      if (now?.bytes && Buffer.compare(now.bytes, bytes) === 0) return true;
      if (now?.revision === previousSeq + 1) return false;
      throw new OutcomeUnknown(
        "JetStream did not confirm the change, which may have been made. Look before repeating it.",
      );
    }
  }
}
