import { expect, test } from "vitest";
import { withAxis } from "./config.fixture.ts";
import { parseConfiguration } from "./load-config.ts";
import { withModel } from "./with-model.ts";

const configOf = (...lines: string[]) => parseConfiguration(withAxis(...lines));

test("another screw keeps the settings and the duty, and none of the old ratings", () => {
  const config = configOf(
    "screw: {dynamicRating: 9 kN, lead: 5 mm, hardness: 50 HRC, preload: 2 %, mounting: fixed-free, span: 100 mm}",
    "design: {duty: [{force: 1 kN, speed: 1200 rpm, share: 100 %}]}",
  );
  expect(withModel(config, "x", "screw", { model: "R32-10K5-DEB-x" })).toMatchObject({
    screw: { dynamicRating: 30_900, lead: 0.01, preload: 618, span: 0.1 },
    design: { duty: [{ speed: expect.closeTo(0.1, 9) }] },
  });
  // Its nut is 209 mm long.
  expect(withModel(config, "x", "screw", { model: "R50-16Y2" })).toBeUndefined();
  expect(config.plant.axes[0]?.screw?.lead).toBe(0.005);
});

test("another spline keeps what the old order code said", () => {
  const config = configOf("spline: {model: 2-SLT-25-UU-FC-400-500-N-S}");
  expect(withModel(config, "x", "spline", { model: "SP-20-RS" })?.spline).toMatchObject({
    nuts: 2,
    preload: 208,
    shaft: { areaMoment: expect.closeTo(7610e-12, 15) },
  });
});

test("a nut that has a bearing replaces the old one's, and any other turns in it", () => {
  const config = configOf("spline: {model: SLT-20}", "splineBearing: {dynamicRating: 5 kN}");
  expect(withModel(config, "x", "spline", { model: "STRA-25" })?.splineBearing?.dynamicRating).toBe(9450);
  expect(withModel(config, "x", "spline", { model: "SLT-25" })?.splineBearing?.dynamicRating).toBe(5000);
});

test("another screw spline, and another support", () => {
  const quill = configOf("screwSpline: {model: SP-20-FBR, screw: {dynamicRating: 7960 N, loadFactor: 2}}");
  expect(withModel(quill, "x", "screwSpline", { model: "SP-25-FBR" })?.screw).toMatchObject({
    dynamicRating: 9500,
    loadFactor: 2,
  });
  const press = configOf("screw: {model: R40-10Y2}", "support: {model: WBK30DFD, strongerDirection: positive}");
  expect(withModel(press, "x", "support", { model: "BK30" })?.support?.dynamicRating).toBe(27_000);
});
