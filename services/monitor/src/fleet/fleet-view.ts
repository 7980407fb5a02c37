import type { Alarm, AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { Observable } from "rxjs";
import type { LinkStates } from "../sources/link-states.ts";
import type { Fleet } from "./fleet.ts";

export interface Following {
  /** Resolves once the view is as complete as it will soon be. */
  readonly heard: Promise<void>;
  /** May be called more than once. */
  stop(): void;
}

/** The whole plant's news, wherever its axes are counted. */
export interface FleetView {
  /** How long samples may be on their way when all is well. Left out, they are counted as they come. */
  readonly delayMs?: number;
  nowUs(): number;
  readonly links: Pick<LinkStates, "sourceNameOf" | "statusOf">;
  /** While this has a subscriber, every axis with news is reported each second, as far as there is time. */
  readonly axis$: Observable<AxisReport>;
  /** The same reports, and first, for those who are content with one each 10 s of an axis that nobody watches. */
  readonly reported$: Observable<AxisReport>;
  readonly alarm$: Observable<Alarm>;
  /** Axes may have come, gone or changed, and earlier reports no longer hold. */
  readonly reconfigured$: Observable<void>;
  /** Reports and alarms need only be kept up while someone follows them. */
  follow(): Following;
  specs(): AxisSpec[];
  /** Undefined while whoever counts it has not been heard. Making one may raise an alarm. */
  latestReport(id: string): AxisReport | undefined;
  /** Of all axes that have one. */
  reports(): AxisReport[];
  /** Those that have not ended, each once. */
  openAlarms(): Alarm[];
  /** Whether `openAlarms` is up to date about this alarm, so that its absence there means that it has ended. */
  knowsOf(alarmId: string): boolean;
  /** Someone is looking at it, so it is reported in the next second also in a large fleet. */
  noteWatched(id: string): void;
}

/** A single monitor's view, which always knows everything. */
export function viewOf(fleet: Fleet): FleetView {
  const { nowUs, links, axis$, reported$, alarm$, reconfigured$ } = fleet;
  return {
    nowUs,
    links,
    axis$,
    reported$,
    alarm$,
    reconfigured$,
    follow: () => ({ heard: Promise.resolve(), stop: () => {} }),
    specs: () => fleet.axes.map(({ twin }) => twin.axis),
    latestReport: (id) => fleet.latestReport(fleet.axis(id)),
    reports: () => fleet.reports(),
    openAlarms: () => fleet.openAlarms(),
    knowsOf: () => true,
    noteWatched: (id) => fleet.noteWatched(fleet.axis(id)),
  };
}
