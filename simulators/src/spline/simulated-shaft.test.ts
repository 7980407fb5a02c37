import { describe, expect, it } from "vitest";
import { pickAndPlace } from "./shaft-program.ts";
import { SimulatedShaft } from "./simulated-shaft.ts";

const G = 9.80665;
const SPLINE = { dynamicRating: 10_000, loadFactor: 1, momentFactor: 150, torqueFactor: 180 };
const BEARING = { dynamicRating: 9000, loadFactor: 1 };
const QUILL = {
  screw: { lead: 0.02, dynamicRating: 6000, preload: 0, loadFactor: 1 },
  screwSpline: { hand: 1 },
  screwBearing: BEARING,
  splineBearing: { ...BEARING, diameter: 0.04 },
  load: { mass: 5, incline: -Math.PI / 2, overhang: 0.1 },
};
const SLOW = { speed: 0.1, acceleration: 0.2 };

function run(steps, { spline, load, ...options } = {}, seconds = 4) {
  const shaft = new SimulatedShaft({
    spline: { ...SPLINE, ...spline },
    load: { mass: 10, incline: 0, overhang: 0.1, ...load },
    program: () => steps,
    samplePeriod: 0.002,
    ...options,
  });
  return { samples: shaft.next(seconds * 500), ...shaft.parts };
}

const near = (value, expected, digits = 3) => expect(value / expected).toBeCloseTo(1, digits);
/** Σ (P ÷ C)³ × travel ÷ 50 km over 0.2 m, for a load that grows evenly from one value to another. */
const rampLife = (from, to, rating) => ((to ** 4 - from ** 4) / (4 * (to - from)) / rating ** 3) * (0.2 / 50_000);

describe("a horizontal arm that reaches from 100 to 300 mm with 10 kg", () => {
  const out = [{ stroke: { to: 0.2, ...SLOW } }];

  it("loads one nut with the weight and its moment", () => {
    // P = W × (1 + 150 × L), so from 16 W to 46 W.
    const { spline } = run(out);
    near(spline.consumedLife, rampLife(160 * G, 460 * G, 10_000));
    near(spline.peakLoad, 460 * G);
    near(spline.travel, 0.2);
  });

  it("shares the weight between touching nuts, at their contact factor", () => {
    // P = W × (1/2 + 25 × L), so from 3 W to 8 W, against 0.81 C.
    near(run(out, { spline: { nuts: 2, momentFactor: 25 } }).spline.consumedLife, rampLife(30 * G, 80 * G, 8100));
  });

  it("loads the front one of two spaced nuts as a lever does, and each with half the torque", () => {
    // P = W × (0.1 + L) ÷ 0.1 + 180 × W × 0.05 ÷ 2, so from 6.5 W to 8.5 W.
    const { spline } = run(out, {
      spline: { nuts: 2, nutSpacing: 0.1 },
      load: { eccentricity: 0.05 },
      loadSum: "vectors",
    });
    near(spline.consumedLife, rampLife(65 * G, 85 * G, 10_000), 2);
  });

  it("wears eight times as much on the way that it carries twice the mass", () => {
    const { spline, samples } = run([...out, { mass: 20 }, { stroke: { to: 0, ...SLOW } }], {}, 6);
    near(spline.consumedLife, 9 * rampLife(160 * G, 460 * G, 10_000));
    expect([...new Set(samples.mass)]).toEqual([10, 20]);
  });

  it.each([
    [0.125, 1.1],
    [0.5, 1.3],
    [1.5, 1.75],
    [2.5, 2.75],
    [4, 3.5],
  ])("takes the load factor at %d m/s as %d", (speed, factor) => {
    const cruise = [{ stroke: { to: 100 * speed, speed, acceleration: 100 } }];
    const life = (loadFactor) => run(cruise, { spline: { loadFactor, momentFactor: 0 } }, 10).spline.consumedLife;
    near(life("by-speed"), life(factor), 1);
  });

  it("uses 1 ÷ 0.21 as much of the life that 99 % reach", () => {
    near(run(out, { reliability: 0.99 }).spline.consumedLife, rampLife(160 * G, 460 * G, 10_000) / 0.21);
  });
});

describe("a quill that hangs with 5 kg", () => {
  const turn = { to: 20 * Math.PI, speed: 10 * Math.PI, acceleration: 60 };
  const stroke = { to: 0.2, speed: 0.1, acceleration: 0.6 / Math.PI };

  it("wears only its bearings in pure rotation, with both nuts at one speed", () => {
    const { samples, screw, spline, screwBearing, splineBearing } = run([{ turn }], QUILL);
    expect(samples.screwNutSpeed).toEqual(samples.splineSpeed);
    near(Math.max(...samples.splineSpeed), 300);
    near(samples.splineAngle.at(-1), 3600);
    expect([screw.consumedLife, spline.consumedLife]).toEqual([0, 0]);
    // Ten turns under the weight.
    for (const bearing of [screwBearing, splineBearing]) near(bearing.consumedLife, ((5 * G) / 9000) ** 3 * 1e-5);
  });

  it("turns only the screw nut for a stroke, whose torque the spline takes", () => {
    const { samples, screw, spline, screwBearing, splineBearing } = run([{ stroke }], QUILL);
    near(screw.revolutions, 10);
    near(screwBearing.revolutions, 10);
    expect(splineBearing.revolutions).toBe(0);
    near(samples.force[700], -5 * G);
    // 180 × 5 g × 0.02 ÷ 2π
    near(spline.meanLoad, 28.09, 2);
  });

  it.each([
    [1, 600],
    [-1, 0],
  ])("of hand %d spirals with its screw nut at %d rpm", (hand, rpm) => {
    const { samples, screw } = run([{ stroke, turn }], { ...QUILL, screwSpline: { hand } });
    expect(samples.screwNutSpeed[700]).toBeCloseTo(rpm, 0);
    near(screw.revolutions, 10);
  });

  it("is bent by the arm's swing, over its free length", () => {
    // 0.4 m × (3 rad/s)² = 3.6 m/s², on 5 kg at 100 + 140 mm.
    const steps = [{ stroke: { ...stroke, to: 0.14 } }, { swing: { to: 30, speed: 3, acceleration: 30 } }];
    const { samples } = run(steps, QUILL);
    expect(samples.lateralAcceleration.at(-1)).toBeCloseTo(3.6, 1);
    near(samples.radialForce.at(-1), 18);
    near(samples.moment.at(-1), 18 * 0.24);
  });

  it("is bent by an eccentric payload's weight and whirl, and twisted as it gathers speed", () => {
    const { samples } = run([{ turn }], { ...QUILL, load: { ...QUILL.load, eccentricity: 0.02 } });
    const whirl = 5 * (10 * Math.PI) ** 2 * 0.02;
    near(samples.radialForce[600], whirl);
    near(samples.moment[600], whirl * 0.1 + 5 * G * 0.02);
    // m e² α, and the screw's own torque.
    near(samples.splineTorque[100], 5 * 0.02 ** 2 * 60 + (5 * G * 0.02) / (2 * Math.PI));
  });

  it("has less moment as vectors, since the whirl lifts the payload that its weight pulls down", () => {
    const { samples } = run([{ turn }], { ...QUILL, load: { ...QUILL.load, eccentricity: 0.02 }, loadSum: "vectors" });
    near(samples.moment[600], 5 * (10 * Math.PI) ** 2 * 0.02 * 0.1 - 5 * G * 0.02);
  });
});

it("gives the same samples for a seed, however they are cut, and others for another", () => {
  const program = pickAndPlace({
    stroke: { length: 0.2, speed: 0.5, acceleration: 5 },
    turn: { speed: 10, acceleration: 80 },
    swing: { speed: 3, acceleration: 20 },
    gripper: { empty: 2, laden: 5 },
  });
  const shaft = (seed) => new SimulatedShaft({ ...QUILL, spline: SPLINE, program, seed, samplePeriod: 0.01 });
  const [whole, cut] = [shaft(3), shaft(3)];
  const { moment } = whole.next(700);
  expect([1, 299, 400].flatMap((count) => cut.next(count).moment)).toEqual(moment);
  expect(cut.parts).toEqual(whole.parts);
  expect(shaft(4).next(700).moment).not.toEqual(moment);
});
