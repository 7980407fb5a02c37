import { expect, it } from "vitest";
import { Remarks } from "./remarks.ts";

it("keeps five remarks at most, and forgets those that have stopped", () => {
  let changes = 0;
  const remarks = new Remarks(() => changes++);
  for (const remark of "aabcdefgab") remarks.add(remark);
  expect([remarks.all.join(""), changes]).toEqual(["abcde", 5]);
  remarks.sweep();
  remarks.add("b");
  remarks.sweep();
  expect([remarks.all, changes]).toEqual([["b"], 6]);
});
