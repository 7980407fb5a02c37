import { expect, test } from "vitest";
import { thermalGrowth } from "./thermal-growth.ts";

test("1.5 m of shaft grows 87 µm in 5 K", () => {
  expect(thermalGrowth(5, 1.5) * 1e6).toBeCloseTo(87, 9);
});
