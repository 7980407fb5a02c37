import { stringify } from "csv-stringify/sync";
import { expect, it } from "vitest";
import { FOR_SPREADSHEETS } from "./csv-dialect.ts";

it("keeps text from passing for a formula, also behind a blank, and leaves a negative number as it is", () => {
  expect(stringify([["=1+1", " @SUM(A1)", "-2", "a-b", -2]], FOR_SPREADSHEETS)).toBe("'=1+1,' @SUM(A1),'-2,a-b,-2\r\n");
});
