import { parseConfig } from "@raceway/config";
import { axisBlocks, mixedDutyAxis, pickAndPlace, SimulatedShaft } from "@raceway/simulators";
import { describe, expect, it } from "vitest";
import { shareMonitor } from "./support/monitor.ts";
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

const configOf = (axes) => `version: 1\naxes:\n${axes.map((keys, at) => `  - { id: a${at}, ${keys} }\n`).join("")}`;
const specOf = (keys) => parseConfig(configOf([keys])).axes[0];

const plant = [];
const sharedMonitor = shareMonitor(() => configOf(plant));

/** A test that has an axis of its own, with these keys, on the file's monitor. */
function itWith(keys, title, test) {
  const id = `a${plant.push(keys) - 1}`;
  it(title, () => test({ id, keys }));
}

/** Sends these signals of a simulated axis to a monitor, and gives each part's consumed life ÷ its true one. */
async function monitorOverTruth({ id }, simulated, signals) {
  const monitor = sharedMonitor();
  const plc = await connectPlc(monitor.brokerUrl);
  const encode = (samples, time, periodMs) => ({
    time,
    periodMs,
    ...Object.fromEntries(signals.map((name) => [name, samples[name]])),
  });
  const plan = { startMs: Date.now() - 60_000, samples: SAMPLES, blockSize: 500, encode };
  for (const block of axisBlocks(simulated, plan)) await plc.send(block.payload(), id);
  await expect.poll(async () => (await monitor.report(id)).samples.accepted).toBe(SAMPLES);
  const { components } = await monitor.report(id);
  expect(Object.keys(components).sort()).toEqual(Object.keys(simulated.parts).sort());
  const ratios = Object.entries(simulated.parts).map(([name, truth]) => [
    name,
    components[name].consumedLife / truth.consumedLife,
  ]);
  return Object.fromEntries(ratios);
}

function shaft({ keys }, program, options = {}) {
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

  for (const [title, spline, signals] of [
    ["one nut", "model: SP-25-RS", ["position", "mass"]],
    [
      "touching nuts, with the load factor by speed",
      "model: SLT-25, nuts: 2, loadFactor: by-speed",
      ["position", "mass"],
    ],
    ["spaced nuts", "model: SP-25-RS, nuts: 2, nutSpacing: 150 mm", ["position", "speed", "mass"]],
    ["measured loads", "model: SP-25-RS, nuts: 2, nutSpacing: 150 mm", ["position", "radialForce", "moment"]],
  ]) {
    itWith(`spline: { ${spline} }, ${load}`, `wears as the simulator says, with ${title}`, async (axis) => {
      expectWithin(await monitorOverTruth(axis, shaft(axis, ARM_DUTY), signals), 0.99, 1.01);
    });
  }

  const eccentric = `spline: { model: SP-25-RS, nuts: 2, nutSpacing: 150 mm }, ${load.replace("}", ", eccentricity: 50 mm }")}`;
  itWith(eccentric, "wears as true statics say with an eccentric payload", async (axis) => {
    const simulated = shaft(axis, ARM_DUTY, { loadSum: "vectors" });
    // The moments of weight and of acceleration stand at right angles, and the twin adds them as magnitudes.
    expectWithin(await monitorOverTruth(axis, simulated, ["position", "mass"]), 1, 1.03);
  });
});

describe("a SCARA quill", () => {
  const quill = (model, load = "inertia: 150 kg cm2") =>
    `screwSpline: { model: ${model}, mounting: fixed-free, spanAtZero: 100 mm },
     drive: { inertia: 1 kg cm2, frictionTorque: 0.05 N m }, load: { mass: 5 kg, orientation: -90 deg, ${load} }`;
  const LOADS = ["lateralAcceleration", "mass"];

  for (const [title, model, motion] of [
    ["its nut speeds", "SP-20-FBR", ["screwNutSpeed", "splineSpeed"]],
    ["its nut speeds, left-handed", "SP-20-FBL", ["screwNutSpeed", "splineSpeed"]],
    ["its position and angle", "SP-20-FBR", ["position", "splineAngle"]],
    ["its position and angle, left-handed", "SP-20-FBL", ["position", "splineAngle"]],
    ["its position, spin and force", "SP-20-FBR", ["position", "splineSpeed", "force"]],
  ]) {
    itWith(quill(model), `has four lives that agree with the simulator's, from ${title}`, async (axis) => {
      const ratios = await monitorOverTruth(axis, shaft(axis, QUILL_DUTY), [...motion, ...LOADS]);
      expect(Object.keys(ratios)).toHaveLength(4);
      // The accelerometer's noise is counted as load, and is all the sideways load there is while the shaft turns.
      const { splineBearing, ...others } = ratios;
      expectWithin(others, 0.99, 1.01);
      expectWithin({ splineBearing }, 0.99, 1.03);
    });
  }

  for (const model of ["SP-20-FBR", "SP-20-FBL"]) {
    itWith(quill(model), `has the four lives of an ${model} from its motor's torque`, async (axis) => {
      const signals = ["position", "splineSpeed", "torque", ...LOADS];
      expectWithin(await monitorOverTruth(axis, shaft(axis, QUILL_DUTY), signals), 0.98, 1.04);
    });
  }

  const eccentric = quill("SP-20-FBR", "eccentricity: 40 mm");
  itWith(
    eccentric,
    "is counted on the safe side when an eccentric payload's loads point different ways",
    async (axis) => {
      const simulated = shaft(axis, QUILL_DUTY, { loadSum: "vectors" });
      expectWithin(
        await monitorOverTruth(axis, simulated, ["position", "splineAngle", ...LOADS]),
        0.99,
        Number.POSITIVE_INFINITY,
      );
    },
  );
});

const MILL = `screw: { model: R32-10K5-DEB-x, preload: 3 % }, support: { model: WBK25DF },
    drive: { inertia: 25 kg cm2, frictionTorque: 0.6 N m, viscousFriction: 0.001 N m s/rad }`;

itWith(
  MILL,
  "wears a mill's preloaded support bearing as the simulator says, from the motor's torque",
  async (axis) => {
    const { screw, support } = specOf(MILL);
    const simulated = mixedDutyAxis({ screw, bearings: { support }, samplePeriod: 0.002 });
    expectWithin(await monitorOverTruth(axis, simulated, ["position", "torque"]), 0.99, 1.01);
  },
);
