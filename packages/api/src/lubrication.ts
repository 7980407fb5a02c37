import { z } from "zod";
import { figure, instant } from "./common.ts";

const limitName = z.enum(["travel", "moving-hours", "calendar"]);

const limit = z.object({
  limit: limitName,
  everyDays: figure.describe("How long the whole interval lasts at the recent rate of use"),
  dueAt: instant.nullable().describe("When it runs out, or ran out. Null without a rate of use, or if it never does"),
});

const duty = z.object({
  kmPerDay: z.number().describe("By the calendar, so with nights and weekends"),
  movingHoursPerDay: z.number(),
  severeShare: figure.describe("The share of the recent travel outside the catalog's conditions"),
  severeFactor: z.number().describe("How many times that travel counts"),
  effectiveKm: figure.describe("The travel that uses up intervalKm at this duty"),
  seenUntil: instant.nullable().describe("The end of the data that this comes from"),
});

const pulse = z.object({
  pistonCm3: z.number(),
  everyKm: figure.describe("Of travel, or everyMovingHours if that comes first. Null where the refill is unknown"),
  everyMovingHours: figure,
  everyHours: figure.describe("For a timer: by the clock, at the recent rate of use"),
});

export const lubricationReport = z.object({
  type: z.enum(["grease", "semi-fluid", "oil"]),
  lubricant: z.string().nullable().describe("As the configuration names it"),
  used: figure.describe("1 = due. The largest share of the three intervals"),
  governedBy: limitName.nullable(),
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
  everyDays: figure.describe("The time between lubrications at the recent rate of use"),
  limits: z.array(limit).describe("Those of the three intervals that apply"),
  duty: duty.nullable().describe("The recent rate of use. Null before a day of calendar time and an hour observed"),
  refillGrams: figure,
  refillCm3: figure.describe("For oil"),
  refillEstimated: z.boolean(),
  refillFactors: z.object({ vertical: z.number(), shortStroke: z.number() }).describe("Already in the refill"),
  pulse: pulse.nullable().describe("For a central system"),
  advice: z.string().nullable(),
});
export type LubricationReport = z.infer<typeof lubricationReport>;
