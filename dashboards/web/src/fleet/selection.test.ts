import { expect, it } from "vitest";
import { anAlarm, anEntry, aSummary, NOW, secondsFromNow } from "../monitor/report.fixture.ts";
import { conditionOf } from "../wording/condition.ts";
import { blocksOf, parseSelection, queryOf, selected } from "./selection.ts";

const row = (id: string, machine: string | null, summary = {}, alarms = [anAlarm()].slice(1)) =>
  conditionOf(anEntry(id, { machine }), aSummary(id, summary), alarms, { now: NOW, lostAt: null });
const part = (daysLeft: number | null, dueInDays: number) => ({
  parts: [{ name: "screw", daysLeft, lubrication: { used: 0.5, dueAt: secondsFromNow(dueInDays * 86_400) } }],
});
const FLEET = [
  row("ram", "Press", {}, [anAlarm()]),
  row("y", "Fräse 2", { data: "stale" }),
  row("z", "Fräse 2", part(null, 13)),
  row("feed", "Press", part(364, 15)),
  row("lift", null, {}, [anAlarm({ state: "shelved" })]),
];

it.each([
  ["q=FRASE+z", ["z"]],
  ["q=Press+·+ram", ["ram"]],
  ["q=critical", ["ram"]],
  ["q=.*", []],
  ["show=attention", ["ram", "y"]],
  ["show=attention&q=press", ["ram"]],
  ["show=silent", ["y"]],
  ["show=lubrication", ["z"]],
  ["show=life", ["feed"]],
  ["show=aside", ["lift"]],
  ["show=constructor", ["ram", "y", "z", "feed", "lift"]],
])("selects by %s", (query, ids) => {
  expect(selected(FLEET, parseSelection(query), NOW).map(({ axis }) => axis.axis)).toEqual(ids);
});

it("keeps any search in the address", () => {
  const selection = { search: "a&b #? 100% ", filter: "life", grouped: true } as const;
  expect(parseSelection(queryOf(selection))).toEqual(selection);
});

it("groups by machine, the one with the worst axis first", () => {
  expect(blocksOf(FLEET, true).map(({ group }) => group)).toEqual([
    { machine: "Press", axes: 2, needy: 1 },
    { machine: "Fräse 2", axes: 2, needy: 1 },
    { machine: null, axes: 1, needy: 0 },
  ]);
});
