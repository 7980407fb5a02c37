import { z } from "zod";
import { componentName, instant } from "./common.ts";
import { lubricationReport } from "./lubrication.ts";

const part = { axis: z.string(), axisName: z.string(), machine: z.string().nullable(), component: componentName };

const lubricant = z.object({
  name: z.string().nullable(),
  source: z
    .enum(["configured", "last-used", "suggested"])
    .nullable()
    .describe("A suggestion is made only where nothing says what is in the part"),
  caution: z.string().nullable(),
});
export type PlannedLubricant = z.infer<typeof lubricant>;

const point = z.object({
  ...part,
  care: z
    .enum(["round", "routine", "pump"])
    .describe("routine: due more often than every two days. Only round gets jobs before it is overdue"),
  dueAt: instant.nullable().describe("In the past once it is overdue"),
  doubt: z.string().nullable().describe("Why there is too little data for a date. Any dueAt is then at the latest"),
  lubricant,
  lubrication: lubricationReport,
});
export type PlannedPoint = z.infer<typeof point>;

const job = z.object({
  id: z.string().describe("The same in every plan for the part's next such job, the one after it, and so on"),
  ...part,
  action: z.enum(["lubricated", "inspected"]).describe("What to record when it is done"),
  occurrence: z.number().describe("1 is the next. Later ones assume that those before are done as planned"),
  timing: z.enum(["overdue", "no-window", "in-window"]).describe("no-window: none comes before it is due"),
  window: z.object({ name: z.string().nullable(), from: instant, to: instant }).nullable(),
  dueAt: instant.nullable().describe("Null only for an overdue job that has no rate of use"),
  atTheLatest: z.boolean().describe("There is too little data, and it may be due sooner"),
  lastDoneAt: instant.nullable(),
});
export type PlannedJob = z.infer<typeof job>;

const replacement = z.object({
  id: z.string(),
  ...part,
  orderName: z.string().nullable().describe("Null for a part with ratings of its own and no orderName"),
  consumedLife: z.number(),
  dueAt: instant.nullable().describe("The end of the rated life. Null once it has passed, or without a rate of use"),
  leadTimeDays: z.number(),
  orderBy: instant.nullable().describe("It may have passed. Null where dueAt is"),
});
export type PlannedReplacement = z.infer<typeof replacement>;

export const plan = z.object({
  madeAt: instant,
  timeZone: z.string(),
  timeZoneSource: z.enum(["configured", "host"]),
  weeks: z.array(z.object({ from: instant, to: instant })).describe("From Monday to Monday, this week first"),
  machines: z.array(z.string()).describe("All that the plant has, whichever was asked for"),
  usesStandardWindow: z.boolean().describe("A machine in it has no window, and is planned on weekdays from 8 to 16"),
  inspectEveryDays: z.number(),
  jobs: z.array(job).describe("Those overdue, then by time and machine"),
  points: z.array(point).describe("Every lubrication point, with the lubricant and quantity for its jobs"),
  replacements: z.array(replacement).describe("Parts to order within the weeks, or near the end of their life"),
});
export type Plan = z.infer<typeof plan>;
