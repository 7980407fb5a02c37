import { z } from "zod";
import { figure } from "./common.ts";

export const frictionReport = z.object({
  status: z.enum(["ok", "risen", "dropped", "not-enough-data"]),
  ratio: figure.describe("Friction at steady speed ÷ the calibrated baseline, allowing for temperature"),
  places: z
    .array(z.object({ fromMm: z.number(), toMm: z.number(), forward: figure, backward: figure }))
    .describe("That ratio, along the stroke"),
});
export type FrictionReport = z.infer<typeof frictionReport>;
