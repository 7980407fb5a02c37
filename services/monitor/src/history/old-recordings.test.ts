import { expect, it } from "vitest";
import { apartFromRounding, KM_A_SHIFT, LIFE_A_SHIFT, machine, onDay } from "./years.fixture.ts";

it("counts a recording from before the monitoring as measured wear, and the time since as no gap", async () => {
  const mill = machine();
  mill.work(0, 3);
  const outlook = () => {
    const { coverage, gapSeconds } = mill.report();
    const { longestGapDays, remaining, lubrication } = mill.screw();
    return [coverage, gapSeconds, longestGapDays, remaining.basisDays, lubrication!.days];
  };
  const before = outlook();
  expect(before.slice(0, 3)).toEqual([expect.closeTo(6 / 50, 9), 44 * 3600, undefined]);

  await mill.import(1, [-700, -20]);
  expect(outlook()).toEqual(apartFromRounding(before));
  expect(mill.report()).toMatchObject({ importedKm: expect.closeTo(2 * KM_A_SHIFT, 9), simulatedKm: 0 });
  expect(mill.screw().consumedLife).toBeCloseTo(5 * LIFE_A_SHIFT, 12);
  expect(mill.history("day").map(({ simulated }) => simulated)).toEqual(Array(5).fill(false));

  // 1,000 days and six hours at a shift a day, of which the recordings hold two.
  mill.record("prior-use", { time: onDay(-1000), priorUse: { kind: "as-measured" } });
  expect(mill.screw().priorUse!.consumedLife! / LIFE_A_SHIFT).toBeCloseTo(1000.25 - 2, 6);
});

it("lets a recording fill a gap in the monitoring", async () => {
  const mill = machine();
  mill.work(0, 1);
  mill.work(6, 7);
  expect(mill.screw().longestGapDays).toBe(5);
  await mill.import(1, [-300, 3]);
  expect([mill.screw().longestGapDays, mill.report().gapSeconds]).toEqual([2, expect.closeTo((146 - 6) * 3600, 3)]);
});

it("finds no gap between the recordings of an axis that has nothing else", async () => {
  const mill = machine();
  await mill.import(1, [-300]);
  await mill.import(2, [-2]);
  expect(mill.report()).toMatchObject({ gapSeconds: 0, coverage: 1, observedSeconds: 4 * 3600 });
});
