import { expect, it } from "vitest";
import { aLubrication } from "../monitor/report.fixture.ts";
import { limitText } from "../wording/lubrication.ts";
import { plantTime } from "./plant-time.ts";
import { type Job, suppliesOf } from "./round.ts";

const plain = (text: string) => text.replace(/\s/g, " ");
const greasing = (name: string, refillGrams: number | null) =>
  ({ point: { lubricant: { name, source: "configured" }, lubrication: aLubrication({ refillGrams }) } }) as Job;

it("adds up each lubricant as the jobs show it, and never takes an unknown quantity for 0", () => {
  const supplies = suppliesOf([
    greasing("G01", null),
    greasing("G05", 4.35),
    greasing("G05", 2),
    greasing("G05", null),
  ]);
  expect(supplies.map(({ lubricant, amount }) => plain(`${lubricant} ${amount}`))).toEqual([
    "G05 6.4 g, and more for 1 point of unknown quantity",
    "G01 for 1 point of unknown quantity",
  ]);
});

it("shows the steps from an interval to its days", () => {
  const duty = {
    kmPerDay: 8,
    movingHoursPerDay: 0,
    severeShare: 0.25,
    severeFactor: 2,
    effectiveKm: 160,
    seenUntil: null,
  };
  const textOf = (limit: "travel" | "moving-hours", everyDays: number | null) =>
    plain(limitText(aLubrication({ duty }), { limit, everyDays, dueAt: null }));
  expect(textOf("travel", 20)).toBe("200 km → 25 % severe, counted 2 times → 160 km → 20 days at 8 km a day");
  expect(textOf("moving-hours", null)).toBe("600 h → never reached at 0 h a day");
});

it("shows a night on which the clocks change by the plant's clocks", () => {
  const night = plantTime("Europe/Berlin").window("2026-03-28T21:00:00Z", "2026-03-29T04:00:00Z");
  expect(plain(night)).toMatch(/^Saturday,? 28 March, 22:00 to Sunday 06:00$/);
});
