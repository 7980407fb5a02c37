import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mixedDutyAxis, repeatingCycle } from "../index.ts";

const UP = Math.PI / 2;
const exact = { encoderStep: 0, torqueNoise: 0 };
const noGuides = { friction: 0, resistance: 0 };
const noDrag = { frictionTorque: 0, viscousFriction: 0 };
const once =
  (...steps) =>
  () =>
    steps;
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** The motor's work in J, from 1 ms samples on a 10 mm lead. */
const work = ({ torque, speed }, ratio = 1) =>
  sum(torque.map((t, i) => t * (speed[i] / 10) * 2 * Math.PI * ratio)) / 1000;

/** Lifts or lowers a weight 1 m, so gently that the force is the weight throughout. */
function hoist(newtons, screw, changes = {}) {
  const axis = mixedDutyAxis({
    screw: { dynamicRating: 20_000, preload: 0, loadFactor: 1, ...screw },
    load: { mass: Math.abs(newtons) / 9.80665, incline: Math.sign(newtons) * UP, ...noGuides },
    program: once({ to: 1, speed: 0.02, acceleration: 0.01 }),
    samplePeriod: 0.1,
    ...changes,
  });
  axis.next(600);
  return axis.truth;
}

describe("the motor's torque", () => {
  it("lifts through the efficiency, lowers through the back efficiency, and holds the weight at rest", () => {
    const move = { speed: 0.1, acceleration: 2 };
    const { torque, force } = mixedDutyAxis({
      ...exact,
      drive: { ratio: 2 },
      load: { mass: 100, incline: UP, resistance: 20 },
      program: once({ to: 0.1, ...move }, { to: 0, ...move }),
    }).next(3000);
    // 0.1 m/s is 125.66 rad/s at the motor, so drag is 0.6 + 0.12566 N·m. A motor radian is 0.79577 mm.
    expect(force[500]).toBeCloseTo(1000.665, 6);
    expect(torque[500]).toBeCloseTo((1000.665 * 0.79577e-3) / 0.9 + 0.72566, 4);
    expect(force[1600]).toBeCloseTo(960.665, 6);
    expect(torque[1600]).toBeCloseTo(960.665 * 0.79577e-3 * 0.8 - 0.72566, 4);
    expect(torque[2999]).toBeCloseTo(980.665 * 0.79577e-3, 4);
  });

  it("does the work that becomes height and motion, when nothing is lost", () => {
    const samples = mixedDutyAxis({
      ...exact,
      drive: { ...noDrag, ratio: 2, efficiency: 1, backEfficiency: 1 },
      load: { mass: 300, incline: Math.PI / 6, ...noGuides },
      program: once({ to: 1, speed: 0.5, acceleration: 5 }),
    }).next(1076);
    // Half way: 300 × 9.80665 × 0.25 m of height, ½ × 300 × 0.5², and ½ × 0.0025 × (200π)².
    expect(work(samples, 2) / (735.499 + 37.5 + 493.48)).toBeCloseTo(1, 2);
  });

  it("does the work that friction takes, over a move from rest to rest", () => {
    const samples = mixedDutyAxis({
      ...exact,
      drive: { viscousFriction: 0, efficiency: 1, backEfficiency: 1 },
      program: once({ to: 1, speed: 0.5, acceleration: 5 }),
    }).next(2200);
    // Guides: (0.003 × 300 × 9.80665 + 15) N × 1 m. Drag: 0.6 N·m × 200π rad.
    expect(work(samples)).toBeCloseTo(23.826 + 376.991, 2);
  });
});

describe("a cut", () => {
  it("ramps in, ripples about its mean against the move, and ramps out", () => {
    const { force } = mixedDutyAxis({
      load: { mass: 0, ...noGuides },
      program: once({ to: -0.1, speed: 0.05, acceleration: 1, cut: { force: 2000, ripple: 0.2, rippleHz: 10 } }),
    }).next(2200);
    expect(force[100]).toBeCloseTo(-1000, 6);
    expect(sum(force.slice(500, 1500)) / 1000).toBeCloseTo(-2000, 6);
    expect(Math.min(...force)).toBeCloseTo(-2400, 6);
    // The move takes 2.1 s.
    expect(force[2000]).toBeCloseTo(-1000, 6);
    expect(force[2150]).toBeCloseTo(0, 9);
  });
});

describe("the true wear", () => {
  it("is the catalog's life at a constant load", () => {
    // (20 ÷ 2)³ × 10⁶ revolutions of life, of which 1 m uses 100.
    const truth = hoist(2000);
    expect(truth.travel).toBeCloseTo(1, 7);
    expect(truth.consumedLife / 1e-7).toBeCloseTo(1, 5);
    expect(truth.meanLoad).toBeCloseTo(2000, 2);
    expect(truth.peakLoad).toBeCloseTo(2000 * (1 + 0.01 / 9.80665), 6);
    expect(truth.peakRpm).toBeCloseTo(120, 9);
    expect(truth.movingSeconds).toBeCloseTo(52.05, 2);
  });

  it("grows with the load factor cubed, and with the reliability asked for", () => {
    const { consumedLife } = hoist(2000, { loadFactor: 1.5 }, { reliability: 0.99 });
    expect(consumedLife / ((1e-7 * 3.375) / 0.21)).toBeCloseTo(1, 5);
  });

  it.each([
    // 1 kN on 1 kN of preload: the flanks carry 1.35355^1.5 = 1.57476 kN and 0.57476 kN. Cubed: 3.90518 and 0.18987.
    ["iso3408", 1000, (3.90518 ** (10 / 9) + 0.18987 ** (10 / 9)) ** 0.9],
    ["iso3408", -1000, (3.90518 ** (10 / 9) + 0.18987 ** (10 / 9)) ** 0.9],
    ["larger-direction", -1000, 3.90518],
    ["iso3408", 0, 2 ** 0.9],
    // Past 2.83 kN the far flank has lifted off.
    ["iso3408", 3000, 27],
  ])("shares the load between preloaded flanks: %s at %d N", (method, newtons, cubedKilonewtons) => {
    const { consumedLife } = hoist(newtons, { preload: 1000, method });
    expect(consumedLife / ((cubedKilonewtons / 20 ** 3) * 1e-4)).toBeCloseTo(1, 4);
  });

  it.each([
    ["iso3408", 2 ** 0.9],
    ["larger-direction", 1],
    ["pooled", 2],
  ])("combines a push and an equal pull by %s", (method, strokes) => {
    const move = { speed: 0.5, acceleration: 5 };
    const axis = mixedDutyAxis({
      screw: { dynamicRating: 20_000, preload: 0, loadFactor: 1, method },
      load: { mass: 0, resistance: 2000 },
      program: once({ to: 1, ...move }, { to: 0, ...move }),
    });
    axis.next(5000);
    expect(axis.truth.consumedLife / 1e-7).toBeCloseTo(strokes, 6);
  });

  it("does not depend on how slowly the axis is sampled", () => {
    const [fine, coarse] = [0.001, 0.5].map((samplePeriod) => {
      const axis = mixedDutyAxis({ samplePeriod });
      axis.next(30 / samplePeriod + 1);
      return axis.truth;
    });
    expect(coarse!.consumedLife / fine!.consumedLife).toBeCloseTo(1, 4);
  });

  it("is none on a parked axis, whose mean load is unknown", () => {
    const axis = mixedDutyAxis({ program: repeatingCycle([{ dwell: 1 }]) });
    axis.next(2500);
    expect(axis.truth).toMatchObject({ travel: 0, consumedLife: 0, meanLoad: Number.NaN });
  });
});

describe("heating", () => {
  const run = (heating) =>
    mixedDutyAxis({
      ...exact,
      drive: { frictionTorque: 1, viscousFriction: 0 },
      load: { mass: 0, ...noGuides },
      program: once({ to: 100, speed: 0.1, acceleration: 10, jerk: 10_000 }),
      samplePeriod: 0.01,
      heating: { ambient: 20, risePerWatt: 0.5, timeConstant: 10, ...heating },
    }).next(10_001);

  it("covers 63 % of its rise in one time constant", () => {
    // 1 N·m × 20π rad/s × 0.5 K/W = 31.416 K.
    expect(run({ dragFallPerKelvin: 0 }).temperature[1000]).toBeCloseTo(20 + 31.416 * 0.63212, 1);
  });

  it("settles lower as the drag falls", () => {
    // ΔT = 31.416 × e^(−0.01 ΔT) holds at 24.572 K, where the drag is 0.7821 N·m.
    const { temperature, torque } = run({ dragFallPerKelvin: 0.01 });
    expect(temperature.at(-1)).toBeCloseTo(44.572, 2);
    expect(torque.at(-1)).toBeCloseTo(0.7821, 3);
  });

  it("can be held steady", () => {
    const { temperature, torque } = run({ steady: true, initial: 35 });
    expect(new Set(temperature)).toEqual(new Set([35]));
    expect(torque.at(-1)).toBeCloseTo(1, 9);
  });
});

describe("the sensors", () => {
  it("show whole encoder steps and noisy torque, and leave the truth alone", () => {
    const [clean, rough] = [mixedDutyAxis(exact), mixedDutyAxis({ encoderStep: 5e-6, torqueNoise: 0.05 })];
    const [ideal, seen] = [clean.next(20_000), rough.next(20_000)];
    expect(seen.position.every((mm) => Math.abs(mm / 0.005 - Math.round(mm / 0.005)) < 1e-6)).toBe(true);
    expect(Math.max(...seen.position.map((mm, i) => Math.abs(mm - ideal.position[i]!)))).toBeLessThan(0.002501);
    const variance = sum(seen.torque.map((value, i) => (value - ideal.torque[i]!) ** 2)) / 20_000;
    expect(Math.sqrt(variance) / 0.05).toBeCloseTo(1, 1);
    expect(rough.truth).toEqual(clean.truth);
  });
});

describe("a mixed duty", () => {
  it("stays inside its stroke and speed, and loads both flanks", () => {
    const axis = mixedDutyAxis({ samplePeriod: 0.01 });
    const { position, force } = axis.next(20_000);
    expect(Math.min(...position)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...position)).toBeLessThanOrEqual(800);
    expect(axis.truth.peakRpm).toBeCloseTo(2400, 6);
    expect(Math.min(...force)).toBeLessThan(-2000);
    expect(Math.max(...force)).toBeGreaterThan(2000);
  });

  it("differs from seed to seed", () => {
    expect(mixedDutyAxis({ seed: 1 }).next(3000).position).not.toEqual(mixedDutyAxis({ seed: 2 }).next(3000).position);
  });

  it("is the same however it is cut into blocks", () => {
    fc.assert(
      fc.property(fc.nat(), fc.array(fc.nat(200), { minLength: 1 }), (seed, sizes) => {
        const [whole, cut] = [0, 1].map(() => mixedDutyAxis({ seed, samplePeriod: 0.005, heating: {} }));
        const blocks = sizes.map((size) => cut!.next(size));
        for (const [signal, values] of Object.entries(whole!.next(sum(sizes)))) {
          expect(blocks.flatMap((block) => block[signal])).toEqual(values);
        }
        expect(cut!.truth).toEqual(whole!.truth);
      }),
      { numRuns: 25 },
    );
  });
});

it("starts each cycle on its period", () => {
  const move = { speed: 0.5, acceleration: 5 };
  const program = repeatingCycle(
    [
      { to: 0.1, ...move },
      { to: 0, ...move },
    ],
    2,
  );
  const axis = mixedDutyAxis({ program, samplePeriod: 0.01 });
  const { position } = axis.next(1000);
  // A move takes 0.2 + 0.1 + 0.05 s.
  expect([35, 235, 835].map((index) => Math.round(position[index]!))).toEqual([100, 100, 100]);
  expect(axis.truth.travel).toBeCloseTo(1, 6);
});

it("refuses a cycle that takes no time", () => {
  expect(() => repeatingCycle([{ to: 1, speed: 1, acceleration: 1 }])).toThrow("A cycle must take time");
});
