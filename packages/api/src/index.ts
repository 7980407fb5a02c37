export * from "./alarm.ts";
export * from "./common.ts";
export * from "./events.ts";
export * from "./friction.ts";
export * from "./history.ts";
export * from "./report.ts";
export * from "./service.ts";
export * from "./source.ts";
