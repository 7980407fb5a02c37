import { expect, test } from "vitest";
import { axisOf, faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";

const supportOf = (keys: string) => axisOf(OWN_SCREW, `support: {${keys}}`).support!;
const rpm = (value: number) => expect.closeTo((value * Math.PI) / 30, 6);
const codesOf = (...lines: string[]) => axisOf(...lines).warnings.map(({ code }) => code);

test("a catalog support brings its preload and limits, and takes its screw's factor and method", () => {
  const { support } = axisOf(
    "screw: {model: R32-10K5-DEB-x, loadFactor: 1.5, method: pooled}",
    "support: {model: wbk 25 df}",
  );
  expect(support).toEqual({
    model: "WBK25DF",
    dynamicRating: 28_500,
    permissibleLoad: 40_500,
    staticSafety: 2,
    preload: 3150,
    loadFactor: 1.5,
    method: "pooled",
    maxSpeed: rpm(4500),
  });
});

test("a DFD set is its weaker side, until the stronger direction is named", () => {
  expect(supportOf("model: WBK25DFD")).toMatchObject({ dynamicRating: 28_500, permissibleLoad: 40_500, preload: 4300 });
  expect(supportOf("model: WBK25DFD").reverseRating).toBeUndefined();
  expect(supportOf("model: WBK25DFD, strongerDirection: positive")).toMatchObject({
    dynamicRating: 46_500,
    reverseRating: 28_500,
  });
  expect(supportOf("model: WBK25DFD, strongerDirection: negative")).toMatchObject({
    dynamicRating: 28_500,
    reverseRating: 46_500,
  });
});

test("own ratings, with a lubrication interval only where one is given", () => {
  expect(
    supportOf("dynamicRating: 20 kN, preload: 5 %, radialLoad: 1 kN, lubrication: {movingTime: 2000 h}"),
  ).toMatchObject({
    preload: 1000,
    radialLoad: 1000,
    lubrication: { type: "grease", movingTime: 7.2e6 },
  });
  expect(supportOf("dynamicRating: 20 kN, lubrication: {type: oil}").lubrication).toBeUndefined();
  expect(codesOf(OWN_SCREW, "support: {dynamicRating: 20 kN}")).toEqual(
    expect.arrayContaining(["support-speed-skipped", "support-static-load-skipped", "support-preload-unknown"]),
  );
});

test("a rotating nut's bearing is counted where it is rated, and warned of where it is not", () => {
  const [rated, unrated] = ["screw: {model: 4R20-20K4-DFSCR2EW}", "screw: {model: R32-10T4-AME}"];
  expect(axisOf(rated).screwBearing).toMatchObject({ dynamicRating: 11_640, staticRating: 22_810 });
  expect(codesOf(rated)).not.toContain("screw-bearing-unrated");
  expect(axisOf(unrated).screwBearing).toBeUndefined();
  expect(codesOf(unrated)).toContain("screw-bearing-unrated");
  expect(axisOf(unrated, "screwBearing: {dynamicRating: 30 kN}").screwBearing?.dynamicRating).toBe(30_000);
});

test("a rotary spline's speed limit goes by the lubricant", () => {
  expect(axisOf("spline: {model: STRA-20}").splineBearing).toMatchObject({
    dynamicRating: 7490,
    maxSpeed: rpm(3600),
    diameter: 0.04,
  });
  expect(axisOf("spline: {model: STRA-20, lubrication: {type: oil}}").splineBearing?.maxSpeed).toEqual(rpm(4900));
  expect(
    axisOf("spline: {model: STRA-20}", "splineBearing: {lubrication: {type: oil}}").splineBearing?.maxSpeed,
  ).toEqual(rpm(4900));
  expect(codesOf("spline: {model: SP-20-FSR}")).toContain("spline-bearing-speed-skipped");
  expect(axisOf("spline: {model: SLT-20}").splineBearing).toBeUndefined();
});

test.each([
  [[OWN_SCREW, "support: {}"], /support: has no dynamicRating/],
  [[OWN_SCREW, "support: {model: WBK25}"], /Did you mean WBK25DF, /],
  [[OWN_SCREW, "support: {model: WBK25DF, strongerDirection: positive}"], /is for a DFD set/],
  [[OWN_SCREW, "screwBearing: {preload: 1 kN}"], /screwBearing: has no dynamicRating/],
  [["spline: {model: SLT-20}", "support: {model: BK12}"], /is for a screw/],
  [["screwSpline: {model: FBR20}", "support: {model: BK12}"], /has no fixed bearing/],
])("%j is refused", (lines, message) => {
  expect(faultsOf(withAxis(...lines))).toMatch(message);
});
