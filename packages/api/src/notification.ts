import { z } from "zod";
import { alarm, alarmState } from "./alarm.ts";
import { instant } from "./common.ts";

const notificationEvent = z.object({
  id: z.string().describe("The same on every try, and after a restart. Drop an event whose id you have seen"),
  type: z
    .enum(["raised", "escalated", "resumed", "returned", "recurred"])
    .describe("Resumed: active after shelving or out of service. Recurred: active after its return was sent"),
  at: instant,
  axisName: z.string().nullable(),
  machine: z.string().nullable(),
  alarm: alarm.describe("As it was at the event"),
  stateNow: alarmState.describe("The alarm's state when this was sent"),
});
export type NotificationEvent = z.infer<typeof notificationEvent>;

/** What a webhook of the generic format receives. */
export const notificationPayload = z.object({
  version: z.literal(1),
  id: z.string(),
  type: z.enum(["alarm", "digest", "test"]),
  title: z.string(),
  url: z.string(),
  sentAt: instant,
  dropped: z.number().describe("Events that were given up since the last message"),
  events: z.array(notificationEvent.extend({ url: z.string() })).describe("The worst first"),
});
export type NotificationPayload = z.infer<typeof notificationPayload>;

export const notificationDelivery = z.object({
  at: instant,
  title: z.string(),
  events: z.number().describe("0 for a test"),
  error: z.string().nullable().describe("Null if it was delivered"),
});
export type NotificationDelivery = z.infer<typeof notificationDelivery>;

export const notificationChannel = z.object({
  id: z.string(),
  type: z.enum(["webhook", "email"]),
  format: z.enum(["generic", "teams", "slack"]).nullable(),
  sends: z.string().describe("Its filters, in words"),
  state: z.enum(["untried", "working", "failing"]),
  waiting: z.number().describe("Events in the outbox"),
  dropped: z.number().describe("Events that were ever given up: refused, or pushed out of a full outbox"),
  nextTryAt: instant.nullable().describe("While events wait after a failure"),
  lastSuccessAt: instant.nullable(),
  lastError: z.object({ at: instant, message: z.string() }).nullable(),
  recent: z.array(notificationDelivery).describe("The latest tries, the last first"),
});
export type NotificationChannel = z.infer<typeof notificationChannel>;
