import { z } from "zod";
import { figure } from "./common.ts";

export const catalogKind = z.enum(["screw", "spline", "screwSpline", "support"]);
export type CatalogKind = z.infer<typeof catalogKind>;

export const catalogQuery = z.object({
  kind: catalogKind,
  q: z.string().max(200).default("").describe("A name, an order code, a size such as 32x10, or a kind such as ground"),
});

export const catalogPart = z.object({
  kind: catalogKind,
  maker: z.string(),
  model: z.string(),
  narrowing: z
    .object({ process: z.string().optional(), style: z.string().optional(), ballDiameter: z.string().optional() })
    .describe("The keys to write beside model, as in a configuration. Empty unless several parts share the name"),
  description: z.string(),
  diameterMm: z.number().describe("The shaft's, or a bearing's bore"),
  leadMm: figure,
  dynamicRatingN: z.number().describe("Of a screw spline, the screw nut's"),
  staticRatingN: figure,
  notes: z.array(z.string()),
});
export type CatalogPart = z.infer<typeof catalogPart>;
