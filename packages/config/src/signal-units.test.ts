import { expect, test } from "vitest";
import { axisOf, OWN_SCREW } from "./config.fixture.ts";
import { InputError } from "./input-error.ts";
import { isUnit, signalConversion, timeUnitSeconds } from "./signal-units.ts";
import type { AxisSpec, SignalName } from "./spec.ts";

const geared = axisOf(OWN_SCREW, "drive: {ratio: 2, ratedTorque: 12 Nm}");

function inSi(axis: AxisSpec, signal: SignalName, raw: number, unit?: string): number {
  const { factor, offset } = signalConversion(axis, signal, unit);
  return raw * factor + offset;
}

// Two motor turns move the table 10 mm.
test.each([
  ["position", 250, undefined, 0.25],
  ["position", 250, "µm", 0.00025],
  ["position", 2, "rev", 0.01],
  ["position", 720, "deg", 0.01],
  ["speed", 500, undefined, 0.5],
  ["speed", 6000, "mm/min", 0.1],
  ["speed", 1200, "rpm", 0.1],
  ["speed", 4 * Math.PI, "rad/s", 0.01],
  ["force", 2, "kN", 2000],
  ["torque", 50, "%", 6],
  ["current", 3, undefined, 3],
  ["temperature", 104, "°F", 40],
  ["temperature", 313.15, "K", 40],
] as const)("%s of %d %s is %d", (signal, raw, unit, expected) => {
  expect(inSi(geared, signal, raw, unit)).toBeCloseTo(expected, 9);
});

test("a current in % is a torque", () => {
  expect(signalConversion(geared, "current", "%")).toEqual({ signal: "torque", factor: 0.12, offset: 0 });
  expect(signalConversion(geared, "current").signal).toBe("current");
});

test("the configured unit wins over the header's, after scale and offset", () => {
  const axis = axisOf(OWN_SCREW, "signals: {speed: {}, temperature: {unit: °F, scale: 0.1, offset: 4}}");
  // 1000 · 0.1 + 4 = 104 °F
  expect(inSi(axis, "temperature", 1000, "K")).toBeCloseTo(40, 9);
});

test("a unit that does not fit, or % of nothing, is bad input", () => {
  expect(() => signalConversion(geared, "position", "Nm")).toThrow(InputError);
  expect(() => signalConversion(axisOf(OWN_SCREW), "torque", "%")).toThrow(/drive.ratedTorque/);
});

test("units are told from other text in a header's brackets", () => {
  expect(["mm", "N·m", "%", "ms", "u1; 2", "", "X"].filter(isUnit)).toEqual(["mm", "N·m", "%", "ms"]);
  expect(["ms", "µs", "s", "mm"].map(timeUnitSeconds)).toEqual([1e-3, 1e-6, 1, undefined]);
});

test.each([
  ["splineSpeed", undefined, Math.PI / 30],
  ["screwNutSpeed", "rad/s", 1],
  ["splineAngle", undefined, Math.PI / 180],
  ["splineAngle", "rev", 2 * Math.PI],
  ["lateralAcceleration", undefined, 1],
  ["lateralAcceleration", "g", 9.80665],
  ["mass", "g", 0.001],
  ["moment", "N mm", 0.001],
] as const)("a quill's %s in %s is not scaled by its lead or ratio", (signal, unit, factor) => {
  const quill = axisOf("screwSpline: {model: SP-20-FBR}", "drive: {ratio: 2}");
  expect(signalConversion(quill, signal, unit).factor).toBeCloseTo(factor, 12);
});

test("a column of speeds in rpm needs a screw", () => {
  expect(() => signalConversion(axisOf("spline: {model: SLT-20}"), "speed", "rpm")).toThrow(/use splineSpeed/);
});
