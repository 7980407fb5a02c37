import { parse } from "csv-parse/sync";
import ICAL from "ical.js";
import { expect, it } from "vitest";
import { openPlanner, screwAxis } from "./planner.fixture.ts";

const NAME = '<b>Säge</b>; "x", \\n 🙂 '.repeat(4).trim();
const LUBRICANT = "@G05\r\nEND:VEVENT\rx\u0000;=1";

function plannerWithOddNames() {
  const planner = openPlanner([
    screwAxis("a", "interval: 100 km, quantity: 2.5 g", `machine: "=1+1", name: '${NAME}'`),
    screwAxis("worn", "interval: 1000 km", "name: -Z", "orderName: +SUM(A1)"),
    screwAxis("mute", "", "machine: Mill"),
  ]);
  planner.ran("a", 2);
  planner.record("a", "lubricated", LUBRICANT);
  planner.ran("worn", 10, 3000);
  return planner;
}

function eventsOf(text: string) {
  const events = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents("vevent").map((each) => new ICAL.Event(each));
  const byUid = new Map(events.map((event) => [event.uid, event]));
  expect(byUid.size).toBe(events.length);
  return byUid;
}

it("writes CSV that Excel reads as UTF-8, with the plant's offsets and no formulas", async () => {
  const { headers, rawPayload } = await plannerWithOddNames().get("plan.csv?weeks=2");
  expect(headers["content-type"]).toBe("text/csv; charset=utf-8");
  expect([...rawPayload.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  // 100 km last 11.574 days: until Friday 3 April, 19:46 UTC.
  expect(parse(rawPayload, { bom: true, columns: true })).toMatchObject([
    {
      id: "a.screw.lubricated.1",
      machine: "'=1+1",
      axisName: NAME,
      windowFrom: "2026-04-02T05:00:00+02:00",
      dueAt: expect.stringMatching(/^2026-04-03T21:46:\d\d\+02:00$/),
      lubricant: `'${LUBRICANT}`,
      grams: "2.5",
    },
    { axis: "mute", timing: "no-date", dueAt: "", note: expect.stringMatching(/No data has come/) },
    {
      action: "replaced",
      axisName: "'-Z",
      grams: "",
      orderName: "'+SUM(A1)",
      orderBy: expect.stringMatching(/^2026-02-28T.*\+01:00$/),
    },
  ]);
});

it("writes a calendar in which names stay text, and a job that moves keeps its event", async () => {
  const planner = plannerWithOddNames();
  const { headers, body } = await planner.get("plan.ics");
  expect(headers["content-type"]).toBe("text/calendar; charset=utf-8");
  expect(body.split("\r\n").filter((line) => Buffer.byteLength(line) > 75 || /\p{Cc}/u.test(line))).toEqual([]);
  const events = eventsOf(body);
  const job = events.get("a.screw.lubricated.1@raceway")!;
  expect(job.summary).toBe(`Grease the screw, =1+1 · ${NAME}`);
  expect(job.description).toContain("Lubricant: @G05\nEND:VEVENT\nx ;=1\nQuantity: 2.5 g");
  expect([`${job.startDate}`, `${job.endDate}`]).toEqual(["2026-04-02T03:00:00Z", "2026-04-02T04:00:00Z"]);
  expect(events.get("no-date@raceway")?.description).toBe("Grease the screw, Mill · mute");
  // It has 32.87 days left, so eight weeks before that have passed.
  expect(`${events.get("worn.screw.replaced.order@raceway")?.startDate}`).toBe("2026-03-23");
  expect(`${events.get("worn.screw.replaced@raceway")?.startDate}`).toBe("2026-04-25");

  // A day at four times the speed leaves 65.44 km, at 17.28 km a day: until Saturday.
  planner.clock.nowUs += 86_400e6;
  planner.ran("a", 1, 1000, 0.4);
  const moved = eventsOf((await planner.get("plan.ics")).body).get(job.uid)!;
  expect(`${moved.startDate}`).toBe("2026-03-26T04:00:00Z");
  expect(moved.sequence).toBeGreaterThan(job.sequence);
});

it("plans every axis of a plant of many, in the order of their names", async () => {
  const ids = Array.from({ length: 101 }, (_, index) => `x${index}`);
  const { points } = await openPlanner(ids.map((id) => screwAxis(id))).plan();
  expect(points.map(({ axis }) => axis)).toEqual(ids);
});

it.each([
  ["plan?weeks=0", 400, /weeks/],
  ["plan.csv?weeks=many", 400, /weeks/],
  ["plan.ics?weeks=54", 400, /weeks/],
  ["plan?machine=Lathe", 404, /no machine "Lathe"/],
])("refuses %s", async (path, status, detail) => {
  expect((await openPlanner([screwAxis("a")]).get(path)).json()).toMatchObject({
    status,
    detail: expect.stringMatching(detail),
  });
});
