import { expect, test } from "vitest";
import { greaseQuantity, oilQuantity } from "./lubricant-quantities.ts";
import { searchScrews } from "./screw-lookup.ts";

const part = (name: string) => searchScrews(name)[0]!;

test.each([
  ["R32-10K5-DEB-x", 2.9],
  ["R32-10K5-DEBH-x", 7.2],
  ["R32-10K5-DDB-x", 5.8],
  ["R16-10K3-DEB-x", 0.6],
  ["R32-10K5-FSCEW", 2.8],
  ["R20-10T3-RSI", 1.9],
  ["R20-10T3-FSI", 0.9],
  ["R20-5T4-RSI", 0.6],
])("%s has its own row: %d g", (name, grams) => {
  const quantity = greaseQuantity(part(name))!;
  expect(quantity.refill * 1000).toBeCloseTo(grams, 9);
  expect(quantity.estimatedFrom).toBeUndefined();
});

test.each([
  ["R32-10K4-DDBH-x", 11.5, "the row for 32 × 10 mm with 5 circuits"],
  ["R38-10K5-FSCEW", 6, "the row for 40 × 10 mm with 4 circuits"],
  ["R20-10K3-FDC", 1.8, "twice the row for 20 × 10 mm with 3 circuits"],
])("%s is estimated at %d g from %s", (name, grams, source) => {
  const quantity = greaseQuantity(part(name))!;
  expect(quantity.refill * 1000).toBeCloseTo(grams, 9);
  expect(quantity.estimatedFrom).toBe(source);
});

test("there is no estimate from another lead, or from a shaft a fifth of the size", () => {
  expect(greaseQuantity(part("R32-6K5-FSC"))).toBeUndefined();
  expect(greaseQuantity(part("R125-25Y2"))).toBeUndefined();
});

test("a doubtful row says so", () => {
  expect(greaseQuantity(part("4R25-25K4-DFSCEW"))!.note).toContain("doubtful");
});

test("oil goes by the size in the name", () => {
  expect(oilQuantity(part("R16-10K3-DEB-x"))).toEqual({ firstFill: 0.3 / 1e6, refill: 0.2 / 1e6 });
  expect(oilQuantity(part("R38-10K5-FSCEW"))).toMatchObject({ refill: 0.7 / 1e6, estimatedFrom: "the row for 40 mm" });
});
