import type { Plan } from "@raceway/api";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { planOf } from "./plan.ts";
import { DAY, MONDAY, openPlanner, screwAxis } from "./planner.fixture.ts";
import { workOrdersOf } from "./work-orders.ts";

const inDays = (instant: string | null | undefined) => (Date.parse(instant!) - MONDAY) / DAY;
const placesOf = ({ jobs }: Plan) =>
  jobs.map(({ id, window, timing }) => `${id} ${window?.from.slice(5, 16) ?? timing}`);

describe("lubrication", () => {
  it("groups one machine's jobs into the last window before the first is due, across the clock change", async () => {
    const planner = openPlanner([
      screwAxis("a", "interval: 100 km"),
      screwAxis("b", "interval: 130 km"),
      screwAxis("c", "interval: 130 km", "machine: Lathe"),
    ]);
    for (const axis of ["a", "b", "c"]) planner.ran(axis, 7);
    // At 8.64 km a day, a has 11.574 − 7 days left: Friday evening. b and c have 15.046 − 7: just after Tuesday's window.
    const plan = await planner.plan("weeks=2");
    expect(plan.points.map(({ axis, dueAt }) => [axis, inDays(dueAt)])).toEqual([
      ["c", expect.closeTo(8.046, 2)],
      ["a", expect.closeTo(4.574, 2)],
      ["b", expect.closeTo(8.046, 2)],
    ]);
    expect(placesOf(plan)).toEqual([
      "a.screw.lubricated.1 03-26T04:00",
      "b.screw.lubricated.1 03-26T04:00",
      "c.screw.lubricated.1 03-31T03:00",
      "a.screw.lubricated.2 04-02T03:00",
    ]);
    expect(placesOf(await planner.plan("weeks=2&machine=Lathe"))).toEqual(["c.screw.lubricated.1 03-31T03:00"]);
  });

  it("keeps a machine to its own windows, and says when it assumes the standard one", async () => {
    const planner = openPlanner(
      [screwAxis("a", "interval: 100 km"), screwAxis("b", "interval: 100 km", "")],
      "timeZone: UTC, windows: [{ days: [wed], from: 22:00, to: 02:00, machines: [Mill] }]",
    );
    for (const axis of ["a", "b"]) planner.ran(axis, 7);
    const plan = await planner.plan("weeks=1");
    expect(placesOf(plan)).toEqual(["a.screw.lubricated.1 03-25T22:00", "b.screw.lubricated.1 03-27T08:00"]);
    expect(plan.usesStandardWindow).toBe(true);
    expect((await planner.plan("machine=Mill")).usesStandardWindow).toBe(false);
  });

  it("gives no confident date on too little data, or after a long silence", async () => {
    const planner = openPlanner([screwAxis("gone"), screwAxis("mute"), screwAxis("new", "calendarTime: 20 days")]);
    planner.ran("gone", 2);
    planner.clock.nowUs += 10 * DAY * 1000;
    planner.ran("new", 0.25);
    const { points, jobs } = await planner.plan("weeks=5");
    expect(points.map(({ doubt }) => doubt)).toEqual([
      expect.stringMatching(/No data has come for 10 days/),
      expect.stringMatching(/No data has come, and no lubrication/),
      expect.stringMatching(/rate of use is not known/),
    ]);
    expect(points[1]?.dueAt).toBeNull();
    expect(inDays(points[2]?.dueAt)).toBeCloseTo(29.75, 6);
    expect(jobs.map(({ axis, atTheLatest }) => [axis, atTheLatest])).toEqual([
      ["gone", true],
      ["new", true],
    ]);
  });

  it("is overdue without a date when the travel is used up before there is a rate", async () => {
    const planner = openPlanner([screwAxis("a", "interval: 1 km")]);
    planner.ran("a", 0.25);
    expect((await planner.plan()).jobs).toMatchObject([{ timing: "overdue", dueAt: null }]);
  });

  it("keeps pumps and daily oiling off the round until they are overdue, and then lists them once", async () => {
    const signals = "signals: { speed: {}, force: {}, lubricated: {} }";
    const planner = openPlanner([
      screwAxis("hand", "type: oil"),
      screwAxis("piston", "interval: 30 km, pistonVolume: 0.03 cm3"),
      screwAxis("signal", "type: oil", `machine: Mill, ${signals}`),
    ]);
    for (const axis of ["hand", "piston", "signal"]) planner.ran(axis, 2);
    planner.record("hand", "lubricated");
    const plan = await planner.plan();
    expect(plan.points.map(({ care }) => care)).toEqual(["routine", "pump", "pump"]);
    expect(placesOf(plan)).toEqual(["signal.screw.lubricated.1 overdue"]);
  });

  it("names the configured lubricant, else the last, else a suggestion, and never changes one silently", async () => {
    const planner = openPlanner([
      screwAxis("a", "lubricant: G01"),
      ...["b", "c", "d"].map((id) => screwAxis(id)),
      screwAxis("e", "", "machine: Mill", "nominalDiameter: 50 mm"),
      screwAxis("f", "type: oil"),
      screwAxis("g"),
    ]);
    for (const axis of ["a", "b", "c", "f"]) planner.ran(axis, 0.1, 3000);
    planner.ran("d", 0.1, 1000);
    // 3,000 rpm on 50 mm is DN 150,000.
    planner.ran("e", 0.1, 1000, 0.5);
    for (const axis of ["a", "b"]) planner.record(axis, "lubricated", "G05");
    expect((await planner.plan()).points.map(({ lubricant }) => Object.values(lubricant))).toEqual([
      ["G01", "configured", expect.stringMatching(/a change: the last job used G05/)],
      ["G05", "last-used", expect.stringMatching(/calls for G01/)],
      ["G01", "suggested", expect.stringMatching(/Find out what is in it now/)],
      ["G05", "suggested", expect.any(String)],
      ["G04", "suggested", expect.any(String)],
      [null, null, null],
      [null, null, null],
    ]);
  });
});

it("counts inspections from the last one, or else from the start of monitoring", async () => {
  const planner = openPlanner([screwAxis("a"), screwAxis("b")], "timeZone: UTC, inspectEvery: 10 days");
  for (const axis of ["a", "b"]) planner.ran(axis, 12);
  planner.record("b", "inspected");
  const firsts = (await planner.plan()).jobs.filter(({ id }) => id.endsWith("inspected.1"));
  expect(firsts.map(({ axis, timing, dueAt }) => [axis, timing, inDays(dueAt)])).toEqual([
    ["a", "overdue", -2],
    ["b", "in-window", 10],
  ]);
});

it("lists a part once its order date is within the weeks, at the axis's reliability", async () => {
  // At 0.4 C the life is 156.25 km, or 18.08 days; at 0.3 C, 42.87 days; at 0.2 C, 144.68 days, and 62 % of that at 95 %.
  const planner = openPlanner([
    screwAxis("worn"),
    screwAxis("soon", "", "", "orderName: Drawing 4711, leadTime: 2 weeks"),
    screwAxis("careful", "", "reliability: 95 %"),
    screwAxis("later"),
  ]);
  planner.ran("worn", 19, 4000);
  planner.ran("soon", 10, 3000);
  for (const axis of ["careful", "later"]) planner.ran(axis, 10, 2000);
  const { replacements } = await planner.plan();
  const factor = planner.report("careful").components.screw!.ratings.reliabilityFactor;
  expect(factor).toBeCloseTo(0.63, 1);
  expect(replacements).toMatchObject([
    { axis: "worn", orderName: null, dueAt: null, orderBy: null, consumedLife: expect.closeTo(1.0506, 3) },
    { axis: "soon", orderName: "Drawing 4711", leadTimeDays: 14 },
    { axis: "careful", leadTimeDays: 56 },
  ]);
  expect([inDays(replacements[1]?.dueAt), inDays(replacements[1]?.orderBy)]).toEqual([
    expect.closeTo(32.87, 1),
    expect.closeTo(18.87, 1),
  ]);
  expect(inDays(replacements[2]?.dueAt)).toBeCloseTo(144.68 * factor - 10, 1);
});

it("accounts for every point, never late, whatever the zone, windows and horizon", () => {
  const intervals = [5, 20, 45, 80, 150, 200];
  const planner = openPlanner([...intervals.map((km) => screwAxis(`x${km}`, `interval: ${km} km`)), screwAxis("mute")]);
  for (const km of intervals) planner.ran(`x${km}`, 3);
  const reports = planner.fleet.reports();
  const halfHour = fc.nat(47).map((count) => 1800 * count);
  const window = fc
    .record({ days: fc.subarray([1, 2, 3, 4, 5, 6, 7], { minLength: 1 }), from: halfHour, to: halfHour })
    .filter(({ from, to }) => from !== to);
  const zone = fc.constantFrom("Europe/Berlin", "Australia/Sydney", "America/Santiago", "Asia/Kathmandu");
  fc.assert(
    fc.property(
      zone,
      fc.array(window, { maxLength: 3 }),
      fc.integer({ min: 1, max: 5 }),
      (timeZone, windows, weeks) => {
        const plant = { ...planner.plant, maintenance: { ...planner.plant.maintenance!, timeZone, windows } };
        const planFor = (count: number) => planOf(reports, plant, { nowMs: MONDAY, weeks: count, hostZone: "UTC" });
        const plan = planFor(weeks);
        const until = plan.weeks.at(-1)!.to;
        expect(plan.points).toHaveLength(7);
        expect(plan.jobs.filter(({ window, dueAt }) => window && window.from > dueAt!)).toEqual([]);
        const listed = new Set(workOrdersOf(plan).map(({ axis }) => axis));
        expect(plan.points.filter(({ axis, dueAt }) => (dueAt ?? "") < until && !listed.has(axis))).toEqual([]);
        // Looking further ahead changes nothing in the weeks before.
        expect(planFor(weeks + 2).jobs.slice(0, plan.jobs.length)).toEqual(plan.jobs);
      },
    ),
    { numRuns: 40 },
  );
});

describe("a history that is not even", () => {
  const pass = (planner, days: number) => (planner.clock.nowUs += days * DAY * 1000);

  it("makes a date the latest one after an outage, until that bears on neither the rate nor the count", async () => {
    const planner = openPlanner([screwAxis("x", "interval: 500 km")]);
    planner.ran("x", 5);
    expect((await planner.plan()).points[0]!.doubt).toBeNull();
    pass(planner, 25);
    planner.ran("x", 5);
    const { points, jobs } = await planner.plan("weeks=30");
    expect(points[0]!.doubt).toMatch(/no data for 20 days/);
    expect(jobs.find(({ action }) => action === "lubricated")).toMatchObject({ atTheLatest: true });
    pass(planner, 31);
    planner.ran("x", 30.5);
    expect((await planner.plan()).points[0]!.doubt).toMatch(/no data for 20 days/);
    planner.record("x", "lubricated");
    expect((await planner.plan()).points[0]!.doubt).toBeNull();
  });

  it("does so too for a greasing from before the monitoring began", async () => {
    const planner = openPlanner([screwAxis("x")]);
    planner.ran("x", 3);
    const time = new Date(MONDAY - 15 * DAY).toISOString();
    planner.fleet.axis("x").twin.service.record({ action: "lubricated", component: "screw", time }, MONDAY * 1000);
    expect((await planner.plan()).points[0]!.doubt).toMatch(/no data for 12 days/);
  });

  it("does not date an overdue point back to before it ever ran, once it has slowed down", async () => {
    // 130 km, and then 86 m a day: at that rate, the 33 km too many would have taken over a year.
    const planner = openPlanner([screwAxis("x", "interval: 100 km")]);
    planner.ran("x", 15);
    pass(planner, 33);
    planner.ran("x", 32.5, 1000, 0.001);
    const { jobs, points } = await planner.plan();
    expect(points[0]!.lubrication.limits[0]).toMatchObject({ limit: "travel", dueAt: null });
    // Its 600 moving hours were up 10 days after it started again.
    expect([jobs[0]!.timing, inDays(jobs[0]!.dueAt)]).toEqual(["overdue", expect.closeTo(10.5, 1)]);
  });

  it("dates a replacement at 95 % from the flank that is worn now", async () => {
    const planner = openPlanner([screwAxis("x", "", "reliability: 95 %", "method: iso3408, preload: 1 %")]);
    planner.ran("x", 40, 2000);
    pass(planner, 33);
    planner.ran("x", 32.5, -2000);
    // Each flank alone lasts 144.68 days, and their shares add up to the power 10/9.
    const days = ((0.63 * 144.68) ** (10 / 9) - 40 ** (10 / 9)) ** 0.9 - 32.5;
    expect(inDays((await planner.plan()).replacements[0]!.dueAt) - 33).toBeCloseTo(days, 0);
  });
});

it("gives no quantity for another model until it is configured, and the old one again after a void", async () => {
  const planner = openPlanner([screwAxis("x", "quantity: 3 g, pistonVolume: 0.03 cm3")]);
  planner.ran("x", 3);
  const { service } = planner.fleet.axis("x").twin;
  const { id } = service.record({ action: "replaced", component: "screw", model: "Heavy 40" }, MONDAY * 1000);
  expect((await planner.plan()).points[0]!.lubrication).toMatchObject({
    refillGrams: null,
    pulse: { everyKm: null },
    advice: expect.stringContaining("Heavy 40"),
  });
  service.void(id, { reason: "Wrong axis" }, MONDAY * 1000);
  expect((await planner.plan()).points[0]!.lubrication).toMatchObject({ refillGrams: 3, advice: null });
});
