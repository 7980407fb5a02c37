import { findSpline, type ScrewChoice, type SplineShaftKind } from "@raceway/catalog";
import { type Fault, Faults, FaultyConfiguration, type Key } from "./faults.ts";
import { asStored, type Configuration } from "./load-config.ts";
import { definedOf } from "./part-keys.ts";
import { resolveAxis } from "./resolve-axis.ts";
import { sourceTypeOf } from "./resolve-plant.ts";
import type { AxisDraft } from "./schema.ts";
import type { AxisSpec } from "./spec.ts";

/** A catalog part: a screw with what tells it from others of its name, or a spline with its kind of shaft. */
export interface ModelChoice extends ScrewChoice {
  model: string;
  shaft?: SplineShaftKind;
}

type PartKey = "screw" | "spline" | "screwSpline" | "support";
type Block = Record<string, unknown>;

const NUT_SETTINGS = ["preload", "loadFactor", "lubrication"];
const SHAFT_SETTINGS = ["shaft", "mounting", "span", "spanAtZero", "temperatureFactors"];

/** The keys that say how a part is used. The others describe the part itself, and go with it. */
const SETTINGS: Record<PartKey, string[]> = {
  screw: [...NUT_SETTINGS, "method", "mounting", "span", "thrustBearingAt"],
  spline: [...NUT_SETTINGS, ...SHAFT_SETTINGS, "nuts", "nutSpacing"],
  screwSpline: [...NUT_SETTINGS, ...SHAFT_SETTINGS, "method"],
  support: ["loadFactor", "lubrication", "method", "radialLoad", "strongerDirection"],
};
const BEARING_SETTINGS = ["loadFactor", "lubrication", "method", "radialLoad"];
const NUT_BEARINGS = {
  screw: ["screwBearing"],
  spline: ["splineBearing"],
  screwSpline: ["screwBearing", "splineBearing"],
  support: [],
} as const;

/**
 * An axis as it would be with another catalog part under `key`, mounted and used in the same way, and with the same
 * design duty. Undefined where the part does not fit, as when its nut is longer than the span.
 */
export function withModel(
  config: Configuration,
  axisId: string,
  key: PartKey,
  choice: ModelChoice,
): AxisSpec | undefined {
  return resolveVariant(config, axisId, (draft) => draftsWithModel(draft, key, choice)).axis;
}

/** The ways to fit a part, in order of preference. */
export function draftsWithModel(draft: AxisDraft, key: PartKey, choice: ModelChoice): AxisDraft[] {
  const fitted: AxisDraft = { ...draft, [key]: { ...settingsOf(draft, key, choice), ...definedOf(choice) } };
  const bearings = NUT_BEARINGS[key].map((name) => [name, draft[name] && only(draft[name], BEARING_SETTINGS)]);
  // A nut that comes with its bearing replaces the old one's. Any other nut turns in the bearing that is there.
  return [{ ...fitted, ...Object.fromEntries(bearings) }, fitted];
}

/** The first variant of an axis that is sound, with the axis's own design. Else the faults of the last. */
export function resolveVariant(
  config: Configuration,
  axisId: string,
  variantsOf: (draft: AxisDraft) => AxisDraft[],
): { axis?: AxisSpec; faults: Fault[] } {
  const draft = config.written.axes?.find((axis) => axis?.id === axisId);
  const current = config.plant.axes.find(({ id }) => id === axisId);
  if (!draft || !current) throw new RangeError(`The configuration has no axis ${axisId}.`);

  let faults = new Faults("");
  for (const variant of variantsOf({ ...draft, design: undefined })) {
    faults = new Faults("");
    const key = faults.root.at("axes").at(0);
    locate(variant, key);
    const axis = resolveAxis(variant, key, sourceTypeOf(variant, config.written));
    if (axis && !faults.any) return { axis: asStored({ ...axis, design: current.design }), faults: [] };
  }
  return { faults: listed(faults) };
}

function listed(faults: Faults): Fault[] {
  try {
    faults.throwIfAny();
    return [];
  } catch (error) {
    if (error instanceof FaultyConfiguration) return error.faults;
    throw error;
  }
}

function settingsOf(draft: AxisDraft, key: PartKey, { model }: ModelChoice): Block {
  const block: Block = draft[key] ?? {};
  const lookup = findSpline(String(block.model ?? ""));
  const settings = only({ ...(lookup.outcome === "found" && lookup.order), ...definedOf(block) }, SETTINGS[key]);
  if (key === "support" && !/DFD/i.test(model)) return { ...settings, strongerDirection: undefined };
  if (key !== "screwSpline") return settings;
  const { screw = {}, spline = {} } = draft.screwSpline ?? {};
  return { ...settings, screw: only(screw, NUT_SETTINGS), spline: only(spline, NUT_SETTINGS) };
}

function only(block: Block, names: string[]): Block {
  return Object.fromEntries(Object.entries(block).filter(([name]) => names.includes(name)));
}

function locate(value: unknown, key: Key): void {
  if (value === undefined) return;
  key.locate({ line: 1 });
  if (!value || typeof value !== "object") return;
  for (const [name, child] of Object.entries(value)) locate(child, key.at(Array.isArray(value) ? Number(name) : name));
}
