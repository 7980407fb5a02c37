import { describe, expect, it } from "vitest";
import { anAxis, aPart, aScrew } from "../monitor/report.fixture.ts";
import { isSafetyOfPermissibleLoad, leadingPart, liftOffText, staticSafetyText } from "./components.ts";
import { countedAs, designText, equivalentLoad, governingText } from "./life.ts";
import { damageSummary, frictionSummary } from "./stroke.ts";

const read = (text: string | null) => text?.replaceAll("\u00a0", " ");

describe("the governing part", () => {
  const components = { screw: aScrew({ consumedLife: 0.5 }), support: aPart("support", {}, { consumedLife: 0.1 }) };

  it("stands for the axis, though another has used more of its life", () => {
    const axis = anAxis("x", { components, governedBy: "support" });
    expect(leadingPart(axis)?.name).toBe("support");
    expect(governingText(axis)).toBe("The support bearing governs: it has the least life left.");
  });

  it("is not claimed to be worse than a part whose life is unknown", () => {
    const axis = anAxis("x", { components: { ...components, spline: aPart("spline", {}, { consumedLife: null }) } });
    expect(governingText(axis)).toContain("but the life of the ball spline is unknown");
  });

  it("is not named before there is one, or where there is no other", () => {
    expect([anAxis("x", { components, governedBy: null }), anAxis("x")].map(governingText)).toEqual([null, null]);
  });
});

describe("a part's figures", () => {
  it("do not pass a simulated history off as measured", () => {
    const axes = [anAxis("x"), anAxis("x", { simulatedKm: 12 })];
    expect(axes.map(countedAs)).toEqual(["measured", "simulated or measured"]);
  });

  it("tell no preload from one that never lifted off, and both from unknown", () => {
    const preloaded = (liftOffShare: number | null) => aPart("support", { preloadN: 900 }, { liftOffShare });
    const texts = [aScrew(), preloaded(0), preloaded(0.167), preloaded(null)].map(liftOffText);
    expect(texts.map(read)).toEqual(["no preload set", "never", "16 %", "unknown"]);
  });

  it("never round a static safety up to its limit", () => {
    const texts = [1.999, 2.3, 19.7, 5e6, null].map((staticSafety) => staticSafetyText(aScrew({ staticSafety })));
    expect(texts).toEqual(["1.9", "2.3", "19", "over 1,000", "unknown"]);
  });

  it("mark a bearing's safety that is not to a static rating", () => {
    const parts = [
      aPart("support", { staticRatingN: null }),
      aPart("support"),
      aPart("spline", { staticRatingN: null }),
    ];
    expect(parts.map(isSafetyOfPermissibleLoad)).toEqual([true, false, false]);
  });

  it("work a spline's load back over 50 km, with its contact factor", () => {
    // (1.5 × 540 N ÷ (0.81 × 10,000 N))³ × 1,000 km ÷ 50 km = 0.02
    const spline = (loadFactor: number | null) =>
      aPart(
        "spline",
        { dynamicRatingN: 10_000, contactFactor: 0.81, loadFactor },
        { consumedLife: 0.02, revolutions: null },
      );
    expect(equivalentLoad(spline(1.5))).toBeCloseTo(540, 6);
    expect(equivalentLoad(spline(null))).toBeCloseTo(1.5 * 540, 6);
  });

  it("work back the load of a bearing that turns without travel", () => {
    // (1.2 × 2,500 N ÷ 30,000 N)³ × 10⁸ ÷ 10⁶ = 0.1
    expect(equivalentLoad(aPart("splineBearing", {}, { travelKm: 0 }))).toBeCloseTo(2500, 6);
  });
});

it("compares the life with the design's only where that is known", () => {
  expect(read(designText(0.8))).toContain("is 80 % of its life at the design duty");
  expect(designText(12.34)).toContain("is 12 times its life at the design duty");
  expect(designText(null)).toBeNull();
});

describe("along the stroke", () => {
  it("the shortest stretch with half of the damage is named", () => {
    const summary = (shares: number[]) => read(damageSummary({ fromMm: -20, stepMm: 10, shares }));
    expect(summary([0.3, 0.05, 0.05, 0.29, 0.29, 0.02])).toBe("58 % of the damage fell from 10 to 30 mm.");
    expect(summary([1])).toBe("All of the damage fell from −20 to −10 mm.");
  });

  it("friction's extreme is on the side of its status, and never an unknown place", () => {
    const unknown = { fromMm: 200, toMm: 300, forward: null, backward: null };
    const places = [
      { fromMm: 0, toMm: 100, forward: 0.7, backward: null },
      { fromMm: 100, toMm: 200, forward: 1.2, backward: 1.406 },
      unknown,
    ];
    const summaries = (["risen", "dropped"] as const).map((status) => frictionSummary({ status, ratio: 1.3, places }));
    expect(summaries.map(read)).toEqual([
      "Highest: 141 %, going backward between 100 and 200 mm.",
      "Lowest: 70 %, going forward between 0 and 100 mm.",
    ]);
    expect(frictionSummary({ status: "not-enough-data", ratio: null, places: [unknown] })).toBeNull();
  });
});
