import { expect, test } from "vitest";
import { findSupport, SUPPORTS, searchSupports, supportsFor } from "./supports.ts";

const models = (supports: { model: string }[]) => supports.map(({ model }) => model);

test("every one of the 60 supports can be selected, however its name is typed", () => {
  expect(SUPPORTS).toHaveLength(60);
  for (const support of SUPPORTS) {
    const spaced = support.model.toLowerCase().replace(/\d+/g, (digits) => ` ${Number(digits)} `);
    for (const name of [support.model, spaced, `HIWIN ${support.model}-C5`]) {
      expect(findSupport(name), name).toEqual({ outcome: "found", support });
    }
  }
});

test("a DFD set has its DF's ratings on the weaker side", () => {
  expect(findSupport("WBK25DFD")).toMatchObject({
    support: {
      bore: 0.025,
      stiffness: 1.47e9,
      dynamicRating: 46_500,
      weakerSide: { dynamicRating: 28_500, permissibleLoad: 40_500 },
    },
  });
  expect(models(SUPPORTS.filter(({ weakerSide }) => weakerSide))).toEqual(models(searchSupports("DFD")));
});

test("a name without its arrangement is not picked from", () => {
  expect(findSupport("WBK25")).toEqual({
    outcome: "unknown",
    suggestions: ["WBK25DF", "WBK25DFD", "WBK25DFF", "BK25"],
  });
  expect(models(searchSupports("wbk25"))).toEqual(["WBK25DF", "WBK25DFD", "WBK25DFF"]);
  expect(models(searchSupports("supports 8"))).toEqual(["EK08", "FK08"]);
});

test("a screw's size gives the supports that fit it", () => {
  expect(models(supportsFor(0.016))).toEqual(["EK10", "EK12", "BK10", "BK12", "FK10", "FK12"]);
  expect(supportsFor(0.063)).toEqual([]);
});
