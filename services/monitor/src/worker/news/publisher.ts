import { inListsOf, type Lease, serveCalls } from "@raceway/cluster";
import type { WorkerSurroundings } from "../held-partition.ts";
import { decodeNews, encodeBulletin, encodeNews, type NewsKind, type SnapshotRequest } from "./format.ts";

/** Small enough that an alarm does not wait long behind one. */
const BULLETIN_BYTES = 256 * 1024;
const ENVELOPE_BYTES = 100;

/** One kind of a held partition's news: numbered bulletins, and a snapshot for whoever has missed one. */
export class NewsPublisher<Item> {
  readonly #around: WorkerSurroundings;
  readonly #lease: Lease;
  readonly #subject: string;
  readonly #snapshots: { stop(): void };
  #waiting: Item[] = [];
  #number = 0;

  constructor(
    around: WorkerSurroundings,
    lease: Lease,
    kind: NewsKind,
    snapshotOf: (request: SnapshotRequest) => Item[],
  ) {
    const { connection, subjects } = around.cluster;
    this.#around = around;
    this.#lease = lease;
    this.#subject = subjects.news(kind, lease.partition);
    this.#snapshots = serveCalls(connection, subjects.news(`all-${kind}`, lease.partition), {
      isAble: () => lease.isHeld(),
      answer: (request) => {
        const items = snapshotOf(decodeNews(request));
        // What waits is older than the snapshot, so it must not have a later number.
        this.flush();
        return encodeNews({ epoch: lease.epoch, number: this.#number, items });
      },
    });
  }

  /** It leaves, with what came together with it, as soon as the work in hand is done. */
  add(item: Item): void {
    if (this.#waiting.push(item) === 1) queueMicrotask(() => this.flush());
  }

  /** There is news that is not told. Whoever follows sees a gap, and asks for a snapshot. */
  skip(): void {
    this.#number++;
  }

  showLife(): void {
    this.#publish([]);
  }

  flush(): void {
    const limit =
      Math.min(BULLETIN_BYTES, this.#around.cluster.connection.info?.max_payload ?? Infinity) - ENVELOPE_BYTES;
    const texts = this.#waiting.splice(0).map((item) => JSON.stringify(item));
    for (const list of inListsOf(limit, texts)) this.#publish(list);
  }

  stop(): void {
    this.flush();
    this.#snapshots.stop();
  }

  #publish(items: string[]): void {
    if (items.length > 0) this.#number++;
    if (!this.#lease.isHeld()) return;
    try {
      this.#around.cluster.connection.publish(this.#subject, encodeBulletin(this.#lease.epoch, this.#number, items));
    } catch (err) {
      // Even one item that is over the server's limit gets through in the snapshot that this gap brings.
      this.#around.log.debug({ err }, `A bulletin on ${this.#subject} was not sent.`);
    }
  }
}
