// Which other parts and settings the recorded duty is rated for.
import type { ComponentName, DutyReport, WhatIf, WhatIfRequest } from "@raceway/api";
import { type AxisSpec, type Configuration, InputError, withChanges } from "@raceway/config";
import { FLANK_METHODS } from "@raceway/mechanics";
import { designProfile, orderKeysOf, substitutesFor } from "@raceway/sizing";
import { PART_NAMES } from "../components/names.ts";
import { partsOf, replacedWith } from "../components/registry.ts";
import { counted, millimetres, rounded } from "../figures.ts";
import { capitalised } from "./basis.ts";
import { type Field, nutNameOf, shown } from "./field.ts";
import { rateVariant, targetLifeHours, type Variant } from "./what-if.ts";

const MOST_CANDIDATES = 12;
/** So that the list spans several diameters. */
const MOST_OF_ONE_SIZE = 3;
const PRELOAD_PERCENTS = [0, 2, 5];
const LOAD_FACTORS = [1, 1.2, 1.5, 2];
const KEY_NAMES: Record<string, string> = {
  model: "",
  loadFactor: "load factor ",
  ballDiameter: "balls ",
  process: "",
  style: "",
};

type Section = NonNullable<DutyReport["whatIf"]>;
type Keys = Record<string, string | undefined>;

/** Throws an `InputError` that says why it cannot be rated. */
export function askWhatIf(field: Field, config: Configuration, request: WhatIfRequest): WhatIf {
  const variant = checkWhatIf(config, field.axis, request);
  const { component, lifeHours, isRated } = field.parts.find((part) => part.component.name === variant.names[0])!;
  if (lifeHours === undefined) {
    const why = isRated ? "has not run under a known load" : "is not being rated: see the axis's warnings";
    throw new InputError(`There is no duty to rate. The ${PART_NAMES[component.name]} ${why}.`);
  }
  return rateVariant(field, variant);
}

/** The part of `askWhatIf` that needs no data. */
export function checkWhatIf(config: Configuration, axis: AxisSpec, request: WhatIfRequest): Variant {
  const { component: name = nutNameOf(axis), ...changes } = request;
  if (!axis[name]) {
    const names = partsOf(axis).map(({ component }) => component);
    throw new InputError(`Axis ${axis.id} has no ${name}. Its parts are: ${names.join(", ")}.`);
  }
  const other = withChanges(config, axis.id, name, changes);
  if (axis.screw && other.screw && Math.abs(other.screw.lead / axis.screw.lead - 1) > 1e-6) {
    throw new InputError(
      `${changes.model} has a lead of ${millimetres(other.screw.lead)}, and the duty was recorded with ${millimetres(axis.screw.lead)}. Choose a part with that lead, or export the field duty and run \`raceway size\` on it.`,
    );
  }
  return variantOf(other, name, changes, changes.model === undefined ? {} : keptKeys(config, axis, name));
}

/** Without `config` there are no candidates, since they are fitted with the keys as they were written. */
export function whatIfSection(field: Field, config: Configuration | undefined, chosen: WhatIf | null): Section | null {
  const { axis, nut } = field;
  if (nut.lifeHours === undefined) return null;
  const name = nutNameOf(axis);
  const target = targetLifeHours(field, name);
  const substitutes = (config ? substitutesFor(config, axis, name) : []).filter((one) => one.axis);
  const kept = config ? keptKeys(config, axis, name) : {};
  const rated = substitutes.map((one) => rateVariant(field, variantOf(one.axis!, name, one.keys, kept)));
  const passed = rated
    .filter(({ verdict }) => verdict !== "fail" && target !== undefined)
    .sort((a, b) => (a.nominalDiameterMm ?? 0) - (b.nominalDiameterMm ?? 0) || a.dynamicRatingN - b.dynamicRatingN);
  const ofItsSize = (one: WhatIf): WhatIf[] =>
    passed.filter((other) => other.nominalDiameterMm === one.nominalDiameterMm);
  // A change to any other part of the unit would leave its life as it is.
  const names = weakestFirst(field, judgedWith(name, axis));
  const weakest = names[0]!;
  return {
    targetLifeHours: shown(target),
    fitted: rateVariant(field, { ...variantOf(axis, weakest, {}), names }),
    chosen,
    variations: variationsOf(axis, weakest).map((variant) => rateVariant(field, { ...variant, names })),
    candidates: passed.filter((one) => ofItsSize(one).indexOf(one) < MOST_OF_ONE_SIZE).slice(0, MOST_CANDIDATES),
    tried: rated.length,
    passed: passed.length,
    sentence: config
      ? candidatesText(field, target, rated.length, passed)
      : "Catalog parts are tried only where there is a configuration file.",
    models: substitutes.map(({ keys }) => ({ ...keys, label: labelOf(keys) })),
  };
}

function weakestFirst({ parts }: Field, names: ComponentName[]): ComponentName[] {
  const lifeOf = (name: ComponentName): number =>
    Math.min(parts.find(({ component }) => component.name === name)?.lifeHours ?? Infinity, Number.MAX_VALUE);
  return names.toSorted((a, b) => lifeOf(a) - lifeOf(b));
}

function candidatesText(field: Field, target: number | undefined, tried: number, passed: WhatIf[]): string {
  const { axis } = field;
  if (target === undefined)
    return "No life is asked for. Give the axis a design with a life to see which catalog parts reach it.";
  const kind = axis.screw ? `with a lead of ${millimetres(axis.screw.lead)}` : "of this kind";
  if (tried === 0) return `The catalog has no part ${kind} that fits this axis.`;
  const stated = axis.design?.life === undefined ? "the fitted part's life at the design duty" : "design.life";
  const unscaled =
    axis.design?.life === undefined ? designProfile(axis)?.lives[nutNameOf(axis)] : axis.design.life / 3600;
  const source =
    Math.abs(target / unscaled! - 1) < 1e-6 ? stated : `${stated}, for as many years at the field's hours a day`;
  const smaller = passed.filter(({ size }) => size === "smaller").length;
  return [
    `Of ${counted(tried, "catalog part")} ${kind}, ${passed.length || "none"} would reach ${rounded(target)} h (${source}) and fail no check at the recorded peaks.`,
    smaller > 0 && `${smaller} of them ${smaller === 1 ? "is" : "are"} smaller than the fitted one.`,
    ...otherShortLives(field),
    passed.length > 0 &&
      "Stiffness, accuracy and the motor are not checked here: `raceway size` does that, from the exported field duty.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Another nut does not help where something else wears out first. */
function otherShortLives(field: Field): string[] {
  const judged = judgedWith(nutNameOf(field.axis), field.axis);
  return field.parts.flatMap(({ component: { name }, lifeHours = Infinity }) =>
    !judged.includes(name) && lifeHours < (targetLifeHours(field, name) ?? 0)
      ? [`The ${PART_NAMES[name]} lasts only ${rounded(lifeHours)} h, whichever is chosen.`]
      : [],
  );
}

/** A new model brings its nut's bearing with it, and a screw spline its other nut. */
function judgedWith(name: ComponentName, axis: AxisSpec): ComponentName[] {
  return [...new Set([name, ...replacedWith(name, axis)])];
}

function labelOf(keys: Keys): string {
  const words = Object.entries(keys).flatMap(([key, text]) => (text ? [`${KEY_NAMES[key] ?? `${key} `}${text}`] : []));
  return capitalised(words.join(", ")) || "As fitted";
}

function keptKeys(config: Configuration, axis: AxisSpec, name: ComponentName): Keys {
  return name === "spline" || (name === "screw" && axis.screwSpline) ? orderKeysOf(config, axis) : {};
}

/** `kept` are no change, but must be written with the new model. */
function variantOf(axis: AxisSpec, name: ComponentName, keys: Keys, kept: Keys = {}): Variant {
  const flow = (block: Keys): string[] =>
    Object.entries(block).flatMap(([key, text]) => (text ? [`${key}: ${scalar(text)}`] : []));
  const { model, method, ...ofNut } = keys;
  const isShared = axis.screwSpline && (name === "screw" || name === "spline");
  const nested = flow(ofNut).length > 0 ? [`${name}: { ${flow(ofNut).join(", ")} }`] : [];
  const entries = isShared ? [...flow({ model, method, ...kept }), ...nested] : flow({ model, ...kept, ...keys });
  return {
    axis,
    label: labelOf(keys),
    configuration: entries.length > 0 ? `${isShared ? "screwSpline" : name}: { ${entries.join(", ")} }` : "",
    names: model === undefined && entries.length > 0 ? [name] : judgedWith(name, axis),
  };
}

function scalar(text: string): string {
  return /^\w[\w .%-]*$/.test(text) ? text : JSON.stringify(text);
}

function variationsOf(axis: AxisSpec, name: ComponentName): Variant[] {
  const part = axis[name]!;
  const bearingName = name === "screw" ? "screwBearing" : name === "spline" ? "splineBearing" : undefined;
  const bearing = bearingName && axis[bearingName];
  const vary = (values: object, keys: Keys): Variant => {
    // A nut's bearing takes the nut's load factor and method, unless it has others.
    const follows =
      ("loadFactor" in values && bearing?.loadFactor === part.loadFactor) ||
      ("method" in values && bearing && bearing.method === axis.screw?.method);
    const withBearing = follows && { [bearingName!]: { ...bearing, ...values } };
    return variantOf({ ...axis, [name]: { ...part, ...values }, ...withBearing }, name, keys);
  };
  const factors = LOAD_FACTORS.filter((factor) => factor !== part.loadFactor).map((loadFactor) =>
    vary({ loadFactor }, { loadFactor: String(loadFactor) }),
  );
  // A spline's rated life takes no account of its preload, and it has no flanks. A nut's bearing comes as it is made.
  const { screw } = axis;
  if (name !== "screw" || !screw) return factors;
  const preloads = PRELOAD_PERCENTS.map((share) => Math.round((share / 100) * screw.dynamicRating))
    .filter((preload) => Math.abs(preload - screw.preload) > 1)
    .map((preload) => {
      const variant = vary({ preload }, { preload: `${preload} N` });
      const share = Math.round((100 * preload) / screw.dynamicRating);
      return { ...variant, label: preload === 0 ? "No preload" : `Preload ${share} % of C` };
    });
  const methods = FLANK_METHODS.filter((method) => method !== screw.method).map((method) =>
    vary({ method }, { method }),
  );
  return [...preloads, ...factors, ...methods];
}
