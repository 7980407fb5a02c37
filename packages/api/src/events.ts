import type { Alarm } from "./alarm.ts";
import type { AxisReport } from "./report.ts";

export interface Snapshot {
  /** The monitor's clock, so that a browser with another can still tell how old data is. */
  time: string;
  axes: AxisReport[];
  alarms: Alarm[];
}

/** What socket.io sends. An alarm that is neither active nor unacknowledged has ended. */
export interface ServerEvents {
  snapshot: (snapshot: Snapshot) => void;
  axis: (report: AxisReport) => void;
  alarm: (alarm: Alarm) => void;
}
