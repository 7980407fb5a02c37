import type { PriorUseEstimate } from "@raceway/api";
import { expect, it } from "vitest";
import { at, LIFE_AN_HOUR, SCREW, screwAxis, workshop } from "./service.fixture.ts";

const close = (value: number) => expect.closeTo(value, 6);
const estimate = (shop, priorUse: PriorUseEstimate, more = {}) =>
  shop.record("prior-use", { time: at(-2400), priorUse, ...more });

it("adds to the consumed life, the forecast, the history and the alarm, and to nothing that is measured", () => {
  const shop = workshop();
  shop.runUntil(2);
  const before = shop.screw();
  const entry = estimate(shop, { kind: "life-share", share: 0.95 });
  const consumedLife = 0.95 + 2 * LIFE_AN_HOUR;
  expect(shop.screw()).toMatchObject({
    consumedLife: close(consumedLife),
    measuredLife: before.consumedLife,
    priorUse: { installedAt: at(-2400), consumedLife: 0.95 },
    ratedLifeKm: close(10_000),
    travelKm: before.travelKm,
    meanLoadN: before.meanLoadN,
    remaining: { reliability90: { km: close(500 - 0.72) }, reliability99: { km: 0 } },
  });
  expect(shop.history().at(-1)!.components.screw!.consumedLife).toEqual(close(consumedLife));
  expect(shop.alarms()).toContain("life");
  shop.void(entry);
  expect([shop.screw(), shop.alarms()]).toEqual([before, []]);
});

it("is superseded, comes back with a void, follows a corrected rating, and stays with its part", () => {
  const shop = workshop();
  // (2 kN ÷ 10 kN)³ · 500 km ÷ 10 km.
  estimate(shop, { kind: "travel", travelKm: 500, meanLoadN: 2000 });
  expect(shop.screw()).toMatchObject({ consumedLife: close(0.4), measuredLife: null });
  shop.runUntil(2);
  const second = estimate(shop, { kind: "travel", travelKm: 500 }, { time: at(-4800) });
  expect(shop.screw().priorUse!.consumedLife).toEqual(close(0.05));
  expect(shop.log().map(({ superseded }) => superseded)).toEqual([true, false]);
  shop.void(second);
  shop.restart(screwAxis("dynamicRating: 20 kN, lead: 10 mm, loadFactor: 1"));
  expect(shop.screw().priorUse!.consumedLife).toEqual(close(0.4 / 8));
  shop.record("replaced");
  expect(shop.screw()).toMatchObject({ consumedLife: 0, priorUse: null });
  expect(shop.parts()[1]).toMatchObject({ fittedAt: at(-2400), consumedLife: close((0.4 + 2 * LIFE_AN_HOUR) / 8) });
  expect(shop.log().flatMap(({ warnings }) => warnings)).toEqual([]);
  expect(estimate(shop, { kind: "life-share", share: 0.5 }).warnings).toMatchObject([{ code: "former-part" }]);
});

it("by the measured rate is unknown until a day has been measured", () => {
  const shop = workshop();
  estimate(shop, { kind: "as-measured", scale: 0.5 });
  shop.runUntil(2);
  expect(shop.screw()).toMatchObject({
    consumedLife: null,
    measuredLife: close(2 * LIFE_AN_HOUR),
    priorUse: { consumedLife: null },
    remaining: { reason: expect.stringContaining("needs a day"), reliability90: { km: null } },
  });
  shop.runUntil(25);
  expect(shop.screw().priorUse!.consumedLife).toEqual(close(0.5 * 2400 * LIFE_AN_HOUR));
});

it("rates a mean load on a bearing and on a spline by their own formulas", () => {
  const parts = "support: { dynamicRating: 20 kN, loadFactor: 1 }, spline: { model: STRA-25, loadFactor: 1 }";
  const shop = workshop(screwAxis(SCREW, parts));
  for (const component of ["support", "spline"]) {
    estimate(shop, { kind: "travel", travelKm: 500, meanLoadN: 2000 }, { component });
  }
  const { support, spline } = shop.report().components;
  // 50 million turns at a tenth of the rating; and a spline's rating is for 50 km.
  expect(support!.consumedLife).toEqual(close(0.05));
  expect(spline!.consumedLife).toEqual(close((2000 / spline!.ratings.dynamicRatingN) ** 3 * 10));
});

it("is refused without a date or an estimate, or with a date within the monitoring", () => {
  const shop = workshop();
  shop.runUntil(1);
  expect(() => shop.record("prior-use", { time: at(-1) })).toThrow(/needs time .* and priorUse/);
  expect(() => estimate(shop, { kind: "as-measured" }, { time: at(0.5) })).toThrow(/monitored since 2026-01-05T20/);
  expect(() => estimate(shop, { kind: "as-measured" }, { action: "inspected" })).toThrow(/goes with/);
  expect(shop.log()).toEqual([]);
});
