import { describe, expect, it } from "vitest";
import { axisOf, liveTwin, PLAIN_SCREW, sampled, T0 } from "../twin.fixture.ts";

const DAY = 86_400;
const daysAfterStart = (date: string | null) => (Date.parse(date!) * 1000 - T0) / 1e6 / DAY;
const close = (value: number) => expect.closeTo(value, 2);
const withLubrication = (keys: string) => liveTwin(axisOf(`${PLAIN_SCREW}, lubrication: { ${keys} }`));
const lubricationOf = (live: ReturnType<typeof liveTwin>) => live.report().components.screw!.lubrication!;

describe("the duty's effect on an interval", () => {
  it("leads from the catalog's travel through the severe share to days, beside the other two limits", () => {
    // 8.64 km a day, a quarter of it over 0.2 C: 200 km last for 200 / 1.25 = 160 km, or 18.52 days.
    const live = withLubrication("quantity: 2.7 g, pistonVolume: 0.03 cm3");
    live.send(sampled(0, 4 * DAY, 30, { speed: 0.1, force: (time) => (time < DAY ? 3000 : 1000) }));
    const { duty, limits, everyDays, pulse } = lubricationOf(live);
    expect(duty).toMatchObject({ kmPerDay: close(8.64), movingHoursPerDay: close(24), severeShare: close(0.25) });
    expect(duty?.effectiveKm).toBeCloseTo(160, 1);
    expect(everyDays).toBeCloseTo(18.52, 2);
    expect(limits.map(({ limit, everyDays, dueAt }) => [limit, everyDays, daysAfterStart(dueAt)])).toEqual([
      ["travel", close(18.52), close(18.52)],
      ["moving-hours", close(25), close(25)],
      ["calendar", close(365.25), close(365.25)],
    ]);
    // 2.7 g are 3 cm³, so a hundred pulses.
    expect(pulse).toEqual({
      pistonCm3: 0.03,
      everyKm: close(1.6),
      everyMovingHours: close(6),
      everyHours: close(4.444),
    });
  });

  it("gives only the calendar's date without a rate of use, and an oil pump's interval in hours of motion", () => {
    const live = withLubrication("type: oil, quantity: 0.6 cm3, pistonVolume: 0.03 cm3");
    live.send(sampled(0, 600, 1, { speed: 0.1, force: 1000 }));
    const { limits, ...rest } = lubricationOf(live);
    expect(rest).toMatchObject({ duty: null, dueAt: null, everyDays: null });
    expect(rest.pulse).toEqual({ pistonCm3: 0.03, everyKm: null, everyMovingHours: close(0.4), everyHours: null });
    expect(limits[0]).toEqual({ limit: "moving-hours", everyDays: null, dueAt: null });
    expect(daysAfterStart(limits[1]!.dueAt)).toBeCloseTo(7, 6);
  });

  it("has no pulse interval where the refill is unknown", () => {
    expect(lubricationOf(withLubrication("pistonVolume: 0.03 cm3")).pulse).toEqual({
      pistonCm3: 0.03,
      everyKm: null,
      everyMovingHours: null,
      everyHours: null,
    });
  });

  it("names both factors of a vertical nut on short strokes, and pulses three times as often for them", () => {
    const screw = "model: R32-10K5-DEB-x, lubrication: { pistonVolume: 0.03 cm3 }";
    const plain = lubricationOf(liveTwin(axisOf(screw)));
    const live = liveTwin(axisOf(screw, "load: { orientation: vertical }"));
    live.send(sampled(0, 20, 0.01, { position: (time) => 0.03 * Math.sin(2 * Math.PI * time), force: 1000 }));
    const { refillFactors, refillGrams, pulse } = lubricationOf(live);
    expect(plain.refillFactors).toEqual({ vertical: 1, shortStroke: 1 });
    expect(refillFactors).toEqual({ vertical: 1.5, shortStroke: 2 });
    expect(refillGrams! / plain.refillGrams!).toBeCloseTo(3, 9);
    expect(plain.pulse!.everyKm! / pulse!.everyKm!).toBeCloseTo(3, 9);
  });
});
