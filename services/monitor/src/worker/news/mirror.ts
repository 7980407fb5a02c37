import { call, type Partition } from "@raceway/cluster";
import { reasonOf } from "@raceway/config";
import type { WorkerSurroundings } from "../held-partition.ts";
import { type Bulletin, decodeNews, encodeNews, type NewsItems, type NewsKind, SILENT_BEATS } from "./format.ts";

const PATIENCE_MS = 5000;

export interface Reader<Item> {
  take(items: Item[]): void;
  /** In place of all that was taken before. */
  replace(items: Item[]): void;
  fellSilent(): void;
  alarmIds?(): string[];
}

/** Follows one kind of one partition's news. Core NATS may lose any message, so after a gap it takes a snapshot. */
export class NewsMirror<Kind extends NewsKind, Item = NewsItems[Kind]> {
  /** Resolves once the first snapshot has come, or nobody gave one. */
  readonly tried: Promise<void>;
  /** It has been in step within the last few beats. */
  isHeard = false;
  /** Since it was last in step, or since it was made. */
  silentBeats = 0;
  readonly #around: WorkerSurroundings;
  readonly #snapshotSubject: string;
  readonly #reader: Reader<Item>;
  readonly #subscription: { unsubscribe(): void };
  #epoch = 0;
  /** Of the last bulletin that was taken. Undefined while a snapshot is needed. */
  #number: number | undefined;
  #asking: { abort: AbortController; meanwhile: Bulletin<Item>[] } | undefined;
  /** A link that loses much must not bring snapshots without a pause. */
  #hasAskedThisBeat = false;
  #lastFault: string | undefined;

  constructor(around: WorkerSurroundings, kind: Kind, partition: Partition, reader: Reader<Item>) {
    const { connection, subjects } = around.cluster;
    this.#around = around;
    this.#snapshotSubject = subjects.news(`all-${kind}`, partition);
    this.#reader = reader;
    this.#subscription = connection.subscribe(subjects.news(kind, partition), {
      callback: (error, { data }) => {
        try {
          if (!error) this.#take(decodeNews(data));
        } catch (fault) {
          this.#complain(fault);
        }
      },
    });
    this.tried = this.refresh();
  }

  /** No bulletin is known to be missing. */
  get isInStep(): boolean {
    return this.#number !== undefined;
  }

  beat(): void {
    this.#hasAskedThisBeat = false;
    if (++this.silentBeats < SILENT_BEATS) return;
    this.#number = undefined;
    // Epochs begin again in a cluster that was set up anew. Only a holder gives a snapshot, so this admits no old news.
    if (!this.#asking) this.#epoch = 0;
    if (!this.isHeard) return;
    this.isHeard = false;
    this.#reader.fellSilent();
  }

  /** Takes a snapshot. If there is none to be had, the holder's next bulletin brings another try. */
  async refresh(): Promise<void> {
    this.#asking?.abort.abort();
    const asking = { abort: new AbortController(), meanwhile: [] };
    this.#asking = asking;
    this.#number = undefined;
    this.#hasAskedThisBeat = true;
    const answer = await this.#ask(asking.abort.signal).catch(() => undefined);
    if (this.#asking !== asking) return;
    this.#asking = undefined;
    try {
      if (answer) this.#takeSnapshot(decodeNews(answer));
      for (const bulletin of asking.meanwhile) this.#take(bulletin);
    } catch (fault) {
      this.#complain(fault);
    }
  }

  stop(): void {
    this.#subscription.unsubscribe();
    this.#asking?.abort.abort();
    this.#asking = undefined;
  }

  async #ask(signal: AbortSignal): Promise<Uint8Array> {
    // Whoever began the following may still be setting up what knows these ids.
    await Promise.resolve();
    const request = encodeNews({ alarmIds: this.#reader.alarmIds?.() ?? [] });
    const options = { patienceMs: PATIENCE_MS, vacancyMs: 0, signal };
    return call(this.#around.cluster.connection, this.#snapshotSubject, request, options);
  }

  #takeSnapshot({ epoch, number, items }: Bulletin<Item>): void {
    if (epoch < this.#epoch) return;
    this.#epoch = epoch;
    this.#stepTo(number);
    this.#reader.replace(items);
  }

  #take(bulletin: Bulletin<Item>): void {
    const { epoch, number, items } = bulletin;
    if (epoch < this.#epoch) return;
    if (epoch > this.#epoch) {
      // One that is under way may wait for the last holder. A first one is left alone, since someone awaits it.
      const isFirst = this.#epoch === 0 && this.#asking !== undefined;
      this.#epoch = epoch;
      if (!isFirst) return void this.refresh();
    }
    if (this.#asking) return void this.#asking.meanwhile.push(bulletin);
    const last = items.length > 0 ? number - 1 : number;
    if (last === this.#number) {
      this.#stepTo(number);
      if (items.length > 0) this.#reader.take(items);
    } else if (this.#number === undefined || last > this.#number) {
      this.#number = undefined;
      if (!this.#hasAskedThisBeat) void this.refresh();
    }
  }

  #stepTo(number: number): void {
    this.#number = number;
    this.isHeard = true;
    this.silentBeats = 0;
  }

  #complain(fault: unknown): void {
    const reason = reasonOf(fault);
    if (reason !== this.#lastFault) this.#around.log.error(`A partition's news could not be taken. ${reason}`);
    this.#lastFault = reason;
  }
}
