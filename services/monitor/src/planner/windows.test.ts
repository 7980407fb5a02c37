import { Settings } from "luxon";
import { describe, expect, it, onTestFinished } from "vitest";
import { calendarOf, weeksFrom } from "./windows.ts";

const utc = (timeMs: number) => new Date(timeMs).toISOString().slice(5, 16);
const weekly = (days: number[], from: number, to: number) => ({ days, from: from * 3600, to: to * 3600 });

/** The openings of the next 9 days, in UTC. */
function openings(zone: string, now: string, windows: ReturnType<typeof weekly>[], daysOff: string[] = []) {
  const nowMs = Date.parse(now);
  const untilMs = nowMs + 9 * 86_400_000;
  const off = daysOff.map((day) => ({ from: day, to: day }));
  return calendarOf(off, { zone, nowMs, untilMs })(windows)
    .filter(({ from }) => from < untilMs)
    .map(({ from, to }) => `${utc(from)} ${utc(to)}`);
}

describe("when the clocks go forward (Berlin, 29 March 2026, 02:00 to 03:00)", () => {
  it.each([
    [
      "a morning window keeps its local time",
      weekly([7], 6, 7),
      ["03-22T05:00 03-22T06:00", "03-29T04:00 03-29T05:00"],
    ],
    ["a night is an hour shorter", weekly([6], 22, 6), ["03-21T21:00 03-22T05:00", "03-28T21:00 03-29T04:00"]],
    ["a window inside the gap does not happen", weekly([7], 2, 2.75), ["03-22T01:00 03-22T01:45"]],
    [
      "one that begins in it begins at 03:00",
      weekly([7], 2.5, 4),
      ["03-22T01:30 03-22T03:00", "03-29T01:00 03-29T02:00"],
    ],
    ["one that ends in it ends at 03:00", weekly([7], 1, 2.5), ["03-22T00:00 03-22T01:30", "03-29T00:00 03-29T01:00"]],
  ])("%s", (_, window, expected) => {
    expect(openings("Europe/Berlin", "2026-03-21T12:00Z", [window])).toEqual(expected);
  });
});

it.each(["2026-01-15", "2026-07-15"])("has a window once in autumn's repeated hour, when asked on %s", (today) => {
  // Luxon guesses an ambiguous time's offset from the present one.
  Settings.now = () => Date.parse(today);
  Settings.resetCaches();
  onTestFinished(() => {
    Settings.now = Date.now;
  });
  expect(openings("Europe/Berlin", "2026-10-20T12:00Z", [weekly([7], 2.25, 2.75)])).toEqual([
    "10-25T00:15 10-25T00:45",
  ]);
  expect(openings("America/Chicago", "2026-10-27T12:00Z", [weekly([6], 22, 6)])).toEqual(["11-01T03:00 11-01T12:00"]);
});

it("follows the southern hemisphere, a half-hour change and a day without midnight", () => {
  const monday = [weekly([1], 6, 7)];
  expect(openings("Australia/Sydney", "2026-03-29T00:00Z", monday)).toEqual([
    "03-29T19:00 03-29T20:00",
    "04-05T20:00 04-05T21:00",
  ]);
  expect(openings("Australia/Lord_Howe", "2026-09-27T00:00Z", monday)).toEqual([
    "09-27T19:30 09-27T20:30",
    "10-04T19:00 10-04T20:00",
  ]);
  expect(openings("America/Santiago", "2026-09-01T00:00Z", [weekly([7], 0, 24)])).toEqual(["09-06T04:00 09-07T03:00"]);
});

it("keeps last night's window while it is open, trims overlaps, and skips days off", () => {
  const windows = [weekly([7], 22, 6), weekly([1], 5, 8), weekly([3], 6, 7)];
  expect(openings("UTC", "2026-01-05T01:00Z", windows, ["2026-01-07", "2026-01-11"])).toEqual([
    "01-04T22:00 01-05T06:00",
    "01-05T06:00 01-05T08:00",
    "01-12T05:00 01-12T08:00",
  ]);
});

it("counts weeks from the plant's Monday, which may still be Sunday in UTC", () => {
  const weeks = weeksFrom(Date.parse("2026-03-22T23:30Z"), "Europe/Berlin", 2);
  expect(weeks.map(({ from, to }) => `${utc(from)} ${utc(to)}`)).toEqual([
    "03-22T23:00 03-29T22:00",
    "03-29T22:00 04-05T22:00",
  ]);
});
