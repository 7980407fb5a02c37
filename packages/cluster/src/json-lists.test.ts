import { expect, it } from "vitest";
import { inListsOf } from "./json-lists.ts";

it("fills each list to the byte, and gives a text that is too long one of its own", () => {
  expect(inListsOf(8, [])).toEqual([]);
  expect(inListsOf(8, ["123", "456", "7", '"too long"', '"é"', "123"])).toEqual([
    ["123", "456"],
    ["7"],
    ['"too long"'],
    ['"é"'],
    ["123"],
  ]);
});
