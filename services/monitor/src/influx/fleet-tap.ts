import type { Alarm, AxisReport } from "@raceway/api";
import type { InfluxSpec } from "@raceway/config";
import { type AxisTwin, alarmId, SECOND_US } from "@raceway/twin";
import { Subscription } from "rxjs";
import type { Fleet } from "../fleet/fleet.ts";
import { Decimator } from "./decimator.ts";
import type { Reading } from "./point.ts";
import { alarmReadings, lifeReadings, serviceReadings, trailLength } from "./readings.ts";

/** Each is a query of the ledger, so a long log is caught up with over many ticks. */
const SERVICE_ENTRIES_A_TICK = 100;

type Timing = Pick<InfluxSpec, "intervalSeconds" | "lifeIntervalSeconds">;

/** How a fleet stands to others that count the same axes before or after it. */
export interface Standing {
  /** False once another may be counting the same samples. Half an interval would then overwrite its whole one. */
  isInCharge(): boolean;
  /** Before that, totals are lower than those that were written last. */
  isCaughtUp(): boolean;
}

interface Followed {
  twin: AxisTwin;
  decimator: Decimator;
  /** The number of the life interval that was written last. */
  lifeInterval?: number;
}

/** Turns what the fleet does into readings. It runs within the count, so it does no I/O and asks for no report. */
export class FleetTap {
  readonly #fleet: Fleet;
  readonly #emit: (reading: Reading) => void;
  readonly #followed = new Map<string, Followed>();
  /** By alarm, how much of its trail has been given out. */
  readonly #trails = new Map<string, number>();
  readonly #subscriptions = new Subscription();
  readonly #timing: Timing;
  readonly #standing: Standing;

  constructor(fleet: Fleet, timing: Timing, standing: Standing, emit: (reading: Reading) => void) {
    this.#fleet = fleet;
    this.#timing = timing;
    this.#standing = standing;
    this.#emit = (reading) => standing.isInCharge() && emit(reading);
    this.#follow();
    this.#subscriptions.add(fleet.reconfigured$.subscribe(() => this.#follow()));
    this.#subscriptions.add(fleet.axis$.subscribe((report) => this.#takeReport(report)));
    this.#subscriptions.add(fleet.alarm$.subscribe((alarm) => this.#takeAlarm(alarm)));
  }

  closeSilent(): void {
    const nowUs = this.#fleet.nowUs();
    for (const { decimator } of this.#followed.values()) decimator.closeSilent(nowUs);
  }

  /** Gives out the service entries after each axis's mark, and moves the marks on. True if any moved. */
  takeService(marks: Map<string, number>): boolean {
    if (!this.#standing.isInCharge()) return false;
    let taken = 0;
    for (const [id, { twin }] of this.#followed) {
      const last = twin.ledger.state.serviceEntries;
      let mark = Math.min(marks.get(id) ?? 0, last);
      for (; mark < last && taken < SERVICE_ENTRIES_A_TICK; taken++) {
        const record = twin.ledger.service.find(++mark);
        if (record) serviceReadings(twin.axis, record).forEach(this.#emit);
      }
      marks.set(id, mark);
    }
    return taken > 0;
  }

  /** Gives out the intervals that are still open. */
  stop(): void {
    this.#subscriptions.unsubscribe();
    for (const followed of this.#followed.values()) this.#leave(followed);
  }

  #follow(): void {
    const fleet = this.#fleet;
    const twins = new Map(fleet.axes.map(({ twin }) => [twin.axis.id, twin]));
    for (const [id, followed] of this.#followed) if (twins.get(id) !== followed.twin) this.#leave(followed);
    for (const [id, twin] of twins) {
      if (this.#followed.has(id)) continue;
      const decimator = new Decimator(twin.axis, this.#timing.intervalSeconds * SECOND_US, this.#emit);
      twin.onRows = (rows, historical) => decimator.add(rows, historical, fleet.nowUs());
      this.#followed.set(id, { twin, decimator });
    }
    for (const { owner, book } of fleet.alarmBooks()) {
      for (const record of book.state.open) {
        if (!record.isNews) this.#trails.set(alarmId(owner, record.number), trailLength(record));
      }
    }
  }

  #leave({ twin, decimator }: Followed): void {
    twin.onRows = undefined;
    decimator.closeSilent();
    this.#followed.delete(twin.axis.id);
  }

  #takeReport(report: AxisReport): void {
    const followed = this.#followed.get(report.axis);
    if (!followed) return;
    const { axis, service } = followed.twin;
    const nowUs = this.#fleet.nowUs();
    const lifeInterval = Math.floor(nowUs / (this.#timing.lifeIntervalSeconds * SECOND_US));
    const jobs = service.changes().filter((record) => record.voided || !record.byMachine);
    // A voiding changes an entry from before the mark.
    for (const record of jobs) if (record.voided) serviceReadings(axis, record).forEach(this.#emit);
    if (!this.#standing.isCaughtUp() || (lifeInterval === followed.lifeInterval && jobs.length === 0)) return;
    followed.lifeInterval = lifeInterval;
    lifeReadings(axis, report, nowUs).forEach(this.#emit);
  }

  #takeAlarm(alarm: Alarm): void {
    const twin = this.#followed.get(alarm.axis ?? "")?.twin;
    const books = twin ? [{ owner: { axis: twin.axis.id }, book: twin.alarms }] : this.#fleet.alarmBooks();
    const [record] = books.flatMap(({ owner, book }) =>
      [...book.state.open, ...book.changes()].filter(({ number }) => alarmId(owner, number) === alarm.id),
    );
    if (!record) return;
    alarmReadings(alarm, record, this.#trails.get(alarm.id) ?? 0, twin?.axis).forEach(this.#emit);
    if (record.ended) this.#trails.delete(alarm.id);
    else this.#trails.set(alarm.id, trailLength(record));
  }
}
