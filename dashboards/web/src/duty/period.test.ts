import { expect, it } from "vitest";
import { periodQuery } from "./period.ts";

it.each([
  ["all", {}],
  ["1", { from: "2026-03-02" }],
  ["7", { from: "2026-02-24" }],
  ["dates", { to: "2026-01-31" }],
])("asks for the period %s in whole UTC days, today included", (choice, query) => {
  expect(periodQuery({ choice, from: "", to: "2026-01-31" }, Date.parse("2026-03-02T23:59:00Z"))).toEqual(query);
});
