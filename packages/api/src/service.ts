import { z } from "zod";
import { componentName, figure, instant } from "./common.ts";

const words = (most: number): z.ZodOptional<z.ZodString> => z.string().trim().max(most).optional();
const time = z.iso.datetime({ offset: true });
const notice = z.object({ code: z.string(), message: z.string() });

const priorUseEstimate = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("travel"),
    travelKm: z.number().positive().max(1e7),
    meanLoadN: z.number().positive().max(1e7).optional().describe("Left out: the load that is measured"),
  }),
  z.strictObject({
    kind: z.literal("life-share"),
    share: z.number().min(0).max(10, "Give a share, such as 0.4 for 40 %").describe("1 = the whole rated life"),
  }),
  z.strictObject({
    kind: z.literal("as-measured"),
    scale: z.number().positive().max(100).optional().describe("0.5: half the wear a day that is measured"),
  }),
]);
export type PriorUseEstimate = z.infer<typeof priorUseEstimate>;

export const serviceRequest = z.strictObject({
  action: z.enum(["lubricated", "replaced", "inspected", "prior-use"]),
  component: componentName,
  time: time.optional().describe("Left out: now. For prior-use, when the part was installed"),
  by: words(100).describe("Who did it. The name of a signed-in account takes its place"),
  grams: z.number().positive().max(100_000).optional(),
  cm3: z.number().positive().max(100_000).optional().describe("Of oil"),
  lubricant: words(200),
  model: words(200).describe("Of the new part. Left out: the same as the old one"),
  reason: words(200).describe("Why the part was replaced"),
  priorUse: priorUseEstimate.optional(),
  note: words(2000),
  key: z.string().min(1).max(100).optional().describe("Any unique text. A request that repeats it is entered once"),
});
export type ServiceRequest = z.infer<typeof serviceRequest>;

export const voidRequest = z.strictObject({
  reason: z.string().trim().min(1, "Say why the entry is wrong").max(500),
  by: words(100),
});
export type VoidRequest = z.infer<typeof voidRequest>;

export const serviceEntry = z.object({
  id: z.string(),
  axis: z.string(),
  action: z.enum(["lubricated", "replaced", "inspected", "prior-use", "re-rated", "recalibrated"]),
  component: componentName,
  time: instant,
  recordedAt: instant,
  by: z.string().nullable(),
  byMachine: z.boolean().describe("A pump reported it"),
  approximate: z
    .boolean()
    .describe("It was backdated into an hour, day or month with travel, which was split in proportion"),
  grams: figure,
  cm3: figure,
  lubricant: z.string().nullable(),
  model: z.string().nullable(),
  reason: z.string().nullable(),
  priorUse: priorUseEstimate.nullable(),
  note: z.string().nullable(),
  voided: z.object({ at: instant, by: z.string().nullable(), reason: z.string() }).nullable(),
  superseded: z.boolean().describe("A later estimate of prior use has taken its place"),
  warnings: z.array(notice).describe("As the log and the configuration stand now"),
});
export type ServiceEntry = z.infer<typeof serviceEntry>;

export const serviceFilter = z.object({
  component: componentName.optional(),
  byMachine: z.stringbool().optional().describe("false leaves out a pump's entries, true all others"),
});

export const serviceQuery = serviceFilter.extend({
  before: z.string().optional().describe("The id of the last entry of the page before"),
  limit: z.coerce.number().int().min(1).max(1000).default(200),
});
export type ServiceQuery = Partial<z.infer<typeof serviceQuery>>;

export const mixingQuery = z.object({
  component: componentName,
  lubricant: z.string().trim().max(200),
  time: time.optional(),
});
export const mixingAnswer = z.object({ warnings: z.array(notice) });
export type MixingAnswer = z.infer<typeof mixingAnswer>;

export const partRecord = z.object({
  component: componentName,
  model: z.string().nullable(),
  fittedAt: instant.nullable().describe("Null: before the monitoring began, on an unknown date"),
  removedAt: instant.nullable().describe("Null: it is in the machine"),
  reason: z.string().nullable().describe("Why it was removed"),
  consumedLife: figure.describe("With prior use"),
  measuredLife: figure,
  travelKm: figure.describe("Measured. Null for a part that was never watched"),
  meanLoadN: figure,
  dynamicRatingN: figure.describe("Null until the configuration has the model's ratings"),
});
export type PartRecord = z.infer<typeof partRecord>;
