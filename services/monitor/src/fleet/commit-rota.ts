import type { FleetStore } from "@raceway/store";
import { SECOND_US } from "@raceway/twin";
import type { MonitoredAxis } from "./monitored-axis.ts";

const ROUND_INTERVAL_US = 10 * SECOND_US;
/** An axis takes about a millisecond, so beyond 500 the rounds come less often. The journal holds it all meanwhile. */
const INTERVAL_AN_AXIS_US = 20_000;
/** Bounds the time that a restart spends on the journal. */
const ROUND_BYTES = 512 * 2 ** 20;
/** An alarm may have to wait for this many. */
const AXES_AT_ONCE = 20;
/** A fleet of this size leaves little time between steps, so its round goes only just fast enough for its interval. */
const BUSY_FLEET = 200;
const AXES_AT_ONCE_IF_BUSY = 6;

interface Round {
  waiting: Set<MonitoredAxis>;
  /** The end of the journal when it began. Once none is waiting, the ledger holds that much. */
  segment: number;
}

/**
 * Decides which axes are committed when. Each 10 s all are: a small fleet in one transaction, and a large one in a round
 * of short ones. Events cannot wait for that, so every transaction takes along the axes that have any.
 */
export class CommitRota {
  readonly #store: FleetStore;
  readonly #axes: () => MonitoredAxis[];
  readonly #nowUs: () => number;
  #round: Round | undefined;
  #beganUs: number;

  constructor(store: FleetStore, axes: () => MonitoredAxis[], nowUs: () => number) {
    this.#store = store;
    this.#axes = axes;
    this.#nowUs = nowUs;
    this.#beganUs = nowUs();
  }

  /** To be called once a second. */
  tick(): void {
    const intervalUs = Math.max(ROUND_INTERVAL_US, INTERVAL_AN_AXIS_US * this.#axes().length);
    const isDue = Math.abs(this.#nowUs() - this.#beganUs) >= intervalUs || this.#store.journal.bytes >= ROUND_BYTES;
    if (isDue && !this.#round) this.#beginRound();
    if (!this.hasEvents()) return;
    if (this.#unsaved().length <= AXES_AT_ONCE) this.commitAll();
    else this.#commitPart([], { waitsForDisk: false });
  }

  hasEvents(): boolean {
    return this.#store.hasAnnexChanges() || this.#withEvents().length > 0;
  }

  /** Takes a round further, unless the disk is still busy with the step before. */
  step(): void {
    const round = this.#round;
    if (this.#store.isCheckpointing) return;
    if (round?.waiting.size === 0) {
      this.#store.release(round.segment);
      this.#round = undefined;
    } else if (round || (this.#unsaved().length > AXES_AT_ONCE && this.#withEvents().length > 0)) {
      // A whole second of a large fleet's events would make one long transaction.
      this.#commitPart([...(round?.waiting ?? [])].slice(0, this.#partSize()), { waitsForDisk: false });
    }
  }

  /** These are on the disk when it returns. */
  commit(axes: MonitoredAxis[]): void {
    if (this.#unsaved().length <= AXES_AT_ONCE) this.commitAll();
    else this.#commitPart(axes, { waitsForDisk: true });
  }

  commitAll(): void {
    const unsaved = this.#unsaved();
    if (unsaved.length > 0 || this.#store.hasAnnexChanges() || this.#store.journal.bytes > 0) {
      this.#store.commit(unsaved);
      this.#noteSaved(unsaved);
    }
    this.#round = undefined;
    this.#beganUs = this.#nowUs();
  }

  #partSize(): number {
    const isBusy = this.#axes().length > BUSY_FLEET && this.#store.journal.bytes < ROUND_BYTES;
    return isBusy ? AXES_AT_ONCE_IF_BUSY : AXES_AT_ONCE;
  }

  #beginRound(): void {
    const unsaved = this.#unsaved();
    if (unsaved.length <= AXES_AT_ONCE) {
      this.commitAll();
      return;
    }
    this.#round = { waiting: new Set(unsaved), segment: this.#store.journal.seal() };
    this.#beganUs = this.#nowUs();
  }

  #commitPart(wanted: MonitoredAxis[], patience: { waitsForDisk: boolean }): void {
    const axes = [...new Set([...wanted, ...this.#withEvents()])];
    this.#store.commitPart(axes, patience);
    this.#noteSaved(axes);
  }

  #noteSaved(axes: MonitoredAxis[]): void {
    for (const axis of axes) {
      axis.unsaved = false;
      this.#round?.waiting.delete(axis);
    }
  }

  #unsaved(): MonitoredAxis[] {
    return this.#axes().filter((axis) => axis.unsaved);
  }

  #withEvents(): MonitoredAxis[] {
    return this.#axes().filter((axis) => axis.unsaved && axis.twin.hasUnsavedEvents());
  }
}
