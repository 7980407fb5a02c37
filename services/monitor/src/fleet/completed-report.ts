import type { AxisReport } from "@raceway/api";
import { alarmOf, HOUR_US } from "@raceway/twin";
import { outOfServiceNotices } from "../alarms/notices.ts";
import type { SourceAlarms } from "../alarms/source-alarms.ts";
import type { StoreWatch } from "../alarms/store-watch.ts";
import type { LinkStates } from "../sources/link-states.ts";
import type { MonitoredAxis } from "./monitored-axis.ts";

export interface ReportSurroundings {
  links: LinkStates;
  sourceAlarms: SourceAlarms;
  storeWatch: StoreWatch;
  nowUs(): number;
}

/** A twin's report, with the alarms as they are now and what the twin cannot know. */
export function completedReport(axis: MonitoredAxis, ofTwin: AxisReport, around: ReportSurroundings): AxisReport {
  const { links, sourceAlarms, storeWatch } = around;
  const own = axis.twin.alarms.state.open.map((record) => alarmOf({ axis: ofTwin.axis }, record));
  const alarms = [...own, ...sourceAlarms.openFor(links.sourceNameOf(axis.twin.axis))];
  const report = { ...ofTwin, source: links.statusOf(axis.twin.axis), alarms };
  const ofSource = links.warningsOf(axis.twin.axis);
  // Where both have seen the same, such as slow sampling, the source knows the cause.
  report.warnings = [
    ...outOfServiceNotices(axis.twin.alarms),
    ...ofSource,
    ...report.warnings.filter(({ code }) => !ofSource.some((one) => one.code === code)),
  ];
  if (axis.lastRejection && around.nowUs() - axis.lastRejection.atUs < HOUR_US) {
    report.warnings.unshift({
      code: "rejected-message",
      message: `A message was rejected: ${axis.lastRejection.reason}`,
    });
  }
  if (storeWatch.fault) {
    const message = `The data folder cannot be written (${storeWatch.fault}). Messages that cannot be kept are not acknowledged.`;
    report.warnings.unshift({ code: "store-fault", message });
  }
  return report;
}
