import { reasonOf } from "@raceway/config";
import type { FleetStore, JournalEntry } from "@raceway/store";
import type { StoreWatch } from "../alarms/store-watch.ts";
import { Refusal } from "../refusal.ts";
import { CommitRota } from "./commit-rota.ts";
import type { MonitoredAxis } from "./monitored-axis.ts";
import type { Reception } from "./reception.ts";
import type { Roster } from "./roster.ts";

interface KeeperSurroundings {
  store: FleetStore;
  storeWatch: StoreWatch;
  reception: Pick<Reception, "release">;
  nowUs(): number;
}

/** Every write of a fleet to its store: none with samples left uncounted, none after a fault, and no failure unseen. */
export class Keeper {
  /** A twin may be half changed, so nothing more is committed. */
  hasStopped = false;
  readonly #roster: Roster;
  readonly #around: KeeperSurroundings;
  readonly #rota: CommitRota;

  constructor(roster: Roster, around: KeeperSurroundings) {
    this.#roster = roster;
    this.#around = around;
    this.#rota = new CommitRota(around.store, () => roster.all, around.nowUs);
  }

  append(entries: JournalEntry[]): void {
    this.#around.storeWatch.requireRoom();
    this.#writing(() => this.#around.store.journal.append(entries));
  }

  hasUnsavedEvents(): boolean {
    return this.#rota.hasEvents();
  }

  commitAll(): void {
    this.#committing(() => this.#rota.commitAll());
  }

  commit(axes: MonitoredAxis[]): void {
    this.#committing(() => this.#rota.commit(axes));
  }

  /** The same, for a person who waits for the answer. */
  keep(axes: MonitoredAxis[]): void {
    try {
      this.commit(axes);
    } catch (error) {
      throw new Refusal(
        503,
        `This was taken, but could not be saved yet (${reasonOf(error)}). It will be saved once the data folder can be written, unless the monitor stops first. Do not send it again.`,
      );
    }
    this.requireSound();
  }

  requireSound(): void {
    if (this.hasStopped) throw new Refusal(503, "The monitor is stopping after a fault, and saves nothing more.");
  }

  /** To be called once a second. */
  tick(): void {
    const { store, storeWatch } = this.#around;
    try {
      this.#writing(() => store.journal.sync());
    } catch {
      // The commit may still succeed, and then the journal is not needed.
    }
    try {
      this.#committing(() => (storeWatch.fault === undefined ? this.#rota.tick() : this.#rota.commitAll()));
    } catch {
      // The fault is logged and shown. The journal still holds everything, and the next tick tries again.
    }
  }

  step(): void {
    if (this.hasStopped) return;
    try {
      if (this.#around.storeWatch.fault === undefined) this.#committing(() => this.#rota.step());
    } catch {
      // The fault is logged and shown, and the next tick tries again.
    }
  }

  #committing(commit: () => void): void {
    this.#around.reception.release();
    if (this.hasStopped) return;
    this.#writing(commit);
    this.#roster.forgetSaved();
  }

  #writing(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.#around.storeWatch.failed(error);
      throw error;
    }
  }
}
