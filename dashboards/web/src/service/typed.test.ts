import { expect, it } from "vitest";
import { positiveNumber, typedNumber } from "./typed.ts";

it("reads a number however it was typed", () => {
  const typed = ["2,5", " 2.5 ", ",5", "0,125", "12 000", "12'000", "２．５", "3,", "1.1250", ""];
  const numbers = [2.5, 2.5, 0.5, 0.125, 12_000, 12_000, 2.5, 3, 1.125, undefined];
  expect(typed.map((text) => typedNumber("Travel", text))).toEqual(numbers);
});

it("does not guess between thousands and decimals, or at what is no number", () => {
  expect(() => typedNumber("Travel", "1,500")).toThrow("Type 1500 or 1.5.");
  expect(() => typedNumber("Travel", "1.125")).toThrow("Type 1125 or 1.1250.");
  for (const text of ["-2", "2 g", "1,2,3", "1e3", "2 5"])
    expect(() => typedNumber("Travel", text)).toThrow("a number");
  expect(() => positiveNumber("Quantity", "0")).toThrow("more than 0");
});
