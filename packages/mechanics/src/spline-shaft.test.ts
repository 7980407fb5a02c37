import { expect, test } from "vitest";
import { roundSection, shaftUtilisation, splineShaftSpeed } from "./spline-shaft.ts";
import { toRpm } from "./units.ts";

const SIZE_20 = { rootDiameter: 0.01892, areaMoment: 7610e-12 };

// 0.8 · 60λ²/2π · √(2.06e8 ÷ 7.85e-6) ÷ 4 = 0.9784e7 · λ², with λ = 1.875, 3.142, 3.927 and 4.730.
test.each([
  ["fixed-free", 3.4],
  ["supported-supported", 9.7],
  ["fixed-supported", 15.1],
  ["fixed-fixed", 21.9],
] as const)("a bare %s shaft permits %d · 10⁷ · d ÷ l² rpm", (mounting, factor) => {
  const rpm = toRpm(splineShaftSpeed({ ...SIZE_20, span: 1, mounting }));
  expect(rpm / 18.92 / 10).toBeCloseTo(factor, 1);
});

test("5 kg on the free end of 250 mm of size 20 lowers the limit from 10,400 rpm to 1,600", () => {
  // n_shaft = 13,015 rpm. n_mass = 30/π · √(3 · 2.06e8 · 7610 ÷ (5 · 250³)) = 2,343. 0.8 ÷ √(1/13,015² + 1/2,343²) = 1,845.
  const shaft = { ...SIZE_20, span: 0.25, mounting: "fixed-free" } as const;
  expect(toRpm(splineShaftSpeed(shaft))).toBeCloseTo(10_412, -1);
  expect(toRpm(splineShaftSpeed(shaft, 5))).toBeCloseTo(1845, 0);
  // The hollow shaft, with I = 5,720: n_mass = 2,031, which gives 1,606.
  expect(toRpm(splineShaftSpeed({ ...shaft, areaMoment: 5720e-12 }, 5))).toBeCloseTo(1606, 0);
});

test("a mass does not count on a shaft that is held at both ends", () => {
  const shaft = { ...SIZE_20, span: 0.5, mounting: "fixed-supported" } as const;
  expect(splineShaftSpeed(shaft, 5)).toBe(splineShaftSpeed(shaft));
});

test("a shaft with no free length has no limit", () => {
  expect(splineShaftSpeed({ ...SIZE_20, span: 0, mounting: "fixed-free" }, 5)).toBe(Infinity);
});

test("30 N·m of bending with 40 N·m of torque", () => {
  // Te = 50,000 and Me = 40,000 N·mm. Twist: 57.3 · 40,000 · 1000 ÷ (79,000 · 20,000) = 1.4506°/m.
  const used = shaftUtilisation(-30, -40, { sectionModulus: 1000e-9, polarModulus: 2000e-9, polarMoment: 20_000e-12 });
  expect(used.bending).toBeCloseTo(40 / 98, 9);
  expect(used.torsion).toBeCloseTo(25 / 49, 9);
  expect(used.twist).toBeCloseTo(1.4506 / 0.25, 2);
});

test("a 20 mm tube with a 10 mm bore", () => {
  // I = π · 150,000 ÷ 64 = 7,363.1 mm⁴
  const section = roundSection(0.02, 0.01);
  expect(section.areaMoment * 1e12).toBeCloseTo(7363.1, 1);
  expect(section.sectionModulus * 1e9).toBeCloseTo(736.31, 2);
  expect(section.polarMoment * 1e12).toBeCloseTo(14_726.2, 1);
  expect(section.polarModulus * 1e9).toBeCloseTo(1472.62, 2);
});
