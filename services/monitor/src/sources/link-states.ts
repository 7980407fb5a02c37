import type { SourceReport, SourceStatus } from "@raceway/api";
import type { AxisSpec, Notice } from "@raceway/config";
import type { Traffic } from "@raceway/telemetry";
import type { Observable } from "rxjs";

/** How the sources are doing, wherever they are read. */
export interface LinkStates {
  /** The name of a source whose status has changed, or which has gone. */
  readonly changed$: Observable<string>;
  /** What its source is called in statuses and alarms. Each site has an embedded broker of its own. */
  sourceNameOf(axis: AxisSpec): string;
  /** Null while nothing is known of its source. */
  statusOf(axis: AxisSpec): SourceStatus | null;
  warningsOf(axis: AxisSpec): Notice[];
  statuses(): SourceStatus[];
  reports(): SourceReport[];
  /** By source name, of those that count it. */
  traffic(): Map<string, Traffic>;
}
