import fc from "fast-check";
import { expect, test } from "vitest";
import {
  advisedPreload,
  combineFlanks,
  flankLoads,
  hardnessFactors,
  hasLiftedOff,
  ratedRevolutionsUsed,
  ratingPerMillionRevolutions,
  reliabilityFactor,
} from "./screw-life.ts";

test("at rest both flanks carry the preload", () => {
  expect(flankLoads(0, 1000)).toEqual({ loaded: 1000, other: 1000 });
});

test("below lift-off the load is shared, whatever its sign", () => {
  // 1000 · (1 + 1000 / 2828.43)^1.5 = 1000 · 1.353553^1.5 = 1574.76
  for (const force of [1000, -1000]) {
    expect(flankLoads(force, 1000).loaded).toBeCloseTo(1574.76, 1);
    expect(flankLoads(force, 1000).other).toBeCloseTo(574.76, 1);
  }
});

test("past lift-off, or without preload, one flank carries everything", () => {
  expect(flankLoads(-2829, 1000)).toEqual({ loaded: 2829, other: 0 });
  expect(flankLoads(50, 0)).toEqual({ loaded: 50, other: 0 });
  expect(flankLoads(0, 0)).toEqual({ loaded: 0, other: 0 });
});

test("the flanks always balance the force", () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e5, max: 1e5 }), fc.integer({ min: 0, max: 1e4 }), (force, preload) => {
      const { loaded, other } = flankLoads(force, preload);
      expect(loaded - other).toBeCloseTo(Math.abs(force), 6);
    }),
  );
});

test("THK's horizontal example uses up its life in the printed 164,000 km", () => {
  const screw = { dynamicRating: 5400, loadFactor: 1.5, lead: 0.04 };
  expect(ratedRevolutionsUsed(225 ** 3 * 164e6, screw)).toBeCloseTo(1, 2);
});

test("each method combines the flanks in its own way", () => {
  const damage = { positive: 0.1, negative: 0.1, pooled: 0.18 };
  // Two equal flanks: 2^0.9 = 1.86607 times one.
  expect(combineFlanks(damage, "iso3408")).toBeCloseTo(0.186607, 6);
  expect(combineFlanks({ ...damage, negative: 0 }, "iso3408")).toBeCloseTo(0.1, 12);
  expect(combineFlanks({ ...damage, negative: 0.3 }, "larger-direction")).toBe(0.3);
  expect(combineFlanks(damage, "pooled")).toBe(0.18);
});

test("reliability factors are the printed ones, and no others", () => {
  expect([0.9, 0.95, 0.96, 0.97, 0.98, 0.99].map(reliabilityFactor)).toEqual([1, 0.63, 0.53, 0.44, 0.33, 0.21]);
  expect(() => reliabilityFactor(0.93)).toThrow(RangeError);
});

test("a soft raceway lowers the ratings, and a hard one does not raise them", () => {
  // 54 / 60 = 0.9
  expect(hardnessFactors(54).dynamic).toBeCloseTo(0.81, 12);
  expect(hardnessFactors(54).static).toBeCloseTo(0.729, 12);
  expect(hardnessFactors(62)).toEqual({ dynamic: 1, static: 1 });
});

test("a rating for a million inches doubles on an eighth-inch lead", () => {
  // 8 million revolutions, and ∛8 = 2.
  expect(ratingPerMillionRevolutions(1000, 25_400, 0.003175)).toBeCloseTo(2000, 9);
});

test("a double nut stands twice the preload", () => {
  expect([advisedPreload(20_000, "single"), advisedPreload(20_000, "double")]).toEqual([1000, 2000]);
});

test("a preload of 1,000 N lifts off at 2,828 N, and no preload never does", () => {
  expect([2828, 2829, -2829].map((force) => hasLiftedOff(force, 1000))).toEqual([false, true, true]);
  expect(hasLiftedOff(2829, 0)).toBe(false);
});
