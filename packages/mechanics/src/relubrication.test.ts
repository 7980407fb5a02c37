import { expect, test } from "vitest";
import { inclineRefillFactor, isSevereDuty, relubricationIntervals, strokeAdvice } from "./relubrication.ts";

test("a 10 mm lead is greased every 200 km or 600 h, and twice as often with semi-fluid grease", () => {
  const calendarTime = 31_557_600;
  expect(relubricationIntervals("grease", 0.01)).toEqual({ travel: 200e3, movingTime: 2_160_000, calendarTime });
  expect(relubricationIntervals("semi-fluid", 0.01)).toEqual({ travel: 100e3, movingTime: 1_080_000, calendarTime });
});

test("oil goes by time alone: 8 h, or a week", () => {
  expect(relubricationIntervals("oil", 0.01)).toEqual({ movingTime: 28_800, calendarTime: 604_800 });
});

test("steep axes take half as much again", () => {
  expect([0, 30, 45, 60, 90, -90].map((degrees) => inclineRefillFactor((degrees * Math.PI) / 180))).toEqual([
    1, 1, 1, 1.5, 1.5, 1.5,
  ]);
});

test("duty is severe past any one limit, but not for being unknown", () => {
  const edge = { loadRatio: 0.2, temperature: 80, dn: 119_999 };
  expect(isSevereDuty(edge)).toBe(false);
  expect(isSevereDuty({ loadRatio: 0, temperature: Number.NaN, dn: Number.NaN })).toBe(false);
  for (const past of [{ loadRatio: 0.21 }, { temperature: 81 }, { temperature: -11 }, { dn: 120_000 }]) {
    expect(isSevereDuty({ ...edge, ...past })).toBe(true);
  }
});

test("short strokes double the refill, and very short ones need a long stroke too", () => {
  expect(strokeAdvice(0.1, 0.05)).toEqual({ refillFactor: 1 });
  expect(strokeAdvice(Number.NaN, 0.05)).toEqual({ refillFactor: 1 });
  expect(strokeAdvice(0.099, 0.05)).toEqual({ refillFactor: 2, advice: expect.stringContaining("both ends") });
  expect(strokeAdvice(0.025, 0.05).advice).not.toContain("100 mm");
  expect(strokeAdvice(0.024, 0.05)).toEqual({ refillFactor: 2, advice: expect.stringContaining("100 mm") });
});
