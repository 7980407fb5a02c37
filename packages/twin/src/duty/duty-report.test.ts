import { describe, expect, it } from "vitest";
import { AxisTwin } from "../axis-twin.ts";
import { newMeasures } from "../ledger/bucket.ts";
import { alarmsOf, axisOf, liveTwin, PLAIN_SCREW, sampled, T0 } from "../twin.fixture.ts";
import { dutyOf, mixedDuty, near } from "./duty.fixture.ts";
import { dutyReportOf } from "./duty-report.ts";
import { fieldOf } from "./field.ts";
import { comparePeers, peerOf, typeOf } from "./peers.ts";

const DAY = 86_400;
const SCREW = `screw: { ${PLAIN_SCREW} }`;
// 10,000 km at 0.18 km/h: 55,556 h.
const PHASES = "duty: [{ force: 1 kN, speed: 100 mm/s, share: 50 % }, { share: 50 % }]";

describe("design beside field", () => {
  it("splits the difference into factors whose product is the life ratio", async () => {
    // Twice the load: 1/8. Twice the speed: 1/2. Moving 80 % of the time: 5/8. Round the clock: 1/2.
    const speed = (time: number) => (time % DAY < 0.8 * DAY ? 0.2 : 0);
    const { duty, rows, report } = await dutyOf(
      [SCREW, `design: { hoursPerDay: 12, life: 20000 h, ${PHASES} }`],
      [sampled(0, 8 * DAY, 120, { speed, force: 2000 })],
    );
    const { factors, lifeRatio, calendarLifeRatio, status, explanation } = duty.verdict;
    const [load, pace, moving, day] = factors.map(({ factor }) => factor!);
    expect([load, pace, moving, day]).toEqual([near(1 / 8), near(1 / 2), near(5 / 8), near(1 / 2)]);
    expect(factors[0].share).toEqual(near(Math.log(8) / Math.log(51.2)));
    expect(lifeRatio).toEqual(near(5 / 128));
    expect([load * pace * moving, report.design.lifeRatio]).toEqual([near(lifeRatio, 1e-12), near(lifeRatio, 1e-12)]);
    expect(calendarLifeRatio).toEqual(near(load * pace * moving * day, 1e-12));
    expect(status).toBe("exceeded");
    // 2,170 h, at twice the hours a day.
    expect(explanation).toMatch(/^The main cause is the load\..* only 5\.4 % of the 20,000 h/);
    expect(rows.life).toMatchObject({ design: near(55_556), field: near(2170), exceeded: true });
    expect(duty.parts[0]).toMatchObject({ lifeKm: near(1250), lifeYears: near(2170 / 8766) });
    expect(duty.whatIf?.targetLifeHours).toEqual(near(40_000));
  });

  it("does not blame the hours a day where the idle nights are observed too", async () => {
    // One shift that moves for 4 h, as designed, at 1.2 times the load: 1 ÷ 1.728.
    const lines = [SCREW, `design: { hoursPerDay: 8, life: 20000 h, ${PHASES} }`];
    const watched = (days: number, force: number) =>
      dutyOf(lines, [sampled(0, days * DAY, 240, { speed: (time) => (time % DAY < DAY / 6 ? 0.1 : 0), force })]);
    const { duty, rows, report } = await watched(8, 1200);
    expect(duty.verdict.calendarLifeRatio).toEqual(near(1 / 1.728, 0.02));
    expect(duty.verdict.factors[0].share).toBeGreaterThan(0.9);
    expect(duty.verdict.explanation).toMatch(/^The main cause is the load\..*6\.8 years at 8 h a day/);
    expect(duty.verdict.factors[3].sentence).toContain("against 4 h by design");
    expect(rows.hoursPerDay).toMatchObject({ field: 24, exceeded: false });
    expect(report.alarms.find(({ kind }) => kind === "design-exceeded")?.message).toContain("cause is the load");

    const asDesigned = await watched(8, 1000);
    expect(asDesigned.duty.verdict.status).toBe("as-designed");
    expect(asDesigned.duty.verdict.qualifications.join()).not.toContain("too good");
    expect(asDesigned.report.alarms.map(({ kind }) => kind)).not.toContain("design-exceeded");
    expect((await watched(3, 1000)).duty.verdict.qualifications.join()).toContain("3 times too good");
  });

  it("makes nothing of one short stroke, nor of the digits of an absurd ratio", async () => {
    const { duty, rows } = await dutyOf(
      ["screw: { model: R32-10K5-DEB-x, preload: 1545 N }", `design: { ${PHASES} }`],
      [sampled(0, 5, 0.01, { position: (time) => 0.1 * Math.abs(time - 0.1), force: 30_000 })],
    );
    // 10 mm of 500.
    expect(duty.strokes.sentence).toMatch(/^Only 1 stroke ended in a reversal, with 2 % of the travel\.[^%]*$/);
    expect(duty.strokes.bands).toMatchObject([{ travelShare: near(0.02, 0.02) }]);
    expect(rows.cyclesPerMinute.fieldMissing).toContain("1 was seen");
    expect(duty.verdict.headline).toContain("reaches under 0.1 % of");
    expect(duty.verdict.qualifications.at(-1)).toContain("units and scales");
    expect(duty.assumptions[0].value).toContain("preload 1.55 kN");
  });

  it("says that a part is beyond its limits, also where the design asked for that", async () => {
    // 500 mm/s on a lead of 10 mm. DN 70,000 ÷ 35 mm = 2,000 rpm.
    const { duty } = await dutyOf(
      [
        `screw: { ${PLAIN_SCREW}, nominalDiameter: 35 mm }`,
        "design: { duty: [{ force: 1 kN, speed: 500 mm/s, share: 100 % }] }",
      ],
      [sampled(0, 2, 0.01, { speed: 0.5, force: 1000 })],
    );
    expect(duty.verdict).toMatchObject({
      status: "as-designed",
      headline: expect.stringContaining("beyond its limits"),
      explanation: "Nut speed: 3,000 rpm, where at most 2,000 rpm is permissible.",
    });
  });

  it("shows a cycle's figures, and says what a short recording cannot", async () => {
    const { duty, rows } = await dutyOf(
      [
        SCREW,
        "load: { mass: 100 kg }",
        "design: { stroke: 300 mm, speed: 500 mm/s, rampTime: 0.1 s, cyclesPerMinute: 10 }",
      ],
      [mixedDuty()],
    );
    const pairs = (...names: string[]) => names.map((name) => [rows[name].design, rows[name].field]);
    // 0.2 m · π/2 and · (π/2)². Twelve strokes have eleven reversals, in half a minute.
    expect(pairs("peakSpeed", "stroke", "cyclesPerMinute", "movingShare", "meanSpeed")).toEqual([
      [500, near(314.2)],
      [300, near(400)],
      [10, near(11)],
      [near(23.33), near(80, 0.02)],
      [near(428.6), near(200, 0.02)],
    ]);
    expect(pairs("peakAcceleration")).toEqual([[5, near(0.4935, 0.03)]]);
    expect([rows.peakLoad.design, rows.stroke.exceeded, rows.peakSpeed.exceeded]).toEqual([500, true, false]);
    expect(rows.hoursPerDay).toMatchObject({
      field: null,
      fieldMissing: expect.stringContaining("week"),
      designMissing: "Add design.hoursPerDay.",
    });
    expect(rows.temperature).toMatchObject({ field: null, design: null });
    expect(duty.verdict.qualifications).toEqual([
      expect.stringContaining("Only 30 s"),
      expect.stringContaining("far apart"),
    ]);
    expect(duty.verdict.calendarLifeRatio).toBeNull();
    const strokes = duty.strokes.bands.filter(({ count }) => count > 0);
    expect(strokes).toMatchObject([{ count: 11, fromMm: near(344.4), toMm: near(409.6) }]);
  });

  it("gives the field half without a design, and no figure without data or load", async () => {
    const { duty, rows } = await dutyOf([SCREW], [sampled(0, 10, 0.01, { speed: 0.1, force: 1000 })]);
    expect([duty.verdict.status, rows.life.field, rows.life.design]).toEqual(["no-design", near(27_778), null]);
    for (const frames of [[], [sampled(0, 10, 0.01, { speed: 0.1 })], [sampled(0, 10, 0.01, { speed: 0, force: 5 })]]) {
      const empty = await dutyOf([SCREW, `design: { ${PHASES} }`], frames);
      expect(empty.duty).toMatchObject({ verdict: { status: "unknown" }, whatIf: null, fieldDuty: null });
      expect([empty.rows.meanLoad.field, empty.rows.life.field]).toEqual([null, null]);
      expect(JSON.stringify(empty.duty)).not.toMatch(/NaN|undefined|Infinity/);
    }
  });

  it("finds the few loads that do the wear, and where and how fast", async () => {
    // 2 % at 4.2 kN: 0.02 · 74.1 ÷ (0.98 + 0.02 · 74.1) = 60 %.
    const force = (time: number) => (time > 5 && time <= 5.2 ? -4200 : 1000);
    const frames = [sampled(0, 10, 0.002, { position: (time) => 0.1 * time, force })];
    const partBy = async (method: string) =>
      (
        await dutyOf(
          [`screw: { ${PLAIN_SCREW}, staticRating: 30 kN, nominalDiameter: 35 mm, method: ${method} }`],
          frames,
        )
      ).duty.parts[0];
    const { concentration, loadSpeed, damageAlongStroke, spectrum } = await partBy("pooled");
    expect(concentration?.sentence).toBe("2 % of the travel causes 60 % of the wear, at loads from about 4.2 kN.");
    expect(spectrum[0]).toMatchObject({ fromN: -4250, toN: -3750, travelShare: near(0.02), damageShare: near(0.602) });
    // By ISO 3408 the flanks weigh in with the power 10/9.
    expect((await partBy("iso3408")).concentration?.damageShare).toEqual(near(1 / (1 + (0.98 / 1.4818) ** (10 / 9))));
    const speeds = { fromMmPerS: near(90.5), toMmPerS: near(128) };
    expect(loadSpeed).toMatchObject({
      cells: [
        { fromN: near(724), toN: 1024, ...speeds, travelShare: near(0.98) },
        { fromN: 4096, toN: near(5793), ...speeds, damageShare: near(0.602) },
      ],
      loadLimits: [{ loadN: 15_000 }],
      // DN 70,000 ÷ 35 mm = 2,000 rpm
      speedLimits: [{ speedMmPerS: near(333.3) }],
    });
    const { fromMm, stepMm, shares } = damageAlongStroke!;
    expect(Math.floor((510 - fromMm) / stepMm)).toBe(shares.indexOf(Math.max(...shares)));
  });

  it("keeps imports out of the hours a day, and tells their share", () => {
    const live = liveTwin();
    live.send(sampled(0, 8 * DAY, 600, { speed: 0.1, force: 1000 }));
    const { ledger } = live.twin;
    const timeUs = T0 - 300 * DAY * 1e6;
    const tally = { sums: { travel: 23_040, observed: 3600 }, minima: { timeUs }, maxima: { timeUs } };
    ledger.add(ledger.fitted("screw")!, "import-1", timeUs, { ...newMeasures(), tally });
    const reportOf = (range = {}) => dutyReportOf(fieldOf(live.twin, range), { report: live.report(), nowUs: T0 });
    expect(reportOf().basis.importedShare).toEqual(near(0.25));
    expect(reportOf().comparison.find(({ quantity }) => quantity === "hoursPerDay")?.field).toBe(24);
    expect(reportOf({ fromUs: T0 - DAY * 1e6 }).basis.importedShare).toBe(0);
  });
});

describe("design-exceeded", () => {
  const design = "design: { duty: [{ force: 1 kN, speed: 100 mm/s, share: 100 % }] }";

  it("waits for a day of data, and clears only well above its limit", () => {
    const live = liveTwin(axisOf(PLAIN_SCREW, design));
    const run = (from: number, to: number, force: number) => {
      live.send(sampled(from * DAY, to * DAY, 300, { speed: 0.1, force }));
      return live.report();
    };
    const heavy = 1000 * Math.cbrt(1.5);
    expect(run(0, 0.9, heavy).alarms).toEqual([]);
    expect(run(0.9, 2, heavy).alarms).toMatchObject([
      {
        kind: "design-exceeded",
        severity: "warning",
        value: near(66.67),
        limit: 80,
        unit: "%",
        message: expect.stringContaining("cause is the load"),
      },
    ]);
    // (3 + 3) ÷ 5 of the design's wear is 83 % of its life, and (3 + 8) ÷ 10 is 91 %.
    expect(alarmsOf(run(2, 5, 1000))).toEqual(["design-exceeded warning active"]);
    expect(alarmsOf(run(5, 10, 1000))).toEqual(["design-exceeded warning gone"]);
  });

  it("follows its thresholds, and goes with the design", () => {
    const twinWith = (below: string) => {
      const live = liveTwin(
        axisOf(PLAIN_SCREW, `${design}, thresholds: { designExceeded: { below: ${below}, after: 1 min } }`),
      );
      live.send(sampled(0, 100, 1, { speed: 0.2, force: 1000 }));
      return live;
    };
    expect(twinWith("45 %").report().alarms).toEqual([]);
    const live = twinWith("55 %");
    expect(live.report().alarms[0].message).toContain("The main cause is the running speed");
    const withoutDesign = new AxisTwin(axisOf(), live.now(), live.twin.changes().state);
    expect(alarmsOf(withoutDesign.report(live.now()))).toEqual(["design-exceeded warning gone"]);
  });
});

describe("across machines", () => {
  const twinsAt = (forces: number[], seconds = 7200) =>
    forces.map((force, at) => {
      const live = liveTwin({ ...axisOf(), id: `m${at}` });
      live.send(sampled(0, seconds, 300, { speed: 0.1, force }));
      return live.twin;
    });

  it("gives the spread, and the machine that stands out", () => {
    const twins = [...twinsAt([950, 1000, 1050, 1100, 2100]), ...twinsAt([9000], 600)];
    const { spreads, outliers, axes } = comparePeers("t", twins.map(peerOf));
    expect(spreads[0]).toMatchObject({ count: 5, lowest: near(950), lowerQuartile: near(1000), median: near(1050) });
    expect(outliers.map(({ axis, quantity, timesMedian }) => [axis, quantity, timesMedian])).toEqual([
      ["m4", "meanLoadN", near(2)],
      ["m4", "peakLoadN", near(2)],
      ["m4", "lifeHours", near(1 / 8)],
    ]);
    expect(axes.at(-1)?.compared).toBe(false);
  });

  it.each([
    ["too few machines", [1000, 1000, 1000, 5000]],
    ["a small difference among equals", [1000, 1000, 1000, 1000, 1100]],
    ["a wide spread", [300, 600, 1000, 1700, 3000]],
  ])("names no outlier for %s", (_, forces) => {
    expect(comparePeers("t", twinsAt(forces).map(peerOf)).outliers).toEqual([]);
  });

  it("takes the name and the part for the type", () => {
    expect(typeOf(axisOf("model: R32-10K5-DEB-x", "name: X axis"))).toBe("X axis, R32-10K5-DEB-x");
    expect(typeOf(axisOf(PLAIN_SCREW, "type: Feed"))).toBe("Feed");
  });
});
