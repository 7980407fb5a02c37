import { parseConfiguration } from "@raceway/config";
import { sizeAxis } from "@raceway/sizing";
import { describe, expect, it } from "vitest";
import { analyzeFrames } from "../analyze.ts";
import { PLAIN_SCREW, sampled } from "../twin.fixture.ts";
import { dutyOf, mixedDuty, near, plantText } from "./duty.fixture.ts";
import { askWhatIf } from "./what-if-choices.ts";

const SHAFT = "mounting: fixed-supported, span: 900 mm";
const screwWith = (keys: string) => `screw: { ${keys}, ${SHAFT} }`;
const FITTED = "model: R32-10K5-DEB-x";
const ARM = {
  radialForce: (time: number) => 300 + 250 * Math.sin(time),
  moment: (time: number) => 9 * Math.cos(0.6 * time),
  splineTorque: 4,
};

async function rawReport(lines: string[], frames = [mixedDuty()]) {
  return analyzeFrames(parseConfiguration(plantText(...lines)).plant.axes[0], frames);
}

describe("what if", () => {
  it.each([
    ["", { preload: "5 %" }, `${FITTED}, preload: 5 %`],
    [", preload: 4 %", { preload: "0 N" }, FITTED],
    [", preload: 4 %", { preload: "400 N", method: "pooled" }, `${FITTED}, preload: 400 N, method: pooled`],
    ["", { loadFactor: "1,5", method: "larger-direction" }, `${FITTED}, loadFactor: 1.5, method: larger-direction`],
    ["", { model: "R25-10K4-DEB-x" }, "model: R25-10K4-DEB-x"],
    [", preload: 4 %", { model: "R40-10K4-DEB-x" }, "model: R40-10K4-DEB-x, preload: 4 %"],
  ])("agrees with running the samples again: %s %j", async (fitted, request, other) => {
    const { field, config } = await dutyOf([screwWith(FITTED + fitted)], [mixedDuty()]);
    const { components, speed } = await rawReport([screwWith(other)]);
    const { lifeHours, checks } = askWhatIf(field, config, request);
    expect(lifeHours).toEqual(near(components.screw!.ratedLifeHours!, 0.002));
    expect(checks.slice(1).map(({ value, limit }) => [value, limit])).toEqual([
      ...speed.limits.map(({ peakRpm, permissibleRpm }) => [peakRpm, permissibleRpm]),
      [components.screw!.staticSafety, 2],
      [components.screw!.peakLoadN, components.screw!.ratings.bucklingLoadN],
    ]);
  });

  it.each([
    ["spline", ["spline: { model: SP-25-RS }"], { model: "SP-20-RS" }, ["spline: { model: SP-20-RS }"]],
    [
      "support",
      [screwWith(FITTED), "support: { model: WBK25DF }"],
      { component: "support", model: "BK25", preload: "900 N" },
      [screwWith(FITTED), "support: { model: BK25, preload: 900 N }"],
    ],
  ])("agrees for another %s", async (part, fitted, request, other) => {
    const frames = [mixedDuty(part === "spline" ? ARM : {})];
    const { duty } = await dutyOf(fitted, frames, request);
    const { components } = await rawReport(other, frames);
    const lives = Object.entries(components).flatMap(
      ([name, { ratedLifeHours }]) => (name.startsWith(part) && ratedLifeHours) || [],
    );
    expect(duty.whatIf!.chosen!.lifeHours).toEqual(near(Math.min(...lives), 0.002));
  });

  it("lists the parts of the same lead that last, smaller ones first, and none that fails", async () => {
    const design = "design: { life: 500 h, duty: [{ force: 9 kN, speed: 200 mm/s, share: 100 % }] }";
    const { duty, field, config } = await dutyOf([screwWith("model: R40-10K4-DEB-x"), design], [mixedDuty()], {});
    const { candidates, models, tried, passed } = duty.whatIf!;
    expect(candidates[0].size).toBe("smaller");
    const { components, alarms } = await rawReport([candidates[0].configuration.replace(" }", `, ${SHAFT} }`)]);
    expect(components.screw).toMatchObject({
      ratings: { leadMm: 10 },
      ratedLifeHours: near(candidates[0].lifeHours!, 0.01),
    });
    expect(alarms.filter(({ severity }) => severity === "alarm")).toEqual([]);
    expect(Math.min(...candidates.map(({ lifeHours }) => lifeHours!))).toBeGreaterThanOrEqual(500);

    const asked = models.map(({ label: _, ...request }) => askWhatIf(field, config, request));
    expect([asked.length, asked.filter(({ verdict }) => verdict !== "fail").length]).toEqual([tried, passed]);
    const failed = new Set(
      asked.flatMap(({ checks }) => checks.flatMap(({ id, verdict }) => (verdict === "fail" ? id : []))),
    );
    expect([...failed]).toEqual(expect.arrayContaining(["life", "critical-speed", "buckling"]));
  });

  it("rates one nut of a screw spline alone, and names a support that no screw would save", async () => {
    const light = [mixedDuty({ ...ARM, force: 200 })];
    const unit = await dutyOf(["screwSpline: { model: SP-20-FBR, loadFactor: 1 }"], light, { loadFactor: "2" });
    expect(unit.duty.whatIf!.chosen).toMatchObject({
      configuration: "screwSpline: { screw: { loadFactor: 2 } }",
      lifeHours: near(unit.report.components.screw!.ratedLifeHours! / 8),
    });
    const design = "design: { life: 20000 h, duty: [{ force: 1 kN, speed: 200 mm/s, share: 100 % }] }";
    const { duty } = await dutyOf(
      [screwWith("model: R32-20K2-DEB-x"), "support: { dynamicRating: 9 kN }", design],
      [mixedDuty()],
      {},
    );
    expect(duty.whatIf!.sentence).toContain("The support bearing lasts only");
  });

  it("varies the weakest part of a screw spline, and gives the life of the whole unit", async () => {
    const frames = [mixedDuty({ ...ARM, force: 20 })];
    const { duty } = await dutyOf(["screwSpline: { model: SP-20-FBR, loadFactor: 1 }"], frames);
    const { fitted, variations } = duty.whatIf!;
    expect(fitted.component).not.toBe("screw");
    const doubled = variations.find(({ loadFactor }) => loadFactor === 2)!;
    expect([doubled.timesFitted, doubled.lifeHours]).toEqual([near(1 / 8), near(fitted.lifeHours! / 8)]);
  });

  it("writes beside a new model what only the old order code said", async () => {
    const frames = [mixedDuty(ARM)];
    const { duty } = await dutyOf(["spline: { model: 2-SLT-25 }"], frames, { model: "SLT-20" });
    const { configuration, lifeHours } = duty.whatIf!.chosen!;
    expect(configuration).toBe("spline: { model: SLT-20, nuts: 2 }");
    expect((await rawReport([configuration], frames)).components.spline!.ratedLifeHours).toEqual(near(lifeHours!));
  });

  it("says what it could not check, and why it refuses", async () => {
    const { duty, field, config } = await dutyOf([`screw: { ${PLAIN_SCREW} }`], [mixedDuty()]);
    expect(duty.whatIf).toMatchObject({ candidates: [], fitted: { verdict: "incomplete" } });
    expect(duty.whatIf!.fitted.sentence).toBe(
      "Not checked: life, critical speed, nut speed, static safety, buckling load.",
    );
    expect(duty.whatIf!.variations.find(({ loadFactor }) => loadFactor === 2)?.timesFitted).toEqual(near(1 / 8, 1e-9));
    for (const [request, message] of [
      [{ model: "R32-20K2-DEB-x" }, "has a lead of 20 mm"],
      [{ model: "R32-10K9" }, "is not in the catalog"],
      [{ preload: "500" }, 'screw.preload: "500" has no unit'],
      [{ preload: "9 kN" }, "is over 30 % of C"],
      [{ ballDiameter: "3 mm" }, "Name the model too"],
      [{ component: "spline" }, "has no spline"],
    ]) {
      expect(() => askWhatIf(field, config, request)).toThrow(message);
    }
  });
});

describe("the exported field duty", () => {
  it("gives the same life and peaks when it is pasted and sized, with preload and both flanks", async () => {
    const screw = screwWith(`${FITTED}, preload: 5 %`);
    const { duty, report } = await dutyOf([screw], [mixedDuty()]);
    const { checks } = sizeAxis(plantText(screw, duty.fieldDuty!.designYaml), "x");
    const { ratedLifeHours, staticSafety } = report.components.screw!;
    expect(Object.fromEntries(checks.map(({ part, id, value }) => [`${part} ${id}`, value]))).toMatchObject({
      "screw life": near(ratedLifeHours!),
      "screw static-safety": near(staticSafety!, 1e-3),
      "screw critical-speed": near(report.speed.peakRpm!, 1e-3),
    });
    expect(duty.fieldDuty!.phaseCount).toBeLessThan(30);
  });

  it.each([
    ["without preload", [`screw: { ${PLAIN_SCREW} }`], {}],
    [
      "with a support",
      [`screw: { ${PLAIN_SCREW}, preload: 2 %, method: larger-direction }`, "support: { model: WBK25DF }"],
      {},
    ],
    ["on a spline whose factor goes by speed", ["spline: { model: SLT-20, loadFactor: by-speed }"], ARM],
    ["on a screw beside a spline", [`screw: { ${PLAIN_SCREW} }`, "spline: { model: SLT-20 }"], ARM],
  ])("is a design that the field meets, %s", async (_, parts, signals) => {
    const { duty, rows } = await dutyOf(parts, [mixedDuty(signals)]);
    const again = await dutyOf([...parts, duty.fieldDuty!.designYaml], [mixedDuty(signals)]);
    expect(again.duty.parts.map((part) => part.designLifeHours)).toEqual(
      duty.parts.map((part) => near(part.lifeHours!)),
    );
    expect(again.duty.verdict.status).toBe("as-designed");
    for (const name of ["peakLoad", "peakSpeed", "meanSpeed", "movingShare", "stroke", "peakAcceleration"]) {
      expect(again.rows[name].design, name).toEqual(near(rows[name].field, 1e-3));
    }
  });

  it("reaches the far end of a range that was covered in short strokes", async () => {
    // 100 mm forward and 50 mm back, up to 555 mm.
    const position = (time: number) => 0.005 + 0.05 * Math.floor(time / 3) + 0.1 - 0.05 * Math.abs((time % 3) - 2);
    const frames = [sampled(0, 29.5, 0.05, { position, force: 1000 })];
    const { duty } = await dutyOf([screwWith(`${FITTED}, thrustBearingAt: -50 mm`)], frames);
    const { design } = parseConfiguration(plantText(screwWith(FITTED), duty.fieldDuty!.designYaml)).plant.axes[0];
    expect([design!.stroke, design!.strokeStart + design!.stroke!]).toEqual([near(0.1, 0.02), near(0.56)]);
  });

  it("has the same phases as CSV, each at its own speed", async () => {
    const isFeed = (time: number) => time < 80;
    const frame = sampled(0, 100, 0.01, {
      speed: (time) => (isFeed(time) ? 0.02 : -0.3),
      force: (time) => (isFeed(time) ? 4000 : -500),
    });
    const { duty } = await dutyOf([`screw: { ${PLAIN_SCREW} }`], [frame]);
    const [header, ...lines] = duty.fieldDuty!.phasesCsv.trim().split("\r\n");
    expect(header).toBe("share [%],speed [mm/s],force [N]");
    const phases = lines.map((line) => line.split(",").map(Number));
    expect(phases.filter(([share]) => share > 0.1)).toEqual([
      [near(20, 0.2), near(300, 0.2), -500],
      [near(80, 0.05), near(20, 0.05), 4000],
    ]);
    // 1.6 m at 4 kN and 6 m at 0.5 kN in 100 s.
    const cubed = phases.reduce(
      (sum, [share, speed, force]) => sum + (share * speed * Math.abs(force / 1000) ** 3) / 1000,
      0,
    );
    expect(cubed).toEqual(near(1.6 * 64 + 6 / 8));
  });
});
