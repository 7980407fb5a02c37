import { z } from "zod";
import { figure, instant } from "./common.ts";

export const lubricationReport = z.object({
  type: z.enum(["grease", "semi-fluid", "oil"]),
  used: figure.describe("1 = due. The largest share of the three intervals"),
  governedBy: z.enum(["travel", "moving-hours", "calendar"]).nullable(),
  intervalKm: figure,
  travelKm: z.number().describe("Since the last lubrication, as travelled"),
  countedKm: z.number().describe("The same, with travel outside the catalog's conditions weighted"),
  severeShare: figure.describe("The share of that travel outside the catalog's conditions"),
  intervalMovingHours: figure,
  movingHours: z.number(),
  intervalDays: figure,
  days: figure,
  lastLubricatedAt: instant.nullable().describe("Null: none is on record, and the count began with the monitoring"),
  dueAt: instant.nullable().describe("At the recent rate of use. Null once it is due"),
  refillGrams: figure,
  refillCm3: figure.describe("For oil"),
  refillEstimated: z.boolean(),
  advice: z.string().nullable(),
});
export type LubricationReport = z.infer<typeof lubricationReport>;
