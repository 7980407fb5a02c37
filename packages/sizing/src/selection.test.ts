import { findScrew } from "@raceway/catalog";
import { expect, test } from "vitest";
import type { Candidate } from "./report.ts";
import { about, axisOf, checksOf, sized } from "./sizing.fixture.ts";

const pairs = (keys: Record<string, string>) => Object.entries(keys).map(([key, value]) => `${key}: ${value}`);
const pasted = ({ configuration }: Candidate, block: string, settings = "") =>
  `${block}: { ${[...pairs(configuration[block]!), settings].join(", ")} }`;
const modelsOf = (...lines: string[]) =>
  sized(...lines).selections[0]!.candidates.map(({ configuration }) => Object.values(configuration)[0]!.model);

const SETTINGS = "preload: 4 %, loadFactor: 1.4, mounting: fixed-supported, span: 900 mm";
const duty = (more = "") =>
  `design: { life: 20000 h, duty: [{ force: 2 kN, speed: 100 mm/s, share: 100 % }], ${more} }`;

test("each listed screw and support can be pasted in, and then has the life that was listed", () => {
  const { candidates } = sized(`screw: { model: R16-5K4-DEB-x, ${SETTINGS} }`, "support: { model: BK12 }", duty())
    .selections[0]!;
  expect(candidates).toHaveLength(5);
  expect(candidates.map(({ sizeMm }) => sizeMm)).toEqual(candidates.map(({ sizeMm }) => sizeMm).sort((a, b) => a - b));
  for (const candidate of candidates.slice(0, 2)) {
    const lines = [pasted(candidate, "screw", SETTINGS), pasted(candidate, "support"), duty()];
    expect(axisOf(...lines).screw!.preload).toEqual(about(0.04 * candidate.dynamicRatingN));
    const report = sized(...lines);
    expect(report.verdict).toBe("incomplete");
    const lives = ["screw.life", "support.life"].map((name) => checksOf(report)(name).value!);
    expect(Math.min(...lives)).toEqual(about(candidate.lifeHours!, 1e-6));
  }
});

test("a motor's speed in the duty stays the same travel on another lead", () => {
  const screw = "screw: { dynamicRating: 10 kN, lead: 10 mm }";
  const design = (speed: string) => `design: { life: 9000 h, duty: [{ force: 1 kN, speed: ${speed}, share: 100 % }] }`;
  expect(modelsOf(screw, "drive: { ratio: 2 }", design("1200 rpm"))).toEqual(modelsOf(screw, design("100 mm/s")));
});

test("a tolerance that only grinding holds leaves ground screws", () => {
  const { candidates } = sized("screw: { model: R32-10K5-DEB-x }", duty("stroke: 800 mm, leadTolerance: 20 µm"))
    .selections[0]!;
  expect(candidates).toHaveLength(5);
  for (const candidate of candidates) {
    const { model, ...choice } = candidate.configuration.screw!;
    const ballDiameter = choice.ballDiameter ? Number.parseFloat(choice.ballDiameter) / 1000 : undefined;
    expect(findScrew(model!, { ...choice, ballDiameter })).toMatchObject({ screw: { process: "ground" } });
  }
});

test("no screw is listed that is not made so long, and the list says why", () => {
  const report = sized("screw: { model: R32-10K5-DEB-x }", duty("shaftLength: 11 m"));
  expect(checksOf(report)("screw.length")).toMatchObject({ value: 11_000, limit: 6000, verdict: "fail" });
  const { candidates, tried, ruledOutBy } = report.selections[0]!;
  expect(candidates).toEqual([]);
  expect(ruledOutBy[0]).toEqual({ check: "screw.length", parts: tried });
});

const radial = (more: string) =>
  `design: { life: 20000 h, duty: [{ radialForce: 700 N, speed: 0.1 m/s, share: 100 % }], ${more} }`;

test("the smallest splines are those whose rating just reaches the life", () => {
  // 7,200 km need C = 1.2 × 700 × 144^⅓ = 4.4 kN, and size 13 has 4.07.
  expect(modelsOf("spline: { model: SP-32-RS }", radial(""))).toEqual([
    "SLT-16",
    "SLF-16",
    "SP-16-RS",
    "SP-16-FS",
    "SLF-20",
  ]);
});

test("PMI's splines below size 25 are not made over 630 mm", () => {
  const models = modelsOf("spline: { model: SP-32-RS }", radial("shaftLength: 700 mm"));
  expect(models).toEqual(["SP-16-RS", "SP-16-FS", "SP-20-RS", "SP-20-FS", "SLF-25"]);
});

test("what the present order code says goes with each other spline", () => {
  const [first] = sized("spline: { model: 2-SLT-25-UU-F0-400-500-N-S }", radial("")).selections[0]!.candidates;
  expect(first!.configuration.spline).toMatchObject({ nuts: "2", shaft: "solid", preload: "medium" });
});

test("a rotary spline is matched by rotary ones, and a left-hand quill by left-hand ones, with their notes", () => {
  expect(modelsOf("spline: { model: SP-20-FSR }", radial("")).join()).toMatch(/^((SP-\d+-FSR|STRA-\d+),?){5}$/);
  const design = "design: { life: 100 h, duty: [{ force: 100 N, speed: 0.1 m/s, share: 100 % }] }";
  const { candidates } = sized("screwSpline: { model: SP-25-FBL }", design).selections[0]!;
  expect(candidates.map(({ configuration }) => configuration.screwSpline!.model)).toEqual(
    [16, 20, 25, 32].map((size) => `SP-${size}-FBL`),
  );
  expect(candidates[0]!.notes.join()).toContain("4700 and 5880 N");
});
