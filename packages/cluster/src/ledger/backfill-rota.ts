import { setTimeout as sleep } from "node:timers/promises";
import type { Cluster } from "../cluster.ts";
import type { Partition } from "../subjects.ts";
import { BlockingReader } from "./blocking-reader.ts";

/** Loading in the background takes a quarter of the time, however many partitions there are. */
const REST_FOR_EACH_MS = 3;
const LONGEST_REST_MS = 500;
/** Takeovers come in bunches, and each has a backlog to count. */
const FIRST_REST_MS = 500;
const IDLE_THREAD_MS = 30_000;

const rotas = new WeakMap<Cluster, BackfillRota>();

/** What the backfills of one worker's partitions share. */
export class BackfillRota {
  readonly reader: BlockingReader;
  /**
   * Those whose backfill has failed here. They are loaded whole the next time, so that work which needs too much of the
   * history at once, such as a re-rating of all axes, cannot fail for ever, and a damaged key stops the count.
   */
  readonly wantsWhole = new Set<Partition>();
  #turns: Promise<unknown> = Promise.resolve();
  #members = 0;
  #idle: NodeJS.Timeout | undefined;

  private constructor({ spec, connection }: Cluster, threadUrl: URL) {
    this.reader = new BlockingReader(spec, threadUrl);
    void connection.closed().then(() => this.reader.stop());
  }

  static async of(cluster: Cluster, threadUrl?: URL): Promise<BackfillRota> {
    const url = threadUrl ?? (await import("./key-thread.ts")).THREAD_URL;
    const rota = rotas.get(cluster) ?? new BackfillRota(cluster, url);
    rotas.set(cluster, rota);
    return rota;
  }

  /** The reader's thread runs while there are members, and a little longer. Gives the way to leave, which may be taken twice. */
  join(): () => void {
    if (this.#members++ === 0) this.#turns = sleep(FIRST_REST_MS, undefined, { ref: false });
    clearTimeout(this.#idle);
    this.reader.start();
    let isMember = true;
    return () => {
      if (isMember && --this.#members === 0) this.#idle = setTimeout(() => this.reader.stop(), IDLE_THREAD_MS).unref();
      isMember = false;
    };
  }

  inTurn(step: () => Promise<void>): Promise<void> {
    let beganMs = 0;
    const done = this.#turns.then(() => {
      beganMs = performance.now();
      return step();
    });
    const rest = (): Promise<void> =>
      sleep(Math.min(REST_FOR_EACH_MS * (performance.now() - beganMs), LONGEST_REST_MS), undefined, { ref: false });
    this.#turns = done.then(rest, rest);
    return done;
  }
}
