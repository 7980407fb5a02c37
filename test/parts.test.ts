import { parseConfig } from "@raceway/config";
import { axisBlocks, mixedDutyAxis, pickAndPlace, SimulatedShaft } from "@raceway/simulators";
import { describe, expect, it } from "vitest";
import { startMonitor } from "./support/monitor.ts";
import { connectPlc } from "./support/plant.ts";

const SAMPLES = 12_001;
const STROKE = { length: 0.25, speed: 0.5, acceleration: 4 };
const ARM_DUTY = pickAndPlace({ stroke: STROKE, gripper: { empty: 8, laden: 20 } });
const QUILL_DUTY = pickAndPlace({
  stroke: STROKE,
  turn: { speed: 15, acceleration: 80 },
  swing: { speed: 4, acceleration: 25 },
  gripper: { empty: 2, laden: 5 },
});

const configOf = (keys) => `version: 1\naxes:\n  - { id: x, ${keys} }`;
const specOf = (keys) => parseConfig(configOf(keys)).axes[0];

/** Sends these signals of a simulated axis to a monitor, and gives each part's consumed life ÷ its true one. */
async function monitorOverTruth(keys, simulated, signals) {
  const monitor = await startMonitor(configOf(keys));
  const plc = await connectPlc(monitor.brokerUrl);
  const encode = (samples, time, periodMs) => ({
    time,
    periodMs,
    ...Object.fromEntries(signals.map((name) => [name, samples[name]])),
  });
  const plan = { startMs: Date.now() - 60_000, samples: SAMPLES, blockSize: 500, encode };
  for (const block of axisBlocks(simulated, plan)) await plc.send(block.payload());
  await expect.poll(async () => (await monitor.report("x")).samples.accepted).toBe(SAMPLES);
  const { components } = await monitor.report("x");
  expect(Object.keys(components).sort()).toEqual(Object.keys(simulated.parts).sort());
  const ratios = Object.entries(simulated.parts).map(([name, truth]) => [
    name,
    components[name].consumedLife / truth.consumedLife,
  ]);
  return Object.fromEntries(ratios);
}

function shaft(keys, program, options = {}) {
  const spec = specOf(keys);
  const load = { ...spec.load, overhang: spec.load.overhang ?? spec.spline.spanAtZero };
  return new SimulatedShaft({ ...spec, load, program, samplePeriod: 0.002, ...options });
}

function expectWithin(ratios, least, most) {
  const outside = Object.entries(ratios).filter(([, ratio]) => !(ratio >= least && ratio <= most));
  expect(outside).toEqual([]);
}

describe("a spline arm whose gripper carries a part one way", () => {
  const load = "load: { mass: 20 kg, orientation: horizontal, overhang: 125 mm }";

  it.each([
    ["one nut", "model: SP-25-RS", ["position", "mass"]],
    [
      "touching nuts, with the load factor by speed",
      "model: SLT-25, nuts: 2, loadFactor: by-speed",
      ["position", "mass"],
    ],
    ["spaced nuts", "model: SP-25-RS, nuts: 2, nutSpacing: 150 mm", ["position", "speed", "mass"]],
    ["measured loads", "model: SP-25-RS, nuts: 2, nutSpacing: 150 mm", ["position", "radialForce", "moment"]],
  ])("wears as the simulator says, with %s", async (_, spline, signals) => {
    const keys = `spline: { ${spline} }, ${load}`;
    expectWithin(await monitorOverTruth(keys, shaft(keys, ARM_DUTY), signals), 0.99, 1.01);
  });

  it("wears as true statics say with an eccentric payload", async () => {
    const keys = `spline: { model: SP-25-RS, nuts: 2, nutSpacing: 150 mm }, ${load.replace("}", ", eccentricity: 50 mm }")}`;
    const simulated = shaft(keys, ARM_DUTY, { loadSum: "vectors" });
    // The moments of weight and of acceleration stand at right angles, and the twin adds them as magnitudes.
    expectWithin(await monitorOverTruth(keys, simulated, ["position", "mass"]), 1, 1.03);
  });
});

describe("a SCARA quill", () => {
  const quill = (model, load = "inertia: 150 kg cm2") =>
    `screwSpline: { model: ${model}, mounting: fixed-free, spanAtZero: 100 mm },
     drive: { inertia: 1 kg cm2, frictionTorque: 0.05 N m }, load: { mass: 5 kg, orientation: -90 deg, ${load} }`;
  const LOADS = ["lateralAcceleration", "mass"];

  it.each([
    ["its nut speeds", "SP-20-FBR", ["screwNutSpeed", "splineSpeed"]],
    ["its nut speeds, left-handed", "SP-20-FBL", ["screwNutSpeed", "splineSpeed"]],
    ["its position and angle", "SP-20-FBR", ["position", "splineAngle"]],
    ["its position and angle, left-handed", "SP-20-FBL", ["position", "splineAngle"]],
    ["its position, spin and force", "SP-20-FBR", ["position", "splineSpeed", "force"]],
  ])("has four lives that agree with the simulator's, from %s", async (_, model, motion) => {
    const ratios = await monitorOverTruth(quill(model), shaft(quill(model), QUILL_DUTY), [...motion, ...LOADS]);
    expect(Object.keys(ratios)).toHaveLength(4);
    // The accelerometer's noise is counted as load, and is all the sideways load there is while the shaft turns.
    const { splineBearing, ...others } = ratios;
    expectWithin(others, 0.99, 1.01);
    expectWithin({ splineBearing }, 0.99, 1.03);
  });

  it.each(["SP-20-FBR", "SP-20-FBL"])("has the four lives of an %s from its motor's torque", async (model) => {
    const signals = ["position", "splineSpeed", "torque", ...LOADS];
    expectWithin(await monitorOverTruth(quill(model), shaft(quill(model), QUILL_DUTY), signals), 0.98, 1.04);
  });

  it("is counted on the safe side when an eccentric payload's loads point different ways", async () => {
    const keys = quill("SP-20-FBR", "eccentricity: 40 mm");
    const simulated = shaft(keys, QUILL_DUTY, { loadSum: "vectors" });
    expectWithin(
      await monitorOverTruth(keys, simulated, ["position", "splineAngle", ...LOADS]),
      0.99,
      Number.POSITIVE_INFINITY,
    );
  });
});

it("wears a mill's preloaded support bearing as the simulator says, from the motor's torque", async () => {
  const keys = `screw: { model: R32-10K5-DEB-x, preload: 3 % }, support: { model: WBK25DF },
    drive: { inertia: 25 kg cm2, frictionTorque: 0.6 N m, viscousFriction: 0.001 N m s/rad }`;
  const { screw, support } = specOf(keys);
  const simulated = mixedDutyAxis({ screw, bearings: { support }, samplePeriod: 0.002 });
  expectWithin(await monitorOverTruth(keys, simulated, ["position", "torque"]), 0.99, 1.01);
});
