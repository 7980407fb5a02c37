import { expect, it } from "vitest";
import { BearingWear } from "./bearing-wear.ts";

/** The life that 10⁶ revolutions under each of these forces use. */
function consumed(bearing, ...forces) {
  const wear = new BearingWear({ dynamicRating: 10_000, loadFactor: 1, ...bearing }, 0.9);
  for (const force of forces) wear.add(force, -2 * Math.PI, 1e6);
  return wear.truth.consumedLife;
}

it.each([
  ["its rating", {}, [10_000], 1],
  ["half its rating, at a load factor of 2", { loadFactor: 2 }, [-5000], 1],
  ["its rating each way", {}, [10_000, -10_000], 2 ** 0.9],
  ["the same, by the larger direction", { method: "larger-direction" }, [10_000, -10_000], 1],
  ["the same, pooled", { method: "pooled" }, [10_000, -10_000], 2],
  ["its weaker side's rating", { reverseRating: 5000 }, [-5000], 1],
  ["preload alone, on both rows", { preload: 1000 }, [0], 0.001 * 2 ** 0.9],
  // 1000 × (1 + 1000 ÷ 2828.4)^1.5 = 1574.8 N
  ["a force within its preload", { preload: 1000, method: "larger-direction" }, [1000], 0.15748 ** 3],
  ["a force that lifts the far row off", { preload: 1000 }, [3000], 0.027],
  ["a light belt: 0.92 × 1000 + 5000", { radialLoad: 1000 }, [5000], 0.592 ** 3],
  ["a heavy belt: 1.9 × 1000 + 0.54 × 2000", { radialLoad: 1000 }, [2000], 0.298 ** 3],
])("wears under %s", (_, bearing, forces, expected) => {
  expect(consumed(bearing, ...forces) / expected).toBeCloseTo(1, 3);
});

it("feels a load while it stands, but does not wear", () => {
  const wear = new BearingWear({ dynamicRating: 10_000, loadFactor: 1, preload: 1000 }, 0.9);
  wear.add(-700, 0, 60);
  expect(wear.truth).toEqual({ consumedLife: 0, meanLoad: Number.NaN, peakLoad: 700, revolutions: 0, peakRpm: 0 });
});
