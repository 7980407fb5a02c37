import { type CatalogScrew, greaseQuantity, oilQuantity } from "@raceway/catalog";
import {
  GREASE_DENSITY,
  inclineRefillFactor,
  type Lubricant,
  type RelubricationIntervals,
  relubricationIntervals,
  SPLINE_RELUBRICATION,
} from "@raceway/mechanics";
import type { Key } from "./faults.ts";
import type { LubricationDraft } from "./schema.ts";
import type { LubricationSpec, Notice } from "./spec.ts";

type Refill = Pick<LubricationSpec, "refillMass" | "refillVolume" | "refillEstimated" | "verticalFactor">;

const DEFAULT_SEVERE_FACTOR = 2;

export function checkLubrication({ type, quantity }: LubricationDraft = {}, key: Key): void {
  if (type === "oil" && quantity?.dimension === "mass") {
    key.at("quantity").refuse("is a mass, but oil goes by volume. Write it like 0.5 cm3.");
  }
}

export function screwLubrication(
  own: LubricationDraft = {},
  screw: { part?: CatalogScrew; lead: number; incline: number },
  key: Key,
  warnings: Notice[],
): LubricationSpec {
  const spec = withIntervals(own, relubricationIntervals(own.type ?? "grease", screw.lead));
  return own.quantity ? spec : { ...spec, ...catalogRefill(spec.type, screw, key, warnings) };
}

/** No quantity is printed for splines. */
export function splineLubrication(own: LubricationDraft = {}): LubricationSpec {
  return withIntervals(own, SPLINE_RELUBRICATION);
}

/** No interval is printed for bearings, so there is none until the user gives one. */
export function bearingLubrication(own: LubricationDraft = {}): LubricationSpec | undefined {
  return own.interval || own.movingTime || own.calendarTime ? withIntervals(own, {}) : undefined;
}

function withIntervals(own: LubricationDraft, standard: Partial<RelubricationIntervals>): LubricationSpec {
  const { type = "grease", quantity } = own;
  // The user's quantity was settled on this machine, so it gets no allowance for the incline.
  const amount = quantity && quantity.value * (type !== "oil" && quantity.dimension === "volume" ? GREASE_DENSITY : 1);
  return {
    type,
    lubricant: own.lubricant,
    travel: own.interval ?? standard.travel,
    movingTime: own.movingTime ?? standard.movingTime,
    calendarTime: own.calendarTime ?? standard.calendarTime,
    severeFactor: own.severeFactor ?? DEFAULT_SEVERE_FACTOR,
    ...refill(type, amount, false),
    pistonVolume: own.pistonVolume,
  };
}

function refill(type: Lubricant, amount: number | undefined, refillEstimated: boolean): Refill {
  return type === "oil" ? { refillVolume: amount, refillEstimated } : { refillMass: amount, refillEstimated };
}

function catalogRefill(
  type: Lubricant,
  { part, incline }: { part?: CatalogScrew; incline: number },
  key: Key,
  warnings: Notice[],
): Refill {
  const advice = `Set ${key.label}.quantity from the maker's advice.`;
  const row = part && (type === "oil" ? oilQuantity(part) : greaseQuantity(part));
  if (!row) {
    warnings.push({ code: "refill-unknown", message: `No refill quantity is known for this nut. ${advice}` });
    return { refillEstimated: false };
  }
  if (row.estimatedFrom) {
    warnings.push({
      code: "refill-estimated",
      message: `The catalog has no refill quantity for this nut, so it is estimated from ${row.estimatedFrom}. ${advice}`,
    });
  }
  if (row.note) warnings.push({ code: "refill-note", message: `Catalog note on the refill quantity: ${row.note}.` });
  const factor = inclineRefillFactor(incline);
  return {
    ...refill(type, row.refill * factor, row.estimatedFrom !== undefined),
    verticalFactor: factor === 1 ? undefined : factor,
  };
}
