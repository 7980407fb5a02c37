import { expect, test } from "vitest";
import { GREASE_DENSITY, greaseForDuty, pulseInterval } from "./lubricant.ts";

const LIGHT = { loadRatio: 0.15, highSpeed: false, environment: "general", lowestTemperature: 20 } as const;

test.each([
  [{}, "G05", 0.15],
  [{ loadRatio: 0.16 }, "G01", 0.5],
  [{ loadRatio: 0.16, lowestTemperature: -5 }, "G04", 0.5],
  [{ highSpeed: true }, "G04", 0.5],
  [{ environment: "cleanroom" }, "G02", 0.5],
  [{ environment: "cleanroom", highSpeed: true }, "G03", 0.5],
  [{ environment: "food", loadRatio: 0.3 }, "H1", 0.15],
] as const)("a light duty with %o takes %s, which is for up to %d C", (change, name, loadRatio) => {
  expect(greaseForDuty({ ...LIGHT, ...change })).toMatchObject({ name, loadRatio });
});

test("a 0.03 cm³ piston gives 2.7 g in 200 km with a pulse every 2 km", () => {
  // 2.7 g ÷ 0.9 = 3 cm³, which is 100 pulses.
  expect(pulseInterval(0.03e-6, 2.7e-3 / GREASE_DENSITY, 200)).toBeCloseTo(2, 9);
});
