import { z } from "zod";
import { componentName } from "./common.ts";

export const loadBand = z.object({
  fromN: z.number(),
  toN: z.number(),
  travelShare: z.number().describe("Of the travel under a known load; for a bearing, of its revolutions"),
  damageShare: z.number().describe("Of the measured damage"),
});
export type LoadBand = z.infer<typeof loadBand>;

export const spectrumQuery = z.strictObject({ component: componentName.optional().describe("Left out: every part") });

export const spectrum = z.object({
  axis: z.string(),
  components: z.partialRecord(
    componentName,
    z.array(loadBand).describe("Of the fitted part, by signed load, rising. Empty until it has run under a known load"),
  ),
});
export type Spectrum = z.infer<typeof spectrum>;
