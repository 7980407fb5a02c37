import { z } from "zod";
import { instant } from "./common.ts";
import { linkStatus } from "./report.ts";

export const outputReport = linkStatus.omit({ name: true }).extend({
  type: z.enum(["mqtt", "opcua"]),
  since: instant.describe("When it came into this state"),
});
export type OutputReport = z.infer<typeof outputReport>;

export const influxReport = outputReport.omit({ type: true }).extend({
  url: z.string(),
  database: z.string(),
  lastWriteAt: instant.nullable(),
  written: z.number().describe("Points that the server took since the monitor started"),
  waiting: z.number().describe("Points that it has not taken yet"),
  bufferBytes: z.number(),
  bufferLimitBytes: z.number(),
  dropped: z
    .object({
      overflow: z.number().describe("The buffer was full"),
      rejected: z.number().describe("They can never be written"),
      damaged: z.number().describe("Their file could not be read back"),
    })
    .describe("Points lost since the monitor started"),
  lastError: z.object({ at: instant, message: z.string() }).nullable(),
  remarks: z.array(z.string()).describe("What is not as configured, though the writing goes on"),
});
export type InfluxReport = z.infer<typeof influxReport>;
