// The catalog parts that could take the place of an axis's own.
import {
  type CatalogScrew,
  type CatalogSpline,
  choiceOf,
  findScrew,
  findSpline,
  findSupport,
  longestSpline,
  SCREWS,
  SPLINES,
  splineKind,
  supportsFor,
} from "@raceway/catalog";
import { type AxisSpec, type Configuration, withModel } from "@raceway/config";
import type { CatalogParts } from "./checks/trial.ts";
import type { Candidate, Selection } from "./report.ts";

/** An axis as it is configured, with what was written for it. */
export interface Subject {
  config: Configuration;
  axis: AxisSpec;
  catalog: CatalogParts;
}

/** The axis with other parts in it. */
export interface Fitting extends Pick<Candidate, "configuration" | "notes"> {
  axis: AxisSpec;
  catalog: CatalogParts;
}

export interface Alternative {
  size: number;
  lead: number | undefined;
  dynamicRating: number;
  /** One for each support that suits, in order of preference. None where the part does not fit the axis. */
  fittings: Fitting[];
}

function writtenOf(
  config: Configuration,
  axis: AxisSpec,
): NonNullable<NonNullable<Configuration["written"]["axes"]>[number]> {
  return config.written.axes?.find((draft) => draft?.id === axis.id) ?? {};
}

export function catalogPartsOf(config: Configuration, axis: AxisSpec): CatalogParts {
  const written = writtenOf(config, axis).screw;
  const screw = written?.model === undefined ? undefined : findScrew(written.model, written);
  const support = findSupport(axis.support?.model ?? "");
  const spline = findSpline(axis.spline?.model ?? "");
  return {
    screw: screw?.outcome === "found" ? screw.screw : undefined,
    support: support.outcome === "found" ? support.support : undefined,
    spline: spline.outcome === "found" ? spline.spline : undefined,
  };
}

export function alternativesFor(subject: Subject, block: Selection["block"]): Alternative[] {
  return block === "screw" ? screwAlternatives(subject) : splineAlternatives(subject, block);
}

/** The warnings that bear on each kind of part's figures: the catalog's notes, and what had to be assumed. */
const NOTES = {
  screw: /^(catalog-note|preload-assumed|root-diameter-assumed|safety-nut|screw-bearing-unrated)$/,
  support: /^support-(catalog-note|preload-unknown|weaker-side)$/,
  spline: /^(spline-catalog-note|shaft-catalog-note|hollow-shaft-assumed)$/,
  screwSpline: /-note$|-assumed$/,
};

export function notesOn(block: keyof typeof NOTES, { warnings }: AxisSpec): string[] {
  return warnings.filter(({ code }) => NOTES[block].test(code)).map(({ message }) => message);
}

function isLeftHand({ model }: CatalogScrew): boolean {
  return /^\d?L/.test(model);
}

/** A rotating nut, a safety nut or a left-hand thread makes another machine, so those traits are kept. */
export function screwsLike({ config, axis, catalog }: Subject): CatalogScrew[] {
  const style = writtenOf(config, axis).screw?.style ?? catalog.screw?.style;
  const rotating = style === "rotating" || axis.screwBearing !== undefined;
  const leftHand = catalog.screw !== undefined && isLeftHand(catalog.screw);
  return SCREWS.filter(
    (screw) =>
      (screw.style === "rotating") === rotating &&
      (screw.style === "safety") === (style === "safety") &&
      isLeftHand(screw) === leftHand,
  );
}

/** The keys that name a screw, as they are written. */
export function keysOfScrew(screw: CatalogScrew): { model: string } & Record<string, string> {
  const { ballDiameter, ...words } = choiceOf(screw);
  const balls = ballDiameter && { ballDiameter: `${Number((ballDiameter * 1000).toPrecision(6))} mm` };
  return { model: screw.model, ...words, ...balls };
}

export function splinesLike(axis: AxisSpec): CatalogSpline[] {
  const plainKind = axis.splineBearing ? "rotary-spline" : "spline";
  const kind = axis.screwSpline ? "screw-spline" : plainKind;
  return SPLINES.filter((part) => splineKind(part) === kind && part.screwNut?.hand === axis.screwSpline?.hand);
}

function screwAlternatives(subject: Subject): Alternative[] {
  const { config, axis, catalog } = subject;
  const withSupports = supportFitter(subject);
  return screwsLike(subject).map((screw) => {
    const { model, size, lead, dynamicRating } = screw;
    const fitted = withModel(config, axis.id, "screw", { model, ...choiceOf(screw) });
    const configuration = { screw: keysOfScrew(screw) };
    const fitting = fitted && {
      axis: screw === catalog.screw ? fitted : withoutStiffness(fitted, "nut"),
      catalog: { ...catalog, screw },
      configuration,
      notes: notesOn("screw", fitted),
    };
    return { size, lead, dynamicRating, fittings: fitting ? withSupports(fitting, size) : [] };
  });
}

/** A stiffness that the user gave for one part says nothing of another. */
function withoutStiffness(axis: AxisSpec, part: "nut" | "bearing"): AxisSpec {
  const { design } = axis;
  return design ? { ...axis, design: { ...design, stiffness: { ...design.stiffness, [part]: undefined } } } : axis;
}

/** The axis's own support comes first where it suits the size, then the others from the lightest. */
function supportFitter({ config, axis, catalog }: Subject): (fitting: Fitting, size: number) => Fitting[] {
  const resolved = new Map<string, AxisSpec | undefined>();
  return (fitting, size) => {
    if (!axis.support) return [fitting];
    const supports = supportsFor(size).toSorted(
      (a, b) => Number(b === catalog.support) - Number(a === catalog.support) || a.dynamicRating - b.dynamicRating,
    );
    if (supports.length === 0) {
      const note = "The catalog pairs no support with this size, so yours was checked: see that it fits.";
      return [{ ...fitting, notes: [...fitting.notes, note] }];
    }
    return supports.flatMap((support) => {
      const { model } = support;
      const configuration = { ...fitting.configuration, support: { model } };
      const isOwn = support === catalog.support;
      if (!resolved.has(model)) resolved.set(model, isOwn ? axis : withModel(config, axis.id, "support", { model }));
      const supported = resolved.get(model);
      if (!supported) return [];
      const fitted = { ...fitting.axis, support: supported.support };
      return {
        axis: isOwn ? fitted : withoutStiffness(fitted, "bearing"),
        catalog: { ...fitting.catalog, support },
        configuration,
        notes: [...fitting.notes, ...notesOn("support", supported)],
      };
    });
  };
}

/** What only the present order code says. It would be lost with that code, so it is written beside another model. */
export function orderKeysOf(config: Configuration, axis: AxisSpec): Record<string, string> {
  const block = axis.screwSpline ? "screwSpline" : "spline";
  const written: Record<string, unknown> = writtenOf(config, axis)[block] ?? {};
  const lookup = findSpline(String(written.model ?? ""));
  const order = Object.entries(lookup.outcome === "found" ? lookup.order : {}).flatMap(([key, value]) =>
    value === undefined || written[key] !== undefined ? [] : [[key, String(value)]],
  );
  return Object.fromEntries(order);
}

function splineAlternatives({ config, axis, catalog }: Subject, block: "spline" | "screwSpline"): Alternative[] {
  const order = orderKeysOf(config, axis);
  return splinesLike(axis).map((spline) => {
    const { model, size, dynamicRating, screwNut } = spline;
    const fitted = withModel(config, axis.id, block, { model });
    const fitting = fitted && {
      axis:
        screwNut && spline !== catalog.spline ? withoutStiffness(withoutStiffness(fitted, "nut"), "bearing") : fitted,
      catalog: { ...catalog, spline },
      configuration: { [block]: { model, ...order } },
      notes: [
        ...notesOn(block, fitted),
        ...(longestSpline(spline) ? [] : [`${spline.maker} prints no longest shaft, so the length is not checked.`]),
      ],
    };
    return { size, lead: screwNut?.lead, dynamicRating, fittings: fitting ? [fitting] : [] };
  });
}
