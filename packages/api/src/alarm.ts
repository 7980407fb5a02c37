import { z } from "zod";
import { componentName, figure, instant } from "./common.ts";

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
  "design-exceeded",
  "no-data",
  "store-fault",
]);
export type AlarmKind = z.infer<typeof alarmKind>;

export const severity = z.enum(["warning", "alarm"]);
export type Severity = z.infer<typeof severity>;

/** The states of ISA-18.2. Shelved and out of service override the others, which `active` and `acknowledged` still tell. */
export const alarmState = z.enum(["unacknowledged", "acknowledged", "returned", "shelved", "out-of-service", "ended"]);
export type AlarmState = z.infer<typeof alarmState>;

const by = z.string().nullable().describe("An account's name. Null on a monitor without accounts");

export const alarm = z.object({
  id: z.string(),
  axis: z.string().nullable().describe("Null for the alarm of a source that is down, and for the monitor's own"),
  source: z.string().nullable().describe("The source that is down"),
  component: componentName.nullable(),
  kind: alarmKind,
  severity,
  state: alarmState,
  active: z.boolean().describe("The condition holds now. Losing data never changes this"),
  acknowledged: z.boolean(),
  message: z.string().describe("What happened, with the worst value and its limit"),
  advice: z.string().describe("What to do"),
  value: figure.describe("The worst so far; for life and relubrication, the present one"),
  limit: figure.describe("The limit for that value. A warning may start below it"),
  unit: z.string().nullable().describe("Of the value and the limit"),
  occurrences: z.number().describe("How often the condition came back before it was acknowledged"),
  raisedAt: instant,
  clearedAt: instant.nullable(),
  acknowledgedAt: instant.nullable(),
  acknowledgedBy: by,
  shelved: z.object({ until: instant, reason: z.string() }).nullable(),
  outOfService: z.object({ reason: z.string() }).nullable(),
});
export type Alarm = z.infer<typeof alarm>;

const alarmEvent = z.enum([
  "raised",
  "escalated",
  "eased",
  "returned",
  "recurred",
  "acknowledged",
  "shelved",
  "unshelved",
  "shelving-ended",
  "taken-out-of-service",
  "returned-to-service",
  "withdrawn",
]);
export type AlarmEvent = z.infer<typeof alarmEvent>;

export const alarmDetail = alarm.extend({
  trail: z
    .array(z.object({ time: instant, event: alarmEvent, by, note: z.string().nullable() }))
    .describe("Oldest first"),
  trailOmitted: z.number().describe("Entries that were dropped to keep the trail short"),
  hasWaveform: z.boolean(),
});
export type AlarmDetail = z.infer<typeof alarmDetail>;

/** A shelving or an out-of-service entry. Either holds whether or not an alarm is open. */
export const suppression = z.object({
  state: alarmState.extract(["shelved", "out-of-service"]),
  axis: z.string().nullable(),
  source: z.string().nullable(),
  kind: alarmKind.nullable().describe("Null for every kind"),
  component: componentName.nullable(),
  alarm: z.string().nullable().describe("The alarm that was shelved. Its id unshelves, also after it has ended"),
  reason: z.string(),
  by,
  since: instant,
  until: instant.nullable(),
});
export type Suppression = z.infer<typeof suppression>;

export const waveform = z.object({
  onsetAt: instant,
  thinned: z.boolean().describe("Samples came faster than they are kept. Each signal's extremes remain"),
  unit: z.string().nullable().describe("Of value and limit. Null where no one signal raises the alarm"),
  offsetMs: z.array(z.number()).describe("From the onset"),
  positionMm: z.array(figure),
  speedMmPerS: z.array(figure),
  forceN: z.array(figure),
  temperatureC: z.array(figure),
  value: z.array(figure).describe("What the alarm watches"),
  limit: z.array(figure),
});
export type Waveform = z.infer<typeof waveform>;

const time = z.iso.datetime({ offset: true, error: "must be a time with its zone, such as 2026-03-02T09:00:00Z" });
const reason = z.string().trim().min(1, "must say why").max(2000);
const note = z.string().trim().max(2000).optional();
const seen = severity.optional().describe("The severity that was seen. An alarm that is worse by now is refused");

export const acknowledgeRequest = z.strictObject({ severity: seen, note });
export type AcknowledgeRequest = z.infer<typeof acknowledgeRequest>;

export const acknowledgeManyRequest = z.strictObject({
  alarms: z
    .array(z.strictObject({ id: z.string(), severity: seen }))
    .min(1)
    .max(10_000),
  note,
});
export type AcknowledgeManyRequest = z.infer<typeof acknowledgeManyRequest>;

export const acknowledgeManyResult = z.object({
  acknowledged: z.array(z.string()),
  refused: z.array(z.object({ id: z.string(), reason: z.string() })),
});
export type AcknowledgeManyResult = z.infer<typeof acknowledgeManyResult>;

export const shelveRequest = z.strictObject({ until: time, reason });
export type ShelveRequest = z.infer<typeof shelveRequest>;

export const returnToServiceRequest = z.strictObject({
  axis: z.string().optional(),
  source: z.string().optional().describe("In place of an axis"),
  kind: alarmKind.optional().describe("Left out for every kind"),
});
export type ReturnToServiceRequest = z.infer<typeof returnToServiceRequest>;

export const outOfServiceRequest = returnToServiceRequest.extend({ reason });
export type OutOfServiceRequest = z.infer<typeof outOfServiceRequest>;

export const alarmFilter = z.strictObject({
  state: z.enum(["open", "all", ...alarmState.options]).default("open"),
  text: z.string().max(200).optional().describe("Words that must all occur, in any case"),
  axis: z.string().optional(),
  source: z.string().optional(),
  kind: alarmKind.optional(),
  severity: severity.optional(),
  from: time.optional().describe("Raised at or after"),
  to: time.optional().describe("Raised before"),
});
export type AlarmFilter = z.infer<typeof alarmFilter>;

export const alarmQuery = alarmFilter.extend({
  limit: z.coerce.number().int().min(1).max(10_000).optional().describe("Left out: every open one, and 200 that ended"),
  offset: z.coerce.number().int().min(0).default(0),
});
export type AlarmQuery = z.infer<typeof alarmQuery>;
