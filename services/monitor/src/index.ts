export type { Errand, ErrandResult } from "./imports/errand.ts";
export { sendErrand } from "./imports/handover.ts";
export { startUsOf, zoneOf } from "./imports/start-time.ts";
export { type Monitor, type MonitorOptions, startMonitor } from "./monitor.ts";
