import type { Alarm, AxisReport } from "@raceway/api";
import { alarmOf } from "@raceway/twin";
import { Subject } from "rxjs";
import { completedReport, type ReportSurroundings } from "./completed-report.ts";
import type { MonitoredAxis } from "./monitored-axis.ts";
import { ReportRota } from "./report-rota.ts";
import type { Roster } from "./roster.ts";

/** Makes a fleet's reports, and tells them and its alarms to whoever listens. */
export class Announcer {
  readonly axis$ = new Subject<AxisReport>();
  readonly reported$ = new Subject<AxisReport>();
  readonly alarm$ = new Subject<Alarm>();
  readonly rota = new ReportRota();
  readonly #roster: Roster;
  readonly #around: ReportSurroundings;

  constructor(roster: Roster, around: ReportSurroundings) {
    this.#roster = roster;
    this.#around = around;
  }

  report(axis: MonitoredAxis, options?: { withMaps: boolean }): AxisReport {
    const nowUs = this.#around.nowUs();
    return this.#completed(axis, options ? axis.twin.report(nowUs, options) : this.rota.fresh(axis, nowUs));
  }

  latestReport(axis: MonitoredAxis, among: number): AxisReport {
    return this.#completed(axis, this.rota.latest(axis, among, this.#around.nowUs()));
  }

  noteSourceChanged(source: string): void {
    const { links } = this.#around;
    for (const axis of this.#roster.running) {
      if (links.sourceNameOf(axis.twin.axis) === source) this.rota.noteChange(axis);
    }
  }

  /** People have changed these. */
  announceChanges(axes: MonitoredAxis[]): void {
    this.announceOthers();
    for (const axis of axes) {
      if (axes.length > 1) {
        // A thousand reports would hold up the answer, so they wait for their turns.
        this.rota.noteEvent(axis);
        this.announceAlarms(axis);
      } else {
        this.announceReport(axis);
      }
    }
  }

  announceReport(axis: MonitoredAxis): void {
    const report = this.report(axis);
    this.rota.noteAnnounced(axis, report);
    this.reported$.next(report);
    this.axis$.next(report);
  }

  announceAlarms(axis: MonitoredAxis): void {
    for (const record of axis.twin.alarms.takeNews()) {
      axis.unsaved = true;
      this.rota.noteEvent(axis);
      this.alarm$.next(alarmOf({ axis: axis.twin.axis.id }, record));
    }
  }

  /** The alarms that belong to no running axis. */
  announceOthers(): void {
    for (const { source, alarm } of this.#around.sourceAlarms.takeNews()) {
      this.noteSourceChanged(source);
      if (alarm) this.alarm$.next(alarm);
    }
    for (const { twin } of this.#roster.departed) {
      for (const record of twin.alarms.takeNews()) this.alarm$.next(alarmOf({ axis: twin.axis.id }, record));
    }
  }

  close(): void {
    for (const news$ of [this.axis$, this.reported$, this.alarm$]) news$.complete();
  }

  #completed(axis: MonitoredAxis, ofTwin: AxisReport): AxisReport {
    const report = completedReport(axis, ofTwin, this.#around);
    this.announceAlarms(axis);
    return report;
  }
}
