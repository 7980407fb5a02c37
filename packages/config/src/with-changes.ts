import type { z } from "zod";
import { InputError } from "./input-error.ts";
import type { Configuration } from "./load-config.ts";
import { screwBearing, splineBearing, support } from "./schema/bearings.ts";
import { screw } from "./schema/screw.ts";
import { spline } from "./schema/spline.ts";
import type { AxisDraft } from "./schema.ts";
import type { AxisSpec } from "./spec.ts";
import { draftsWithModel, type ModelChoice, resolveVariant } from "./with-model.ts";

const SCHEMAS = { screw, spline, support, screwBearing, splineBearing };
type PartName = keyof typeof SCHEMAS;

/** Keys of one part, as a user writes them. */
export type PartChanges = Partial<
  Record<"model" | "ballDiameter" | "process" | "style" | "preload" | "loadFactor" | "method", string>
>;

/** An axis with some of one part's keys changed. Throws an `InputError` that says what is wrong with them. */
export function withChanges(config: Configuration, axisId: string, part: PartName, changes: PartChanges): AxisSpec {
  const { model, ballDiameter, process, style, ...settings } = readChanges(part, changes);
  if (model === undefined && (ballDiameter ?? process ?? style) !== undefined) {
    throw new InputError("ballDiameter, process and style only narrow a model. Name the model too.");
  }
  const { axis, faults } = resolveVariant(config, axisId, (draft) => {
    const shared = draft.screwSpline !== undefined && (part === "screw" || part === "spline");
    const choice = { model, ballDiameter, process, style } as ModelChoice;
    // Only these have a model, which `readChanges` has seen to.
    const key = shared ? "screwSpline" : (part as "screw" | "spline" | "support");
    return (model === undefined ? [draft] : draftsWithModel(draft, key, choice)).map((fitted): AxisDraft => {
      if (!shared) return { ...fitted, [part]: { ...fitted[part], ...settings } };
      const { method = fitted.screwSpline?.method, ...own } = settings;
      const nut = { ...fitted.screwSpline?.[part], ...own };
      return { ...fitted, screwSpline: { ...fitted.screwSpline, method, [part]: nut } } as AxisDraft;
    });
  });
  if (axis) return axis;
  const lines = faults.map(({ path, message }) => `${path.replace(/^axes\[0\]\.?/, "")}: ${message}`);
  throw new InputError([...new Set(lines)].join("\n"));
}

function readChanges(part: PartName, changes: PartChanges): Record<string, unknown> {
  const fields: Record<string, z.ZodType | undefined> = SCHEMAS[part].shape;
  const given = Object.entries(changes).filter(([, text]) => text !== undefined);
  return Object.fromEntries(
    given.map(([name, text]) => {
      const reading = fields[name]?.safeParse(text);
      if (!reading) throw new InputError(`${part} has no ${name} to change. Leave it out.`);
      if (reading.success) return [name, reading.data];
      throw new InputError(`${part}.${name}: ${JSON.stringify(text)} ${reading.error.issues[0]?.message}`);
    }),
  );
}
