import type { Alarm, AxisReport, AxisSummary, Roster, Snapshot } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { Subject, Subscription } from "rxjs";
import type { FleetView } from "../fleet/fleet-view.ts";
import { dataOf, standingOf, summaryOf, unheardSummaryOf } from "./summary.ts";

/** A new object whenever its axis has news, so that a feed can tell by identity what it has sent. */
export interface Row {
  summary: AxisSummary;
  standing: string;
}

export function concerns(alarm: Alarm, report: AxisReport): boolean {
  return alarm.axis === null ? alarm.source === report.source?.name : alarm.axis === report.axis;
}

/** The newest of what the fleet has reported, shared by all clients, so that one more costs no more reports. */
export class Board {
  /** An open alarm's text or figures have changed, which only its axis's report tells. */
  readonly revised$ = new Subject<Alarm>();
  readonly #fleet: FleetView;
  readonly #subscription = new Subscription();
  readonly #reports = new Map<string, AxisReport>();
  /** The axes in `#reports`, by their source's name. */
  readonly #reportedOn = new Map<string | null, Set<string>>();
  readonly #rows = new WeakMap<AxisReport | AxisSpec, Row>();
  readonly #alarmTexts = new Map<string, string>();
  #axes: Map<string, AxisSpec>;

  /** To be made before any feed follows the fleet's alarms, so that it is up to date when they ask. */
  constructor(fleet: FleetView) {
    this.#fleet = fleet;
    const axesNow = (): Map<string, AxisSpec> => new Map(fleet.specs().map((axis) => [axis.id, axis]));
    this.#axes = axesNow();
    this.#subscription.add(fleet.reported$.subscribe((report) => this.#takeReport(report)));
    this.#subscription.add(fleet.alarm$.subscribe((alarm) => this.#takeAlarm(alarm)));
    this.#subscription.add(
      fleet.reconfigured$.subscribe(() => {
        this.#axes = axesNow();
        this.#reports.clear();
        this.#reportedOn.clear();
        this.#alarmTexts.clear();
      }),
    );
  }

  get axes(): ReadonlyMap<string, AxisSpec> {
    return this.#axes;
  }

  time(): string {
    return new Date(this.#fleet.nowUs() / 1000).toISOString();
  }

  report(id: string): AxisReport | undefined {
    const kept = this.#reports.get(id);
    const report = kept ?? this.#fleet.latestReport(id);
    if (report && !kept) this.#keep(report);
    return report;
  }

  /** A client shows it. */
  noteWatched(id: string): void {
    this.#fleet.noteWatched(id);
  }

  row(id: string): Row {
    const report = this.report(id);
    if (!report) return this.#unheardRow(this.#axes.get(id) as AxisSpec);
    const nowMs = this.#fleet.nowUs() / 1000;
    const heardMs = nowMs - (this.#fleet.delayMs ?? 0);
    let row = this.#rows.get(report);
    if (row?.summary.data !== dataOf(report, heardMs)) {
      const summary = summaryOf(report, heardMs);
      row = { summary, standing: standingOf(summary, nowMs) };
      this.#rows.set(report, row);
    }
    return row;
  }

  snapshot(): Snapshot {
    // Reports first: making one may raise an alarm.
    const axes = [...this.#axes.keys()].flatMap((id) => this.report(id) ?? []);
    return { time: this.time(), axes, alarms: this.#fleet.openAlarms() };
  }

  roster(): Roster {
    const axes = this.#fleet.specs().map((axis) => ({
      axis: axis.id,
      name: axis.name,
      machine: axis.machine ?? null,
      source: this.#fleet.links.statusOf(axis)?.name ?? null,
    }));
    return { time: this.time(), axes, alarms: this.#fleet.openAlarms() };
  }

  close(): void {
    this.#subscription.unsubscribe();
  }

  #unheardRow(axis: AxisSpec): Row {
    const row = this.#rows.get(axis) ?? { summary: unheardSummaryOf(axis), standing: "unheard" };
    this.#rows.set(axis, row);
    return row;
  }

  #keep(report: AxisReport): void {
    this.#reports.set(report.axis, report);
    const source = report.source?.name;
    if (source) this.#reportedOn.set(source, (this.#reportedOn.get(source) ?? new Set<string>()).add(report.axis));
  }

  #takeReport(report: AxisReport): void {
    this.#keep(report);
    for (const alarm of report.alarms) {
      const text = JSON.stringify(alarm);
      if (this.#alarmTexts.get(alarm.id) === text) continue;
      this.#alarmTexts.set(alarm.id, text);
      this.revised$.next(alarm);
    }
  }

  /** A report from before an alarm must not go out after it. */
  #takeAlarm(alarm: Alarm): void {
    if (alarm.state === "ended") this.#alarmTexts.delete(alarm.id);
    else this.#alarmTexts.set(alarm.id, JSON.stringify(alarm));
    if (alarm.axis !== null) this.#reports.delete(alarm.axis);
    else for (const id of this.#reportedOn.get(alarm.source) ?? []) this.#reports.delete(id);
  }
}
