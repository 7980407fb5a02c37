import { type GreaseRow, HIWIN_GREASE, HIWIN_OIL } from "./data/hiwin-lubricants.ts";
import type { CatalogScrew } from "./screws.ts";

/** Grease in kg or oil in m³, for a horizontal axis with a long stroke. */
export interface LubricantQuantity {
  /** Given three times. */
  firstFill: number;
  refill: number;
  /** Set when the table has no row for this nut: where the quantity comes from instead. */
  estimatedFrom?: string;
  note?: string;
}

/** A row for a shaft under half or over twice the size says nothing useful about this one. */
const MAX_SIZE_RATIO = 2;

/** The row with the lowest costs, comparing the first of them first. */
function nearest<Row>(rows: readonly Row[], costs: (row: Row) => number[]): Row | undefined {
  return rows.toSorted((a, b) => {
    const others = costs(b);
    return costs(a).reduce((order, cost, index) => order || cost - (others[index] ?? 0), 0);
  })[0];
}

function greaseTable(model: string): GreaseRow[0] | undefined {
  if (/DEB|DDB|AME/.test(model)) return "DEB";
  return /[FR]S[CI]/.test(model) ? "FSC" : undefined;
}

function greaseVariant(model: string): GreaseRow[4] {
  if (/D[ED]BH/.test(model)) return "H";
  return model.includes("RSI") ? "RSI" : "";
}

/** The nut's own row, else the nearest of the same lead as an estimate. */
export function greaseQuantity(screw: CatalogScrew): LubricantQuantity | undefined {
  const size = Math.round(screw.size * 1000);
  const table = greaseTable(screw.model);
  const variant = greaseVariant(screw.model);
  const row = nearest(
    HIWIN_GREASE.filter(
      ([, rowSize, lead]) => lead / 1000 === screw.lead && Math.max(rowSize / size, size / rowSize) <= MAX_SIZE_RATIO,
    ),
    ([rowTable, rowSize, , circuits, rowVariant]) => [
      Math.abs(rowSize - size),
      -rowSize,
      Number(rowTable !== table),
      Number(rowVariant !== variant) + Number(rowVariant !== variant && rowVariant !== ""),
      Math.abs(circuits - (screw.circuits ?? circuits)),
      -circuits,
    ],
  );
  if (!row) return undefined;

  const [rowTable, rowSize, lead, circuits, rowVariant, singleFill, singleRefill, doubleFill, doubleRefill, note] = row;
  const isDouble = screw.style === "double";
  const doubled = isDouble && doubleRefill === null;
  const isOwnRow =
    rowTable === table &&
    rowSize === size &&
    circuits === screw.circuits &&
    // RSI nuts share the plain rows, except where they have their own.
    (rowVariant === variant || (rowVariant === "" && variant === "RSI")) &&
    // These nuts carry a listed type's letters, but are longer or built differently.
    !["safety", "offset-preload"].includes(screw.style);
  const source = `${doubled ? "twice " : ""}the row for ${rowSize} × ${lead} mm with ${circuits} circuits`;
  return {
    firstFill: (isDouble ? (doubleFill ?? 2 * singleFill) : singleFill) / 1000,
    refill: (isDouble ? (doubleRefill ?? 2 * singleRefill) : singleRefill) / 1000,
    estimatedFrom: isOwnRow && !doubled ? undefined : source,
    note,
  };
}

/** The oil table goes by size alone. */
export function oilQuantity(screw: CatalogScrew): LubricantQuantity | undefined {
  const size = Math.round(screw.size * 1000);
  const row = nearest(HIWIN_OIL, ([rowSize]) => [Math.abs(rowSize - size), -rowSize]);
  if (!row) return undefined;
  const [rowSize, firstFill, refill] = row;
  return {
    firstFill: firstFill / 1e6,
    refill: refill / 1e6,
    estimatedFrom: rowSize === size ? undefined : `the row for ${rowSize} mm`,
  };
}
