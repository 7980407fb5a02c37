import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SCurve } from "./s-curve.ts";

const limits = { speed: 0.5, acceleration: 5, jerk: 100 };

describe("an S-curve move", () => {
  it("cruises when it is long", () => {
    // 1 m ÷ 0.5 m/s, plus 0.5 ÷ 5 to gain speed, plus 5 ÷ 100 to gain acceleration.
    const curve = new SCurve(0, 1, limits);
    expect(curve.duration).toBeCloseTo(2.15, 12);
    expect(curve.at(0.075).acceleration).toBeCloseTo(5, 12);
    expect(curve.at(1.075).speed).toBeCloseTo(0.5, 12);
    expect(curve.at(1.075).position).toBeCloseTo(0.5, 12);
  });

  it("reaches full acceleration but not full speed when it is shorter", () => {
    // A top speed of 0.4 m/s covers 0.4 × (0.4 ÷ 5 + 0.05) = 52 mm in 2 × 0.13 s.
    const curve = new SCurve(0.052, 0, limits);
    expect(curve.duration).toBeCloseTo(0.26, 12);
    expect(curve.at(0.13).speed).toBeCloseTo(-0.4, 12);
  });

  it("is all jerk when it is tiny", () => {
    // Four ramps of 10 ms cover 2 × 100 × 0.01³ = 0.2 mm, and peak at 100 × 0.01 = 1 m/s².
    const curve = new SCurve(0, 0.0002, limits);
    expect(curve.duration).toBeCloseTo(0.04, 12);
    expect(curve.at(0.01).acceleration).toBeCloseTo(1, 9);
  });

  it("keeps within any limits, and arrives at rest", () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    const anyLimits = fc.record({ speed: within(0.001, 3), acceleration: within(0.1, 30), jerk: within(1, 5000) });
    fc.assert(
      fc.property(within(1e-5, 3), anyLimits, (distance, { speed, acceleration, jerk }) => {
        const curve = new SCurve(0, distance, { speed, acceleration, jerk });
        const step = curve.duration / 200;
        const points = Array.from({ length: 201 }, (_, index) => curve.at(index * step));
        const change = (key) => Math.max(...points.slice(1).map((p, i) => Math.abs(p[key] - points[i]![key]) / step));
        expect(change("position")).toBeLessThan(speed * 1.000001);
        expect(change("speed")).toBeLessThan(acceleration * 1.000001);
        expect(change("acceleration")).toBeLessThan(jerk * 1.000001);
        const last = curve.at(curve.duration * (1 - 1e-14));
        expect(last.position).toBeCloseTo(distance, 7);
        expect(last.speed).toBeCloseTo(0, 7);
      }),
    );
  });

  it("refuses a limit that would never get it there", () => {
    expect(() => new SCurve(0, 1, { ...limits, speed: 0 })).toThrow("speed must be above 0, not 0");
  });
});
