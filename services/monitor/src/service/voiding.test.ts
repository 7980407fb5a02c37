import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { at, LIFE_AN_HOUR, SCREW, screwAxis, workshop } from "./service.fixture.ts";

/** To within a sample or two. */
const near = (hours: number) => expect.closeTo(hours, 2);
type Shop = ReturnType<typeof workshop>;
const hoursSinceGreased = (shop: Shop) => shop.screw().lubrication!.travelKm / 0.36;
const livesOf = (shop: Shop) => shop.parts().map(({ consumedLife }) => consumedLife && consumedLife / LIFE_AN_HOUR);
const pulsesAt =
  (...times: number[]) =>
  (hours: number) =>
    times.filter((time) => time <= hours + 1e-9).length;

describe("a backdated entry", () => {
  it("counts by its time, whatever the order of entry", () => {
    const shop = workshop();
    shop.runUntil(6);
    shop.record("lubricated", { time: at(5.5) });
    shop.record("replaced", { time: at(4.5) });
    shop.record("lubricated", { time: at(5), lubricant: "G04" });
    shop.record("inspected", { time: at(3) });
    shop.record("replaced", { time: at(1.25), reason: "Crash" });
    expect(livesOf(shop)).toEqual([near(1.5), near(3.25), near(1.25)]);
    expect(shop.parts()[2]).toMatchObject({ fittedAt: null, removedAt: at(1.25), reason: "Crash" });
    expect(shop.screw()).toMatchObject({ lastLubricant: "G04", lastInspectedAt: null, countedSince: at(4.5) });
    expect(hoursSinceGreased(shop)).toEqual(near(0.5));
  });

  it("may be from before the monitoring began, and what was not watched is unknown", () => {
    const shop = workshop();
    shop.runUntil(2);
    shop.record("replaced", { time: at(-2400) });
    shop.record("replaced", { time: at(-4800) });
    shop.record("lubricated", { time: at(-238) });
    expect(livesOf(shop)).toEqual([near(2), null, null]);
    expect(shop.parts()[1]).toMatchObject({ fittedAt: at(-4800), travelKm: null });
    expect(shop.screw().lubrication).toMatchObject({ days: 10, travelKm: expect.closeTo(0.72, 9) });
    expect(shop.warnings()).toContain("prior-use-missing");
  });
});

describe("voiding", () => {
  it("a greasing brings back the interval, the lubricant and the alarm, and erases nothing", () => {
    const shop = workshop(screwAxis(`${SCREW}, lubrication: { interval: 0.5 km }`));
    const entries = ["G02", "G03", "G04"].map((lubricant, index) => {
      shop.runUntil(index + 1);
      return shop.record("lubricated", { lubricant });
    });
    shop.void(entries[1]!);
    expect([hoursSinceGreased(shop), shop.screw().lastLubricant, shop.alarms()]).toEqual([0, "G04", []]);
    shop.void(entries[2]!);
    expect([hoursSinceGreased(shop), shop.screw().lastLubricant]).toEqual([near(2), "G02"]);
    expect(shop.alarms()).toEqual(["relubrication"]);
    shop.restart();
    shop.void(entries[0]!);
    expect([hoursSinceGreased(shop), shop.screw().lubrication!.lastLubricatedAt]).toEqual([near(3), null]);
    expect(shop.log().map(({ voided }) => voided)).toEqual(
      Array(3).fill({ at: at(3), by: null, reason: "Wrong axis" }),
    );
  });

  it("counts from a pump's entry again, also where its hour was run unevenly", () => {
    const shop = workshop();
    const signals = { lubricated: pulsesAt(0.25, 0.75), speed: (hours: number) => (hours <= 0.25 ? 0.3 : 0.1) };
    for (const until of [0.5, 1.5]) shop.runUntil(until, signals);
    shop.void(shop.record("lubricated"));
    expect(hoursSinceGreased(shop)).toEqual(near(0.75));
    shop.restart();
    shop.void(shop.log({ byMachine: true })[0]!);
    expect(hoursSinceGreased(shop)).toEqual(near(1.25));
    shop.runUntil(2, signals);
    shop.void(shop.record("replaced", { time: at(0.5) }));
    expect(hoursSinceGreased(shop)).toEqual(near(1.75));
  });

  it("an inspection brings back the one before", () => {
    const shop = workshop();
    shop.record("inspected", { time: at(-48) });
    shop.void(shop.record("inspected"));
    expect(shop.screw().lastInspectedAt).toBe(at(-48));
  });

  it("a replacement joins two lives, also in the middle of a chain, and the life alarm follows", () => {
    // Under 22 kN, three hours use 22³ · 3 · 3.6e-5 = 115 % of the life.
    const shop = workshop();
    const entries = [1, 2].map((until) => {
      shop.runUntil(until, { force: 22_000 });
      return shop.record("replaced");
    });
    shop.runUntil(3, { force: 22_000 });
    shop.void(entries[0]!);
    expect(livesOf(shop).map((life) => life! / 22 ** 3)).toEqual([near(1), near(2)]);
    expect(shop.alarms()).not.toContain("life");
    shop.void(entries[1]!);
    expect(shop.screw()).toMatchObject({
      consumedLife: expect.closeTo(22 ** 3 * 3 * LIFE_AN_HOUR, 9),
      countedSince: at(0),
    });
    expect(shop.alarms()).toContain("life");
    shop.record("replaced", { time: at(2.5), model: "R40-10K4-DEB-x" });
    expect(shop.alarms()).not.toContain("life");
  });

  it("takes back all the parts that were replaced together", () => {
    const shop = workshop("id: x, screwSpline: { model: SP-20-FBR }, load: { mass: 5 kg, orientation: vertical }");
    shop.runUntil(1, { force: 100, splineSpeed: 10, radialForce: 50 });
    const before = shop.report().components;
    const entry = shop.record("replaced", { component: "spline", time: at(0.5), model: "SP-25-FBR" });
    expect(Object.values(shop.report().components).map((part) => part.consumedLife)).toEqual([null, null, null, null]);
    expect(shop.parts()).toHaveLength(8);
    shop.void(entry);
    expect(shop.parts()).toHaveLength(4);
    for (const [name, part] of Object.entries(shop.report().components)) {
      expect(part.consumedLife! / before[name].consumedLife).toBeCloseTo(1, 9);
    }
  });
});

describe("a replacement by another model", () => {
  const [OLD, NEW] = [screwAxis(), screwAxis("dynamicRating: 20 kN, lead: 10 mm, loadFactor: 1")];

  it("has no life until it is configured, and the old part keeps its ratings, through a void too", () => {
    const shop = workshop(OLD);
    shop.runUntil(2);
    const entry = shop.record("replaced", { model: "Heavy 40" });
    expect(entry.warnings).toMatchObject([{ code: "model-differs", message: expect.stringContaining("an admin") }]);
    shop.runUntil(4);
    expect(shop.screw()).toMatchObject({ model: "Heavy 40", consumedLife: null, ratedLifeKm: null });
    expect(shop.history().at(-1)!.components.screw!.consumedLife).toBeNull();
    shop.restart(screwAxis(`${SCREW}, span: 1 m, mounting: fixed-free, method: iso3408`));
    expect(livesOf(shop)).toEqual([null, near(2)]);
    shop.restart(NEW);
    expect([livesOf(shop), shop.log().flatMap(({ warnings }) => warnings)]).toEqual([[near(2 / 8), near(2)], []]);

    shop.void(entry);
    expect(livesOf(shop)).toEqual([near(4 / 8)]);
    expect(shop.log()[0]!.note).toContain("Voiding a replacement changed the dynamic rating from 10000 N to 20000 N");
    shop.record("replaced", { time: at(3), model: "Heavy 40" });
    expect(livesOf(shop)).toEqual([near(1 / 8), near(3)]);
  });

  it("gives the old part its ratings back where the admin was quicker than the fitter", () => {
    const shop = workshop(OLD);
    shop.runUntil(1);
    shop.restart(NEW);
    shop.runUntil(2);
    expect(shop.record("replaced", { model: "Heavy 40" }).warnings).toEqual([]);
    expect(shop.parts().map(({ dynamicRatingN }) => dynamicRatingN)).toEqual([20_000, 10_000]);
  });

  it("is not rated as a third model that the admin entered before", () => {
    const shop = workshop(screwAxis("model: R32-10K5-DEB-x"));
    shop.runUntil(1);
    shop.restart(screwAxis("model: R32-20K2-DEB-x"));
    expect(shop.record("replaced", { model: "R40-20K2-DEB-x" }).warnings).toMatchObject([{ code: "model-differs" }]);
    expect(shop.parts().map(({ model }) => model)).toEqual(["R40-20K2-DEB-x", "R32-10K5-DEB-x"]);
  });

  it("cannot be voided into one life with another lead", () => {
    const shop = workshop(OLD);
    shop.runUntil(1);
    const entry = shop.record("replaced", { model: "Fast 20" });
    shop.restart(screwAxis("dynamicRating: 10 kN, lead: 20 mm, loadFactor: 1"));
    shop.runUntil(2);
    shop.void(entry);
    expect([shop.screw().consumedLife, shop.warnings()]).toEqual([null, expect.arrayContaining(["lead-changed"])]);
    shop.record("replaced", { time: at(1), model: "Fast 20" });
    expect(livesOf(shop)).toEqual([near(0.5), near(1)]);
  });
});

it("gives the totals of the surviving entries, after any entries, voids and restarts", () => {
  const step = fc.record({
    action: fc.constantFrom("lubricated", "replaced", "replaced", "inspected", "prior-use"),
    component: fc.constantFrom("screw", "screw", "screw", "support"),
    quartersAgo: fc.nat(12),
    voidedAfter: fc.option(fc.nat(4), { freq: 2 }),
    restarts: fc.nat(3).map((draw) => draw === 0),
    pulses: fc.boolean(),
  });
  const flat = (value: unknown): unknown[] =>
    value && typeof value === "object" ? Object.values(value).flatMap(flat) : [value];

  function totalsOf(steps, withMistakes: boolean) {
    const shop = workshop(screwAxis(`${SCREW}, preload: 3 %`, "support: { dynamicRating: 12 kN }"));
    const lubricated = pulsesAt(...steps.flatMap(({ pulses }, index) => (pulses ? [3.6 + index / 2 - 0.5] : [])));
    // Even within each hour, since a backdated entry shares its hour out by time. The run passes midnight.
    const signals = { lubricated, force: (hours: number) => [900, -1500, 2400][Math.ceil(hours) % 3]! };
    const toVoid: { id: string; index: number }[] = [];
    shop.runUntil(3, signals);
    for (const [index, { action, component, quartersAgo, voidedAfter, restarts }] of steps.entries()) {
      const now = 3.5 + index / 2;
      shop.runUntil(now, signals);
      const job =
        action === "prior-use"
          ? { time: at(-100 - index), priorUse: { kind: "life-share", share: (index + 1) / 100 } }
          : { time: at(now - (quartersAgo > 10 ? 50 : quartersAgo / 4)), lubricant: `Grease ${index}` };
      if (withMistakes || voidedAfter === null) {
        const { id } = shop.record(action, { component, ...job });
        if (voidedAfter !== null) toVoid.push({ id, index: Math.min(steps.length - 1, index + voidedAfter) });
      }
      if (withMistakes && restarts) shop.restart();
      for (const entry of toVoid) if (entry.index === index) shop.void(entry);
    }
    const parts = Object.values(shop.report().components).map(({ lubrication, ...part }) => [
      [part.consumedLife, part.measuredLife, part.priorUse, part.travelKm, part.countedSince],
      [part.lastLubricant, part.lastInspectedAt, lubrication?.lastLubricatedAt, lubrication?.countedKm],
    ]);
    const records = shop.parts().sort((a, b) => a.component.localeCompare(b.component));
    return flat([parts, records, shop.history().map(({ components }) => components.screw?.consumedLife)]);
  }

  fc.assert(
    fc.property(fc.array(step, { minLength: 5, maxLength: 9 }), (steps) => {
      const [mended, clean] = [totalsOf(steps, true), totalsOf(steps, false)];
      const isAlike = (value: unknown, other: unknown) =>
        typeof value === "number" && typeof other === "number" && Math.abs(value - other) <= 1e-9 * Math.abs(other);
      expect(mended.map((value, index) => (isAlike(value, clean[index]) ? clean[index] : value))).toEqual(clean);
    }),
    { numRuns: 8 },
  );
}, 120_000);
