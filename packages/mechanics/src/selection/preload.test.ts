import { expect, test } from "vitest";
import { preloadToHold } from "./preload.ts";

test("a preload holds 2.83 times itself in a screw, and 2.8 times in a spline", () => {
  expect(preloadToHold(-2828.43, "screw")).toBeCloseTo(1000, 2);
  expect(preloadToHold(2800, "spline")).toBeCloseTo(1000, 9);
});
