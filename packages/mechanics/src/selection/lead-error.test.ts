import { expect, test } from "vitest";
import { rolledLeadError } from "./lead-error.ts";

test("a rolled screw's error grows with the stroke, from that in 300 mm", () => {
  // 1,200 ÷ 300 × 52 µm
  expect(rolledLeadError("T7", 1.2) * 1e6).toBeCloseTo(208, 9);
  expect(rolledLeadError("T5", 0.1) * 1e6).toBeCloseTo(23, 9);
});
