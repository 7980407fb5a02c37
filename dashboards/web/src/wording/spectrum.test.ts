import { expect, it } from "vitest";
import { spectrumSummary } from "./spectrum.ts";

it("names the loads, either way, that did half of the damage", () => {
  const bands = [
    [-2000, 0.05, 0.3],
    [-1000, 0.2, 0.1],
    [0, 0.5, 0.05],
    [1000, 0.2, 0.15],
    [2000, 0.05, 0.4],
  ].map(([load = 0, travelShare = 0, damageShare = 0]) => ({
    fromN: load - 500,
    toN: load + 500,
    travelShare,
    damageShare,
  }));
  expect(spectrumSummary(bands, "travel")?.replaceAll("\u00a0", " ")).toBe(
    "Loads over 1.5 kN were 10 % of the travel, and did 70 % of the damage.",
  );
  expect(spectrumSummary([], "travel")).toBeNull();
});
