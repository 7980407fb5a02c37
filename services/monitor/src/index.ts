export { sendImportTask } from "./imports/handover.ts";
export { startUsOf, zoneOf } from "./imports/start-time.ts";
export type { ImportTask } from "./imports/task.ts";
export { type Monitor, type MonitorOptions, startMonitor } from "./monitor.ts";
