import type { DamageMap } from "@raceway/api";
import type { Strokes } from "../components/component.ts";
import { POSITION_BIN } from "../components/load-meter.ts";
import type { Histogram } from "../ledger/histogram.ts";

const MOST_STEPS = 50;
const ROUND_WIDTHS = [1, 2, 4, 10, 20, 40, 100, 200];

/** Where along the stroke the damage fell. Each place counts with the cubic mean of its loads. */
export function damageMapOf(strokes: Strokes, byPosition: Histogram): DamageMap | null {
  const places = [...byPosition].map(([place, [travel, cubedLoad]]) => ({
    place,
    damage: travel > 0 ? strokes.wearingLoad(Math.cbrt(cubedLoad / travel)) ** 3 * travel : 0,
  }));
  const total = places.reduce((sum, { damage }) => sum + damage, 0);
  if (total === 0) return null;

  const lowest = Math.min(...places.map(({ place }) => place));
  const highest = Math.max(...places.map(({ place }) => place));
  const width = ROUND_WIDTHS.find((bins) => (highest - lowest) / bins < MOST_STEPS) ?? ROUND_WIDTHS.at(-1)!;
  const first = Math.floor(lowest / width);
  const shares = Array<number>(Math.floor(highest / width) - first + 1).fill(0);
  for (const { place, damage } of places) shares[Math.floor(place / width) - first]! += damage / total;
  const stepMm = width * POSITION_BIN * 1000;
  return { fromMm: first * stepMm, stepMm, shares };
}
