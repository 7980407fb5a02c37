import type { Alarm, AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { FleetStore } from "@raceway/store";
import type { Delivery } from "@raceway/telemetry";
import { alarmOf } from "@raceway/twin";
import type { Logger } from "pino";
import { Subject, type Subscription } from "rxjs";
import { SilenceWatch } from "../alarms/silence-watch.ts";
import type { OwnedBook, SourceAlarms } from "../alarms/source-alarms.ts";
import { StoreWatch } from "../alarms/store-watch.ts";
import type { LinkStates } from "../sources/link-states.ts";
import { Links } from "../sources/links.ts";
import { Announcer } from "./announcer.ts";
import { Keeper } from "./keeper.ts";
import type { MonitoredAxis } from "./monitored-axis.ts";
import { Reception } from "./reception.ts";
import { outdatedAmong } from "./recovery.ts";
import { Roster } from "./roster.ts";
import { ownSourcing, type Sourcing } from "./sourcing.ts";

/** Axes between their sources and a store. `tick` and `step` drive it, or `watch` and `reportSome` with `commit`. */
export class Fleet {
  /** While this has a subscriber, every axis with news is reported each second, as far as there is time. */
  readonly axis$: Subject<AxisReport>;
  /** The same reports, and first, for those who are content with one each 10 s of an axis that nobody watches. */
  readonly reported$: Subject<AxisReport>;
  readonly alarm$: Subject<Alarm>;
  /** Axes may have come, gone or changed. */
  readonly reconfigured$ = new Subject<void>();
  /** The ledger could not be read in the middle of counting. Only a restart from the journal is safe then. */
  readonly fatal$ = new Subject<unknown>();
  readonly links: LinkStates;
  readonly reception: Reception;
  readonly sourceAlarms: SourceAlarms;
  readonly storeWatch: StoreWatch;
  readonly store: FleetStore;
  readonly nowUs: () => number;
  readonly #sourcing: Sourcing;
  readonly #roster: Roster;
  readonly #silences: SilenceWatch;
  readonly #announcer: Announcer;
  readonly #keeper: Keeper;
  readonly #linkChanges: Subscription;

  constructor(
    store: FleetStore,
    axes: AxisSpec[],
    nowUs: () => number,
    log: Logger,
    sourcing = ownSourcing(store, new Links([], nowUs)),
  ) {
    this.store = store;
    this.nowUs = nowUs;
    this.links = sourcing.links;
    this.sourceAlarms = sourcing.alarms;
    this.#sourcing = sourcing;
    this.#silences = new SilenceWatch(sourcing);
    this.storeWatch = new StoreWatch(store, sourcing.alarms.monitorBook, nowUs, log);
    this.#roster = new Roster(store, axes, nowUs(), log);
    this.reception = new Reception({
      note: sourcing.note,
      axis: (id) => this.#roster.axis(id),
      append: (entries) => this.#keeper.append(entries),
      counted: (axis) => {
        this.#announcer.rota.noteNews(axis);
        this.#announcer.announceAlarms(axis);
      },
      fail: (error) => this.fail(error),
    });
    this.#keeper = new Keeper(this.#roster, this);
    this.#announcer = new Announcer(this.#roster, this);
    ({ axis$: this.axis$, reported$: this.reported$, alarm$: this.alarm$ } = this.#announcer);
    this.#follow(axes);
    this.#linkChanges = this.links.changed$.subscribe((source) => {
      if (sourcing.outages.axesOn(source).length > 0) this.#announcer.noteSourceChanged(source);
      if (!sourcing.hasManySources) this.#watchSources();
    });
  }

  get axes(): MonitoredAxis[] {
    return this.#roster.running;
  }

  axis(id: string): MonitoredAxis {
    return this.#roster.axis(id);
  }

  /** Axes whose configuration is the same run on untouched. If this throws, all of them do. */
  reconfigure(axes: AxisSpec[]): void {
    const ids = new Set(axes.map(({ id }) => id));
    const outdated = outdatedAmong(this.axes, axes);
    // The journal must not name an id that the ledger is about to lose.
    if (outdated.some(({ twin }) => !ids.has(twin.axis.id))) this.commit();
    else this.#keeper.commit([...outdated, ...this.#roster.departed]);
    // A changed axis starts from the ledger, and is then taken to hold the whole journal.
    this.#keeper.requireSound();
    this.#roster.reconfigure(axes, this.nowUs());
    this.#follow(axes);
    this.#announcer.announceOthers();
    this.reconfigured$.next();
  }

  /** When this returns, they are kept and may be acknowledged. */
  receive(deliveries: Delivery | Delivery[], receivedUs = this.nowUs()): void {
    if (this.#keeper.hasStopped) throw new Error("The monitor is stopping.");
    this.reception.receive(Array.isArray(deliveries) ? deliveries : [deliveries], receivedUs);
  }

  /** Those that have not ended, each once. */
  openAlarms(): Alarm[] {
    return this.alarmBooks().flatMap(({ owner, book }) => book.state.open.map((record) => alarmOf(owner, record)));
  }

  alarmBooks(): OwnedBook[] {
    const ofAxes = this.#roster.all.map(({ twin }) => ({ owner: { axis: twin.axis.id }, book: twin.alarms }));
    return [...this.sourceAlarms.books(), ...ofAxes];
  }

  announceAlarms(axis: MonitoredAxis): void {
    this.#announcer.announceAlarms(axis);
  }

  report(axis: MonitoredAxis, options?: { withMaps: boolean }): AxisReport {
    return this.#announcer.report(axis, options);
  }

  /** In a large fleet, its figures may be some seconds old. Its alarms and service entries never are. */
  latestReport(axis: MonitoredAxis, among = this.#roster.size): AxisReport {
    return this.#announcer.latestReport(axis, among);
  }

  reports(axes = this.axes): AxisReport[] {
    return axes.map((axis) => this.latestReport(axis, axes.length));
  }

  /** Someone is looking at it, so it is reported in the next second also in a large fleet. */
  noteWatched(axis: MonitoredAxis): void {
    this.#announcer.rota.noteWatched(axis);
  }

  /** How long ago its latest news, or the word that there is none, left its source. Undefined before any has come. */
  lagUs(id: string): number | undefined {
    const nowUs = this.nowUs();
    const heard = this.#sourcing.heard(this.axis(id).twin.axis, nowUs);
    // A clock that is behind cannot be told from a backlog.
    return heard && nowUs + Math.max(0, heard.aheadUs) - heard.upToUs;
  }

  /** Has each axis read what its reports need from the ledger, and announces nothing yet. */
  prepareReports(): void {
    for (const axis of this.axes) this.#announcer.rota.fresh(axis, this.nowUs());
  }

  /** What a person did is in the ledger before they are told that it is. */
  keep(...axes: MonitoredAxis[]): void {
    for (const axis of axes) axis.unsaved = true;
    this.#announcer.announceChanges(axes);
    this.#keeper.keep(axes);
  }

  /** A change of many steps. If it breaks off, nothing more is committed, so the ledger never holds half of it. */
  change<Result>(axis: MonitoredAxis, steps: () => Result): Result {
    this.#keeper.requireSound();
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

  /** Everything, in one transaction. */
  commit(): void {
    this.#keeper.commitAll();
  }

  /** An alarm, a service entry or the like, which should not wait for the next round of commits. */
  hasUnsavedEvents(): boolean {
    return this.#keeper.hasUnsavedEvents();
  }

  /** To be called once a second. It watches, and commits what is due. */
  tick(): void {
    this.watch();
    if (this.#keeper.hasStopped) return;
    this.#keeper.tick();
    this.storeWatch.tick();
    this.#announcer.announceOthers();
  }

  /** To be called ten times a second. It does a large fleet's share of reports and commits. */
  step(): void {
    this.reportSome();
    this.#keeper.step();
  }

  /** What the passing of time does to the axes. */
  watch(): void {
    this.reception.release();
    if (this.#keeper.hasStopped) return;
    const nowUs = this.nowUs();
    this.#watchSources();
    for (const axis of this.axes) {
      const heard = this.#sourcing.heard(axis.twin.axis, nowUs);
      if (heard && axis.twin.hasWaitingHistory(heard.upToUs)) this.#releaseHistory(axis, heard.upToUs);
      if (heard) this.#silences.watch(axis, heard);
      axis.twin.alarms.endShelving(nowUs);
      this.announceAlarms(axis);
    }
    this.#announcer.rota.tick(this.axes, nowUs, this.axis$.observed);
    this.reportSome();
  }

  reportSome(): void {
    if (this.#keeper.hasStopped) return;
    try {
      for (const axis of this.#announcer.rota.takeTurn()) this.#announcer.announceReport(axis);
    } catch (error) {
      this.fail(error);
    }
  }

  clockStepped(): void {
    this.#silences.clockStepped(this.nowUs());
  }

  /** Nothing more is taken or committed, and the monitor stops. */
  fail(error: unknown): void {
    this.#keeper.hasStopped = true;
    this.fatal$.next(error);
  }

  /** Nothing more is taken, committed or announced. */
  close(): void {
    this.#keeper.hasStopped = true;
    this.#linkChanges.unsubscribe();
    this.#announcer.close();
  }

  #follow(axes: AxisSpec[]): void {
    this.#sourcing.reconfigure(axes, this.nowUs());
    this.#silences.listenFor(this.axes, this.nowUs());
    this.#announcer.rota.keepOnly(this.axes);
    this.storeWatch.keepRoomFor(axes.length);
  }

  #watchSources(): void {
    this.#silences.watchSources(this.nowUs(), this.storeWatch.fault !== undefined);
    this.#announcer.announceOthers();
  }

  /** Through the journal, like any input, so that a replay gives the same result. */
  #releaseHistory(axis: MonitoredAxis, heardUpToUs: number): void {
    try {
      this.receive({ axis: axis.twin.axis.id, changes: { series: [] } }, heardUpToUs);
    } catch {
      // The fault is logged and shown, and the next tick tries again.
    }
  }
}
