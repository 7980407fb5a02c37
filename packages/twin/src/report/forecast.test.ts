import { describe, expect, it } from "vitest";
import { alarmsOf, axisOf, liveTwin, PLAIN_SCREW, sampled, T0 } from "../twin.fixture.ts";

const DAY = 86_400;
const daysAfterStart = (date: string | null | undefined) => (Date.parse(date!) * 1000 - T0) / 1e6 / DAY;

describe("remaining life", () => {
  it("has no date before a day has passed", () => {
    const live = liveTwin();
    expect(live.report().components.screw).toMatchObject({
      consumedLife: null,
      remaining: { status: "not-enough-data" },
    });
    live.send(sampled(0, 7200, 60, { speed: 0.1, force: 1000 }));
    const { remaining } = live.report().components.screw!;
    expect(remaining).toMatchObject({ status: "not-enough-data", reliability90: { date: null, days: null } });
    expect(remaining.reliability90.km).toBeCloseTo(10_000 - 0.72, 6);
  });

  it("follows the last 30 days, not the whole past", () => {
    // 8.64 km a day. 10 days at 2 kN use 86.4 / 1,250 of the life, and 40 days at 1 kN use 345.6 / 10,000.
    const live = liveTwin();
    live.send(sampled(0, 50 * DAY, 60, { speed: 0.1, force: (time) => (time < 10 * DAY ? 2000 : 1000) }));
    const { reliability90, reliability99, status, coverage } = live.report().components.screw!.remaining;
    const consumed = 0.06912 + 0.03456;
    expect({ status, coverage }).toEqual({ status: "ok", coverage: 1 });
    expect(reliability90.km! / ((1 - consumed) * 10_000)).toBeCloseTo(1, 4);
    expect(reliability90.hours! / (((1 - consumed) * 10_000) / 0.36)).toBeCloseTo(1, 4);
    expect(daysAfterStart(reliability90.date)).toBeCloseTo(50 + ((1 - consumed) * 10_000) / 8.64, 1);
    expect(daysAfterStart(reliability99.date)).toBeCloseTo(50 + ((0.21 - consumed) * 10_000) / 8.64, 1);
  });

  it("spreads the wear over nights in which the machine was off", () => {
    const live = liveTwin();
    for (let day = 0; day < 4; day++)
      live.send(sampled(day * DAY, (day + 0.25) * DAY, 60, { speed: 0.1, force: 1000 }));
    const { reliability90, coverage } = live.report().components.screw!.remaining;
    expect(coverage).toBeCloseTo(1 / 3.25, 9);
    expect(reliability90.days).toBeCloseTo((10_000 - 8.64) / 2.16, 3);
  });

  it("allows for a recent duty that loads the other flank", () => {
    const live = liveTwin();
    live.send(sampled(0, 100 * DAY, 600, { speed: 0.1, force: (time) => (time < 50 * DAY ? 2000 : -1000) }));
    // D₁ = 0.3456 stays. D₂ = 0.0432 may grow to (1 - 0.3456^(10/9))^0.9 = 0.71877, at 10,000 km for 1.
    expect(live.report().components.screw!.remaining.reliability90.km! / 6755.7).toBeCloseTo(1, 3);
  });
});

describe("relubrication", () => {
  const lubricationOf = (live: ReturnType<typeof liveTwin>, at?: number) =>
    live.report(at).components.screw!.lubrication!;

  it("falls due by travel, at 20 km for each mm of lead", () => {
    const live = liveTwin();
    live.send(sampled(0, 2 * DAY, 60, { speed: 0.5, force: 100 }));
    expect(lubricationOf(live)).toMatchObject({ intervalKm: 200, governedBy: "travel", severeShare: 0 });
    expect(lubricationOf(live).used).toBeCloseTo(86.4 / 200, 9);
    expect(daysAfterStart(lubricationOf(live).dueAt)).toBeCloseTo(200 / 43.2, 6);
  });

  it("falls due by moving hours on a slow axis", () => {
    const live = liveTwin();
    live.send(sampled(0, 550 * 3600, 600, { speed: 0.001, force: 100 }));
    expect(lubricationOf(live).used).toBeCloseTo(550 / 600, 9);
    expect(alarmsOf(live.report())).toEqual(["relubrication warning active"]);
  });

  it("falls due by the calendar on an axis that sends nothing more", () => {
    const live = liveTwin();
    live.send(sampled(0, 1, 0.01, { speed: 0.1, force: 100 }));
    expect(lubricationOf(live, 366 * DAY).governedBy).toBe("calendar");
    expect(alarmsOf(live.report(366 * DAY))).toEqual(["relubrication alarm active"]);
  });

  it.each([
    ["load", { force: (time: number) => (time < 2500 ? 2100 : 100) }],
    ["heat", { force: 100, temperature: (time: number) => (time < 2500 ? 81 : 40) }],
  ])("counts travel double under too much %s", (_, signals) => {
    const live = liveTwin();
    live.send(sampled(0, 10_000, 1, { speed: 0.5, ...signals }));
    expect(lubricationOf(live).severeShare).toBeCloseTo(0.25, 3);
    expect(lubricationOf(live).used).toBeCloseTo(6.25 / 200, 4);
  });

  it("doubles the quantity for strokes under two nut lengths", () => {
    const refillFor = (stroke: number) => {
      const live = liveTwin(axisOf(`${PLAIN_SCREW}, nutLength: 50 mm, lubrication: { quantity: 3 g }`));
      live.send(sampled(0, 10, 0.01, { position: (time) => (stroke / 2) * Math.cos(2 * Math.PI * time) }));
      return lubricationOf(live).refillGrams;
    };
    expect([refillFor(0.099), refillFor(0.101)]).toEqual([6, 3]);
  });
});
