import { describe, expect, it } from "vitest";
import { analyzeFrames } from "../analyze.ts";
import { axisOf, PLAIN_SCREW, sampled } from "../twin.fixture.ts";

// 10 m at +2 kN, then 10 m at -1 kN, in one direction of travel: the sign of the force picks the flank.
const DUTY = sampled(0, 100, 0.001, { speed: 0.2, force: (time) => (time < 50 ? 2000 : -1000) });

async function screwOf(screw: string, rest = "") {
  return (await analyzeFrames(axisOf(`${PLAIN_SCREW}, ${screw}`, rest), [DUTY])).components.screw!;
}

describe("a screw's life", () => {
  // Each half is 1,000 revolutions: D₁ = 0.2³ / 1000 = 8e-6 and D₂ = 1e-6. (8^(10/9) + 1)^0.9 = 8.7110.
  it.each([
    ["iso3408", 8.711e-6],
    ["larger-direction", 8e-6],
    ["pooled", 9e-6],
  ])("combines the flanks by %s", async (method, consumed) => {
    expect((await screwOf(`method: ${method}`)).consumedLife! / consumed).toBeCloseTo(1, 3);
  });

  it("loads both flanks under preload", async () => {
    // Flim = 2,828 N. At +2 kN the flanks carry 2,230.4 and 230.4 N; at -1 kN, 574.8 and 1,574.8 N.
    const [first, second] = [0.22304 ** 3 + 0.05748 ** 3, 0.02304 ** 3 + 0.15748 ** 3];
    const consumed = (first ** (10 / 9) + second ** (10 / 9)) ** 0.9 / 1000;
    expect((await screwOf("preload: 1 kN")).consumedLife! / consumed).toBeCloseTo(1, 3);
  });

  it("gives the cubic mean without factors, and the life at the chosen reliability", async () => {
    const screw = await screwOf("method: pooled, staticRating: 30 kN", "reliability: 99 %");
    expect(screw.meanLoadN).toBeCloseTo(Math.cbrt(4.5e9), 1);
    expect(screw.staticSafety).toBe(15);
    expect(screw.ratedLifeKm! / ((0.21 * 0.02) / 9e-6)).toBeCloseTo(1, 3);
    expect(screw.ratedLifeHours! / ((0.21 * 100) / 3600 / 9e-6)).toBeCloseTo(1, 3);
  });
});
