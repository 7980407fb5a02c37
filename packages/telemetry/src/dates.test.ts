import fc from "fast-check";
import { expect, it } from "vitest";
import { DateReader } from "./dates.ts";

// 1766208000 s is 20442 days and 19200 s: 20 December 2025, 05:20:00 UTC.
const US = 1_766_208_000e6;

it.each([
  ["2025-12-20T05:20:00Z", 0],
  ["2025-12-20T06:20:00.25+01:00", 250_000],
  ["2025-12-19 23:50:00-0530", 0],
  ["2025-12-20T05:20:00.123456789Z", 123_457],
  ["20251220T052000Z", 0],
  ["2025/12/20 5:20", 0],
  ["20.12.2025 05:20:00,5", 500_000],
  ["12/20/25, 5:20:00 AM", 0],
  ["12/20/2025 12:20:00 PM", 7 * 3600e6],
  ["20-Dec-2025 05:20:00", 0],
  ["Sat, 20 Dec 2025 05:20:00 GMT", 0],
  ["December 20, 2025 05:20:00", 0],
])("reads %s", (text, afterUs) => {
  expect(new DateReader({}).read(text)).toBe(US + afterUs);
});

it.each(["2025-02-30T00:00:00Z", "2025-12-20T25:00:00Z", "2025-12-20", "01/02/2026 10:00", "20 Foo 2025 05:20", "7"])(
  "does not guess at %s",
  (text) => expect(new DateReader({}).read(text)).toBeNaN(),
);

it("keeps time running forward through the hour that repeats in autumn", () => {
  const dates = new DateReader({ timeZone: "Europe/Berlin" });
  const read = ["01:50", "02:10", "02:30", "02:50", "02:10", "02:30", "02:50", "03:10"].map((clock) =>
    dates.read(`2025-10-26 ${clock}`),
  );
  const first = Date.UTC(2025, 9, 25, 23, 50) * 1000;
  expect(read).toEqual(read.map((_, at) => first + at * 20 * 60e6));
});

it("prefers a date's own zone to the configured one", () => {
  expect(new DateReader({ timeZone: "Asia/Tokyo" }).read("2025-12-20T05:20:00Z")).toBe(US);
});

it("a date is read the same after another of its minute as by itself", () => {
  const head = fc.constantFrom("2025-12-20T05:20:", "2025-12-20T05:21:", "20.12.2025 5:20:", "20251220T0520");
  const seconds = fc.stringMatching(/^[0-6]?[0-9](?:[.,:][0-9]{0,11})?$/);
  const date = fc.tuple(head, seconds, fc.constantFrom("", "Z", "+01:00", " PM")).map((parts) => parts.join(""));
  const options = { timeZone: "Asia/Tokyo" };
  fc.assert(
    fc.property(fc.array(date, { minLength: 100, maxLength: 100 }), (texts) => {
      const [run, single] = [new DateReader(options), new DateReader(options)];
      const byItself = (text: string) => single.read("1999-01-01 00:00:00") && single.read(text);
      expect(texts.map((text) => run.read(text))).toEqual(texts.map(byItself));
    }),
    { numRuns: 30 },
  );
});
