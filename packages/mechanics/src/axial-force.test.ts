import { expect, test } from "vitest";
import { forceFromMotion, forceFromTorque } from "./axial-force.ts";

test("HIWIN's example: 553 kgf·mm drives 278 kgf on a 10 mm lead at an efficiency of 0.8", () => {
  const force = forceFromTorque(0.553 * 9.80665, true, { lead: 0.01, efficiency: 0.8, backEfficiency: 0.5 });
  expect(force / 9.80665).toBeCloseTo(278, 0);
});

test("a driving load is larger than its torque shows", () => {
  // 2π · −1 / 0.01 / 0.8
  expect(forceFromTorque(-1, false, { lead: 0.01, efficiency: 0.9, backEfficiency: 0.8 })).toBeCloseTo(-785.4, 1);
});

test("THK's horizontal example: 550 N speeding up, 17 N cruising, −516 N slowing down", () => {
  const table = { mass: 80, incline: 0, friction: 0.003, resistance: 15 };
  const forces = [1 / 0.15, 0, -1 / 0.15].map((acceleration) => forceFromMotion(acceleration, 1, table));
  for (const [i, printed] of [550, 17, -516].entries()) expect(Math.abs(forces[i]! - printed)).toBeLessThan(1);
  expect(forceFromMotion(0, 0, table)).toBe(0);
});

test("on a slope, gravity pulls one way and friction opposes the motion", () => {
  // 980.665 · sin 30° = 490.33; 0.1 · 980.665 · cos 30° + 5 = 89.93
  const table = { mass: 100, incline: Math.PI / 6, friction: 0.1, resistance: 5 };
  expect(forceFromMotion(0, 1, table)).toBeCloseTo(580.26, 1);
  expect(forceFromMotion(0, -1, table)).toBeCloseTo(400.4, 1);
});
