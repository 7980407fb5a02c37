import type { AxisReport } from "@raceway/api";
import { SECOND_US } from "@raceway/twin";
import type { MonitoredAxis } from "./monitored-axis.ts";

/** An axis without news is still reported this often, since its calendar runs on. */
const QUIET_INTERVAL_US = 10 * SECOND_US;
/** At ten steps a second, 100 axes are reported each second, and more in turn. */
const AXES_A_STEP = 10;
/** However many there are, each has its turn within 10 s. */
const STEPS_A_ROUND = 100;
/** A list of all axes works out this many reports anew. With more, it takes each one's latest. */
const MOST_AT_ONCE = 200;

/** Spreads a fleet's reports over time, so that they take a small share of it and hold up no alarm. */
export class ReportRota {
  readonly #withNews = new Set<MonitoredAxis>();
  /** Those that someone is looking at, or whose alarms have changed. */
  readonly #pressing = new Set<MonitoredAxis>();
  /** The longest waiting first. */
  readonly #due = new Set<MonitoredAxis>();
  readonly #dueFirst = new Set<MonitoredAxis>();
  readonly #latest = new WeakMap<MonitoredAxis, AxisReport>();
  #stepSize = AXES_A_STEP;
  #allDueUs = Number.NEGATIVE_INFINITY;

  noteNews(axis: MonitoredAxis): void {
    this.#withNews.add(axis);
  }

  noteEvent(axis: MonitoredAxis): void {
    this.#withNews.add(axis);
    this.#pressing.add(axis);
  }

  noteWatched(axis: MonitoredAxis): void {
    this.#pressing.add(axis);
  }

  /** To be called once a second. */
  tick(axes: MonitoredAxis[], nowUs: number): void {
    const areAllDue = Math.abs(nowUs - this.#allDueUs) >= QUIET_INTERVAL_US;
    if (areAllDue) this.#allDueUs = nowUs;
    this.#stepSize = Math.max(AXES_A_STEP, Math.ceil(axes.length / STEPS_A_ROUND));
    for (const axis of axes) {
      if (!areAllDue && !this.#withNews.has(axis)) continue;
      this.#due.add(axis);
      if (this.#pressing.has(axis)) this.#dueFirst.add(axis);
    }
    this.#pressing.clear();
  }

  /** The axes to report now. The pressing ones come on top, so that they cannot crowd the others out. */
  takeTurn(): MonitoredAxis[] {
    return [...this.#take(this.#dueFirst), ...this.#take(this.#due)];
  }

  fresh(axis: MonitoredAxis, nowUs: number): AxisReport {
    const report = axis.twin.report(nowUs);
    this.#latest.set(axis, report);
    return report;
  }

  /** As new as there is time for, if that many are asked for at once. */
  latest(axis: MonitoredAxis, among: number, nowUs: number): AxisReport {
    const hasTime = among <= MOST_AT_ONCE || (this.#withNews.size <= MOST_AT_ONCE && this.#withNews.has(axis));
    return (hasTime ? undefined : this.#latest.get(axis)) ?? this.fresh(axis, nowUs);
  }

  keepOnly(axes: MonitoredAxis[]): void {
    const kept = new Set(axes);
    for (const set of [this.#withNews, this.#pressing, this.#due, this.#dueFirst]) {
      for (const axis of set) if (!kept.has(axis)) set.delete(axis);
    }
  }

  #take(queue: Set<MonitoredAxis>): MonitoredAxis[] {
    const axes = [...queue].slice(0, this.#stepSize);
    for (const axis of axes) for (const set of [this.#withNews, this.#due, this.#dueFirst]) set.delete(axis);
    return axes;
  }
}
