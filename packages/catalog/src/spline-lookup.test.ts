import { expect, test } from "vitest";
import { findSpline, searchSplines } from "./spline-lookup.ts";
import { SPLINES } from "./splines.ts";

const models = (query: string) => searchSplines(query).map((spline) => spline.model);

test("every one of the 31 parts can be selected, however its name is typed", () => {
  expect(SPLINES).toHaveLength(31);
  for (const spline of SPLINES) {
    const { model, maker, series, size } = spline;
    const spellings = [
      model,
      model.toLowerCase().replaceAll("-", " "),
      model.replaceAll("-", ""),
      `${maker} ${series}${size * 1000}`,
    ];
    for (const name of spellings) expect(findSpline(name), name).toEqual({ outcome: "found", spline, order: {} });
  }
});

test.each([
  ["SP-20-2FS-400-500-C-S", "SP-20-FS", { nuts: 2, shaft: "solid" }],
  ["sp 20 1fs 400 500 h", "SP-20-FS", { nuts: 1, shaft: "hollow" }],
  ["SP-20-FSR-400-500-P", "SP-20-FSR", { shaft: "hollow" }],
  ["SP–20–FBR–400–500–S", "SP-20-FBR", { shaft: "solid" }],
  ["SP-25-2RS", "SP-25-RS", { nuts: 2 }],
  ["2-SLT-25-UU-F0-400-500-N-S", "SLT-25", { nuts: 2, shaft: "solid", preload: "medium" }],
  ["2SLF16UUFC-400-500-P-H", "SLF-16", { nuts: 2, shaft: "hollow", preload: "light" }],
  ["STRA-20-FZ", "STRA-20", { preload: "none" }],
])("%s is %s with %o", (typed, model, order) => {
  expect(findSpline(typed)).toEqual({ outcome: "found", spline: expect.objectContaining({ model }), order });
});

test("a name that is nearly right is not taken for a part", () => {
  expect(findSpline("SLT-30")).toEqual({ outcome: "unknown", suggestions: ["SLT-16", "SLT-20", "SLT-25"] });
  expect(findSpline("SLT-200").outcome).toBe("unknown");
  expect(findSpline("SP-20-FSX")).toMatchObject({ suggestions: expect.arrayContaining(["SP-20-FS"]) });
  expect(findSpline("SP-20-FS-400-Q")).toEqual({ outcome: "unknown", suggestions: ["SP-20-FS"] });
  expect(findSpline("LBS40")).toEqual({ outcome: "unknown", suggestions: [] });
});

test("a part is in SI", () => {
  expect(searchSplines("STRA-20")).toMatchObject([
    {
      size: 0.02,
      momentFactor: 170,
      twoNutMomentFactor: 28,
      contactAngle: expect.closeTo(0.5236, 4),
      bearing: { dynamicRating: 7490, greaseSpeed: expect.closeTo(376.99, 2) },
      shafts: { hollow: { rootDiameter: 0.019, areaMoment: 5.97e-9, sectionModulus: 5.96e-7, bore: 0.014 } },
    },
  ]);
  expect(searchSplines("FBL20")).toMatchObject([{ screwNut: { hand: -1, lead: 0.02, dynamicRating: 6400 } }]);
});

test("every shaft's polar values are about twice its bending ones", () => {
  for (const shaft of SPLINES.flatMap(({ shafts }) => Object.values(shafts))) {
    expect(shaft.polarMoment / shaft.areaMoment).toBeCloseTo(2, 0.9);
    expect(shaft.polarModulus / shaft.sectionModulus).toBeCloseTo(2, 0.9);
  }
});

test("a search takes makers, kinds, series and sizes", () => {
  expect(models("")).toHaveLength(31);
  expect(models("ball splines")).toHaveLength(31);
  expect(models("rotary 20")).toEqual(["SP-20-FSR", "STRA-20"]);
  expect(models("screw spline 16")).toEqual(["SP-16-FBR", "SP-16-FBL"]);
  expect(models("pmi slf")).toEqual(["SLF-16", "SLF-20", "SLF-25"]);
  expect(models("screw")).toEqual([]);
});
