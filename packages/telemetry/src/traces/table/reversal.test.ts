import { expect, it } from "vitest";
import { lastRowFirst } from "./reversal.ts";

it.each([0, 40, 1000])("turns rows round with %i bytes of memory", async (heldBytes) => {
  async function* batches() {
    yield Float64Array.of(5, 50, 4, 40);
    yield Float64Array.of();
    yield Float64Array.of(3, 30, 0, 0).subarray(0, 2);
    yield Float64Array.of(2, 20, 1, 10);
  }
  const values = [];
  for await (const rows of lastRowFirst(batches(), 2, heldBytes)) values.push(...rows);
  expect(values).toEqual([1, 10, 2, 20, 3, 30, 4, 40, 5, 50]);
});
