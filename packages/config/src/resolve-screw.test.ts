import { SCREWS } from "@raceway/catalog";
import { toRpm } from "@raceway/mechanics";
import { expect, test } from "vitest";
import { axisOf, faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";

const screwOf = (keys: string) => axisOf(`screw: {${keys}}`).screw;
const codesOf = (keys: string) => axisOf(`screw: {${keys}}`).warnings.map(({ code }) => code);

test("a catalog screw gets its ratings, limits and grease", () => {
  const { screw, warnings } = axisOf("screw: {model: r32 10k5 deb, mounting: fixed-supported, span: 1.2 m}");
  expect(screw).toMatchObject({ model: "R32-10K5-DEB-x", dynamicRating: 30_900, lead: 0.01, preload: 0 });
  expect(screw.lubrication).toMatchObject({ travel: 200e3, refillMass: 0.0029, refillEstimated: false });
  // 0.8 · 2.71e8 · 0.692 · 28.7 / 1200², 90,000 / 32, and 0.5 · 4.072e5 · 0.5 · 28.7⁴ / 1200²
  expect(toRpm(screw.limits.criticalSpeed!)).toBeCloseTo(2990.1, 1);
  expect(toRpm(screw.limits.nutSpeed!)).toBeCloseTo(2812.5, 6);
  expect(screw.limits.bucklingLoad).toBeCloseTo(47_963.7, 0);
  expect(warnings).toEqual([]);
});

test("every catalog part resolves with all its limits", () => {
  for (const { model, process, style, ballDiameter, dynamicRating } of SCREWS) {
    const ball = ballDiameter ? `, ballDiameter: ${ballDiameter} m` : "";
    const screw = screwOf(
      `model: ${model}, process: ${process}, style: ${style}${ball}, mounting: fixed-free, span: 1 m`,
    );
    expect(screw.dynamicRating, model).toBe(dynamicRating);
    expect(
      Object.values(screw.limits).filter((limit) => limit > 0),
      model,
    ).toHaveLength(4);
  }
});

test("what is unknown is left out, and each skipped check names its keys", () => {
  const { screw, warnings } = axisOf(OWN_SCREW);
  expect(screw.limits).toStrictEqual({ staticSafety: 2 });
  expect(screw.lubrication).not.toHaveProperty("refillMass");
  const text = warnings.map(({ message }) => message).join();
  for (const key of ["mounting", "span", "rootDiameter", "nominalDiameter", "staticRating", "nutLength"]) {
    expect(text).toContain(`screw.${key}`);
  }
});

test("own keys override the catalog, and own ratings have DN 70,000", () => {
  expect(screwOf("model: R32-10K5-DEB, dynamicRating: 28 kN")).toMatchObject({ dynamicRating: 28e3, lead: 0.01 });
  const own = screwOf("dynamicRating: 10 kN, lead: 5 mm, nominalDiameter: 20 mm");
  expect(toRpm(own.limits.nutSpeed!)).toBeCloseTo(3500, 6);
});

test("hardness and an inch rating correct C", () => {
  const soft = screwOf("dynamicRating: 10 kN, staticRating: 20 kN, lead: 5 mm, hardness: 54 HRC");
  expect(soft.dynamicRating).toBeCloseTo(8100, 6);
  expect(soft.staticRating).toBeCloseTo(14_580, 6);
  // An eighth-inch lead turns 8 million times in a million inches, and ∛8 = 2.
  expect(screwOf("dynamicRating: 1000 lbf, lead: 0.125 in, ratingBasis: 1e6 in").dynamicRating).toBeCloseTo(8896.44, 2);
  expect(screwOf("dynamicRating: 1 kN, lead: 5 mm, ratingBasis: 1e6 rev").dynamicRating).toBe(1000);
});

test("preload is a share or a force, assumed where it is built in, and warned of when high", () => {
  expect(screwOf("dynamicRating: 10 kN, lead: 5 mm, preload: 3 %").preload).toBeCloseTo(300, 9);
  expect(screwOf("model: R40-20K2-DDB").preload).toBeCloseTo(0.05 * 27_500, 9);
  expect(screwOf("model: R40-20K2-DDB, preload: 0 N").preload).toBe(0);
  expect(codesOf("model: R20-5T3-OFSI")).toContain("preload-assumed");
  expect(codesOf("model: R40-20K2-DDB, preload: 10 %")).not.toContain("preload-high");
  expect(codesOf("model: R40-20K2-DDB, preload: 11 %")).toContain("preload-high");
  expect(codesOf("dynamicRating: 10 kN, lead: 5 mm, preload: 600 N")).toContain("preload-high");
});

test("special nuts bring their own limits and notes", () => {
  expect(screwOf("model: R63-10Y2").limits.staticSafety).toBe(10);
  // DN 90,000 on 16 mm would allow 5,625 rpm.
  expect(toRpm(screwOf("model: R16-05T3-AME").limits.nutSpeed!)).toBeCloseTo(4000, 6);
  expect(codesOf("model: R50-10T5-FSI")).toEqual(expect.arrayContaining(["safety-nut", "catalog-note"]));
  expect(codesOf("model: R32-10K5-DEB, mounting: fixed-fixed")).toContain("fixed-fixed-mounting");
  expect(codesOf("model: R38-10K5-FSCEW")).toEqual(
    expect.arrayContaining(["refill-estimated", "root-diameter-assumed"]),
  );
  expect(screwOf("model: R38-10K5-FSCEW").rootDiameter).toBeCloseTo(0.038 - 0.00635, 9);
});

test("a vertical axis takes half as much again, unless the quantity is the user's", () => {
  const vertical = (keys: string) =>
    axisOf(`screw: {model: R20-05K4-DEB${keys}}`, "load: {orientation: vertical}").screw;
  expect(vertical("").lubrication.refillMass).toBeCloseTo(0.0009, 9);
  expect(vertical(", lubrication: {quantity: 2 cm³}").lubrication.refillMass).toBeCloseTo(0.0018, 9);
  const oil = vertical(", lubrication: {type: oil, movingTime: 4 h}").lubrication;
  expect(oil.refillVolume! * 1e6).toBeCloseTo(0.45, 9);
  expect([oil.movingTime, oil.travel, oil.refillMass]).toEqual([14_400, undefined, undefined]);
});

test.each([
  ["model: R32-10K5-FSC", /matches 3 parts.*3\.969 mm.*30\.2 kN.*4\.763 mm.*6\.35 mm/s],
  ["model: R32-10K5-DBE", /not in the catalog. Did you mean .*R32-10K5-DEB-x/],
  ["model: R32-10K5-DEB, process: ground", /It is made as:\s+process: peeled/],
  ["model: R32-10K5-DEB, ratingBasis: 1e6 in", /ratingBasis: "1e6 in" is for a dynamicRating of your own/],
  ["model: R32-10K5-DEB, preload: 20 kN", /preload: "20 kN" is over 30 %/],
  ["model: R32-10K5-DEB, dynamicRating: 309 N", /dynamicRating: "309 N" makes C0 72.8 kN/],
  ["model: R32-10K5-DEB, rootDiameter: 33 mm", /rootDiameter: "33 mm"/],
  ["model: R32-10K5-DEB, span: 1.200 mm", /span: "1.200 mm" is outside/],
  ["model: R32-10K5-DEB, lubrication: {type: oil, quantity: 2 g}", /oil goes by volume/],
  ["dynamicRating: 10 kN", /screw: has no lead/],
  ["dynamicRating: 10 kN, lead: 10 m", /lead: "10 m" is outside/],
  ["dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1,5", /a comma ends the value/],
])("screw: {%s} is refused", (keys, message) => {
  expect(faultsOf(withAxis(`screw: {${keys}}`))).toMatch(message);
});
