import { expect, test } from "vitest";
import { dimensionsOf, findUnit, fromRpm, toRpm } from "./units.ts";

test("60 rpm is a turn a second", () => {
  expect(fromRpm(60)).toBeCloseTo(6.283185, 6);
  expect(toRpm(6.283185)).toBeCloseTo(60, 4);
});

test.each([
  ["torque", ["N m", "Nm", "N·m", "N⋅m", "N*m", "N-m", "N.m", "NM", "nm"], 1],
  ["torque", ["kgf mm"], 0.00980665],
  ["torque", ["lbf in", "in-lb"], 0.112985],
  ["torque", ["mNm", "N mm"], 0.001],
  ["inertia", ["kg cm2", "kg·cm²", "kgcm^2"], 1e-4],
  ["inertia", ["lb-in-s²"], 0.112985],
  ["length", ["µm", "μm", "um"], 1e-6],
  ["length", ["mm", "MM"], 1e-3],
  ["length", ["in", '"'], 0.0254],
  ["force", ["kN", "KN", "kn"], 1000],
  ["force", ["lbf"], 4.448222],
  ["speed", ["m/min"], 1 / 60],
  ["angularSpeed", ["rpm", "RPM", "1/min", "min⁻¹", "U/min"], 0.1047198],
  ["torqueConstant", ["Nm/A", "N·m/Arms"], 1],
  ["viscousFriction", ["N m s/rad", "Nm/(rad/s)"], 1],
  ["viscousFriction", ["Nm/krpm"], 0.009549297],
] as const)("%s in %j is %d in SI", (dimension, spellings, factor) => {
  for (const unit of spellings) expect(findUnit(dimension, unit)!.factor / factor, unit).toBeCloseTo(1, 5);
});

test("water boils at 212 °F and 373.15 K", () => {
  for (const [unit, value] of [
    ["°F", 212],
    ["K", 373.15],
    ["ºC", 100],
    ["℃", 100],
  ] as const) {
    const { factor, offset } = findUnit("temperature", unit)!;
    expect(value * factor + offset).toBeCloseTo(100, 9);
  }
});

test("letter case is not forgiven where it makes another unit", () => {
  expect(findUnit("length", "Nm")).toBeUndefined();
  expect(findUnit("length", "NM")).toBeUndefined();
  expect(findUnit("torque", "MNm")).toBeUndefined();
});

test("other text is no unit", () => {
  expect(["u1; 2", "", "X", "constructor"].flatMap(dimensionsOf)).toEqual([]);
});
