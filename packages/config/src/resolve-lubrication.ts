import { type CatalogScrew, greaseQuantity, oilQuantity } from "@raceway/catalog";
import { inclineRefillFactor, relubricationIntervals } from "@raceway/mechanics";
import type { Key } from "./faults.ts";
import type { AxisDraft } from "./schema.ts";
import type { LubricationSpec, Notice } from "./spec.ts";

type Refill = Pick<LubricationSpec, "refillMass" | "refillVolume" | "refillEstimated">;

/** kg/m³ */
const GREASE_DENSITY = 900;
const DEFAULT_SEVERE_FACTOR = 2;

export function checkLubrication(axis: AxisDraft, key: Key): void {
  const { type, quantity } = axis.screw?.lubrication ?? {};
  if (type === "oil" && quantity?.dimension === "mass") {
    key.at("quantity").refuse("is a mass, but oil goes by volume. Write it like 0.5 cm3.");
  }
}

export function resolveLubrication(
  axis: AxisDraft,
  part: CatalogScrew | undefined,
  lead: number,
  warnings: Notice[],
): LubricationSpec {
  const own = axis.screw?.lubrication ?? {};
  const type = own.type ?? "grease";
  const standard = relubricationIntervals(type, lead);
  return {
    type,
    travel: own.interval ?? standard.travel,
    movingTime: own.movingTime ?? standard.movingTime,
    calendarTime: own.calendarTime ?? standard.calendarTime,
    severeFactor: own.severeFactor ?? DEFAULT_SEVERE_FACTOR,
    ...resolveRefill(axis, part, warnings),
  };
}

function resolveRefill(axis: AxisDraft, part: CatalogScrew | undefined, warnings: Notice[]): Refill {
  const { type, quantity } = axis.screw?.lubrication ?? {};
  const refill = (amount: number, refillEstimated: boolean): Refill =>
    type === "oil" ? { refillVolume: amount, refillEstimated } : { refillMass: amount, refillEstimated };

  // The user's quantity was settled on this machine, so it gets no allowance for the incline.
  if (quantity) {
    return refill(quantity.value * (type !== "oil" && quantity.dimension === "volume" ? GREASE_DENSITY : 1), false);
  }
  const advice = "Set screw.lubrication.quantity from the maker's advice.";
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
  return refill(row.refill * inclineRefillFactor(axis.load?.orientation ?? 0), row.estimatedFrom !== undefined);
}
