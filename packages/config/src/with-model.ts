import { findSpline, type ScrewChoice, type SplineShaftKind } from "@raceway/catalog";
import { Faults, type Key } from "./faults.ts";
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
  const draft = config.written.axes?.find((axis) => axis?.id === axisId);
  const current = config.plant.axes.find(({ id }) => id === axisId);
  if (!draft || !current) throw new RangeError(`The configuration has no axis ${axisId}.`);

  const fitted: AxisDraft = {
    ...draft,
    design: undefined,
    [key]: { ...settingsOf(draft, key, choice), ...definedOf(choice) },
  };
  const bearings = NUT_BEARINGS[key].map((name) => [name, draft[name] && only(draft[name], BEARING_SETTINGS)]);
  // A nut that comes with its bearing replaces the old one's. Any other nut turns in the bearing that is there.
  const axis = resolveQuietly({ ...fitted, ...Object.fromEntries(bearings) }, config) ?? resolveQuietly(fitted, config);
  return axis && asStored({ ...axis, design: current.design });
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

function resolveQuietly(draft: AxisDraft, config: Configuration): AxisSpec | undefined {
  const faults = new Faults("");
  const locate = (value: unknown, key: Key): void => {
    if (value === undefined) return;
    key.locate({ line: 1 });
    if (value && typeof value === "object") {
      for (const [name, child] of Object.entries(value))
        locate(child, key.at(Array.isArray(value) ? Number(name) : name));
    }
  };
  const key = faults.root.at("axes").at(0);
  locate(draft, key);
  const axis = resolveAxis(draft, key, sourceTypeOf(draft, config.written));
  return faults.any ? undefined : axis;
}
