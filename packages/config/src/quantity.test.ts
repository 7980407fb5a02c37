import { expect, test } from "vitest";
import { readMeasure } from "./quantity.ts";

const force = (text: string) => readMeasure(text, ["force"], "25 kN");

test.each([
  ["2500 N", 2500],
  ["2.5kN", 2500],
  ["2,5 kN", 2500],
  ["2.5\u00a0kN", 2500],
  ["2.5e3 N", 2500],
  ["2\u202f500 N", 2500],
  ["2'500 N", 2500],
  ["2,500.0 N", 2500],
  ["2.500,0 N", 2500],
  ["2,500,000 N", 2_500_000],
  ["0,125 kN", 125],
  ["1234,567 N", 1234.567],
  [".5 kN", 500],
  ["−3 N", -3],
  ["1500 kgf", 14_709.975],
])("%s is %d N", (text, value) => {
  expect(force(text)).toEqual({ value: { value, dimension: "force" } });
});

test.each([
  ["2,500 N", "decimals or thousands"],
  ["2500", "has no unit"],
  ["2500 kg", "does not fit"],
  ["2.5.0 N", "not a number"],
  ["1e999 N", "not a number"],
  ["strong", "not a number"],
])("%s is refused", (text, problem) => {
  expect(force(text)).toEqual({ problem: expect.stringContaining(problem) });
});
