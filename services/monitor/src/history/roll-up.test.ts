import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { apartFromRounding, axisWith, dayUs, KM_A_SHIFT, LIFE_A_SHIFT, machine, onDay } from "./years.fixture.ts";

const BRIEFLY = { hour: 2, day: 31 };
const shifts = (count: number) => expect.closeTo(count * KM_A_SHIFT, 9);
const countBy = (points: { resolution: string }[]) =>
  ["month", "day", "hour"].map((name) => points.filter(({ resolution }) => resolution === name).length);

describe("the housekeeper", () => {
  it("keeps 45 days of hours and 400 of days, changes no figure, and is undone whole by a crash", () => {
    const mill = machine();
    mill.work(0, 100, { force: 2000 });
    mill.record("lubricated");
    mill.work(100, 470);
    mill.fleet().commit();
    const figures = () => [mill.report().components, mill.report().coverage, mill.spectrum(), mill.history("month")];
    const before = figures();

    mill.rollUp(BRIEFLY, 3);
    mill.restart();
    expect(countBy(mill.history("hour"))).toEqual([0, 0, 2 * 470]);
    mill.keepHouse();
    mill.fleet().commit();
    mill.restart();
    expect(figures()).toEqual(apartFromRounding(before));
    expect(mill.screw().consumedLife).toBeCloseTo((8 * 100 + 370) * LIFE_A_SHIFT, 9);

    // January and February have 400 later days, and the last 46 days have two hours each.
    const points = mill.history("hour");
    expect(countBy(points)).toEqual([2, 470 - 59 - 46, 2 * 46]);
    expect(points[1]).toMatchObject({ time: onDay(31), seconds: 28 * 86_400, travelKm: shifts(28) });
    expect(points[1]!.components.screw!.consumedLife).toBeCloseTo(8 * 59 * LIFE_A_SHIFT, 9);
    expect(mill.history("hour", 40.5)[0]).toEqual(points[1]);
    expect(mill.axis().archive.tallies({ installation: 1, resolution: "hour" })).toHaveLength(3 * 46);
  });

  it("is not misled by a clock that is years ahead, even if samples are stamped by it", () => {
    const mill = machine();
    mill.work(0, 40);
    mill.work(3000, 3001);
    mill.keepHouse();
    expect(countBy(mill.history("hour"))).toEqual([0, 0, 2 * 41]);
  });

  it("goes on when an axis is silent", () => {
    const mill = machine();
    mill.work(0, 60);
    mill.clock.nowUs = dayUs(500);
    mill.fleet().commit();
    mill.keepHouse();
    mill.fleet().commit();
    mill.restart();
    expect(countBy(mill.history("hour"))).toEqual([0, 14, 2 * 46]);
  });
});

describe("time that is rolled up", () => {
  function rolledUp(options = {}) {
    const mill = machine();
    mill.work(0, 70, options);
    mill.rest(70);
    mill.rollUp(BRIEFLY);
    return mill;
  }

  it("is split in proportion by a backdated entry, and joined again by voiding it", () => {
    const mill = rolledUp();
    const spectrum = mill.spectrum();
    // The middle of January's samples, and of one day's.
    const replaced = mill.record("replaced", { time: onDay(15 + 7 / 24) });
    const greased = mill.record("lubricated", { time: onDay(50 + 7 / 24) });
    expect([replaced.approximate, greased.approximate]).toEqual([true, true]);
    expect(mill.parts().map(({ travelKm }) => travelKm)).toEqual([shifts(54.5), shifts(15.5)]);
    expect(mill.screw().lubrication!.travelKm).toEqual(shifts(19.5));
    mill.restart(axisWith("dynamicRating: 20 kN"));
    expect(mill.screw().consumedLife).toBeCloseTo((54.5 / 8) * LIFE_A_SHIFT, 12);
    mill.void(replaced);
    expect([mill.screw().travelKm, mill.spectrum()]).toEqual([shifts(70), apartFromRounding(spectrum)]);
  });

  it("gives a stretch its share of a month", () => {
    const { ledger } = rolledUp().axis().twin;
    const km = (range: object) => ledger.measuresOf(ledger.state.axis, range).tally.sums.travel! / 1000;
    const middleUs = dayUs(15 + 7 / 24);
    expect([km({ toUs: middleUs }), km({ fromUs: middleUs, toUs: dayUs(40) }), km({})]).toEqual(
      [15.5, 24.5, 70].map(shifts),
    );
  });

  it("still knows where a pump's entries fell", () => {
    const mill = rolledUp({ pumps: true });
    const { service, ledger } = mill.axis().twin;
    const entries = ledger.service.select({});
    const mistake = { reason: "The line was blocked" };
    for (const { id } of entries.slice(0, 10)) service.void(id, mistake, mill.clock.nowUs);
    // The sample at 07:00 stands for the time up to 07:15, which leaves 45 minutes of that shift.
    expect(mill.screw().lubrication!.travelKm).toEqual(shifts(10.375));
    for (const { id } of entries.slice(10, 42)) service.void(id, mistake, mill.clock.nowUs);
    expect(mill.screw().lubrication!.travelKm).toEqual(shifts(42.375));
  });
});

it("gives the same totals as without roll-up, after any data, entries, corrections and restarts", async () => {
  const step = fc.record({
    days: fc.integer({ min: 1, max: 25 }),
    force: fc.constantFrom(900, -1500, 2400),
    pumps: fc.boolean(),
    event: fc.constantFrom("lubricated", "replaced", "prior-use", "void", "correct", "import", "undo", "late"),
    daysAgo: fc.oneof(fc.constant(0), fc.nat(90)),
    rollUpSteps: fc.constantFrom(0, 3, Infinity, Infinity),
    restarts: fc.nat(3).map((draw) => draw === 0),
  });
  const config = (index: number) =>
    axisWith(`dynamicRating: ${10 + index} kN, preload: ${100 * index} N`, "support: { dynamicRating: 12 kN }");
  const seen = { months: 0, exact: 0 };

  async function figuresOf(steps, rollsUp: boolean) {
    const mill = machine(config(0));
    const [entries, daysOff] = [[], []];
    let [today, isApproximate] = [0, false];
    for (const [index, { days, force, pumps, event, daysAgo, rollUpSteps, restarts }] of steps.entries()) {
      daysOff.push(today + days);
      mill.work(today, today + days, { force, pumps });
      today += days + 1;
      mill.clock.nowUs = dayUs(today);
      if (rollsUp) mill.rollUp(BRIEFLY, rollUpSteps);
      if (event === "lubricated" || event === "replaced") {
        entries.push(mill.record(event, { time: onDay(today - daysAgo - 0.5) }));
        isApproximate ||= entries.at(-1).approximate;
      }
      if (event === "prior-use") mill.record(event, { time: onDay(-200), priorUse: { kind: "as-measured" } });
      if (event === "void" && entries.length > 0) mill.void(entries.shift());
      if (event === "correct") mill.restart(config(index + 1));
      if (event === "import") await mill.import(index % 2, [-40 - index, daysOff.shift()], force);
      if (event === "undo") mill.axis().twin.ledger.removeOrigin(`import-${index % 2}`);
      if (event === "undo") mill.fleet().keep(mill.axis());
      if (event === "late") mill.work(daysOff[0], daysOff.shift() + 1, { force });
      if (restarts) mill.restart();
    }
    const { ledger } = mill.axis().twin;
    const { components, travelKm, importedKm, observedSeconds } = mill.report();
    const bins = ledger.chain("screw").flatMap((part) => [...(ledger.measuresOf(part).histograms.load ?? [])]);
    const cubedLoad = bins.reduce((sum, [, [, cubed]]) => sum + cubed, 0);
    const partsKm = mill.parts().reduce((sum, part) => sum + (part.travelKm ?? 0), 0);
    // The search for gaps reaches further back than this test keeps days.
    const parts = Object.values(components).map(({ longestGapDays, ...part }) => part);
    if (ledger.state.keptFromUs?.day) seen.months++;
    return {
      isApproximate,
      totals: { travelKm, importedKm, observedSeconds, cubedLoad, partsKm },
      byPart: [parts, mill.parts(), mill.spectrum(), mill.history("month")],
    };
  }

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 7, maxLength: 10 }), async (steps) => {
      const [rolled, plain] = [await figuresOf(steps, true), await figuresOf(steps, false)];
      expect(rolled.totals).toEqual(apartFromRounding(plain.totals));
      if (rolled.isApproximate) return;
      seen.exact++;
      expect(rolled.byPart).toEqual(apartFromRounding(plain.byPart));
    }),
    { numRuns: Number(process.env.RUNS ?? 8), endOnFailure: true },
  );
  expect(Math.min(seen.months, seen.exact)).toBeGreaterThan(0);
}, 120_000);
