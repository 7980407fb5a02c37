import type { Alarm, AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { type JournalEntry, reasonOf, type Store } from "@raceway/store";
import type { Delivery } from "@raceway/telemetry";
import { AxisTwin, alarmOf, HOUR_US, SECOND_US } from "@raceway/twin";
import type { Logger } from "pino";
import { Subject } from "rxjs";
import { outOfServiceNotices } from "./alarms/notices.ts";
import { type OwnedBook, SourceAlarms } from "./alarms/source-alarms.ts";
import { StoreWatch } from "./alarms/store-watch.ts";
import { Links } from "./links.ts";
import { MonitoredAxis } from "./monitored-axis.ts";
import { reconfigureAxes, recoverAxes } from "./recovery.ts";
import { Refusal } from "./refusal.ts";

const COMMIT_INTERVAL_US = 10 * SECOND_US;
/** Bounds the time that a restart spends on the journal. */
const COMMIT_BYTES = 64 * 2 ** 20;
/** An axis without news is still reported this often, since its calendar runs on. */
const QUIET_REPORT_INTERVAL_US = 10 * SECOND_US;

/** All the axes, between the sources and the store. It keeps no timer: `tick` drives it. */
export class Fleet {
  readonly axis$ = new Subject<AxisReport>();
  readonly alarm$ = new Subject<Alarm>();
  /** Axes may have come, gone or changed. */
  readonly reconfigured$ = new Subject<void>();
  /** The ledger could not be read in the middle of counting. Only a restart from the journal is safe then. */
  readonly fatal$ = new Subject<unknown>();
  readonly links: Links;
  readonly sourceAlarms: SourceAlarms;
  readonly storeWatch: StoreWatch;
  readonly store: Store;
  readonly nowUs: () => number;
  readonly #log: Logger;
  #axes: Map<string, MonitoredAxis>;
  /** Since when each axis has been listened for. */
  readonly #startedUs = new Map<string, number>();
  readonly #withNews = new Set<MonitoredAxis>();
  /** Axes that left the configuration, until the end of their alarms is committed. */
  #departed: MonitoredAxis[] = [];
  #committedUs: number;
  #reportedAllUs = Number.NEGATIVE_INFINITY;
  #failed = false;

  constructor(store: Store, axes: AxisSpec[], nowUs: () => number, log: Logger) {
    this.store = store;
    this.links = new Links(axes, nowUs);
    this.sourceAlarms = new SourceAlarms(store, this.links);
    this.storeWatch = new StoreWatch(store, this.sourceAlarms.monitorBook, nowUs, log);
    this.links.changed$.subscribe((source) => {
      for (const axis of this.axes) if (axis.twin.axis.source === source) this.#withNews.add(axis);
      this.#watchSources();
    });
    this.nowUs = nowUs;
    this.#log = log;
    this.#committedUs = nowUs();
    this.#axes = this.#adopt(recoverAxes(store, axes, nowUs(), log));
    this.#withdrawAlarmsOfDeparted();
  }

  /** Axes whose configuration is the same run on untouched. If this throws, all of them do. */
  reconfigure(axes: AxisSpec[]): void {
    this.commit();
    this.#axes = this.#adopt(reconfigureAxes(this.store, this.axes, axes, this.nowUs(), this.#log));
    this.links.reconfigure(axes);
    this.#withNews.clear();
    this.#withdrawAlarmsOfDeparted();
    this.#announceOthers();
    this.reconfigured$.next();
  }

  /** Nothing could clear them any more, and no page would show them. */
  #withdrawAlarmsOfDeparted(): void {
    const nowUs = this.nowUs();
    this.sourceAlarms.reconfigure(this.axes, nowUs);
    const gone = this.store.alarms.axesWithOpenAlarms().filter((id) => !this.#axes.has(id));
    if (gone.length === 0) return;
    for (const { axis, state, archive } of this.store.axes().filter((stored) => gone.includes(stored.axis.id))) {
      const twin = new AxisTwin(axis, nowUs, state, archive);
      for (const record of state.alarms.open) twin.alarms.withdraw(record, "The axis left the configuration.", nowUs);
      this.#departed.push(new MonitoredAxis(twin, archive, this.#log));
    }
  }

  #adopt(axes: MonitoredAxis[]): Map<string, MonitoredAxis> {
    const adopted = new Map(axes.map((axis) => [axis.twin.axis.id, axis]));
    for (const id of this.#startedUs.keys()) if (!adopted.has(id)) this.#startedUs.delete(id);
    for (const id of adopted.keys()) if (!this.#startedUs.has(id)) this.#startedUs.set(id, this.nowUs());
    this.storeWatch.keepRoomFor(axes.length);
    return adopted;
  }

  /** The time of day was set, so silences and outages are timed anew. */
  clockStepped(): void {
    for (const id of this.#startedUs.keys()) this.#startedUs.set(id, this.nowUs());
    this.sourceAlarms.clockStepped(this.nowUs());
  }

  /** Those that have not ended, each once. */
  openAlarms(): Alarm[] {
    return this.alarmBooks().flatMap(({ owner, book }) => book.state.open.map((record) => alarmOf(owner, record)));
  }

  alarmBooks(): OwnedBook[] {
    const ofAxes = [...this.axes, ...this.#departed].map(({ twin }) => ({
      owner: { axis: twin.axis.id },
      book: twin.alarms,
    }));
    return [...this.sourceAlarms.books(), ...ofAxes];
  }

  /** What a person did is in the ledger before they are told that it is. */
  keep(...axes: MonitoredAxis[]): void {
    this.#announceOthers();
    for (const axis of axes) {
      axis.unsaved = true;
      // A thousand reports would hold up the answer, so they wait for the next tick.
      if (axes.length > 1) this.announceAlarms(axis);
      else this.axis$.next(this.report(axis));
    }
    try {
      this.commit();
    } catch (error) {
      throw new Refusal(
        503,
        `This was taken, but could not be saved yet (${reasonOf(error)}). It will be saved once the data folder can be written, unless the monitor stops first. Do not send it again.`,
      );
    }
  }

  /** A change of many steps. If it breaks off, nothing more is committed, so the ledger never holds half of it. */
  change<Result>(axis: MonitoredAxis, steps: () => Result): Result {
    if (this.#failed) throw new Refusal(503, "The monitor is stopping.");
    let result: Result;
    try {
      result = steps();
    } catch (error) {
      this.#failed = true;
      this.fatal$.next(error);
      throw error;
    }
    this.keep(axis);
    return result;
  }

  get axes(): MonitoredAxis[] {
    return [...this.#axes.values()];
  }

  axis(id: string): MonitoredAxis {
    const axis = this.#axes.get(id);
    if (!axis) throw new Refusal(404, `There is no axis ${JSON.stringify(id)}. GET /api/v1/axes lists them.`);
    return axis;
  }

  /** When this returns, the delivery is kept and may be acknowledged. */
  receive(delivery: Delivery): void {
    if (this.#failed) throw new Error("The monitor is stopping.");
    const axis = this.axis(delivery.axis);
    const receivedUs = this.nowUs();
    const input = inputOf(delivery, receivedUs);
    this.storeWatch.requireRoom();
    this.#writing(() => this.store.journal.append({ axis: delivery.axis, input }));
    if ("rejected" in delivery) axis.noteRejection(delivery.rejected, receivedUs);
    this.links.note(delivery, receivedUs);
    try {
      axis.take(input);
    } catch (error) {
      this.#failed = true;
      this.fatal$.next(error);
      return;
    }
    this.#withNews.add(axis);
    this.announceAlarms(axis);
  }

  report(axis: MonitoredAxis, options?: { withMaps: boolean }): AxisReport {
    const nowUs = this.nowUs();
    const report = axis.twin.report(nowUs, options);
    report.source = this.links.statusOf(axis.twin.axis);
    report.alarms.push(...this.sourceAlarms.openFor(axis));
    const ofSource = this.links.warningsOf(axis.twin.axis);
    // Where both have seen the same, such as slow sampling, the source knows the cause.
    report.warnings = [
      ...outOfServiceNotices(axis.twin.alarms),
      ...ofSource,
      ...report.warnings.filter(({ code }) => !ofSource.some((one) => one.code === code)),
    ];
    if (axis.lastRejection && nowUs - axis.lastRejection.atUs < HOUR_US) {
      report.warnings.unshift({
        code: "rejected-message",
        message: `A message was rejected: ${axis.lastRejection.reason}`,
      });
    }
    if (this.storeWatch.fault) {
      const message = `The data folder cannot be written (${this.storeWatch.fault}). Messages that cannot be kept are not acknowledged.`;
      report.warnings.unshift({ code: "store-fault", message });
    }
    this.announceAlarms(axis);
    return report;
  }

  reports(): AxisReport[] {
    return this.axes.map((axis) => this.report(axis));
  }

  announceAlarms(axis: MonitoredAxis): void {
    for (const record of axis.twin.alarms.takeNews()) {
      axis.unsaved = true;
      this.#withNews.add(axis);
      this.alarm$.next(alarmOf({ axis: axis.twin.axis.id }, record));
    }
  }

  #watchSources(): void {
    this.sourceAlarms.watch(this.nowUs());
    this.#announceOthers();
  }

  /** The alarms that belong to no running axis. */
  #announceOthers(): void {
    for (const { alarm, axes } of this.sourceAlarms.takeNews()) {
      for (const axis of axes) this.#withNews.add(axis);
      this.alarm$.next(alarm);
    }
    for (const { twin } of this.#departed) {
      for (const record of twin.alarms.takeNews()) this.alarm$.next(alarmOf({ axis: twin.axis.id }, record));
    }
  }

  /** To be called once a second. */
  tick(): void {
    if (this.#failed) return;
    const nowUs = this.nowUs();
    const reportAll = Math.abs(nowUs - this.#reportedAllUs) >= QUIET_REPORT_INTERVAL_US;
    if (reportAll) this.#reportedAllUs = nowUs;
    this.#watchSources();
    for (const axis of this.axes) {
      if (axis.twin.hasWaitingHistory(nowUs)) this.#releaseHistory(axis);
      const startedUs = this.#startedUs.get(axis.twin.axis.id) ?? nowUs;
      axis.twin.watchSilence(nowUs, Math.max(startedUs, this.sourceAlarms.listeningSinceUs(axis, nowUs)));
      axis.twin.alarms.endShelving(nowUs);
      this.announceAlarms(axis);
      if (reportAll || this.#withNews.has(axis)) this.axis$.next(this.report(axis));
    }
    this.#withNews.clear();

    const due =
      Math.abs(nowUs - this.#committedUs) >= COMMIT_INTERVAL_US ||
      this.store.journal.bytes >= COMMIT_BYTES ||
      this.storeWatch.fault !== undefined ||
      this.store.hasAnnexChanges() ||
      this.#departed.length > 0 ||
      this.axes.some((axis) => axis.twin.hasUnsavedEvents());
    try {
      if (due) this.commit();
      else this.#writing(() => this.store.journal.sync());
    } catch {
      // The fault is logged and shown. The journal still holds everything, and the next tick tries again.
    }
    this.storeWatch.tick();
    this.#announceOthers();
  }

  commit(): void {
    if (this.#failed) return;
    const unsaved = [...this.axes.filter((axis) => axis.unsaved), ...this.#departed];
    if (unsaved.length > 0 || this.store.hasAnnexChanges()) {
      this.#writing(() => this.store.commit(unsaved));
      for (const axis of unsaved) axis.unsaved = false;
      this.#departed = [];
    }
    this.#committedUs = this.nowUs();
  }

  /** Through the journal, like any input, so that a replay gives the same result. */
  #releaseHistory(axis: MonitoredAxis): void {
    try {
      this.receive({ axis: axis.twin.axis.id, changes: { series: [] } });
    } catch {
      // The fault is logged and shown, and the next tick tries again.
    }
  }

  #writing(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.storeWatch.failed(error);
      throw error;
    }
  }
}

function inputOf(delivery: Delivery, receivedUs: number): JournalEntry["input"] {
  if ("frame" in delivery) return { type: "frame", frame: delivery.frame, receivedUs };
  if ("changes" in delivery) return { type: "changes", changes: delivery.changes, receivedUs };
  return { type: "rejected", count: 1, receivedUs };
}
