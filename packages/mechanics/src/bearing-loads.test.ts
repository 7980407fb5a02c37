import { expect, test } from "vitest";
import { angularContactLoad, rotaryBearingLoad } from "./bearing-loads.ts";

test("a 60° pair changes its factors where the axial load is 2.17 times the radial", () => {
  expect(angularContactLoad(3000, 0)).toBe(3000);
  expect(angularContactLoad(-3000, 1000)).toBeCloseTo(920 + 3000, 9);
  expect(angularContactLoad(2000, 1000)).toBeCloseTo(1900 + 1080, 9);
  expect(angularContactLoad(0, 0)).toBe(0);
});

test("10 N·m across a 40 mm bearing is 500 N", () => {
  expect(rotaryBearingLoad({ axial: -100, radial: 200, moment: 10 }, 0.04)).toBeCloseTo(800, 9);
});
