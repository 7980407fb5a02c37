import { InputError } from "@raceway/config";
import { describe, expect, test } from "vitest";
import { about, checksOf, sized } from "./sizing.fixture.ts";

describe("THK's horizontal transfer", () => {
  const report = sized(
    "screw: { dynamicRating: 5.4 kN, staticRating: 13.6 kN, lead: 40 mm, nominalDiameter: 20 mm, rootDiameter: 17.5 mm,",
    "  nutLength: 82 mm, loadFactor: 1.5, mounting: fixed-supported, span: 1100 mm, method: larger-direction }",
    "drive: { ratedTorque: 1.5 N m }",
    "load: { mass: 80 kg, friction: 0.003, resistance: 15 N }",
    "design: { life: 30000 h, stroke: 1000 mm, speed: 1 m/s, rampTime: 0.15 s, cyclesPerMinute: 8, shaftLength: 1200 mm,",
    "  accuracyClass: T7, leadTolerance: 0.3 mm, temperatureRise: 5 K, growthTolerance: 0.1 mm,",
    "  stiffness: { total: 20 N/µm, nut: 160 N/µm, bearing: 200 N/µm },",
    "  motor: { inertia: 10 kg cm2, peakTorque: 8 N m, peakPower: 1 kW, maxSpeed: 3000 rpm } }",
  );
  const check = checksOf(report);

  test("gives the printed life and permissible speed", () => {
    expect(check("screw.life")).toMatchObject({ value: about(171_000, 0.02), limit: 30_000, unit: "h" });
    expect(check("screw.critical-speed")).toMatchObject({ value: 1500, limit: about(2180, 0.01), unit: "rpm" });
  });

  // The drag is 0.003 × 80 × 9.807 + 15 = 17.35 N, and the ramps add 80 ÷ 0.15 = 533.3 N.
  // J = 10 + 1.480 (shaft) + 80 × (0.04 ÷ 2π)² × 10⁴ = 43.90 kg·cm², and α = 157.08 ÷ 0.15 = 1,047.2 rad/s².
  // The drag takes 17.35 × 0.04 ÷ (2π × 0.9) = 0.1228 N·m, and the ramps 4.597 N·m.
  test.each([
    ["screw.static-safety", 13_600 / 550.7, 2],
    ["screw.nut-speed", 1500, 70_000 / 20],
    ["screw.buckling", 550.7, (0.5 * 4.072e5 * 0.5 * 17.5 ** 4) / 1100 ** 2],
    ["screw.mean-load", Math.cbrt((550.7 ** 3 * 75 + 17.35 ** 3 * 850 + 516 ** 3 * 75) / 1000), 1080],
    ["screw.grease", 55_070 / 5400, 15],
    ["screw.lead-error", (1000 / 300) * 52, 300],
    ["screw.thermal-growth", 11.6e-3 * 5 * 1100, 100],
    // The shaft has 45.04, and the nut 0.8 × 160 × (283.6 ÷ 1,512)^⅓ = 73.28.
    ["screw.stiffness", 1 / (1 / 45.04 + 1 / 73.28 + 1 / 200), 20],
    ["motor.speed", 1500, 3000],
    ["motor.peak-torque", 4.72, 8],
    ["motor.rms-torque", Math.sqrt((4.72 ** 2 * 0.15 + 0.1228 ** 2 * 0.85 + 4.474 ** 2 * 0.15) / 3.75), 1.5],
    ["motor.power", (4.72 * 1.2 * 1500) / 9550, 1],
    ["motor.run-up", (43.9e-4 / (8 - 0.1228)) * 157.08 * 1.5, 0.15],
  ])("%s is %d against %d", (name, value, limit) => {
    expect(check(name)).toMatchObject({ value: about(value), limit: about(limit), verdict: "pass" });
  });

  test("passes, with nothing skipped", () => {
    expect(report).toMatchObject({ verdict: "pass", governedBy: "screw" });
    expect(check("motor.speed").margin).toBe(0.5);
    expect(check("screw.stiffness").margin).toEqual(about(0.2239, 0.01));
  });

  test("needs grease after 800 km, before its 600 h of motion", () => {
    // It moves for 2.3 s in 7.5, and covers 0.96 km an hour: 800 km take 833 h, and 600 h of motion 1,957 h.
    expect(report.relubrication).toMatchObject([{ intervalHours: about(833.3), intervalKm: about(800) }]);
  });
});

const SCREW = "screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }";
const steady = (force: string, more = "") =>
  `design: { duty: [{ force: ${force}, speed: 100 mm/s, share: 100 % }], ${more} }`;

test("a check without its inputs is skipped, names them, and keeps the whole from passing", () => {
  const report = sized(SCREW, steady("1 kN", "life: 20000 h"));
  expect(report.verdict).toBe("incomplete");
  expect(checksOf(report)("screw.buckling")).toMatchObject({
    verdict: "skipped",
    limit: null,
    margin: null,
    needs: ["screw.mounting", "screw.span", "screw.rootDiameter"],
  });
});

test.each([
  [SCREW, steady("0 N")],
  [SCREW, "support: { dynamicRating: 20 kN }", "screwBearing: { dynamicRating: 9 kN }", steady("1 kN")],
  ["spline: { dynamicRating: 10 kN }", "design: { duty: [{ speed: 1 m/s, rotation: 9 rpm, share: 100 % }] }"],
  ["spline: { dynamicRating: 10 kN }", "design: { duty: [{ speed: 1 m/s, torque: 9 N m, share: 100 % }] }"],
  [
    "spline: { model: STRA-20, spanAtZero: 0 mm }",
    "design: { duty: [{ rotation: 9 rpm, moment: 0 N m, share: 100 % }] }",
  ],
  ["screwSpline: { model: SP-20-FBL, spanAtZero: 50 mm }", steady("1 kN")],
])("with few inputs, a check is skipped exactly when it needs a key: %s", (...lines) => {
  const { checks } = sized(...lines);
  expect(checks.filter(({ verdict, needs }) => (verdict === "skipped") !== needs.length > 0)).toEqual([]);
});

test("advice fails nothing, and a short life does", () => {
  // 2.5 kN is a quarter of C, and lasts 64e6 revolutions: 1,778 h.
  const report = sized(SCREW, steady("2.5 kN", "life: 1000 h"));
  expect(report.verdict).toBe("incomplete");
  expect(checksOf(report)("screw.mean-load")).toMatchObject({ verdict: "advice", margin: -0.25 });
  expect(checksOf(report)("screw.grease").note).toContain("G01");
  expect(sized(SCREW, steady("2.5 kN", "life: 1800 h")).verdict).toBe("fail");
  expect(checksOf(sized(SCREW, steady("2.5 kN", "environment: food")))("screw.grease").verdict).toBe("fail");
});

test("a load held at rest counts for static safety, but not for the grease", () => {
  const duty = "{ force: 1 kN, speed: 100 mm/s, share: 100 % }, { force: -12 kN, speed: 0 mm/s, share: 0 % }";
  const check = checksOf(
    sized("screw: { dynamicRating: 10 kN, staticRating: 18 kN, lead: 10 mm }", `design: { duty: [${duty}] }`),
  );
  expect(check("screw.static-safety")).toMatchObject({ value: 1.5, verdict: "fail" });
  expect(check("screw.grease")).toMatchObject({ value: 10, verdict: "pass" });
});

test("a motor that cannot lift the load never runs up", () => {
  const check = checksOf(
    sized(
      "screw: { model: R32-10K5-DEB-x }",
      "load: { mass: 500 kg, orientation: vertical }",
      "design: { stroke: 500 mm, speed: 100 mm/s, rampTime: 1 s, cyclesPerMinute: 1, shaftLength: 900 mm, motor: { peakTorque: 8 N m, inertia: 5 kg cm2 } }",
    ),
  );
  // 4,903 N × 0.01 ÷ (2π × 0.9) = 8.67 N·m
  expect(check("motor.run-up")).toMatchObject({ value: null, verdict: "fail" });
});

test("a stiffness without the nut's can fail, but cannot pass", () => {
  const screw = "screw: { dynamicRating: 10 kN, lead: 10 mm, rootDiameter: 20 mm, mounting: fixed-fixed, span: 1 m }";
  const stiffness = (total: string) =>
    checksOf(sized(screw, steady("1 kN", `stiffness: { total: ${total} }`)))("screw.stiffness");
  // In the middle: 4 × 64.72 N/µm
  expect(stiffness("300 N/µm")).toMatchObject({ value: about(258.9), verdict: "fail" });
  expect(stiffness("200 N/µm").verdict).toBe("skipped");
});

test("a hollow shaft stretches by its own section", () => {
  const quill = "screwSpline: { model: SP-20-FBR, shaft: hollow, mounting: fixed-free, span: 250 mm }";
  const check = checksOf(sized(quill, steady("100 N", "stiffness: { total: 500 N/µm }")))("screw.stiffness");
  // π/4 × (18.92² − 14²) mm² × 206 GPa ÷ 250 mm
  expect(check.value).toEqual(about(104.8));
});

test("a central system pulses in step with the interval", () => {
  const screw =
    "screw: { dynamicRating: 10 kN, lead: 10 mm, lubrication: { quantity: 2.7 g, pistonVolume: 0.03 cm3 } }";
  // 200 km at 0.36 km/h is 555.6 h, in 100 pulses. Above 0.2 C, travel counts double.
  const pulse = (force: string) => sized(screw, steady(force)).relubrication[0]!.pulseHours;
  expect([pulse("1 kN"), pulse("3 kN")]).toEqual([about(5.556), about(2.778)]);
});

describe("a quill of 20 mm round bar, 250 mm out, with 5 kg at 40 mm from its axis", () => {
  const quill = (more: string) =>
    checksOf(
      sized(
        "spline: { dynamicRating: 10 kN, staticRating: 20 kN, momentFactor: 0.17, dynamicTorque: 58 N m,",
        "  rootDiameter: 20 mm, mounting: fixed-free, spanAtZero: 100 mm }",
        "load: { mass: 5 kg, orientation: vertical, eccentricity: 40 mm }",
        `design: { stroke: 150 mm, ${more} }`,
      ),
    );
  // I = 7,854 mm⁴, Z = 785.4 mm³, EI = 1.6179e9 N·mm²

  test("is stressed and twisted by a phase's loads", () => {
    const check = quill("duty: [{ speed: 0.1 m/s, moment: 30 N m, torque: 40 N m, share: 100 % }]");
    // Te = 50 N·m and Me = 40 N·m. The twist is 57.3 × 40e3 × 1,000 ÷ (7.9e4 × 15,708).
    expect(check("spline.bending")).toMatchObject({ value: about(40e3 / 785.4), limit: 98, verdict: "pass" });
    expect(check("spline.torsion")).toMatchObject({ value: about(50e3 / 1570.8), limit: 49, verdict: "pass" });
    expect(check("spline.twist")).toMatchObject({ value: about(1.847), limit: 0.25, verdict: "fail" });
  });

  test("bends under sideways acceleration and its eccentric weight", () => {
    const check = quill(
      "duty: [{ speed: 0.1 m/s, lateralAcceleration: 10 m/s2, share: 100 % }], deflection: { limit: 0.1 mm }",
    );
    // 50 × 250³ ÷ 3EI = 0.16096 mm, and 1,961 × 250² ÷ 2EI = 0.03788 mm
    expect(check("spline.deflection")).toMatchObject({ value: about(0.19884), verdict: "fail" });
  });

  test("takes the user's own case and load", () => {
    const check = quill(
      "duty: [{ speed: 0.1 m/s, share: 100 % }], deflection: { case: supported-moment, load: 30 N m }",
    );
    expect(check("spline.deflection").value).toEqual(about((Math.sqrt(3) * 30e3 * 250 ** 2) / (216 * 1.6179e9)));
    expect(check("spline.slope").value).toEqual(about((57.296 * 30e3 * 250) / (12 * 1.6179e9)));
  });

  test("whirls far below the speed of a bare shaft", () => {
    // Bare: 13,758 rpm. The mass alone: 9.549 × √(3 × 1,617.9 ÷ (5 × 0.25³)) = 2,380 rpm. 0.8 of Dunkerley's sum:
    const check = quill("duty: [{ rotation: 2000 rpm, share: 100 % }]");
    expect(check("spline.critical-speed")).toMatchObject({ limit: about(1876), verdict: "fail" });
  });
});

test.each([
  ["SLT-20", 560, "light", "pass"],
  ["SLT-20", 1400, "medium", "pass"],
  ["SLT-20", 1800, "No class", "advice"],
  ["SP-20-RS", 1800, "medium", "pass"],
])("%s under %d N needs the preload class: %s", (model, newtons, named, verdict) => {
  // ÷ 2.8, that is 2.0, 5.0 and 6.4 % of PMI's 10.1 kN, and 6.2 % of HIWIN's 10.4 kN.
  const design = `design: { duty: [{ radialForce: ${newtons} N, speed: 0.1 m/s, share: 100 % }] }`;
  const check = checksOf(sized(`spline: { model: ${model} }`, design))("spline.preload-needed");
  expect(check).toMatchObject({ verdict, note: expect.stringContaining(named) });
});

test("a spiral adds the shaft's rotation to a right-hand screw nut's speed, and takes it from a left-hand one's", () => {
  const design = "design: { duty: [{ force: 100 N, speed: 200 mm/s, rotation: 100 rpm, share: 100 % }] }";
  const speeds = (model: string) =>
    ["screw.nut-speed", "screwBearing.speed", "splineBearing.speed"].map(
      (name) => checksOf(sized(`screwSpline: { model: ${model} }`, design))(name).value,
    );
  expect(speeds("SP-20-FBR")).toEqual([600, 700, 100]);
  expect(speeds("SP-20-FBL")).toEqual([600, 500, 100]);
});

test("an axis without a design cannot be sized", () => {
  expect(() => sized(SCREW)).toThrow(InputError);
});

test("a spline's load that neither the duty nor a payload gives is warned of", () => {
  const { warnings } = sized(
    "spline: { model: SLT-20 }",
    "design: { duty: [{ torque: 5 N m, speed: 1 m/s, share: 100 % }] }",
  );
  expect(warnings[0]!.message).toContain("no radialForce or moment");
});
