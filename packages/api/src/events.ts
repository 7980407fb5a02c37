import type { Alarm } from "./alarm.ts";
import type { ComponentName } from "./common.ts";
import type { LubricationReport } from "./lubrication.ts";
import type { AxisReport, SourceStatus } from "./report.ts";

export interface Snapshot {
  /** The monitor's clock, so that a browser with another can still tell how old data is. */
  time: string;
  axes: AxisReport[];
  alarms: Alarm[];
}

/** What a client shows. One that gives this as `auth.watch` gets `roster` and `update` in place of `snapshot` and `axis`. */
export interface Watch {
  /** Every axis's summary, again whenever its standing changes. */
  fleet?: boolean;
  /** The axes whose summaries are wanted at every change. */
  visible?: string[];
  /** The axis whose whole report is wanted, with its summary. */
  axis?: string;
}

export interface AxisEntry extends Pick<AxisReport, "axis" | "name" | "machine"> {
  /** Its source's name. */
  source: string | null;
}

/** Replaces all that the client knew. */
export interface Roster {
  time: string;
  axes: AxisEntry[];
  alarms: Alarm[];
}

export interface PartSummary {
  name: ComponentName;
  consumedLife: number | null;
  /** At 99 % reliability where the axis is set to that, else at 90 %. 0 once the rated life is reached. */
  daysLeft: number | null;
  lubrication: Pick<LubricationReport, "used" | "dueAt"> | null;
}

/** What a row of the fleet shows. */
export interface AxisSummary extends Pick<AxisReport, "axis" | "reliability" | "governedBy" | "coverage"> {
  /** `stale`: it has stopped. `earlier`: there was some, but before the monitor started. */
  data: "live" | "stale" | "earlier" | "none";
  receivedAt: string | null;
  /** Only while it is down, and the monitor can save. */
  sourceDown: Pick<SourceStatus, "name" | "detail"> | null;
  simulated: boolean;
  parts: PartSummary[];
  speedMmPerS: number | null;
  /** Null where nothing rotates. */
  rotation: { speedRpm: number | null; permissibleRpm: number | null; warningShare: number | null } | null;
}

export interface Update {
  time: string;
  summaries: AxisSummary[];
  report?: AxisReport;
  /** Open alarms whose text or figures have changed. A change of state comes at once, as `alarm`. */
  alarms: Alarm[];
}

/** What socket.io sends. An alarm whose state is `ended` is no longer open. */
export interface ServerEvents {
  snapshot: (snapshot: Snapshot) => void;
  axis: (report: AxisReport) => void;
  alarm: (alarm: Alarm) => void;
  roster: (roster: Roster) => void;
  /** The next one is sent only after `taken` was called. */
  update: (update: Update, taken: () => void) => void;
}

export interface ClientEvents {
  watch: (watch: Watch) => void;
}
