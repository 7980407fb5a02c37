import { expect, test } from "vitest";
import { ratedTravelUsed, splineNutLoad, splineTorqueFactor } from "../spline-life.ts";
import { moveTime, shortcutMeanLoad, strokeLifeHours } from "./duty.ts";

test("THK's LBS40 arm lasts 68,867 km by the ramp shortcut", () => {
  const weight = 50 * 9.8;
  const geometry = { dynamicRating: 31.9e3, loadedRows: 3, ballCircle: 0.04, contactAngle: Math.PI / 4 };
  const nuts = { nuts: 2, nutSpacing: 0.15, torqueFactor: splineTorqueFactor(geometry) };
  const loadAt = (lever: number) =>
    splineNutLoad({ radial: weight, moment: weight * lever, torque: weight * 0.05 }, nuts);
  const mean = shortcutMeanLoad("ramp", loadAt(0.325), loadAt(0.125));
  const km = 1 / ratedTravelUsed(mean ** 3 * 1000, { dynamicRating: 31.9e3, loadFactor: 1.5, contactFactor: 1 });
  // THK rounds its loads to 0.1 N.
  expect(km / 68_867).toBeCloseTo(1, 3);
});

test.each([
  ["sine", (angle: number) => (1 - Math.cos(angle)) / 2, 0.03],
  ["half-sine", (angle: number) => Math.sin(angle / 2), 0.002],
  ["reversing-sine", Math.sin, 0.002],
] as const)("the %s shortcut is near the curve's true cubic mean", (shortcut, curve, tolerance) => {
  const cubes = Array.from({ length: 1000 }, (_, step) => Math.abs(curve((2 * Math.PI * step) / 1000)) ** 3);
  const exact = Math.cbrt(cubes.reduce((sum, cube) => sum + cube) / 1000);
  expect(Math.abs(shortcutMeanLoad(shortcut, 1) - exact)).toBeLessThan(tolerance);
});

test("the shortcuts are the printed ones", () => {
  expect(shortcutMeanLoad("ramp", 900, 300)).toBe(700);
  expect(shortcutMeanLoad("sine", 1000)).toBe(650);
  expect(shortcutMeanLoad("half-sine", 1000)).toBe(750);
});

test("THK's transfer covers its 164,000 km in 171,000 h, at 8 cycles of 1 m a minute", () => {
  expect(strokeLifeHours(164e6, 1, 8) / 171_000).toBeCloseTo(1, 2);
});

test("a move of 1 m at 1 m/s takes one ramp's time longer than 1 s", () => {
  // 0.15 s up over 75 mm, 0.85 s steady, 0.15 s down
  expect(moveTime({ distance: 1, speed: 1, rampTime: 0.15 })).toBeCloseTo(1.15, 12);
});
