import { describe, expect, it } from "vitest";
import { aLife, aLubrication, aScrew, NOW, secondsFromNow } from "../monitor/report.fixture.ts";
import { ago, roughSpan } from "./calendar.ts";
import { celsius, coveragePercent, distance, force, hours, linearSpeed, percent, rpm, significant } from "./figures.ts";
import { equivalentLoad, outlook, remainingDate, remainingSpan } from "./life.ts";
import { dueText, intervalsOf, refillText } from "./lubrication.ts";

const read = (text: string) => text.replaceAll("\u00a0", " ");

describe("figures", () => {
  it.each([percent, rpm, linearSpeed, celsius, force, distance, hours])(
    "%o shows null as unknown and 0 as 0",
    (format) => {
      expect(format(null)).toBe("unknown");
      expect(read(format(0))).toMatch(/^0 /);
    },
  );

  it.each([
    [2e-9, "under 0.01 %"],
    [0.00034, "0.03 %"],
    [0.0123, "1.2 %"],
    [0.29, "29 %"],
    [0.8999, "89 %"],
    [0.9999, "99 %"],
    [1, "100 %"],
    [12.345, "1,234 %"],
  ])("a share of %d reads %s", (share, text) => {
    expect(read(percent(share))).toBe(text);
  });

  it("does not let a few lost seconds look like a lost per cent", () => {
    expect([0.999_999, 0.996, null].map((share) => read(coveragePercent(share)))).toEqual(["100 %", "99 %", "unknown"]);
  });

  it("gives no more digits than a figure deserves, in a unit that suits it", () => {
    expect([significant(2.04e-9, 2), significant(1.234e10), significant(-1234.5)].map(read)).toEqual([
      "2 × 10⁻⁹",
      "1.23 × 10¹⁰",
      "−1,230",
    ]);
    expect([force(999.4), force(999.6), force(30_249)].map(read)).toEqual(["999 N", "1 kN", "30.2 kN"]);
    expect([distance(2e-5), distance(0.0421), distance(68_867, 2), distance(4e12)].map(read)).toEqual([
      "under 1 m",
      "42.1 m",
      "69,000 km",
      "over 10 million km",
    ]);
    expect([hours(12 / 3600), hours(0.5), hours(1.26), hours(23_456)].map(read)).toEqual([
      "12 s",
      "30 min",
      "1.3 h",
      "23,500 h",
    ]);
    expect(read(celsius(-0.2))).toBe("0 °C");
  });
});

describe("time", () => {
  it.each([
    [0.01, "under an hour"],
    [0.05, "about 1 hour"],
    [1.25, "about 30 hours"],
    [5.4, "about 5 days"],
    [44, "about 6 weeks"],
    [425, "about 14 months"],
    [1200, "about 3 years"],
    [7400, "over 20 years"],
  ])("%d days ahead is %s", (days, text) => {
    expect(read(roughSpan(days))).toBe(text);
  });

  it("tells an age, and never a negative one", () => {
    const ages = [3, -42, -150, -7300, -260_000].map((seconds) => read(ago(secondsFromNow(seconds), NOW)));
    expect(ages).toEqual(["just now", "42 s ago", "2 min ago", "2 h ago", "3 days ago"]);
  });
});

describe("remaining life", () => {
  it("gives a day, a month or a year by how far off it is", () => {
    expect(remainingDate(aLife(10))).toMatch(/^2[56] Mar 2026$/);
    expect([aLife(425), aLife(1200), aLife(9000)].map(remainingDate)).toEqual(["May 2027", "2029", "too far to date"]);
  });

  it("tells a life that is used up from one that is not known", () => {
    expect([remainingSpan(aLife(null, 0)), remainingDate(aLife(null, 0))]).toEqual(["rated life reached", "passed"]);
    expect(remainingSpan(aLife(null, null))).toBe("not enough data");
    expect(remainingSpan({ ...aLife(0, null), hours: 0 })).toBe("rated life reached");
    expect(remainingSpan(aLife(null, 500))).toBe("not enough data");
  });

  it("names the reliability of the forecast when the axis asks for more than 90 %", () => {
    const screw = aScrew();
    const strict = { ...screw, remaining: { ...screw.remaining, atAxisReliability: screw.remaining.reliability99 } };
    expect(read(outlook(screw, 0.9).text)).toBe("about 2 years");
    expect(read(outlook(strict, 0.97).text)).toBe("about 4 months at 97 %");
    expect(outlook(aScrew({ consumedLife: 1.01 }), 0.95)).toEqual({ days: 0, text: "rated life reached" });
  });

  it("works back to the steady load behind a consumed life", () => {
    // (1.2 × 2,500 N ÷ 30,000 N)³ × 10⁸ ÷ 10⁶ = 0.1, which is 0.1 ÷ 0.21 of the life at 99 %.
    const ratings = { ...aScrew().ratings, reliabilityFactor: 0.21 };
    expect(equivalentLoad(aScrew({ consumedLife: 0.1 / 0.21, ratings }))).toBeCloseTo(2500, 6);
    expect(equivalentLoad(aScrew({ consumedLife: null }))).toBeNull();
  });
});

describe("lubrication", () => {
  it("tells due, dated and undated apart", () => {
    const cases = [{ used: 1, dueAt: null }, {}, { used: null, dueAt: null }];
    expect(cases.map((changes) => read(dueText(aLubrication(changes), NOW)))).toEqual([
      "due now",
      "in about 4 weeks",
      "no date yet",
    ]);
  });

  it("lists the intervals that apply, by weighted travel", () => {
    const intervals = intervalsOf(aLubrication({ intervalMovingHours: null }));
    expect(intervals.map(({ text, share, governs }) => [read(text), share, governs])).toEqual([
      ["50 km of 200 km", 0.25, true],
      ["10 days of 365 days", 10.9 / 365, false],
    ]);
  });

  it("gives grease by mass and oil by volume, and owns up to an estimate", () => {
    const cases = [{ refillEstimated: true }, { type: "oil", refillCm3: 0.4 }, { refillGrams: null }] as const;
    expect(cases.map((changes) => read(refillText(aLubrication(changes))))).toEqual([
      "2.9 g (estimated)",
      "0.4 cm³",
      "unknown",
    ]);
  });
});
