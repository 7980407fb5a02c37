import { HOUR_US } from "@raceway/twin";
import { expect, it } from "vitest";
import { axisWith, dayUs, machine } from "./years.fixture.ts";

const WEEKS = 522;
const SHIFT_S = 3600;
/** Three days of each week: m/s, and N. */
const DUTY = [
  [0.1, 1000],
  [-0.23, -1700],
  [0.07, 2900],
] as const;

/** From 06:10, so that it spans two hours. */
function shift(day: number, [speed, force]: readonly [number, number]) {
  const timeUs = Float64Array.from({ length: 13 }, (_, index) => dayUs(day) + 6 * HOUR_US + (index + 2) * 300e6);
  return { timeUs, columns: { speed: timeUs.map(() => speed), force: timeUs.map(() => force) } };
}

it("sums ten years to one part in a million, through commits, crashes and roll-ups", () => {
  const mill = machine(axisWith("dynamicRating: 10 kN", "support: { dynamicRating: 20 kN }"));
  for (let week = 0; week < WEEKS; week++) {
    for (const [day, duty] of DUTY.entries()) mill.send(shift(7 * week + day, duty));
    if (week % 13 === 0) mill.rollUp({ hour: 2, day: 31 });
    if (week % 13 === 1) mill.fleet().commit();
    if (week % 105 === 2) mill.restart();
    if (week % 105 === 50) mill.record("lubricated");
  }
  mill.rest(7 * WEEKS);
  mill.fleet().commit();
  mill.restart();

  // A flank lasts (C/F)³ million turns of 10 mm, and the two combine with a Weibull slope of 10/9 (ISO 3408).
  const metres = (speed: number) => WEEKS * SHIFT_S * Math.abs(speed);
  const flank = (sign: number) =>
    DUTY.reduce((sum, [speed, force]) => sum + (Math.max(0, (sign * force) / 10_000) ** 3 * metres(speed)) / 10_000, 0);
  const life = (flank(1) ** (10 / 9) + flank(-1) ** (10 / 9)) ** 0.9;
  const travel = DUTY.reduce((sum, [speed]) => sum + metres(speed), 0);

  const { ledger } = mill.axis().twin;
  const { screw, support } = mill.report().components;
  const { tally, histograms } = ledger.measuresOf(ledger.fitted("screw")!);
  const shares = [
    screw!.consumedLife! / life,
    support!.consumedLife! / (life / 8),
    tally.sums.travel! / travel,
    tally.sums.observed! / (WEEKS * DUTY.length * SHIFT_S),
    [...histograms.load!].reduce((sum, [, [running]]) => sum + running, 0) / travel,
  ];
  expect(shares).toEqual(shares.map(() => expect.closeTo(1, 6)));
  // The last three came from the buckets, and nine of those years are months by now.
  expect(ledger.keptFromUs("day")).toBeGreaterThan(dayUs(9 * 365));
});
