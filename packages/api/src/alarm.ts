import { z } from "zod";
import { componentName, instant } from "./common.ts";

export const alarmKind = z.enum([
  "critical-speed",
  "nut-speed",
  "bearing-speed",
  "relubrication",
  "life",
  "static-load",
  "buckling",
  "shaft-stress",
  "temperature",
  "short-stroke",
  "friction-rise",
  "no-data",
]);
export type AlarmKind = z.infer<typeof alarmKind>;

export const severity = z.enum(["warning", "alarm"]);
export type Severity = z.infer<typeof severity>;

/** The states of ISA-18.2. Shelved and out of service override the others, which `active` and `acknowledged` still tell. */
export const alarmState = z.enum(["unacknowledged", "acknowledged", "returned", "shelved", "out-of-service", "ended"]);
export type AlarmState = z.infer<typeof alarmState>;

export const alarm = z.object({
  id: z.string(),
  axis: z.string().nullable().describe("Null for the alarm of a source that is down"),
  source: z.string().nullable().describe("The source that is down"),
  component: componentName.nullable(),
  kind: alarmKind,
  severity,
  state: alarmState,
  active: z.boolean().describe("The condition holds now. Losing data never changes this"),
  acknowledged: z.boolean(),
  message: z.string().describe("What happened, with the worst value and its limit"),
  advice: z.string().describe("What to do"),
  occurrences: z.number().describe("How often the condition came back before it was acknowledged"),
  raisedAt: instant,
  clearedAt: instant.nullable(),
  acknowledgedAt: instant.nullable(),
  shelved: z.object({ until: instant, reason: z.string() }).nullable(),
});
export type Alarm = z.infer<typeof alarm>;

export const shelveRequest = z.strictObject({
  until: z.iso.datetime({ offset: true }),
  reason: z.string().trim().min(1).max(2000),
});
export type ShelveRequest = z.infer<typeof shelveRequest>;
