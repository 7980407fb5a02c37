import type { Changes } from "./align/changes.ts";
import type { Frame } from "./frame.ts";

/** What reaches an axis. Bad input is an event like any other, so it cannot end the stream. */
export type AxisInput =
  | { type: "frame"; frame: Frame; receivedUs?: number }
  | { type: "changes"; changes: Changes; receivedUs: number }
  | { type: "rejected"; count: number; receivedUs?: number }
  | { type: "end" };
