import { expect, test } from "vitest";
import { axisOf, faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";

const splineOf = (keys: string) => axisOf(`spline: {${keys}}`).spline!;
const codesOf = (...lines: string[]) => axisOf(...lines).warnings.map(({ code }) => code);
const near = (value: number, digits = 1) => expect.closeTo(value, digits);

test("a short name is one nut on the weaker, hollow shaft", () => {
  // k_T = 10,400 ÷ 57.8 = 179.9, above 4 ÷ (3 · 0.0221 · cos 70°) = 176.4. K = 20,000 ÷ 118.
  expect(splineOf("model: sp 20 fs")).toMatchObject({
    model: "SP-20-FS",
    nuts: 1,
    contactFactor: 1,
    torqueFactor: near(179.9),
    momentFactor: near(169.5),
    staticMoment: 118,
    preload: 0,
    loadFactor: 1.2,
    staticSafety: 3,
    shaft: { rootDiameter: near(0.01892, 9), areaMoment: near(5720e-12, 15) },
    lubrication: { travel: 100_000, calendarTime: 182.625 * 86_400 },
  });
  expect(codesOf("spline: {model: SP-20-FS}")).toEqual(["hollow-shaft-assumed", "spline-speed-skipped"]);
});

test("an order code gives the nuts, the shaft and the preload, and keys win over it", () => {
  const code = "model: 2-SLT-25-UU-F0-400-500-N-S";
  expect(splineOf(code)).toMatchObject({
    nuts: 2,
    contactFactor: 0.81,
    momentFactor: 23,
    staticMoment: 1140,
    preload: near(0.03 * 15_200),
    shaft: { areaMoment: near(19_000e-12, 15) },
  });
  expect(splineOf(`${code}, nuts: 1, shaft: hollow, preload: 100 N`)).toMatchObject({
    momentFactor: 150,
    preload: 100,
    shaft: { areaMoment: near(14_000e-12, 15) },
  });
  expect(codesOf(`spline: {${code}}`)).toContain("shaft-catalog-note");
});

test("HIWIN's touching nuts take six times the moment, and spaced nuts have no moment rating", () => {
  expect(splineOf("model: SP-25-RS, nuts: 3")).toMatchObject({
    contactFactor: 0.72,
    staticMoment: 1260,
    momentFactor: near(27_500 / 1260),
  });
  const spaced = splineOf("model: SP-25-RS, nutSpacing: 150 mm");
  expect(spaced).toMatchObject({ nuts: 2, contactFactor: 1 });
  expect([spaced.staticMoment, spaced.momentFactor]).toEqual([undefined, undefined]);
});

test("own ratings for 100 km grow by 1.26, and their ratio stays", () => {
  expect(splineOf("dynamicRating: 10 kN, dynamicTorque: 50 N m, ratingBasis: 100 km, preload: 2 %")).toMatchObject({
    dynamicRating: near(12_599.2),
    torqueFactor: near(200),
    preload: 200,
  });
});

test("own geometry gives the torque factor and a tube's section", () => {
  // 4 ÷ (3 · 0.04 · cos 45°) = 47.14. π · (30⁴ − 20⁴) ÷ 64 = 31,907 mm⁴.
  const keys =
    "dynamicRating: 30 kN, ballCircle: 40 mm, loadedRows: 3, contactAngle: 45 deg, rootDiameter: 30 mm, bore: 20 mm";
  expect(splineOf(keys)).toMatchObject({ torqueFactor: near(47.14), shaft: { areaMoment: near(31_907e-12, 12) } });
});

test.each(["0.17", "0.17 /mm", "0.17 1/mm", "0.17 mm⁻¹", "170 /m"])(
  "the moment factor may be written %s",
  (written) => {
    expect(splineOf(`dynamicRating: 10 kN, momentFactor: ${written}`).momentFactor).toBeCloseTo(170, 9);
  },
);

test("words, and a temperature table in any order", () => {
  const table = "temperatureFactors: [{temperature: 200 °C, factor: 0.7}, {temperature: 302 °F, factor: 90 %}]";
  expect(splineOf(`model: SP-20-RS, loadFactor: By speed, preload: Medium, ${table}`)).toMatchObject({
    loadFactor: "by-speed",
    preload: near(520),
    temperatureFactors: [
      [150, 0.9],
      [200, 0.7],
    ],
  });
});

test("a bare rating warns of each term and check that it leaves out", () => {
  expect(codesOf("spline: {dynamicRating: 10 kN}")).toEqual([
    "spline-speed-skipped",
    "shaft-stress-skipped",
    "spline-static-load-skipped",
    "spline-short-stroke-skipped",
    "torque-factor-missing",
    "moment-factor-missing",
  ]);
});

test("a screw and a spline may stand together", () => {
  const axis = axisOf(
    OWN_SCREW,
    "spline: {model: SLT-20}",
    "load: {overhang: 1 m, eccentricity: 5 cm, inertia: 200 kg cm2}",
  );
  expect(axis).toMatchObject({
    screw: { lead: 0.01 },
    spline: { model: "SLT-20" },
    load: { overhang: 1, eccentricity: 0.05, inertia: 0.02 },
  });
  expect(axis.screwSpline).toBeUndefined();
});

test("a screw spline is four parts, with the lower screw rating and no critical speed of the screw's", () => {
  const axis = axisOf("screwSpline: {model: SP-20-FBL-400-500-S, mounting: fixed-free, span: 700 mm}");
  // 0.5 · 407,200 · 0.0625 · 18.92⁴ ÷ 700² = 3,327.7 N
  expect(axis).toMatchObject({
    screwSpline: { hand: -1 },
    screw: { dynamicRating: 6400, lead: 0.02, limits: { bucklingLoad: near(3327.7) } },
    spline: { dynamicRating: 10_400, span: 0.7 },
    screwBearing: { dynamicRating: 9800 },
    splineBearing: { dynamicRating: 9800, diameter: 0.04 },
  });
  expect(axis.screw?.limits.criticalSpeed).toBeUndefined();
  expect(axis.warnings.find(({ code }) => code === "catalog-note")?.message).toContain("6400 and 7960 N");
});

test("a hollow screw spline buckles as a tube", () => {
  // 3,327.7 · (1 − (14 ÷ 18.92)⁴) = 2,330.1 N
  const { screw } = axisOf("screwSpline: {model: SP-20-FBR, mounting: fixed-free, span: 700 mm}");
  expect(screw?.limits.bucklingLoad).toBeCloseTo(2330.1, 0);
});

test("a screw spline's keys hold for both nuts, but for those that only a spline has", () => {
  expect(
    axisOf(
      "screwSpline: {model: FBR20, preload: 2 %, loadFactor: 2, lubrication: {interval: 50 km}, spline: {loadFactor: 3}}",
    ),
  ).toMatchObject({
    screw: { preload: 128, loadFactor: 2, lubrication: { travel: 50_000 } },
    spline: { preload: 208, loadFactor: 3, lubrication: { travel: 50_000 } },
    screwBearing: { loadFactor: 2 },
    splineBearing: { loadFactor: 3 },
  });
  expect(axisOf("screwSpline: {model: FBR20, preload: light, loadFactor: by-speed}")).toMatchObject({
    screw: { preload: 0, loadFactor: 1.2 },
    spline: { preload: 208, loadFactor: "by-speed" },
    splineBearing: { loadFactor: 1.2 },
  });
});

test("another maker's screw spline has its ratings under each nut, and is told where the rest go", () => {
  const axis = axisOf("screwSpline: {screw: {dynamicRating: 4 kN, lead: 16 mm}, spline: {dynamicRating: 7 kN}}");
  expect(axis).toMatchObject({
    screwSpline: { hand: 1 },
    screw: { dynamicRating: 4000 },
    spline: { dynamicRating: 7000 },
  });
  expect(axis.warnings.map(({ message }) => message).join("\n")).toMatch(
    /Add screwSpline.mounting, screwSpline.span and screwSpline.spline.rootDiameter.*Add screwBearing.dynamicRating.*Add splineBearing.dynamicRating/s,
  );
});

const SLT = "spline: {model: SLT-20}";

test.each([
  [["name: bare"], /axes\[0\]: has no part to monitor/],
  [["spline: {}"], /spline: has no dynamicRating/],
  [["spline: {model: SLT-30}"], /Did you mean SLT-16, SLT-20 or SLT-25/],
  [["spline: {model: SP-20-FBR}"], /Put it under screwSpline/],
  [["screwSpline: {model: SLT-20}"], /screwSpline.model: .*Put it under spline/],
  [["screw: {model: WBK25DF}"], /Put it under support/],
  [["screwSpline: {model: SP-20-FBR}", OWN_SCREW], /screw: cannot stand beside screwSpline/],
  [["screwSpline: {model: SP-20-FBR, hand: left}"], /is not the hand of SP-20-FBR/],
  [["screwSpline: {model: SP-20-FBR, preload: 5 kN}"], /screwSpline.preload: "5 kN" is over 30 %/],
  [["spline: {model: SLT-20, nuts: 1.5}"], /whole number from 1 to 5/],
  [["spline: {model: 7-SLT-20}"], /has 7 nuts/],
  [["spline: {model: SLT-20, nuts: 3, nutSpacing: 100 mm}"], /is for two nuts/],
  [["spline: {model: SLT-20, nutSpacing: 20 mm}"], /less than the nut's length of 63 mm/],
  [["spline: {model: SLT-20, span: 1 m, spanAtZero: 0.1 m}"], /Remove one of the two/],
  [["spline: {model: SLT-20, ratingBasis: 100 km}"], /is for ratings of your own/],
  [["spline: {model: SLT-20, preload: heavy}"], /Or use none, light or medium/],
  [["spline: {model: SLT-20, bore: 19 mm}"], /bore of 19 mm in a root of 19 mm/],
  [["spline: {dynamicRating: 9 kN, shaft: hollow}"], /Add bore/],
  [["spline: {dynamicRating: 9 kN, dynamicTorque: 58 N cm}"], /which no spline has together/],
  [
    [
      "spline: {model: SLT-20, temperatureFactors: [{temperature: 150 C, factor: 0.8}, {temperature: 200 C, factor: 0.9}]}",
    ],
    /rises from 0.8/,
  ],
  [[SLT, "drive: {ratio: 2}"], /drive: is for a screw/],
  [[OWN_SCREW, "load: {overhang: 1 m}"], /overhang: is for a spline/],
  [[SLT, "signals: {moment: {}}"], /has no position, speed, splineSpeed or splineAngle/],
  [[SLT, "signals: {speed: {unit: rpm}}"], /no screw to turn it into travel/],
  [[SLT, "signals: {position: {}, torque: {}}"], /splineTorque/],
  [["screwSpline: {model: FBR20}", "signals: {speed: {unit: rpm}}"], /depends on both its nuts/],
  [[OWN_SCREW, "signals: {position: {}, screwNutSpeed: {}}"], /this axis has neither/],
])("%j is refused", (lines, message) => {
  expect(faultsOf(withAxis(...lines))).toMatch(message);
});

test.each([
  [SLT, "splineAngle"],
  ["screwSpline: {model: FBR20}", "screwNutSpeed"],
  ["screw: {model: R32-10T4-AME}", "screwNutSpeed"],
])("%s may have %s as its only motion", (part, signal) => {
  expect(Object.keys(axisOf(part, `signals: {${signal}: {}}`).signals!)).toEqual([signal]);
});
