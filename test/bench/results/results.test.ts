import { expect, it } from "vitest";
import { ratio, verdictOf } from "./figure.ts";
import { growthOf, median, percentile } from "./statistics.ts";

const series = (length, valueAt) => Array.from({ length }, (_, at) => valueAt(at));

it("takes a percentile by nearest rank, so that it is never less than was seen", () => {
  const shuffled = series(500, (at) => 1 + ((at * 7) % 500));
  expect([50, 99, 100].map((percent) => percentile(shuffled, percent))).toEqual([250, 495, 500]);
  expect(percentile([9, 100, 20], 99)).toBe(100);
  expect(percentile([], 99)).toBeNaN();
});

it("takes the median of an even count between its middle values", () => {
  expect([median([9, 100, 20]), median([9, 100, 20, 30])]).toEqual([20, 25]);
});

it("sees a backlog that creeps up, also after a high start has drained", () => {
  expect(growthOf(series(300, (at) => 2 * at))).toBe(400);
  expect(growthOf(series(300, (at) => (at < 100 ? 5000 : 3 * at)))).toBe(300);
});

it("takes neither a commit's pauses nor a slow start for growth", () => {
  expect(growthOf(series(300, (at) => (at % 10 === 9 ? 900 : 100)))).toBe(0);
  expect(growthOf(series(300, (at) => Math.max(0, 3000 - 50 * at)))).toBe(0);
  expect(growthOf([0, 100])).toBeNaN();
});

it.each([
  ["at least", ["missed", "met", "met"]],
  ["over", ["missed", "missed", "met"]],
  ["at most", ["met", "met", "missed"]],
  ["under", ["met", "missed", "missed"]],
])("judges just below, at and just above a target of %s", (must, verdicts) => {
  expect([0.6499, 0.65, 0.6501].map((value) => verdictOf({ value, target: { must, limit: 0.65 } }))).toEqual(verdicts);
});

it("meets no target with a figure that was not measured", () => {
  const [under, over] = [
    { must: "under", limit: 100 },
    { must: "over", limit: 1 },
  ];
  const figures = [
    { value: null, target: under },
    { value: Number.NaN, target: under },
    ratio("", { value: 5 }, { value: null }, over),
    ratio("", { value: 5 }, { value: 0 }, over),
  ];
  expect(figures.map(verdictOf)).toEqual(Array(4).fill("not measured"));
});
