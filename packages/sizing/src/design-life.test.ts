import { expect, test } from "vitest";
import { designLifeHours } from "./design-life.ts";
import { about, axisOf } from "./sizing.fixture.ts";

/** At 1 kN this lasts 10⁹ revolutions, which at 100 mm/s is 27,778 h. */
const SCREW = "screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }";
const AT_1_KN = 1e9 / 600 / 60;

const screwLife = (phases: string, ...more: string[]) =>
  designLifeHours(axisOf(SCREW, `design: { duty: [${phases}] }`, ...more)).screw;

test("an axis without a design has no design life", () => {
  expect(designLifeHours(axisOf(SCREW))).toEqual({});
});

test("Bosch Rexroth's 63 × 10 example lasts 57,167 h", () => {
  const duty = [
    [50, 10, 6],
    [25, 30, 22],
    [8, 100, 47],
    [2, 1000, 25],
  ].map(([kN, rpm, share]) => `{ force: ${kN} kN, speed: ${rpm} rpm, share: ${share} % }`);
  const axis = axisOf("screw: { dynamicRating: 88.8 kN, lead: 10 mm, loadFactor: 1 }", `design: { duty: [${duty}] }`);
  expect(designLifeHours(axis)).toEqual({ screw: about(57_167) });
});

test("standstill adds hours, even under load, and reliability takes some", () => {
  const phases = "{ force: 1 kN, speed: 100 mm/s, share: 25 % }, { force: 9 kN, speed: 0 mm/s, share: 75 % }";
  expect(screwLife(phases)).toEqual(about(4 * AT_1_KN));
  expect(screwLife(phases, "reliability: 99 %")).toEqual(about(0.21 * 4 * AT_1_KN));
});

test("forces of both signs share the damage between the flanks", () => {
  // (2 × 0.5^(10/9))^0.9 = 0.9330
  const phases = "{ force: 1 kN, speed: 100 mm/s, share: 50 % }, { force: -1 kN, speed: -100 mm/s, share: 50 % }";
  expect(screwLife(phases)).toEqual(about(AT_1_KN / 0.933));
});

test.each([
  ["shortcut: ramp, from: { force: 400 N }, force: 1.3 kN", 1],
  ["shortcut: ramp, from: { force: -1.5 kN }, force: 0 N", 1],
  // Two ramps from 0 to 1.5 kN, each with a mean of 1 kN on a flank of its own.
  ["shortcut: ramp, from: { force: -1.5 kN }, force: 1.5 kN", 0.933],
  ["shortcut: sine, force: 2 kN", 1.3 ** 3],
  ["shortcut: half-sine, force: 2 kN", 1.5 ** 3],
  ["shortcut: reversing-sine, force: 2 kN", 1.5 ** 3 * 0.933],
])("%s wears %d times as fast as a steady 1 kN", (phase, times) => {
  expect(screwLife(`{ ${phase}, speed: 100 mm/s, share: 100 % }`)).toEqual(about(AT_1_KN / times));
});

const LBS40 =
  "spline: { dynamicRating: 31.9 kN, ballCircle: 40 mm, loadedRows: 3, contactAngle: 45 deg, nuts: 2, nutSpacing: 150 mm, loadFactor: 1.5 }";
/** THK's 50 kg weighs 490 N, since it takes g as 9.8. */
const ARM = `load: { mass: ${(50 * 9.8) / 9.80665} kg, overhang: 125 mm, eccentricity: 50 mm }`;
/** 0.24 km an hour. */
const CYCLE = "stroke: 200 mm, speed: 100 mm/s, rampTime: 0.1 s, cyclesPerMinute: 10";

// THK leaves out the moment that accelerating the eccentric payload makes. On these short ramps it costs 0.1 %.
test("THK's LBS40 arm lasts 68,867 km by the ramp shortcut", () => {
  const { spline } = designLifeHours(axisOf(LBS40, ARM, `design: { ${CYCLE}, shortcut: ramp }`));
  expect(spline! * 0.24).toEqual(about(68_867, 0.002));
});

test("without the shortcut it has the true cubic mean", () => {
  // P runs from 1,475.8 to 2,129.1 N. The mean of P³ is (2,129.1⁴ − 1,475.8⁴) ÷ (4 × 653.3) = 6.0482e9.
  const { spline } = designLifeHours(axisOf(LBS40, ARM, `design: { ${CYCLE} }`));
  expect(spline! * 0.24).toEqual(about((50 * (31_900 / 1.5) ** 3) / 6.0482e9, 0.002));
});

test.each([
  ["no load at all", [LBS40, "design: { duty: [{ speed: 100 mm/s, share: 100 % }] }"]],
  ["a payload without its stroke", [LBS40, ARM, "design: { duty: [{ speed: 100 mm/s, share: 100 % }] }"]],
  ["a payload without its arm", [LBS40, "load: { mass: 50 kg }", `design: { ${CYCLE} }`]],
  ["heat beyond its rating", [LBS40, ARM, `design: { ${CYCLE}, ambient: 90 °C, temperatureRise: 20 K }`]],
])("a spline with %s has no life figure", (_, lines) => {
  expect(designLifeHours(axisOf(...lines))).toEqual({});
});

test("pure rotation wears only a screw spline's bearings", () => {
  const lives = designLifeHours(
    axisOf(
      "screwSpline: { model: SP-20-FBR, loadFactor: 1 }",
      "design: { duty: [{ force: 980 N, rotation: 600 rpm, share: 100 % }] }",
    ),
  );
  // Both are rated 9.8 kN: 10⁹ revolutions at 600 rpm.
  expect(lives).toEqual({ screwBearing: about(AT_1_KN), splineBearing: about(AT_1_KN) });
});
