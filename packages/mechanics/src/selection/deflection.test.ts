import { expect, test } from "vitest";
import { shaftDeflection, tipMomentDeflection } from "./deflection.ts";

// 500 mm with I = 10,000 mm⁴, so EI = 2.06e9 N·mm². The loads: P = 206 N, p = 0.412 N/mm, M = 20,600 N·mm.
// Then Pl³/EI = pl⁴/EI = 12.5 mm, Pl²/EI = pl³/EI = 0.025, Ml²/EI = 2.5 mm and Ml/EI = 0.005.
const BEAM = { span: 0.5, areaMoment: 1e-8 };

test.each([
  ["supported-point", 206, 0.260417, 0, 0.0015625],
  ["fixed-point", 206, 0.065104, 0, 0],
  ["supported-uniform", 206, 0.16276, 0, 0.0010417],
  ["fixed-uniform", 206, 0.032552, 0, 0],
  ["cantilever-point", 206, 4.166667, 0.0125, 0],
  ["cantilever-uniform", 206, 1.5625, 0.0041667, 0],
  ["supported-moment", 20.6, 0.020047, 0.0004167, 0.0002083],
  ["fixed-moment", 20.6, 0.011574, 0.0003125, 0],
] as const)("%s under %d bends %d mm", (loadCase, load, millimetres, atLoad, atSupport) => {
  const bending = shaftDeflection(loadCase, load, BEAM);
  expect(bending.deflection * 1000).toBeCloseTo(millimetres, 5);
  expect(bending.slopeAtLoad).toBeCloseTo(atLoad, 6);
  expect(bending.slopeAtSupport).toBeCloseTo(atSupport, 6);
});

test("a moment at a cantilever's tip bends it Ml²/2EI, and tilts it Ml/EI", () => {
  const bending = tipMomentDeflection(-20.6, BEAM);
  expect(bending.deflection * 1000).toBeCloseTo(1.25, 9);
  expect(bending.slopeAtLoad).toBeCloseTo(0.005, 9);
});
