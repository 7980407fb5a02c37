import type { Alarm, AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { reasonOf, type Store } from "@raceway/store";
import type { Delivery } from "@raceway/telemetry";
import { AxisTwin, alarmOf } from "@raceway/twin";
import type { Logger } from "pino";
import { Subject } from "rxjs";
import { SilenceWatch } from "./alarms/silence-watch.ts";
import { type OwnedBook, SourceAlarms } from "./alarms/source-alarms.ts";
import { StoreWatch } from "./alarms/store-watch.ts";
import { CommitRota } from "./commit-rota.ts";
import { completedReport } from "./completed-report.ts";
import { Links } from "./links.ts";
import { MonitoredAxis } from "./monitored-axis.ts";
import { Reception } from "./reception.ts";
import { outdatedAmong, reconfigureAxes, recoverAxes } from "./recovery.ts";
import { Refusal } from "./refusal.ts";
import { ReportRota } from "./report-rota.ts";

/** All the axes, between the sources and the store. `tick` and `step` drive it. */
export class Fleet {
  /** While this has a subscriber, every axis with news is reported each second, as far as there is time. */
  readonly axis$ = new Subject<AxisReport>();
  /** The same reports, and first, for those who are content with one each 10 s of an axis that nobody watches. */
  readonly reported$ = new Subject<AxisReport>();
  readonly alarm$ = new Subject<Alarm>();
  /** Axes may have come, gone or changed. */
  readonly reconfigured$ = new Subject<void>();
  /** The ledger could not be read in the middle of counting. Only a restart from the journal is safe then. */
  readonly fatal$ = new Subject<unknown>();
  readonly links: Links;
  readonly reception: Reception;
  readonly sourceAlarms: SourceAlarms;
  readonly storeWatch: StoreWatch;
  readonly store: Store;
  readonly nowUs: () => number;
  readonly #log: Logger;
  #axes: Map<string, MonitoredAxis>;
  readonly #silences: SilenceWatch;
  readonly #reports = new ReportRota();
  readonly #commits: CommitRota;
  /** Axes that left the configuration, until the end of their alarms is committed. */
  #departed: MonitoredAxis[] = [];
  #failed = false;

  constructor(store: Store, axes: AxisSpec[], nowUs: () => number, log: Logger) {
    this.store = store;
    this.links = new Links(axes, nowUs);
    this.reception = new Reception({
      links: this.links,
      nowUs,
      axis: (id) => this.axis(id),
      append: (entries) => {
        this.storeWatch.requireRoom();
        this.#writing(() => store.journal.append(entries));
      },
      counted: (axis) => {
        this.#reports.noteNews(axis);
        this.announceAlarms(axis);
      },
      fail: (error) => this.fail(error),
    });
    this.sourceAlarms = new SourceAlarms(store, this.links);
    this.#silences = new SilenceWatch(this.sourceAlarms);
    this.storeWatch = new StoreWatch(store, this.sourceAlarms.monitorBook, nowUs, log);
    this.links.changed$.subscribe((source) => {
      for (const axis of this.axes) if (this.links.sourceNameOf(axis.twin.axis) === source) this.#reports.noteChange(axis);
      this.#watchSources();
    });
    this.nowUs = nowUs;
    this.#log = log;
    this.#commits = new CommitRota(store, () => [...this.#axes.values(), ...this.#departed], nowUs);
    this.#axes = this.#adopt(recoverAxes(store, axes, nowUs(), log));
    this.#withdrawAlarmsOfDeparted();
  }

  /** Axes whose configuration is the same run on untouched. If this throws, all of them do. */
  reconfigure(axes: AxisSpec[]): void {
    const ids = new Set(axes.map(({ id }) => id));
    const outdated = outdatedAmong(this.axes, axes);
    // The journal must not name an id that the ledger is about to lose.
    if (outdated.some(({ twin }) => !ids.has(twin.axis.id))) this.commit();
    else this.#committing(() => this.#commits.commit([...outdated, ...this.#departed]));
    // A changed axis starts from the ledger, and is then taken to hold the whole journal.
    this.#requireSound();
    this.#axes = this.#adopt(reconfigureAxes(this.store, this.axes, axes, this.nowUs(), this.#log));
    this.links.reconfigure(axes);
    this.#reports.keepOnly(this.axes);
    this.#withdrawAlarmsOfDeparted();
    this.#announceOthers();
    this.reconfigured$.next();
  }

  /** Nothing could clear them any more, and no page would show them. */
  #withdrawAlarmsOfDeparted(): void {
    const nowUs = this.nowUs();
    this.sourceAlarms.reconfigure(this.axes, nowUs);
    const gone = this.store.alarms.axesWithOpenAlarms().filter((id) => !this.#axes.has(id));
    for (const { axis, state, archive } of gone.flatMap((id) => this.store.axis(id) ?? [])) {
      const twin = new AxisTwin(axis, nowUs, state, archive);
      for (const record of state.alarms.open) twin.alarms.withdraw(record, "The axis left the configuration.", nowUs);
      this.#departed.push(new MonitoredAxis(twin, archive, this.#log));
    }
  }

  #adopt(axes: MonitoredAxis[]): Map<string, MonitoredAxis> {
    const adopted = new Map(axes.map((axis) => [axis.twin.axis.id, axis]));
    this.#silences.listenFor([...adopted.keys()], this.nowUs());
    this.storeWatch.keepRoomFor(axes.length);
    return adopted;
  }

  clockStepped(): void {
    this.#silences.clockStepped(this.nowUs());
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
      if (axes.length > 1) this.#reports.noteEvent(axis);
      // A thousand reports would hold up the answer, so they wait for their turns.
      if (axes.length > 1) this.announceAlarms(axis);
      else this.#announceReport(axis);
    }
    try {
      this.#committing(() => this.#commits.commit(axes));
    } catch (error) {
      throw new Refusal(
        503,
        `This was taken, but could not be saved yet (${reasonOf(error)}). It will be saved once the data folder can be written, unless the monitor stops first. Do not send it again.`,
      );
    }
    this.#requireSound();
  }

  #requireSound(): void {
    if (this.#failed) throw new Refusal(503, "The monitor is stopping after a fault, and saves nothing more.");
  }

  /** A change of many steps. If it breaks off, nothing more is committed, so the ledger never holds half of it. */
  change<Result>(axis: MonitoredAxis, steps: () => Result): Result {
    this.#requireSound();
    let result: Result;
    try {
      result = steps();
    } catch (error) {
      this.fail(error);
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

  /** When this returns, they are kept and may be acknowledged. */
  receive(deliveries: Delivery | Delivery[]): void {
    if (this.#failed) throw new Error("The monitor is stopping.");
    this.reception.receive(Array.isArray(deliveries) ? deliveries : [deliveries]);
  }

  report(axis: MonitoredAxis, options?: { withMaps: boolean }): AxisReport {
    const nowUs = this.nowUs();
    return this.#completed(axis, options ? axis.twin.report(nowUs, options) : this.#reports.fresh(axis, nowUs));
  }

  /** In a large fleet, its figures may be some seconds old. Its alarms and service entries never are. */
  latestReport(axis: MonitoredAxis, among = this.#axes.size): AxisReport {
    return this.#completed(axis, this.#reports.latest(axis, among, this.nowUs()));
  }

  /** Someone is looking at it, so it is reported in the next second also in a large fleet. */
  noteWatched(axis: MonitoredAxis): void {
    this.#reports.noteWatched(axis);
  }

  /** Has each axis read what its reports need from the ledger, and announces nothing yet. */
  prepareReports(): void {
    for (const axis of this.axes) this.#reports.fresh(axis, this.nowUs());
  }

  #completed(axis: MonitoredAxis, ofTwin: AxisReport): AxisReport {
    const report = completedReport(axis, ofTwin, this);
    this.announceAlarms(axis);
    return report;
  }

  reports(axes = this.axes): AxisReport[] {
    return axes.map((axis) => this.latestReport(axis, axes.length));
  }

  announceAlarms(axis: MonitoredAxis): void {
    for (const record of axis.twin.alarms.takeNews()) {
      axis.unsaved = true;
      this.#reports.noteEvent(axis);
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
      for (const axis of axes) this.#reports.noteChange(axis);
      this.alarm$.next(alarm);
    }
    for (const { twin } of this.#departed) {
      for (const record of twin.alarms.takeNews()) this.alarm$.next(alarmOf({ axis: twin.axis.id }, record));
    }
  }

  /** To be called once a second. */
  tick(): void {
    this.reception.release();
    if (this.#failed) return;
    const nowUs = this.nowUs();
    this.#watchSources();
    for (const axis of this.axes) {
      if (axis.twin.hasWaitingHistory(nowUs)) this.#releaseHistory(axis);
      this.#silences.watch(axis, nowUs);
      axis.twin.alarms.endShelving(nowUs);
      this.announceAlarms(axis);
    }
    this.#reports.tick(this.axes, nowUs, this.axis$.observed);
    this.#reportSome();

    try {
      this.#writing(() => this.store.journal.sync());
    } catch {
      // The commit may still succeed, and then the journal is not needed.
    }
    try {
      this.#committing(() => (this.storeWatch.fault === undefined ? this.#commits.tick() : this.#commits.commitAll()));
    } catch {
      // The fault is logged and shown. The journal still holds everything, and the next tick tries again.
    }
    this.storeWatch.tick();
    this.#announceOthers();
  }

  /** To be called ten times a second. It does a large fleet's share of reports and commits. */
  step(): void {
    if (this.#failed) return;
    this.#reportSome();
    try {
      if (this.storeWatch.fault === undefined) this.#committing(() => this.#commits.step());
    } catch {
      // The fault is logged and shown, and the next tick tries again.
    }
  }

  #announceReport(axis: MonitoredAxis): void {
    const report = this.report(axis);
    this.#reports.noteAnnounced(axis, report);
    this.reported$.next(report);
    this.axis$.next(report);
  }

  #reportSome(): void {
    try {
      for (const axis of this.#reports.takeTurn()) this.#announceReport(axis);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Nothing more is taken or committed, and the monitor stops. */
  fail(error: unknown): void {
    this.#failed = true;
    this.fatal$.next(error);
  }

  /** Everything, in one transaction. */
  commit(): void {
    this.#committing(() => this.#commits.commitAll());
  }

  #committing(commit: () => void): void {
    this.reception.release();
    if (this.#failed) return;
    this.#writing(commit);
    this.#departed = this.#departed.filter((axis) => axis.unsaved);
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
