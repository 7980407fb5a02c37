import { z } from "zod";
import { componentName, figure, instant } from "./common.ts";
import { axisReport } from "./report.ts";

const catalogKind = z.enum(["screw", "spline", "screwSpline", "support"]);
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

export const configurationStatus = z.object({
  file: z.string().nullable().describe("Its name. Null for a monitor that was started without a file"),
  appliedAt: instant,
  fault: z
    .object({ since: instant, detail: z.string().nullable().describe("The faults, a line each. Only for admins") })
    .nullable()
    .describe("The file was refused, and the configuration before it runs on"),
  awaitingRestart: z.array(z.string()).describe("Keys that have changed, and hold from the next start"),
  heldBack: z
    .literal(true)
    .optional()
    .describe("A cluster's own settings are among them, so nothing of the file applies before"),
  inCluster: z.literal(true).optional().describe("This is a worker, which also answers /api/v1/cluster"),
});
export type ConfigurationStatus = z.infer<typeof configurationStatus>;

export type WrittenValue = string | WrittenValue[] | WrittenKeys;
export interface WrittenKeys {
  [key: string]: WrittenValue;
}

function isWritten(value: unknown, depth = 0): boolean {
  if (typeof value !== "object") return typeof value === "string";
  return value !== null && depth < 10 && Object.values(value).every((child) => isWritten(child, depth + 1));
}

const writtenKeys = z
  .record(z.string(), z.unknown().refine(isWritten, "should be text, or a block or list of texts"))
  .describe("An axis's keys as in the file, with every value as text") as unknown as z.ZodType<
  WrittenKeys,
  WrittenKeys
>;

const revision = z.string().describe("Of the file, when the axis was read");

export const axisForm = z.object({
  revision,
  axis: writtenKeys.nullable(),
  readOnly: z.string().nullable().describe("Why nothing can be saved now"),
  inCluster: z.literal(true).optional().describe("Nothing is ever saved here, and sources offer no live values"),
  sources: z.array(z.object({ name: z.string(), type: z.enum(["mqtt", "sparkplug", "opcua"]) })),
  machines: z.array(z.string()),
});
export type AxisForm = z.infer<typeof axisForm>;

export const previewRequest = z.object({
  id: z.string().optional().describe("The axis that is edited. Left out: a new one"),
  axis: writtenKeys,
});

export const saveRequest = z.object({
  revision,
  axis: writtenKeys,
  confirmed: z
    .boolean()
    .default(false)
    .describe("No part was replaced without a record. Needed where the preview asks"),
});

export const removeQuery = z.object({ revision });
export const savedAxis = z.object({ id: z.string() });

export const axisPreview = z.object({
  faults: z.array(
    z.object({ key: z.string().describe("Such as screw.span; empty for the whole"), message: z.string() }),
  ),
  resolved: z
    .object({
      topic: z.string().nullable(),
      parts: z.array(
        axisReport.shape.components.valueType
          .pick({ model: true, ratings: true })
          .extend({ component: componentName, lubricationKm: figure }),
      ),
      speedLimits: axisReport.shape.speed.shape.limits,
      permissibleMmPerS: figure,
      assumptions: z.array(z.string()),
    })
    .nullable(),
  consequences: z.array(
    z.object({
      message: z.string(),
      asks: z.boolean().describe("It is wrong if the part was replaced and that has not been recorded"),
    }),
  ),
});
export type AxisPreview = z.infer<typeof axisPreview>;

export const offerQuery = z.object({
  source: z.string().max(100).optional().describe("One of the configuration's sources. Left out: the embedded broker"),
  within: z.string().max(500).optional().describe("A topic filter, a Sparkplug GROUP or GROUP/NODE, or an OPC UA node"),
});

export const offer = z.object({
  state: z.enum(["connecting", "up", "down"]),
  detail: z.string(),
  notes: z.array(z.string()),
  groups: z.array(
    z.object({
      title: z.string(),
      axis: z.record(z.string(), z.string()).describe("The keys that an axis needs for it, such as topic"),
      signals: writtenKeys.describe("Guessed from the names"),
      entries: z.array(
        z.object({
          label: z.string(),
          from: z.string(),
          where: z.record(z.string(), z.string()).nullable(),
          value: z.union([z.number(), z.boolean(), z.string()]).nullable().describe("Of a block, the last sample"),
          unit: z.string().nullable(),
          note: z.string().nullable(),
        }),
      ),
    }),
  ),
});
export type Offer = z.infer<typeof offer>;
