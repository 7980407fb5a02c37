import { expect, test } from "vitest";
import { axisOf, faultsOf, OWN_SCREW, withAxis } from "../config.fixture.ts";

const PHASE = "{ force: 1 kN, speed: 100 mm/s, share: 100 % }";
const MASS = "load: { mass: 80 kg }";
const CYCLE = "stroke: 1 m, speed: 1 m/s, cyclesPerMinute: 8";

test("a duty resolves to SI, with a motor's speed as the axis's", () => {
  const { design } = axisOf(
    OWN_SCREW,
    "drive: { ratio: 2 }",
    "design: { life: 2 h, duty: [{ force: -3 kN, speed: 1200 rpm, share: 33 % }, { share: 66 % }] }",
  );
  // 600 turns of 10 mm a minute
  expect(design).toMatchObject({
    life: 7200,
    duty: [
      { force: -3000, speed: expect.closeTo(0.1, 9), share: expect.closeTo(1 / 3, 9) },
      { speed: 0, share: expect.closeTo(2 / 3, 9) },
    ],
  });
});

test("an acceleration stands in for the ramp's time", () => {
  const { design } = axisOf(OWN_SCREW, MASS, `design: { ${CYCLE}, acceleration: 5 m/s2 }`);
  expect(design?.cycle).toMatchObject({ period: 7.5, speed: 1, rampTime: 0.2 });
});

test.each(["5 K", "5 °C", "5℃", "9 degF"])("a temperature rise of %s is a difference", (rise) => {
  expect(axisOf(OWN_SCREW, `design: { duty: [${PHASE}], temperatureRise: ${rise} }`).design?.temperatureRise).toBe(5);
});

test.each([
  ["life: 100 h", "design: has no motion"],
  [
    "duty: [{ force: 1 kN, speed: 1 mm/s, share: 70 % }]",
    "add up to 70 %, not 100 %. Add the standstill as { share: 30 % }",
  ],
  ["duty: [{ share: 100 % }]", "no phase moves"],
  ["duty: [{ force: 1 kN, share: 100 % }]", "duty[0]: has a load but no speed"],
  ["duty: [{ speed: 1 mm/s, share: 100 % }]", "duty[0]: moves without a force"],
  ["duty: [{ force: 1 kN, speed: 1 mm/s }]", "duty[0].share: is missing"],
  ["duty: [{ force: 1 kN, torque: 2 N m, speed: 1 mm/s, share: 100 % }]", "duty[0].torque: is for a spline"],
  ["duty: [{ force: 1 kN, speed: 1 mm/s, share: 100 %, shortcut: ramp }]", "needs the loads at its start"],
  ["duty: [{ force: 1 kN, speed: 1 mm/s, share: 100 %, from: { force: 0 N } }]", "Add shortcut: ramp"],
  [`duty: [${PHASE}], rampTime: 0.1 s`, "rampTime: is for a cycle"],
  [`duty: [${PHASE}], hoursPerDay: 25`, "is outside 0.01 to 24"],
  [`duty: [${PHASE}], stroke: 1 m, shaftLength: 900 mm`, '"900 mm" is shorter than the span or the stroke'],
  [`duty: [${PHASE}], accuracyClass: C5`, '"C5" is not known. Use T0'],
  [`${CYCLE}, rampTime: 0.1 s`, "Add load.mass"],
])("design: { %s } is refused with one fault", (design, message) => {
  expect(faultsOf(withAxis(OWN_SCREW, `design: { ${design} }`)).split("\n")).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ["speed: 1 m/s", "Add stroke, cyclesPerMinute and rampTime (or acceleration)"],
  [`${CYCLE}, rampTime: 1.5 s`, "is never reached: the ramps alone take 1500 mm"],
  ["stroke: 1 m, speed: 1 m/s, rampTime: 0.15 s, cyclesPerMinute: 30", "leaves 2 s for a cycle that takes 2.3 s"],
  [`${CYCLE}, rampTime: 0.1 s, acceleration: 1 g`, "says the same as rampTime"],
])("the cycle { %s } is refused", (design, message) => {
  expect(faultsOf(withAxis(OWN_SCREW, MASS, `design: { ${design} }`))).toContain(message);
});

test.each([
  ["duty: [{ radialForce: 1 kN, speed: 100 rpm, share: 100 % }]", "is a motor's speed, and this axis has no screw"],
  [`duty: [${PHASE}]`, "duty[0].force: is for a screw"],
  ["duty: [{ speed: 1 mm/s, share: 100 % }], deflection: { case: fixed-moment, load: 1 kN }", "does not fit the case"],
])("a spline's design: { %s } is refused", (design, message) => {
  expect(faultsOf(withAxis("spline: { model: SLT-20 }", `design: { ${design} }`))).toContain(message);
});
