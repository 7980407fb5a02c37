import { expect, test } from "vitest";
import { partitionsText, poolWarnings } from "./workers.ts";

test("partitions are told in runs", () => {
  expect(partitionsText([10, 2, "lead", 0, 1, 7, 9])).toBe("the lead and partitions 0–2, 7, 9–10");
  expect([partitionsText([3]), partitionsText([])]).toEqual(["partition 3", "nothing"]);
});

test("unheld partitions and a worker with other axes are warned of", () => {
  const worker = (name, hasSameAxes) => ({ name, url: null, hasSameAxes, partitions: [] });
  const pool = { name: "raceway", id: "1", workers: [worker("a", true)], unheld: [] };
  expect(poolWarnings(pool)).toEqual([]);
  expect(poolWarnings({ ...pool, workers: [worker("a", true), worker("b", false)], unheld: [4] })).toEqual([
    expect.stringContaining("No worker holds partition 4. Samples wait"),
    expect.stringContaining("differently on b than"),
  ]);
});
