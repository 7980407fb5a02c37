import { expect, test } from "vitest";
import { preloadToHold, splinePreloadClass } from "./preload.ts";

test("a preload holds 2.83 times itself in a screw, and 2.8 times in a spline", () => {
  expect(preloadToHold(-2828.43, "screw")).toBeCloseTo(1000, 2);
  expect(preloadToHold(2800, "spline")).toBeCloseTo(1000, 9);
});

test.each([
  [0.02, "PMI", "light"],
  [0.021, "HIWIN", "medium"],
  [0.06, "HIWIN", "medium"],
  [0.06, "PMI", undefined],
  [0.06, undefined, undefined],
  [0.071, "HIWIN", undefined],
])("%d of C from %s is the class %s", (share, maker, expected) => {
  expect(splinePreloadClass(share, maker)).toBe(expected);
});
