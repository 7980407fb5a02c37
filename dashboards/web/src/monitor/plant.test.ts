import { expect, it } from "vitest";
import { alarmsOf, applyEvent, NO_PLANT } from "./plant.ts";
import { anAlarm, anEntry, aSummary } from "./report.fixture.ts";

const other = anAlarm({ id: "2", axis: "y" });
const plant = { ...NO_PLANT, axes: [anEntry("x"), anEntry("y")], alarms: [other] };

it("keeps an alarm until it has ended", () => {
  const returned = anAlarm({ active: false, state: "returned" });
  const open = applyEvent(applyEvent(plant, { alarm: anAlarm() }), { alarm: returned });
  expect(open.alarms).toEqual([other, returned]);
  expect(applyEvent(open, { alarm: { ...returned, acknowledged: true, state: "ended" } })).toEqual(plant);
});

it("takes from an update what has changed, and keeps the rest", () => {
  const worse = { ...other, message: "Worse than before" };
  const first = applyEvent(plant, { update: { time: "", summaries: [aSummary("x"), aSummary("y")], alarms: [] } });
  const stale = aSummary("y", { data: "stale" });
  const next = applyEvent(first, { update: { time: "", summaries: [stale], alarms: [worse] } });
  expect([[...next.summaries.values()], next.alarms]).toEqual([[aSummary("x"), stale], [worse]]);
});

it("forgets an alarm that ended while the page was away", () => {
  expect(applyEvent(plant, { roster: { time: "", axes: plant.axes, alarms: [] } }).alarms).toEqual([]);
});

it("gives an axis the alarm of its own source only", () => {
  const [own, foreign] = ["plant", "hall"].map((source) => anAlarm({ id: source, axis: null, source }));
  expect(alarmsOf(anEntry("x"), [other, own!, foreign!])).toEqual([own]);
});
