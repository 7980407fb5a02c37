import type { Alarm, AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { Observable } from "rxjs";

/** The whole plant's news, wherever its axes are counted. */
export interface FleetView {
  nowUs(): number;
  /** While this has a subscriber, every axis with news is reported each second, as far as there is time. */
  readonly axis$: Observable<AxisReport>;
  /** The same reports, and first, for those who are content with one each 10 s of an axis that nobody watches. */
  readonly reported$: Observable<AxisReport>;
  readonly alarm$: Observable<Alarm>;
  /** Axes may have come, gone or changed. */
  readonly reconfigured$: Observable<void>;
  specs(): AxisSpec[];
  /** Undefined while its holder has not been heard. */
  latestReport(id: string): AxisReport | undefined;
  /** Those that have not ended, each once. */
  openAlarms(): Alarm[];
  /** Someone is looking at it, so it is reported in the next second also in a large fleet. */
  noteWatched(id: string): void;
}
