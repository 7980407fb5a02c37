import { reasonOf } from "@raceway/config";
import { SourceAlarmArchive, StoreError } from "@raceway/store";
import { HOUR_US, rollUpStep } from "@raceway/twin";
import { interval, type Subscription } from "rxjs";
import type { FleetSurroundings } from "../surroundings.ts";
import type { Api } from "../web/api.ts";

export const HOUSEKEEPING_STEP_MS = 250;

/** Keeps the ledger small. Each hour it goes round the axes, with or without data, one short step at a time. */
export class Housekeeper {
  readonly #around: Pick<FleetSurroundings, "fleet" | "log">;
  readonly #sourceAlarms: SourceAlarmArchive;
  /** Each does a little, and is true if it has more to do. */
  #chores: (() => boolean)[] = [];
  #roundUs = Number.NEGATIVE_INFINITY;
  #steps: Subscription | undefined;

  constructor(around: Pick<FleetSurroundings, "fleet" | "log">) {
    this.#around = around;
    // It erases in transactions of its own, and has nothing for a commit.
    const idle = { hasChanges: () => false, write() {}, saved() {} };
    this.#sourceAlarms = around.fleet.store.annex((database) => ({ ...idle, of: new SourceAlarmArchive(database) })).of;
  }

  addRoutes(_app: Api): void {}

  start(_url: string): void {
    this.#steps = interval(HOUSEKEEPING_STEP_MS).subscribe(() => this.step());
  }

  async stop(): Promise<void> {
    this.#steps?.unsubscribe();
  }

  /** False when the round is over. */
  step(): boolean {
    const { fleet, log } = this.#around;
    const nowUs = fleet.nowUs();
    if (this.#chores.length === 0 && Math.abs(nowUs - this.#roundUs) >= HOUR_US) {
      this.#roundUs = nowUs;
      const ids = fleet.axes.map(({ twin }) => twin.axis.id);
      this.#chores = [...ids.map((id) => () => this.#tidy(id)), () => this.#sourceAlarms.eraseOld()];
    }
    const chore = this.#chores.shift();
    try {
      if (chore?.()) this.#chores.push(chore);
    } catch (error) {
      if (!(error instanceof StoreError)) throw error;
      log.warn(`Old history could not be tidied up, which is tried again in an hour: ${reasonOf(error)}`);
    }
    return this.#chores.length > 0;
  }

  /** By its id, since a change of the configuration replaces an axis's twin. */
  #tidy(id: string): boolean {
    const { fleet } = this.#around;
    const axis = fleet.axes.find(({ twin }) => twin.axis.id === id);
    if (!axis) return false;
    if (!rollUpStep(axis.twin.ledger, fleet.nowUs())) {
      return axis.archive.service.thinPumpEntries() || axis.archive.alarms.eraseOld();
    }
    // The next commit takes the step along, whole. A crash before that only undoes it.
    axis.unsaved = true;
    return true;
  }
}
