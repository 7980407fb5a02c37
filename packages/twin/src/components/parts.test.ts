import { parseConfig } from "@raceway/config";
import { describe, expect, it } from "vitest";
import { analyzeFrames } from "../analyze.ts";
import { alarmsOf, blocksOf, codesOf, liveTwin, PLAIN_SCREW, sampled } from "../twin.fixture.ts";

const G = 9.80665;
const RPM = Math.PI / 30;
const axisWith = (keys: string) => parseConfig(`version: 1\naxes:\n  - { id: x, ${keys} }`).axes[0]!;
const reportOf = (keys: string, signals: Parameters<typeof sampled>[3], seconds = 2) =>
  analyzeFrames(axisWith(keys), [sampled(0, seconds, 0.002, signals)]);
const near = (value: number, digits = 3) => expect.closeTo(value, digits - Math.ceil(Math.log10(Math.abs(value))));

describe("a spline", () => {
  // PMI SLT-20: C 10.1 kN, C₀ 17.8 kN, C_T 56.8 N·m, C₀T 55.8 N·m, M_A 120 and 720 N·m, K 0.17 and 0.028 a mm.
  const PER_NEWTON_METRE = 10_100 / 56.8;
  const loads = { speed: 0.1, radialForce: 400, moment: 5, splineTorque: 2 };

  it.each([
    ["one nut", "", 400 + 850 + 2 * PER_NEWTON_METRE, 1],
    ["two touching nuts", ", nuts: 2", 200 + 140 + PER_NEWTON_METRE, 0.81],
    ["two spaced nuts", ", nuts: 2, nutSpacing: 100 mm", 400 + 50 + PER_NEWTON_METRE, 1],
  ])("with %s has the life of its equivalent load", async (_, nuts, load, contactFactor) => {
    const report = await reportOf(`spline: { model: SLT-20${nuts} }`, loads);
    expect(report.components.spline).toMatchObject({
      meanLoadN: near(load, 4),
      ratedLifeKm: near(50 * ((contactFactor * 10_100) / (1.2 * load)) ** 3),
    });
    expect(report).toMatchObject({ governedBy: "spline", loadSource: "force" });
  });

  it("takes the lowest of its three static safeties", async () => {
    const report = await reportOf("spline: { model: SLT-20 }", { speed: 0.1, splineTorque: 20 });
    expect(report.components.spline?.staticSafety).toBeCloseTo(55.8 / 20, 6);
    expect(alarmsOf(report)).toContain("static-load alarm active");
    expect(codesOf(report)).toContain("spline-load-incomplete");
  });

  it("takes its load factor by speed, and its rating down by the user's temperature table", async () => {
    const keys =
      "spline: { dynamicRating: 10 kN, loadFactor: by-speed, temperatureFactors: [{ temperature: 150 °C, factor: 0.9 }] }";
    const report = await reportOf(keys, { speed: 1.5, radialForce: 1000, temperature: 150 });
    expect(report.components.spline?.ratedLifeKm).toEqual(near(50 * (9 / 1.75) ** 3, 6));
    expect(codesOf(report)).not.toContain("outside-rating");
    expect(codesOf(await reportOf(keys, { speed: 1.5, radialForce: 1000, temperature: 151 }))).toContain(
      "outside-rating",
    );
  });

  it("follows the overhang with the position, and the payload with its signal", async () => {
    // Out 200 mm with 10 kg and back with 2 kg. P = m·g·(1 + L / 100 mm), and (1 + L / 100)³ averages 30 over L = 100..300.
    const keys = "spline: { dynamicRating: 10 kN, nuts: 2, nutSpacing: 100 mm }, load: { overhang: 100 mm }";
    const report = await reportOf(
      keys,
      { position: (time) => 0.2 - 0.1 * Math.abs(time - 2), mass: (time) => (time < 2 ? 10 : 2) },
      4,
    );
    expect(report.components.spline).toMatchObject({
      meanLoadN: near(G * Math.cbrt(30 * 504), 2),
      peakLoadN: near(40 * G, 2),
    });
    const { shares, fromMm, stepMm } = report.components.spline!.damageMap!;
    // The outer half takes (4⁴ − 3⁴) / (4⁴ − 2⁴) of the damage.
    expect(shares.filter((_, at) => fromMm + at * stepMm >= 100).reduce((sum, share) => sum + share)).toBeCloseTo(
      175 / 240,
      2,
    );
  });

  it("has no life with no load at all", async () => {
    const report = await reportOf("spline: { model: SLT-20 }", { speed: 0.1 });
    expect(report.components.spline).toMatchObject({
      consumedLife: null,
      lubrication: { intervalKm: 100, travelKm: near(2e-4) },
    });
    expect(codesOf(report)).toContain("no-load");
  });

  it("raises shaft-stress on twist, and on bending", async () => {
    // Z 785 mm³ and Ip 15,500 mm⁴: 57.3 · 6,000 · 1000 / (79,000 · 15,500) = 0.281°/m, and 80,000 / (98 · 785) = 1.04.
    const twisted = await reportOf("spline: { model: 1-SLT-20-UU-FZ-400-500-N-S }", { speed: 0.1, splineTorque: 6 });
    expect(twisted.shaft?.twist).toBeCloseTo(0.281 / 0.25, 2);
    expect(alarmsOf(twisted)).toEqual(["shaft-stress alarm active"]);
    const bent = await reportOf("spline: { model: 2-SLT-20-UU-FZ-400-500-N-S }", { speed: 0.1, moment: 80 });
    expect(bent.shaft?.bending).toBeCloseTo(1.04, 2);
    expect(alarmsOf(bent)).toContain("shaft-stress alarm active");
  });
});

describe("a rotary spline", () => {
  // PMI STRA-20's bearing: C 7,490 N, 3,600 rpm on grease. P = 300 + 2 · 4 / 0.04 = 500 N.
  const loads = { position: 0.1, radialForce: 300, moment: 4 };

  it.each([
    ["speed", { splineSpeed: 600 * RPM }],
    ["an angle that wraps", { splineAngle: (time: number) => (600 * RPM * time) % (2 * Math.PI) }],
  ])("wears only its bearing while it turns, from %s", async (_, rotation) => {
    const { components, governedBy } = await reportOf("spline: { model: STRA-20 }", { ...loads, ...rotation });
    expect(components.splineBearing).toMatchObject({
      revolutions: near(20, 4),
      consumedLife: near(20e-6 * (600 / 7490) ** 3),
      ratedLifeKm: null,
    });
    expect([components.spline?.consumedLife, governedBy]).toEqual([0, "splineBearing"]);
  });

  it.each([
    [
      "a speed on every second row",
      { splineSpeed: (time: number) => (Math.round(time * 500) % 2 ? Number.NaN : 600 * RPM) },
    ],
    [
      "an angle that is refreshed every 8 ms",
      { splineAngle: (time: number) => 600 * RPM * 0.008 * Math.floor(time / 0.008 + 1e-6) },
    ],
    ["an angle in whole degrees", { splineAngle: (time: number) => (Math.round(3600 * time) * Math.PI) / 180 }],
  ])("turns evenly with %s", async (_, rotation) => {
    const { components, speed } = await reportOf("spline: { model: STRA-20 }", { ...loads, ...rotation });
    expect(components.splineBearing?.revolutions).toBeCloseTo(20, 1);
    expect(speed.peakRpm! / 600).toBeLessThan(1.1);
  });

  it("does not spin from one stray angle, nor slow down on an angle that never wraps", async () => {
    const axis = axisWith("spline: { model: STRA-20 }");
    const stray = sampled(0, 10, 0.02, { ...loads, splineAngle: (time) => (Math.abs(time - 1) < 0.001 ? 0 : 3) });
    const report = await analyzeFrames(axis, [stray]);
    expect(report.speed.peakRpm).toBe(0);
    expect(report.components.splineBearing?.revolutions).toBeLessThan(1);
    const slow = await analyzeFrames(axis, [
      sampled(0, 60, 0.1, { ...loads, splineAngle: (time) => 500 * RPM * time }),
    ]);
    expect(slow.components.splineBearing?.revolutions).toEqual(near(500, 2));
  });

  it("has no bearing life where its rotation is not sent", async () => {
    const report = await reportOf("spline: { model: STRA-20 }", loads);
    expect(report.components.splineBearing?.consumedLife).toBeNull();
    expect(codesOf(report)).toContain("motion-unknown");
  });

  it("may turn faster on oil than on grease", async () => {
    const alarmsOn = async (type: string) =>
      alarmsOf(
        await reportOf(`spline: { model: STRA-20, lubrication: { type: ${type} } }`, {
          ...loads,
          splineSpeed: 3700 * RPM,
        }),
      );
    expect([await alarmsOn("grease"), await alarmsOn("oil")]).toEqual([["bearing-speed alarm active"], []]);
  });
});

describe("a screw spline", () => {
  const QUILL = "screwSpline: { model: SP-20-FBR, mounting: fixed-free, spanAtZero: 100 mm }";
  // Each for 2 s: a stroke, pure rotation, and a spiral. The shaft moves out 400 mm and back.
  const screwNutSpeed = (time: number) => (time < 2 ? 600 : time < 4 ? 900 : 0) * RPM;
  const splineSpeed = (time: number) => (time < 2 ? 0 : time < 4 ? 900 : 600) * RPM;
  const position = (time: number) => 0.2 * (Math.min(time, 2) - Math.max(0, time - 4));

  it.each([
    ["the two nut speeds", { screwNutSpeed, splineSpeed }],
    ["the shaft's position and rotation", { position, splineSpeed }],
    ["the shaft's position and the screw nut's speed", { position, screwNutSpeed }],
  ])("has four lives, from %s", async (_, motion) => {
    const { components, travelKm } = await reportOf(QUILL, { ...motion, force: 500 }, 6);
    expect(travelKm).toEqual(near(0.0008, 2));
    // Both bearings turn 50 times, under 1.2 · 500 N of their 9,800. The spline holds the screw's 1.59 N·m.
    const bearing = { revolutions: near(50, 2), consumedLife: near(50e-6 * (600 / 9800) ** 3, 2) };
    expect(components).toMatchObject({
      screw: { revolutions: near(40, 2), ratedLifeKm: near(20 * (6400 / 600) ** 3, 4) },
      spline: { meanLoadN: near((1.59155 * 10_400) / 57.8) },
      screwBearing: bearing,
      splineBearing: bearing,
    });
  });

  it("is limited by its payload and by how far it is extended", async () => {
    // 5 kg on 250 mm of size 20 whirls at 30/π · √(3 · 2.06e8 · 7610 / (5 · 250³)) = 2,343 rpm, and the bare shaft at
    // 13,015. Together, and with the margin: 0.8 / √(1/2343² + 1/13015²) = 1,845.
    const keys =
      "screwSpline: { model: SP-20-FBR-400-500-S, mounting: fixed-free, spanAtZero: 100 mm }, load: { mass: 5 kg, orientation: vertical }";
    expect(alarmsOf(await reportOf(keys, { position: 0.05, splineSpeed: 2000 * RPM }))).toEqual([]);
    const extended = await reportOf(keys, { position: 0.15, splineSpeed: 2000 * RPM });
    expect(alarmsOf(extended)).toEqual(["critical-speed alarm active"]);
    expect(extended.speed).toMatchObject({
      permissibleRpm: near(1845),
      peakRpm: near(2000),
      limitedBy: "critical-speed",
    });
    const gripper = await reportOf(keys, { position: 0.15, splineSpeed: 0, mass: (time) => (time < 1 ? 5 : 1) });
    expect(gripper.speed.permissibleRpm).toEqual(near(1845));
  });

  it.each([
    ["FBR", 1],
    ["FBL", -1],
  ])("of type %s gives its motor's inertia no force when the shaft only turns", async (type, hand) => {
    const spin = (time: number) => 30 * Math.sin(5 * time);
    const keys = `screwSpline: { model: SP-20-${type} }, drive: { inertia: 20 kg cm2, efficiency: 1 }`;
    const torque = (time: number) => hand * 0.5 + 0.002 * 150 * Math.cos(5 * time);
    const report = await reportOf(keys, { screwNutSpeed: (time) => spin(time) + hand * 10, splineSpeed: spin, torque });
    expect(report.components.screw).toMatchObject({ meanLoadN: near(50 * Math.PI), peakLoadN: near(50 * Math.PI, 2) });
  });

  it("buckles over its free length", async () => {
    // 0.5 · 4.072e5 · 0.0625 · 18.92⁴ / 800² = 2,548 N, and four times that over 400 mm.
    const keys = "screwSpline: { model: SP-20-FBR-400-500-S, mounting: fixed-free, spanAtZero: 100 mm }";
    const alarmsAt = async (position: number) =>
      alarmsOf(await reportOf(keys, { position, splineSpeed: 0, force: 2600 }));
    expect(await alarmsAt(0.3)).not.toContain("buckling alarm active");
    expect(await alarmsAt(0.7)).toContain("buckling alarm active");
  });

  it("is replaced whole", () => {
    const live = liveTwin(axisWith(QUILL));
    for (const block of blocksOf(sampled(0, 6, 0.002, { screwNutSpeed, splineSpeed, force: 500 }), 7)) live.send(block);
    live.twin.service.record({ action: "replaced", component: "spline" }, live.now());
    expect(Object.values(live.report().components).map((part) => part.consumedLife)).toEqual([0, 0, 0, 0]);
  });
});

describe("a support bearing", () => {
  it("has its own rating and preload, and can govern the axis", async () => {
    // WBK25DF: C 28.5 kN, preload 3,150 N, so it lifts off at 8,910 N. Under 2 kN its rows carry 4,268 and 2,268 N.
    const report = await reportOf("screw: { model: R32-10K5-DEB-x }, support: { model: WBK25DF }", {
      speed: 0.1,
      force: 2000,
    });
    const damage = (load: number) => (20e-6 * ((1.2 * load) / 28_500) ** 3) ** (10 / 9);
    expect(report.components.support).toMatchObject({
      consumedLife: near((damage(4268) + damage(2268)) ** 0.9),
      liftOffShare: 0,
    });
    expect(report.governedBy).toBe("support");
  });

  it("raises its own alarms", async () => {
    // BK25: 7 kN permissible, 12,000 rpm.
    const report = await reportOf(`screw: { ${PLAIN_SCREW} }, support: { model: BK25 }`, { speed: 2.1, force: 7100 });
    expect(report.alarms).toMatchObject([
      { kind: "bearing-speed", component: "support" },
      { kind: "static-load", component: "support" },
    ]);
    expect(report.speed).toMatchObject({ limitedBy: "bearing-speed", permissibleRpm: near(12_000) });
  });
});

describe("a screw", () => {
  const SHAFT = `${PLAIN_SCREW}, rootDiameter: 20 mm, mounting: supported-supported, span: 1 m`;

  it.each([
    // 8,144 N over the whole metre, and four times that over half of it.
    [0.45, 30_000, []],
    [0.5, 30_000, ["buckling alarm active"]],
    [0.9, -30_000, []],
  ])("at %s m under %s N buckles only over the length in compression", async (position, force, alarms) => {
    expect(alarmsOf(await reportOf(`screw: { ${SHAFT}, thrustBearingAt: -50 mm }`, { position, force }))).toEqual(
      alarms,
    );
  });

  it("reports lift-off by travel, and its growth with heat", async () => {
    const signals = { speed: 0.1, force: (time: number) => (time < 0.5 ? 1420 : 1410), temperature: 45 };
    const report = await reportOf(`screw: { ${SHAFT}, preload: 500 N }`, signals);
    expect(report.components.screw?.liftOffShare).toBeCloseTo(0.25, 2);
    expect(report.thermalGrowth.peakMm).toBeCloseTo(0.29, 9);
  });

  it("warns of short strokes until it makes a long one, and not of a spell of them after that", () => {
    const live = liveTwin(axisWith(`screw: { ${PLAIN_SCREW}, nutLength: 50 mm }`));
    const swing = (from: number, to: number, stroke: number) => {
      live.send(sampled(from, to, 0.01, { position: (time) => (stroke / 2) * (1 - Math.cos(2 * Math.PI * time)) }));
      return alarmsOf(live.report());
    };
    expect(swing(0, 9, 0.02)).toEqual([]);
    expect(swing(9, 12, 0.02)).toEqual(["short-stroke warning active"]);
    expect(live.report().alarms[0]?.advice).toMatch(/loadFactor.*both ends.*100 mm/);
    expect(swing(12, 13, 0.16)).toEqual(["short-stroke warning gone"]);
    expect(swing(13, 100, 0.02)).toEqual(["short-stroke warning gone"]);
  });
});
