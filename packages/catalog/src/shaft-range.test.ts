import { expect, test } from "vitest";
import { SCREWS } from "./screws.ts";
import { leadAccuracy, longestScrew, longestSpline } from "./shaft-range.ts";

test("lead accuracy is that of the first row that covers the stroke", () => {
  expect(leadAccuracy("T5", 1)).toEqual({ meanError: 40e-6, variation: 34e-6 });
  expect(leadAccuracy("T5", 1.001)).toEqual({ meanError: 47e-6, variation: 39e-6 });
  expect(leadAccuracy("T0", 2)).toEqual({ meanError: 13e-6 });
  expect(leadAccuracy("T0", 4)).toBeUndefined();
  expect(leadAccuracy("T7", 1)).toBeUndefined();
});

test.each([
  ["rolled", "flanged", 12, "T7", 1.5],
  ["rolled", "flanged", 40, "T5", 5.6],
  ["rolled", "flanged", 40, "T3", undefined],
  ["peeled", "double", 32, "T5", 6],
  ["ground", "flanged", 32, "T1", 1.8],
  ["ground", "flanged", 36, "T5", 3],
  ["ground", "high-load", 63, "T5", 2],
] as const)("a %s %s screw of size %d in %s is made up to %s m", (process, style, size, accuracy, longest) => {
  expect(longestScrew({ process, style, size: size / 1000 }, accuracy)).toBe(longest);
});

test("every screw has a longest shaft", () => {
  expect(SCREWS.filter((screw) => !longestScrew(screw))).toEqual([]);
});

test("only PMI prints its longest spline shafts", () => {
  expect(longestSpline({ maker: "PMI", size: 0.02 })).toBe(0.63);
  expect(longestSpline({ maker: "PMI", size: 0.02 }, "higher")).toBe(0.5);
  expect(longestSpline({ maker: "PMI", size: 0.025 })).toBe(0.8);
  expect(longestSpline({ maker: "HIWIN", size: 0.025 })).toBeUndefined();
});
