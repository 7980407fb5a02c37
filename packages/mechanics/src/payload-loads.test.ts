import { expect, test } from "vitest";
import { type Payload, payloadLoads } from "./payload-loads.ts";

const AT_REST: Payload = {
  mass: 10,
  incline: 0,
  acceleration: 0,
  lever: 0.3,
  freeLength: 0.2,
  eccentricity: 0.05,
  inertia: 0.04,
  spin: 0,
  spinAcceleration: 0,
  lateralAcceleration: 0,
};
const UP = Math.PI / 2;

function expectLoads(payload: Partial<Payload>, radial: number, moment: number, torque: number) {
  expect(payloadLoads({ ...AT_REST, ...payload })).toEqual({
    radial: expect.closeTo(radial, 3),
    moment: expect.closeTo(moment, 3),
    torque: expect.closeTo(torque, 3),
  });
}

test("a horizontal arm carries the weight, its lever and its eccentricity", () => {
  expectLoads({}, 98.0665, 98.0665 * 0.3, 98.0665 * 0.05);
  expectLoads({ lever: -0.3 }, 98.0665, 98.0665 * 0.3, 98.0665 * 0.05);
});

test("a vertical shaft carries m·(g + a)·e, whichever way its position counts", () => {
  expectLoads({ incline: UP, acceleration: 2 }, 0, 118.0665 * 0.05, 0);
  expectLoads({ incline: -UP, acceleration: 2 }, 0, 78.0665 * 0.05, 0);
});

test("a centred payload on a vertical shaft is no load at all", () => {
  expect(payloadLoads({ ...AT_REST, incline: UP, eccentricity: 0 })).toEqual({ radial: 0, moment: 0, torque: 0 });
});

test("a swinging, turning quill adds sideways and angular acceleration", () => {
  // a_lateral = 3 + 10² · 0.05 = 8 m/s²
  const swing = { incline: UP, lateralAcceleration: -3, spin: -10, spinAcceleration: -50 };
  expectLoads(swing, 80, 98.0665 * 0.05 + 80 * 0.2, 2);
});

test("at 30° the weight splits into 84.928 N across the shaft and 49.033 N along it", () => {
  expectLoads({ incline: Math.PI / 6 }, 84.928, 84.928 * 0.3 + 49.033 * 0.05, 84.928 * 0.05);
});

test("accelerating an eccentric payload makes a moment on a horizontal shaft too", () => {
  const still = {
    incline: 0,
    lever: 0,
    freeLength: 0,
    inertia: 0,
    spin: 0,
    spinAcceleration: 0,
    lateralAcceleration: 0,
  };
  // 10 kg · 20 m/s² · 0.1 m
  expect(payloadLoads({ ...still, mass: 10, acceleration: -20, eccentricity: 0.1 }).moment).toBeCloseTo(20, 9);
});
