import type { HistoryPoint } from "@raceway/api";
import { expect, it } from "vitest";
import { aLife, aScrew, NOW, secondsFromNow } from "../monitor/report.fixture.ts";
import { DAY_MS } from "../wording/calendar.ts";
import { lifeCourse } from "./life-course.ts";

const point = (day: number, consumedLife: number) =>
  ({
    time: secondsFromNow(day * 86_400),
    seconds: 86_400,
    simulated: false,
    components: { screw: { consumedLife } },
  }) as HistoryPoint;

/** Each line as its days from now and its per cent. */
function linesOf(points: HistoryPoint[], part: Parameters<typeof aScrew>[0]) {
  const { times, ...lines } = lifeCourse(points, aScrew(part), NOW);
  const pairs = (line: (number | null)[]) =>
    line.flatMap((life, at) => (life === null ? [] : [[Math.round((times[at]! - NOW) / DAY_MS), Math.round(life)]]));
  return Object.fromEntries(Object.entries(lines).map(([name, line]) => [name, pairs(line)]));
}

it("shows the estimate of prior use apart from what was measured, and leaves out the part before", () => {
  const priorUse = { installedAt: secondsFromNow(-1000 * 86_400), consumedLife: 0.3, basis: "" };
  // biome-ignore format: a table
  expect(linesOf([point(-2000, 0.9), point(-51, 0.35), point(-1, 0.4)], { consumedLife: 0.4, priorUse })).toEqual({
    prior: [[-1000, 0], [-100, 30]],
    simulated: [],
    measured: [[-100, 30], [-50, 35], [0, 40]],
    forecast: [[0, 40], [900, 100]],
  });
});

it("forecasts at the axis's reliability", () => {
  // 20 % at a factor of 0.5 is 10 % of L10. The other 90 % take 900 days, so half of L10 is reached in 400.
  const ratings = { ...aScrew().ratings, reliabilityFactor: 0.5 };
  expect(linesOf([point(-1, 0.2)], { consumedLife: 0.2, ratings }).forecast?.at(-1)).toEqual([400, 100]);
});

it("cuts a far forecast short, and has none without a rate", () => {
  const withDays = (days: number | null) =>
    linesOf([point(-1, 0.1)], { remaining: { ...aScrew().remaining, reliability90: aLife(days) } }).forecast;
  expect(withDays(9000)?.at(-1)).toEqual([200, 12]);
  expect(withDays(null)).toEqual([]);
});
