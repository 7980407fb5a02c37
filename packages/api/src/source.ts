import { z } from "zod";
import { figure, instant } from "./common.ts";
import { linkStatus } from "./report.ts";

const signalReport = z.object({
  axis: z.string(),
  signal: z.string(),
  from: z.string().describe("Its field, metric or node"),
  value: figure.describe("The last, in the signal's default unit. Null before the first, and while it is bad"),
  unit: z.string(),
  receivedAt: instant.nullable(),
  perSecond: figure.describe("Values a second, over the last 10 to 20 s"),
  samplingMs: figure.describe("The interval that the server granted, or that the sender states"),
  clockOffsetMs: figure.describe("How far its stamps are ahead of the monitor's clock on arrival"),
  rejected: z
    .number()
    .describe("Since the monitor started: bad values, and messages for its axis that could not be read"),
  lastError: z.object({ time: instant, message: z.string() }).nullable(),
  remarks: z.array(z.string()).describe("What is wrong with it now, or worth knowing"),
});
export type SignalReport = z.infer<typeof signalReport>;

export const sourceReport = linkStatus.extend({
  type: z.enum(["mqtt", "sparkplug", "opcua"]),
  since: instant.describe("When it came into this state"),
  remarks: z.array(z.string()),
  signals: z.array(signalReport),
});
export type SourceReport = z.infer<typeof sourceReport>;
