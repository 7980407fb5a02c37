import { expect, test } from "vitest";
import {
  contactFactor,
  ratedTravelUsed,
  ratingPer50Km,
  splineLoadFactorAt,
  splineMomentFactor,
  splineNutLoad,
  splineStaticSafety,
  splineTorqueFactor,
  temperatureFactorAt,
  touchingNutsMoment,
} from "./spline-life.ts";

const degrees = (angle: number) => (angle * Math.PI) / 180;

test("THK's LBS40 arm lasts the printed 68,867 km by the ramp shortcut", () => {
  // 50 kg with g = 9.8, 50 mm off the axis, from 125 to 325 mm beyond two nuts that are 150 mm apart.
  const torqueFactor = splineTorqueFactor({
    dynamicRating: 31_900,
    loadedRows: 3,
    ballCircle: 0.04,
    contactAngle: degrees(45),
  });
  const loadAt = (lever: number) =>
    splineNutLoad(
      { radial: 490, moment: 490 * lever, torque: 490 * 0.05 },
      { nuts: 2, nutSpacing: 0.15, torqueFactor },
    );
  const mean = (loadAt(0.125) + 2 * loadAt(0.325)) / 3;
  const usedInAKm = ratedTravelUsed(mean ** 3 * 1000, { dynamicRating: 31_900, loadFactor: 1.5, contactFactor: 1 });
  expect(Math.abs(1 / usedInAKm / 68_867 - 1)).toBeLessThan(0.001);
});

test("a load of f_C·C ÷ f_W uses the whole life in 50 km", () => {
  // 0.81 · 10,000 ÷ 1.5 = 5,400 N
  const spline = { dynamicRating: 10_000, loadFactor: 1.5, contactFactor: 0.81 };
  expect(ratedTravelUsed(5400 ** 3 * 50_000, spline)).toBeCloseTo(1, 12);
});

test("a rating for 100 km is 1.26 times as large for 50 km", () => {
  expect(ratingPer50Km(1000, 100_000)).toBeCloseTo(1260, 0);
});

test("the torque factor is the larger of the rating's and the geometry's", () => {
  // PMI SLT-20: 10,100 ÷ 56.8 = 177.8, against 4 ÷ (3 · 0.0222 · cos 30°) = 69.4 and, at 75°, 232.1.
  const slt20 = { dynamicRating: 10_100, dynamicTorque: 56.8, loadedRows: 3, ballCircle: 0.0222 };
  expect(splineTorqueFactor({ ...slt20, contactAngle: degrees(30) })).toBeCloseTo(177.8, 1);
  expect(splineTorqueFactor({ ...slt20, contactAngle: degrees(75) })).toBeCloseTo(232.1, 1);
  expect(splineTorqueFactor(slt20)).toBeCloseTo(177.8, 1);
  expect(splineTorqueFactor({ dynamicRating: 10_100, loadedRows: 3 })).toBeUndefined();
});

test("the moment factor from PMI's SLT-16 ratings is the 0.21 and 0.035 per mm that it prints", () => {
  expect(touchingNutsMoment(60)).toBe(360);
  expect(splineMomentFactor(12_400, 60) / 1000).toBeCloseTo(0.21, 2);
  expect(Math.abs(splineMomentFactor(12_400, 360) / 1000 - 0.035)).toBeLessThan(0.001);
});

test("touching nuts share radial load and torque, and spaced nuts carry the moment as a couple", () => {
  const loads = { radial: 600, moment: 20, torque: 4 };
  const factors = { momentFactor: 30, torqueFactor: 150 };
  expect(splineNutLoad(loads, { nuts: 1, ...factors })).toBeCloseTo(600 + 600 + 600, 9);
  expect(splineNutLoad(loads, { nuts: 3, ...factors })).toBeCloseTo(200 + 600 + 200, 9);
  expect(splineNutLoad(loads, { nuts: 2, nutSpacing: 0.1, ...factors })).toBeCloseTo(600 + 200 + 300, 9);
  expect(splineNutLoad({ radial: -600, moment: -20, torque: -4 }, { nuts: 1, ...factors })).toBeCloseTo(1800, 9);
  expect(splineNutLoad(loads, { nuts: 1 })).toBe(600);
});

test("contact factors are printed for up to five nuts", () => {
  expect([1, 2, 3, 4, 5].map(contactFactor)).toEqual([1, 0.81, 0.72, 0.66, 0.61]);
  expect(() => contactFactor(6)).toThrow("1 to 5");
});

test.each([
  [0, 1],
  [0.125, 1.1],
  [0.25, 1.2],
  [-0.625, 1.35],
  [1, 1.5],
  [1.5, 1.75],
  [2.5, 2.75],
  [3, 3.5],
  [9, 3.5],
])("at %d m/s the load factor is %d", (speed, factor) => {
  expect(splineLoadFactorAt(speed)).toBeCloseTo(factor, 12);
});

test("above 100 °C the temperature factor is the table's, and unknown beyond it", () => {
  const table = [
    [150, 0.9],
    [200, 0.7],
  ] as const;
  expect([20, 100, Number.NaN].map((celsius) => temperatureFactorAt(celsius))).toEqual([1, 1, 1]);
  expect(temperatureFactorAt(101)).toBeUndefined();
  expect(temperatureFactorAt(125, table)).toBeCloseTo(0.95, 12);
  expect(temperatureFactorAt(175, table)).toBeCloseTo(0.8, 12);
  expect(temperatureFactorAt(200, table)).toBeCloseTo(0.7, 12);
  expect(temperatureFactorAt(201, table)).toBeUndefined();
});

test("static safety is that of the rating nearest its limit", () => {
  const pair = { nuts: 2, contactFactor: 0.81 };
  const rated = { ...pair, staticRating: 20_000, staticTorque: 60, staticMoment: 700 };
  expect(splineStaticSafety({ load: 8100, moment: 70, torque: 1 }, rated)).toBeCloseTo(2, 12);
  // Each nut takes 16.2 N·m of the 0.81 · 60 = 48.6 that it stands.
  expect(splineStaticSafety({ load: 100, moment: 70, torque: 32.4 }, rated)).toBeCloseTo(3, 12);
  expect(splineStaticSafety({ load: 100, moment: 175, torque: 0 }, rated)).toBeCloseTo(4, 12);
  expect(splineStaticSafety({ load: 0, moment: 0, torque: 0 }, rated)).toBe(Infinity);
  expect(splineStaticSafety({ load: 100, moment: 0, torque: 0 }, pair)).toBeUndefined();
  expect(splineStaticSafety({ load: 100, moment: 0, torque: 0 }, { ...pair, staticTorque: 60 })).toBeUndefined();
});
