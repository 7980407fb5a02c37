import { parseConfig } from "@raceway/config";
import { freeMoves, repeatingCycle } from "@raceway/simulators";
import { describe, expect, test } from "vitest";
import { analyzeFrames } from "../analyze.ts";
import type { Frame } from "../frame.ts";
import { type Changes, FREE_MOVES, mill, millSpec, ROUND, recorded, without } from "../friction/mill.fixture.ts";
import { blocksOf, shifted, slice } from "../twin.fixture.ts";
import { calibrate } from "./calibrate.ts";
import { CalibrationRefusal } from "./excitation.ts";

const VERTICAL = { load: { mass: 150, incline: Math.PI / 2 } };
const VERTICAL_SPEC = { load: "mass: 150 kg, orientation: vertical, resistance: 15 N" };
/** A tenth of the friction, on every sample. */
const NOISY = { samplePeriod: 0.002, torqueNoise: 0.06 };

function freeRun(changes: Changes = {}, seconds = ROUND) {
  return recorded(mill({ program: FREE_MOVES, ...changes }), seconds);
}

function edited(frame: Frame, signal: "torque" | "position", edit: (value: number, index: number) => number): Frame {
  return { ...frame, columns: { ...frame.columns, [signal]: frame.columns[signal]!.map(edit) } };
}

function errorOf(found: number, truth: number) {
  return Math.abs(found / truth - 1);
}

describe("a noisy axis", () => {
  const axes: [string, Changes, Parameters<typeof millSpec>[0]][] = [
    ["horizontal", {}, {}],
    ["vertical", VERTICAL, VERTICAL_SPEC],
    [
      "geared",
      { drive: { ratio: 2, inertia: 9e-4, frictionTorque: 0.35, viscousFriction: 4e-4 } },
      { drive: "ratio: 2" },
    ],
    ["with a 10 µm encoder", { encoderStep: 1e-5, dragPattern: { variation: 0.6, length: 0.8 } }, {}],
    ["sampled every 10 ms", { samplePeriod: 0.01, torqueNoise: 0.03 }, {}],
  ];
  test.for(axes)(
    "%s gives its inertia and friction within 3 %, and its life within 5 %",
    async ([name, changes, keys], { annotate }) => {
      const spec = millSpec(keys);
      const worst = { inertia: 0, frictionTorque: 0, viscousFriction: 0, life: 0 };
      for (const seed of [1, 2, 3, 4, 5]) {
        const { drive } = await calibrate(spec, [freeRun({ ...NOISY, ...changes, seed })]);
        const working = mill({ ...NOISY, ...changes, seed: seed + 100 });
        const report = await analyzeFrames({ ...spec, drive }, [recorded(working, 40)]);
        for (const key of ["inertia", "frictionTorque", "viscousFriction"] as const) {
          worst[key] = Math.max(worst[key], errorOf(drive[key], working.options.drive[key]));
        }
        worst.life = Math.max(worst.life, errorOf(report.components.screw!.consumedLife!, working.truth.consumedLife));
      }
      await annotate(`${name}: ${Object.entries(worst).map(([key, error]) => `${key} ${(100 * error).toFixed(2)} %`)}`);
      expect(Math.max(worst.inertia, worst.frictionTorque, worst.viscousFriction)).toBeLessThan(0.03);
      expect(worst.life).toBeLessThan(0.05);
    },
  );

  test("has its true values inside the intervals, also when friction wanders from move to move", async () => {
    let inside = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const frame = freeRun({ seed, torqueNoise: 0.1 }, 2 * ROUND);
      const wander = (torque: number, index: number) => torque + 0.03 * Math.sin(seed + index / (150 + 37 * seed));
      const { drive, doubt } = await calibrate(millSpec(), [edited(frame, "torque", wander)]);
      const truth = { inertia: 25e-4, frictionTorque: 0.6, viscousFriction: 0.001 };
      for (const key of Object.keys(truth) as (keyof typeof truth)[]) {
        if (Math.abs(drive[key] - truth[key]) <= doubt[key]) inside++;
      }
      expect(doubt.frictionTorque).toBeLessThan(0.06);
    }
    expect(inside).toBeGreaterThanOrEqual(27);
  });

  test("is not given too little inertia for noise in its position", async () => {
    // ±20 µm on every sample is 7 m/s² in a plain second difference, against ramps of 3 m/s².
    const scatter = (position: number, index: number) => position + 2e-5 * ((Math.sin(index * index) * 1e4) % 1);
    const { drive } = await calibrate(millSpec(), [edited(freeRun(NOISY), "position", scatter)]);
    expect(errorOf(drive.inertia, 25e-4)).toBeLessThan(0.03);
  });
});

test("gaps, lost samples, repeats, a glitch and a long rest change nothing", async () => {
  const frame = edited(freeRun({}, 2 * ROUND), "position", (position, index) => (index % 1777 === 900 ? 99 : position));
  const blocks = blocksOf(frame, 400).flatMap((block, at) => {
    if (at % 11 === 5) return [];
    const late = shifted(at % 3 === 0 ? slice(block, 3) : block, at > 20 ? 3600 : 0);
    return at % 7 === 0 ? [late, late] : [late];
  });
  const { drive } = await calibrate(millSpec(), blocks);
  expect(errorOf(drive.inertia, 25e-4)).toBeLessThan(0.01);
  expect(errorOf(drive.frictionTorque, 0.6)).toBeLessThan(0.01);
});

test("a long recording is thinned, and gives the same", async () => {
  const { drive, movingSeconds } = await calibrate(millSpec(), [freeRun({ samplePeriod: 0.008 }, 18 * ROUND)]);
  expect(movingSeconds).toBeGreaterThan(600);
  expect(errorOf(drive.inertia, 25e-4)).toBeLessThan(0.01);
});

test("the baseline holds the pattern along the stroke, the temperature and the speeds", async () => {
  const { drive, speeds } = await calibrate(millSpec(), [freeRun({ heating: { steady: true, ambient: 31 } })]);
  expect(speeds.map((speed) => Math.round(1000 * speed))).toEqual([100, 200, 300, 400]);
  const { forward, temperature, freeSpeed } = drive.baseline!;
  expect([Math.min(...forward), Math.max(...forward)]).toEqual([expect.closeTo(0.8, 1), expect.closeTo(1.2, 1)]);
  expect([temperature, freeSpeed]).toEqual([expect.closeTo(31), expect.closeTo(0.2)]);
});

test("a tenth more mass takes its share from the inertia", async () => {
  const { sensitivity } = await calibrate(millSpec(), [freeRun()]);
  // 30 kg · (10 mm / 2π)² · (1/0.9 + 0.8) / 2 = 0.726 kg·cm².
  expect(1e4 * sensitivity.mass.inertia).toBeCloseTo(-0.726, 1);
});

test("friction that falls with speed gives no negative viscous friction", async () => {
  const { drive, warnings } = await calibrate(millSpec(), [freeRun({ drive: { viscousFriction: -1e-4 } })]);
  expect(drive.viscousFriction).toBe(0);
  expect(warnings.map(({ code }) => code)).toEqual(["viscous-unclear"]);
});

test("speed alone gives inertia and friction, but no baseline", async () => {
  const { speed } = mill({ program: FREE_MOVES }).next(ROUND / 0.004);
  const frame = without(freeRun(), "position");
  frame.columns.speed = Float64Array.from(speed, (mmPerS) => mmPerS / 1000);
  const { drive, warnings } = await calibrate(millSpec(), [frame]);
  expect(errorOf(drive.inertia, 25e-4)).toBeLessThan(0.03);
  expect(errorOf(drive.frictionTorque, 0.6)).toBeLessThan(0.03);
  expect([drive.baseline, warnings[0]!.code]).toEqual([undefined, "no-baseline"]);
});

test("a left-hand screw spline's motor turns the other way", async () => {
  const spec = { ...millSpec(), screwSpline: { hand: -1 as const } };
  const { drive } = await calibrate(spec, [edited(freeRun(), "torque", (torque) => -torque)]);
  expect(errorOf(drive.inertia, 25e-4)).toBeLessThan(0.01);
});

describe("refuses", () => {
  const outAndBack = (speeds: number[], cut?: (speed: number) => number) => ({
    program: repeatingCycle(
      speeds.flatMap((speed) =>
        [0.8, 0].map((to) => ({ to, speed, acceleration: 3, cut: cut && { force: cut(speed) } })),
      ),
    ),
  });
  const oneWay = repeatingCycle(
    [0.1, 0.2, 0.3, 0.4].map((speed, at) => ({ to: 0.5 * (at + 1), speed, acceleration: 3 })),
  );
  const gentle = freeMoves({ stroke: 0.8, rapidSpeed: 0.1, acceleration: 0.05 });
  const cases: [string, RegExp, () => Frame, Parameters<typeof millSpec>[0]?][] = [
    ["a parked axis", /does not move/, () => freeRun({ program: repeatingCycle([{ dwell: 1 }]) }, 2)],
    ["gentle ramps", /too little acceleration/, () => freeRun({ program: gentle }, 150)],
    ["one speed", /too few speeds: it holds only 400 mm/, () => freeRun(outAndBack([0.4]))],
    ["speeds that are close together", /too few speeds/, () => freeRun(outAndBack([0.25, 0.32, 0.41]))],
    ["one direction", /one direction only/, () => freeRun({ program: oneWay }, 10.5)],
    ["no torque", /no motor torque/, () => without(freeRun(), "torque")],
    ["no mass", /load.mass is missing/, freeRun, { load: "" }],
    [
      "a torque that is declared unsigned",
      /unsigned/,
      freeRun,
      { rest: "signals: {position: {}, torque: {signed: false}}" },
    ],
    ["a torque that is unsigned", /unsigned/, () => edited(freeRun(), "torque", Math.abs)],
    ["the same on a vertical axis", /unsigned/, () => edited(freeRun(VERTICAL), "torque", Math.abs), VERTICAL_SPEC],
    ["a flipped torque", /sign is opposite/, () => edited(freeRun(), "torque", (torque) => -torque)],
    ["a stuck torque", /never changes/, () => edited(freeRun(), "torque", () => 1.7)],
    ["slow sampling", /every 50 ms is too slow/, () => freeRun({ samplePeriod: 0.05 })],
    ["a day's work", /cutting/, () => recorded(mill(), 120)],
    [
      "a light cut at one speed",
      /sign of cutting/,
      () => freeRun(outAndBack([0.1, 0.2, 0.3, 0.4], (speed) => (speed === 0.2 ? 200 : 0))),
    ],
    ["one heavy cut in every move", /cutting/, () => freeRun(outAndBack([0.1, 0.2, 0.3, 0.4], () => 4000))],
    ["a vertical axis called horizontal", /load.orientation/, () => freeRun(VERTICAL), { load: "mass: 150 kg" }],
    ["a horizontal axis called vertical", /load.orientation/, freeRun, { load: "mass: 300 kg, orientation: vertical" }],
    ["a wrong weight", /weight of (29|30) kg/, () => freeRun({ load: { ...VERTICAL.load, mass: 180 } }), VERTICAL_SPEC],
    ["a mass far too low", /much heavier/, freeRun, { load: "mass: 100 kg, resistance: 21 N" }],
    ["a mass far too high", /much lighter/, freeRun, { load: "mass: 900 kg, resistance: 24 N" }],
    ["a mass that leaves no inertia", /load.mass/, freeRun, { load: "mass: 1500 kg, resistance: 24 N" }],
    ["guides that leave no friction", /no friction is left/, freeRun, { load: "mass: 300 kg, friction: 0.2" }],
  ];
  test.for(cases)("%s", async ([, reason, frame, keys]) => {
    const calibration = calibrate(millSpec(keys), [frame()]);
    await expect(calibration).rejects.toThrow(reason);
    await expect(calibration).rejects.toBeInstanceOf(CalibrationRefusal);
  });

  test("an axis without a screw", async () => {
    const [arm] = parseConfig("version: 1\naxes: [{id: arm, spline: {model: SP-25-RS}}]").axes;
    await expect(calibrate(arm!, [])).rejects.toThrow(/no screw/);
  });
});
