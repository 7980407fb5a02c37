import { expect, test } from "vitest";
import { nutStiffness, shaftStiffness, stiffnessInSeries } from "./stiffness.ts";

test("a shaft that is held at one end yields over its whole length to the nut", () => {
  // π × 20² × 206,000 ÷ (4,000 × 1,000) = 64.72 N/µm
  expect(shaftStiffness(0.02, 1) / 1e6).toBeCloseTo(64.72, 2);
});

test("fixed at both ends, it is four times as stiff in the middle", () => {
  // Two springs of 500 mm side by side: 2 × 129.43
  expect(shaftStiffness(0.02, 0.5, 1) / 1e6).toBeCloseTo(258.87, 2);
});

test("a nut's stiffness goes with the cube root of its preload, or with play of its load", () => {
  // 0.8 × 500 × (250 ÷ 2,000)^⅓ = 200, and 0.8 × 500 × (700 ÷ 5,600)^⅓ = 200
  expect(nutStiffness(500, { dynamicRating: 20e3, preload: 250, meanLoad: 5000 })).toBeCloseTo(200, 9);
  expect(nutStiffness(500, { dynamicRating: 20e3, preload: 0, meanLoad: 700 })).toBeCloseTo(200, 9);
});

test("springs in series are softer than the softest", () => {
  // 1 ÷ (1/100 + 1/200 + 1/200)
  expect(stiffnessInSeries([100, 200, 200])).toBeCloseTo(50, 9);
});
