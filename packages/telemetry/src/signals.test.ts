import { parseConfig } from "@raceway/config";
import { describe, expect, it } from "vitest";
import { rounded } from "./axis.fixture.ts";
import { Topics } from "./mqtt/topics.ts";
import { readTrace } from "./traces/read-trace.ts";
import { gather, traceFile } from "./traces/trace.fixture.ts";

const SCREW = "screw: { dynamicRating: 20 kN, lead: 10 mm }";
const SPLINE = "spline: { model: SLT-20 }";
const QUILL = "screwSpline: { model: SP-20-FBR }";
const NAN = Number.NaN;

const axisOf = (keys) => parseConfig(`version: 1\naxes:\n  - { id: x, ${keys} }`).axes[0];
const read = async (keys, text) => gather(await readTrace(traceFile(text), axisOf(keys)));

function decode(keys, fields) {
  const payload = Buffer.from(JSON.stringify({ time: 1_766_208_000_000, ...fields }));
  const axis = axisOf(keys);
  const [{ frame, rejected }] = new Topics([axis]).decode({ topic: axis.topic, payload });
  return rejected ?? Object.fromEntries(Object.entries(frame.columns).map(([name, [value]]) => [name, value]));
}

describe("an axis whose only motion is rotation", () => {
  it.each([
    [QUILL, "screwNutSpeed,splineSpeed", "600,-30", { screwNutSpeed: [20 * Math.PI], splineSpeed: [-Math.PI] }],
    [SPLINE, "splineSpeed [rad/s]", "3", { splineSpeed: [3] }],
    [SPLINE, "splineAngle [deg]", "90", { splineAngle: [Math.PI / 2] }],
  ])("%s reads %s with no warning", async (keys, header, row, values) => {
    const expected = Object.entries(values).map(([name, list]) => [name, rounded(list)]);
    expect(await read(keys, `time,${header}\n0,${row}`)).toMatchObject({
      ...Object.fromEntries(expected),
      warnings: "",
    });
  });

  it("reads the nut speeds of a message", () => {
    expect(decode(QUILL, { screwNutSpeed: 60, splineSpeed: 30, mass: 4 })).toEqual({
      screwNutSpeed: expect.closeTo(2 * Math.PI, 12),
      splineSpeed: expect.closeTo(Math.PI, 12),
      mass: 4,
    });
  });

  it("is refused where it has no part that turns so, with the columns that would do", async () => {
    await expect(read(SCREW, "time,splineSpeed\n0,1")).rejects.toThrow("no position or speed column");
    await expect(read(SPLINE, "time,screwNutSpeed\n0,1")).rejects.toThrow(
      "no position, speed, splineSpeed or splineAngle column",
    );
  });
});

it("holds the payload and the spline's loads over empty cells, but never a rotation", async () => {
  const header = "time,position,mass,radialForce,moment,splineTorque,lateralAcceleration,splineSpeed,splineAngle";
  expect(await read(QUILL, `${header}\n0,0,5,100,20,3,9,0,0\n0.5,1,,,,,,,\n6,2,,,,,,,\n6.5,3,,,,,,,`)).toMatchObject({
    mass: [5, 5, NAN, NAN],
    radialForce: [100, 100, NAN, NAN],
    moment: [20, 20, NAN, NAN],
    splineTorque: [3, 3, NAN, NAN],
    lateralAcceleration: [9, 9, NAN, NAN],
    splineSpeed: [0, NAN, NAN, NAN],
    splineAngle: [0, NAN, NAN, NAN],
  });
});

describe("a signal that means nothing for the axis's parts", () => {
  const plain = { timeUs: [0], position: [0.001], dated: false, rejected: 0, warnings: "" };

  it("is passed over in a trace, whatever its unit or its cells", async () => {
    expect(await read(SCREW, "time,position,moment [furlong],splineTorque\n0,1,high,2")).toEqual(plain);
    expect(await read(SPLINE, "time,position,torque [%],current\n0,1,50,off")).toEqual(plain);
  });

  it("is passed over in a message", () => {
    expect(decode(SCREW, { position: 1, moment: "now", splineSpeed: [1, 2] })).toEqual({ position: 0.001 });
    expect(decode(SPLINE, { position: 1, torque: true })).toEqual({ position: 0.001 });
  });
});

it("warns of a spline load under a name that is nearly right", async () => {
  const { warnings } = await read(QUILL, "time,position,Radial_Force\n0,1,2");
  expect(warnings).toMatch(/^[^\n]*"Radial_Force" was not read\. If it is the radialForce,[^\n]*$/);
});
