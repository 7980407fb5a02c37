import { expect, test } from "vitest";
import { permissibleBucklingLoad, permissibleNutSpeed, permissibleShaftSpeed } from "./screw-limits.ts";
import { toRpm } from "./units.ts";

test("THK's example permits the printed 2,180 rpm", () => {
  const speed = permissibleShaftSpeed({ rootDiameter: 0.0175, span: 1.1, mounting: "fixed-supported" });
  expect(Math.abs(toRpm(speed) / 2180 - 1)).toBeLessThan(0.01);
});

test("HIWIN's example is critical at 6,516 rpm and buckles at 30,240 kgf, before safety factors", () => {
  const shaft = { rootDiameter: 0.03491, span: 1, mounting: "fixed-supported" } as const;
  // The example uses another edition's constants.
  expect(Math.abs(toRpm(permissibleShaftSpeed(shaft)) / 0.8 / 6516 - 1)).toBeLessThan(0.025);
  expect(Math.abs(permissibleBucklingLoad(shaft) / 0.5 / 9.80665 / 30_240 - 1)).toBeLessThan(0.025);
});

// 10 mm over 1,000 mm: 0.8 · 2710 = 2168 rpm and 0.5 · 4072 = 2036 N, times the mounting's factors.
test.each([
  ["fixed-fixed", 2168, 2036],
  ["fixed-supported", 1500.256, 1018],
  ["supported-supported", 966.928, 509],
  ["fixed-free", 318.696, 127.25],
] as const)("a %s shaft permits %d rpm and %d N", (mounting, rpm, newtons) => {
  const shaft = { rootDiameter: 0.01, span: 1, mounting };
  expect(toRpm(permissibleShaftSpeed(shaft))).toBeCloseTo(rpm, 6);
  expect(permissibleBucklingLoad(shaft)).toBeCloseTo(newtons, 6);
});

test("DN 70,000 on 20 mm is 3,500 rpm", () => {
  expect(toRpm(permissibleNutSpeed(70_000, 0.02))).toBeCloseTo(3500, 9);
});
