import { expect, test } from "vitest";
import { fromRpm, GRAVITY } from "../units.ts";
import {
  backDriveTorque,
  driveTorque,
  inertiaAtMotor,
  leastLead,
  motorPower,
  preloadDragFactor,
  preloadDragTorque,
  runUpTime,
  shaftInertia,
} from "./drive.ts";

const kgfMm = (newtonMetres: number) => (newtonMetres / GRAVITY) * 1000;

test("HIWIN's example: 278 kgf on a 10 mm lead at efficiency 0.8 needs 553 kgf·mm", () => {
  expect(kgfMm(driveTorque(278 * GRAVITY, 0.01, 0.8))).toBeCloseTo(553, 0);
});

test("HIWIN's example: 110 kgf of preload at Kp 0.2 drags 35 kgf·mm", () => {
  expect(kgfMm(preloadDragTorque(110 * GRAVITY, 0.01, 0.2))).toBeCloseTo(35, 0);
});

test("a load gives back less torque than it took", () => {
  // 1,000 N × 10 mm × 0.8 ÷ 6,283 = 1.273 N·m
  expect(backDriveTorque(1000, 0.01, 0.8)).toBeCloseTo(1.273, 3);
  // 1 ÷ 0.95 − 0.85
  expect(preloadDragFactor(0.95, 0.85)).toBeCloseTo(0.2026, 4);
});

test("a 20 mm shaft of 1.2 m has 1.48 kg·cm²", () => {
  // 7,850 × π × 0.01² × 1.2 = 2.959 kg; half of that × 0.01²
  expect(shaftInertia(0.02, 1.2)).toBeCloseTo(1.4797e-4, 8);
});

test("a reduction divides the inertia of screw and table by its square", () => {
  // 300 kg × (0.01 ÷ 2π)² = 7.599 kg·cm². (8 + 7.599) ÷ 4 + 10 = 13.900
  expect(inertiaAtMotor({ motor: 10e-4, screw: 8e-4, mass: 300, lead: 0.01, ratio: 2 })).toBeCloseTo(13.9e-4, 7);
});

test("power is torque × safety × rpm ÷ 9,550, in kW", () => {
  // 6.5 × 2 × 1,500 ÷ 9,550 = 2.042
  expect(motorPower(6.5, fromRpm(1500), 2) / 1000).toBeCloseTo(2.042, 3);
});

test("the run-up uses the torque that the load leaves", () => {
  // 0.004 ÷ (12 − 2) × 314.16 × 1.5 = 0.1885 s
  expect(runUpTime(0.004, fromRpm(3000), { available: 12, load: 2 })).toBeCloseTo(0.1885, 4);
  expect(runUpTime(0.004, fromRpm(3000), { available: 2, load: 3 })).toBe(Infinity);
});

test("1 m/s at 3,000 rpm needs a lead of 20 mm", () => {
  expect(leastLead(1, fromRpm(3000))).toBeCloseTo(0.02, 12);
});
