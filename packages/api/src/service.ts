import { z } from "zod";
import { componentName, figure, instant } from "./common.ts";

export const serviceRequest = z.strictObject({
  action: z.enum(["lubricated", "replaced", "inspected"]),
  component: componentName,
  time: z.iso.datetime({ offset: true }).optional().describe("Left out: now"),
  grams: z.number().positive().max(100_000).optional(),
  lubricant: z.string().max(200).optional(),
  model: z.string().max(200).optional(),
  note: z.string().max(2000).optional(),
});
export type ServiceRequest = z.infer<typeof serviceRequest>;

export const serviceEntry = z.object({
  id: z.string(),
  axis: z.string(),
  action: z.enum(["lubricated", "replaced", "inspected", "re-rated"]),
  component: componentName,
  time: instant,
  recordedAt: instant,
  approximate: z.boolean().describe("It was backdated into an hour with travel, which was split in proportion"),
  grams: figure,
  lubricant: z.string().nullable(),
  model: z.string().nullable(),
  note: z.string().nullable(),
});
export type ServiceEntry = z.infer<typeof serviceEntry>;
