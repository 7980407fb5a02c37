import type { AxisReport } from "@raceway/api";
import type { Thresholds } from "@raceway/config";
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
/** From this share of its warning level, a total is looked at each second, so that its alarm is not late. */
const NEAR_A_LEVEL = 0.9;

/** Spreads a fleet's reports over time, so that they take a small share of it and hold up no alarm. */
export class ReportRota {
  readonly #withNews = new Set<MonitoredAxis>();
  /** Those that someone is looking at, or whose alarms have changed. */
  readonly #pressing = new Set<MonitoredAxis>();
  /** The longest waiting first. */
  readonly #due = new Set<MonitoredAxis>();
  readonly #dueFirst = new Set<MonitoredAxis>();
  readonly #latest = new WeakMap<MonitoredAxis, AxisReport>();
  /** Until when an axis's news can wait, while nobody reads its reports. */
  readonly #waitsUntilUs = new WeakMap<MonitoredAxis, number>();
  /** Those with news since the last tick. */
  readonly #sending = new Set<MonitoredAxis>();
  #stepSize = AXES_A_STEP;
  #allDueUs = Number.NEGATIVE_INFINITY;

  noteNews(axis: MonitoredAxis): void {
    this.#withNews.add(axis);
    this.#sending.add(axis);
  }

  /** News that is not a sample, and cannot wait for the axis's next 10 s. */
  noteChange(axis: MonitoredAxis): void {
    this.#withNews.add(axis);
    this.#waitsUntilUs.delete(axis);
  }

  noteEvent(axis: MonitoredAxis): void {
    this.#withNews.add(axis);
    this.#pressing.add(axis);
  }

  noteWatched(axis: MonitoredAxis): void {
    this.#pressing.add(axis);
  }

  /** Its report has gone out. One that showed no fresh data is followed by the next as soon as there is some. */
  noteAnnounced(axis: MonitoredAxis, report: AxisReport): void {
    const { latest, alarms } = report;
    const isCalm = !alarms.some(({ active }) => active) && !isNearALevel(report, axis.twin.axis.thresholds);
    if (latest && isCalm) this.#waitsUntilUs.set(axis, 1000 * Date.parse(latest.receivedAt) + QUIET_INTERVAL_US);
    else this.#waitsUntilUs.delete(axis);
  }

  /** To be called once a second. `areAllRead`: someone takes every report, and not only those of the axes on a screen. */
  tick(axes: MonitoredAxis[], nowUs: number, areAllRead: boolean): void {
    const areAllDue = Math.abs(nowUs - this.#allDueUs) >= QUIET_INTERVAL_US;
    if (areAllDue) this.#allDueUs = nowUs;
    this.#stepSize = Math.max(AXES_A_STEP, Math.ceil(axes.length / STEPS_A_ROUND));
    const mayWait = !areAllRead && axes.length > AXES_A_STEP;
    for (const axis of axes) {
      const hasNews = this.#withNews.has(axis);
      if (hasNews ? mayWait && this.#canWait(axis, nowUs) : !areAllDue) continue;
      this.#due.add(axis);
      if (this.#pressing.has(axis)) this.#dueFirst.add(axis);
    }
    this.#pressing.clear();
    this.#sending.clear();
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

  /** One that has stopped sending cannot: its last samples are only looked at by a report. */
  #canWait(axis: MonitoredAxis, nowUs: number): boolean {
    const leftUs = (this.#waitsUntilUs.get(axis) ?? nowUs) - nowUs;
    // More is left only when the clock has been set back.
    return leftUs > 0 && leftUs <= QUIET_INTERVAL_US && this.#sending.has(axis) && !this.#pressing.has(axis);
  }

  #take(queue: Set<MonitoredAxis>): MonitoredAxis[] {
    const axes = [...queue].slice(0, this.#stepSize);
    for (const axis of axes) for (const set of [this.#withNews, this.#due, this.#dueFirst]) set.delete(axis);
    return axes;
  }
}

function isNearALevel({ components }: AxisReport, { life, relubrication }: Thresholds): boolean {
  return Object.values(components).some(
    ({ consumedLife, lubrication }) =>
      (consumedLife ?? 0) >= NEAR_A_LEVEL * life.warning ||
      (lubrication?.used ?? 0) >= NEAR_A_LEVEL * relubrication.warning,
  );
}
