import { expect, test } from "vitest";
import { choiceOf, findScrew, searchScrews } from "./screw-lookup.ts";
import { SCREWS } from "./screws.ts";

const models = (query: string) => searchScrews(query).map((screw) => screw.model);

test("every one of the 557 parts can be selected, however its name is typed", () => {
  expect(SCREWS).toHaveLength(557);
  for (const screw of SCREWS) {
    const spellings = [
      screw.model,
      screw.model.toLowerCase().replaceAll("-", " "),
      screw.model.replaceAll("-", ""),
      `${screw.model.replace(/-x$/, "")}-1160-1200-0.023`,
    ];
    for (const name of spellings) expect(findScrew(name, choiceOf(screw)), name).toEqual({ outcome: "found", screw });
    expect(searchScrews(screw.model)).toContain(screw);
  }
});

test("every part has the dimensions that the speed limits need", () => {
  for (const { model, rootDiameter, ballDiameter, nominalDiameter } of SCREWS) {
    expect(rootDiameter ?? ballDiameter, model).toBeLessThan(nominalDiameter);
  }
});

test("a part is in SI", () => {
  expect(findScrew("R16-10K3-DEB-x")).toMatchObject({
    screw: { size: 0.016, nominalDiameter: 0.015, lead: 0.01, nutLength: 0.053, dynamicRating: 8200, dnLimit: 90_000 },
  });
});

test.each([
  ["r20 5k4 deb", "R20-05K4-DEB-x"],
  ["R20–05K4–DEB–X", "R20-05K4-DEB-x"],
  ["R 20 05 K4 DEB", "R20-05K4-DEB-x"],
  ["R25-05K4-FSCEW", "R25-5K4-FSCEW"],
  ["RBS R25 5K4 FSCEW 1160 1200 0,052 T7", "R25-5K4-FSCEW"],
  ["R08-2,5T3-RSI", "R8-2.5T3-RSI"],
  ["R10-2B1-RSZ", "R102B1RSZ"],
  ["R36-10Z1", "R36-10Z1"],
])("%s is %s", (typed, model) => {
  expect(findScrew(typed)).toMatchObject({ outcome: "found", screw: { model } });
});

test("a name of three ratings is never picked from", () => {
  const lookup = findScrew("R32-10K5-FSC");
  expect(lookup.outcome).toBe("ambiguous");
  expect(searchScrews("R32-10K5-FSC").map((screw) => Math.round(screw.dynamicRating / 1000))).toEqual([30, 38, 55]);
  expect(findScrew("R32-10K5-FSC", { ballDiameter: 0.1875 * 0.0254 })).toMatchObject({
    screw: { ballDiameter: 0.004763 },
  });
});

test("an order's prefix narrows the process", () => {
  expect(findScrew("R20-5T4-FSI").outcome).toBe("ambiguous");
  expect(findScrew("RBS R20 5T4 FSI 500 600 0.052")).toMatchObject({ screw: { process: "rolled" } });
  expect(findScrew("gbs-R20-5T4-FSI")).toMatchObject({ screw: { process: "ground" } });
  expect(findScrew("GBS R20 5T4 FSI", { process: "rolled" }).outcome).toBe("excluded");
  expect(findScrew("RBS R25 5K4 FSC")).toMatchObject({ outcome: "excluded", suggestions: ["R25-5K4-FSCEW"] });
});

test("a wrong ball size does not fall back on a part that prints none", () => {
  expect(findScrew("R32-10T4-FSI", { ballDiameter: 0.002 }).outcome).toBe("excluded");
});

test("near misses get suggestions, and other makers' names none", () => {
  expect(findScrew("R32-20K3-FSCEW")).toMatchObject({ suggestions: expect.arrayContaining(["2R32-20K3-FSCEW"]) });
  expect(findScrew("R32-10K5-DBE")).toMatchObject({ suggestions: expect.arrayContaining(["R32-10K5-DEB-x"]) });
  expect(findScrew("BNK1520-3")).toEqual({ outcome: "unknown", suggestions: [] });
  expect(findScrew("")).toEqual({ outcome: "unknown", suggestions: [] });
});

test("a search takes sizes, kinds and pieces of names", () => {
  expect(searchScrews("")).toHaveLength(557);
  expect(models("32 x 10 peeled double")).toEqual(["R32-10K5-DDB-x", "R32-10K4-DDBH-x"]);
  expect(models("r20-05 deb")).toEqual(["R20-05K4-DEB-x"]);
  expect(models("R25 5K4 DEB-x")).toEqual(["R25-05K4-DEB-x"]);
  expect(models("R12").every((model) => !/R12[05]-/.test(model))).toBe(true);
  expect(models("high-load")).toHaveLength(44);
  expect(models("nothing")).toEqual([]);
});
