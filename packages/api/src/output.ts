import { z } from "zod";
import { instant } from "./common.ts";
import { linkStatus } from "./report.ts";

export const outputReport = linkStatus.omit({ name: true }).extend({
  type: z.enum(["mqtt", "opcua"]),
  since: instant.describe("When it came into this state"),
});
export type OutputReport = z.infer<typeof outputReport>;
