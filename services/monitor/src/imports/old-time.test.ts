import { rollUpStep } from "@raceway/twin";
import { expect, it } from "vitest";
import { T0 } from "../fleet/fleet.fixture.ts";
import { apartFromRounding, axisWith } from "../history/years.fixture.ts";
import { runImport } from "./orders.ts";
import { at, csv, DAY, importing, LIFE_A_SECOND } from "./recordings.fixture.ts";

const HOUR = 3600;
const hourOn = (day: number, force = 1000) => csv(day * DAY, day * DAY + HOUR, { period: 600, force });

/** It worked an hour on each of these days. Those before December are then kept by the month. */
function rolledUp(days = [-90, -80, -50, -4, -3, -2, -1]) {
  const axis = importing(axisWith());
  for (const day of days) {
    const timeUs = Float64Array.from({ length: 7 }, (_, index) => T0 + (day * DAY + index * 600) * 1e6);
    axis.send({ timeUs, columns: { speed: timeUs.map(() => 0.1), force: timeUs.map(() => 1000) } });
  }
  axis.live(0, 1, 0);
  const rollUp = () => {
    while (rollUpStep(axis.twin().ledger, axis.clock.nowUs, { hour: 1, day: 2 }));
    axis.fleet().keep(axis.axis());
  };
  rollUp();
  const hoursByPart = () => axis.parts().map(({ consumedLife }) => +(consumedLife! / LIFE_A_SECOND / HOUR).toFixed(6));
  const months = () => axis.twin().history({ resolution: "month", fromUs: 0, toUs: axis.clock.nowUs });
  return { ...axis, rollUp, hoursByPart, months };
}

it("imports into months once, beside the live data in them, and undoes it after a crash", async () => {
  const axis = rolledUp();
  expect(axis.twin().ledger.finestAt(T0 - 50 * DAY * 1e6)).toBe("month");
  const before = [axis.report(), axis.months()];
  const file = csv(-80 * DAY - 2 * HOUR, -80 * DAY + HOUR, { period: 600, force: 2000 });
  const { id, summary } = await axis.add(file);
  expect(summary.skipped).toMatchObject([{ reason: "live", samples: 7 }]);
  // Two hours less the interval at the edge, at eight times the wear.
  expect(axis.wear()).toBeCloseTo(7 * HOUR + 8 * 6600, 4);

  axis.crash();
  axis.rollUp();
  expect((await axis.add(file)).id).toBeNull();
  expect(axis.wear()).toBeCloseTo(7 * HOUR + 8 * 6600, 4);
  axis.undo(id);
  axis.crash();
  expect([axis.report(), axis.months()]).toEqual(apartFromRounding(before));
});

it("follows an import through a replacement, a re-rating, a roll-up and a voiding, and undoes it exactly", async () => {
  const axis = rolledUp();
  const replacement = axis.record("replaced", -60 * DAY);
  const files = [-70, -55, -10].flatMap((day) => axis.orderOf(hourOn(day, 2000)).files);
  const { id } = await runImport(axis.fleet(), { axis: "x", files });
  expect(axis.hoursByPart().toSorted((a, b) => a - b)).toEqual([2 + 8, 5 + 16]);

  // Half the rating is eight times the wear, for the fitted part only.
  axis.crash(axisWith("dynamicRating: 5 kN"));
  axis.rollUp();
  expect(axis.hoursByPart().toSorted((a, b) => a - b)).toEqual([10, 8 * 21]);
  axis.void(replacement);
  expect(axis.hoursByPart()).toEqual([8 * 31]);
  axis.record("replaced", -60 * DAY);
  axis.undo(id);
  axis.crash();
  expect(axis.wear()).toBeCloseTo(8 * 5 * HOUR, 4);
  expect(axis.report()).toMatchObject({ importedKm: 0, travelKm: expect.closeTo(7 * 0.36, 9) });
  expect(axis.screw().lubrication!.travelKm).toBeCloseTo(5 * 0.36, 9);
});

it("keeps an import from before the monitoring out of the estimate of prior use, in months too", async () => {
  const axis = rolledUp();
  await axis.add(hourOn(-200));
  axis.record("prior-use", -150 * DAY, { priorUse: { kind: "as-measured" } });
  const before = axis.wear();
  expect((await axis.add(hourOn(-160))).summary.skipped).toMatchObject([{ reason: "prior-use", samples: 7 }]);
  expect((await axis.add(hourOn(-92))).id).toBe(2);
  expect(axis.wear()).toBeCloseTo(before, 4);
});

it("warns of one file under two starts, and adds nothing for the same samples spelt another way", async () => {
  const axis = importing();
  const codesFrom = async (seconds: number) => {
    const order = { ...axis.orderOf(csv(0, 20, { dated: false })), startUs: T0 + seconds * 1e6 };
    return (await runImport(axis.fleet(), order)).summary.warnings.map(({ code }) => code);
  };
  expect(await codesFrom(0)).not.toContain("import-repeat");
  expect(await codesFrom(5)).toContain("import-repeat");
  expect(await codesFrom(-100)).toContain("import-repeat");
  expect(axis.wear()).toBeCloseTo(20 + 4.9 + 20, 6);

  const sinceEpoch = csv(0, 20).replace(/^\d[^,]+/gm, (time) => String(Date.parse(time) / 1000));
  for (const text of [csv(0, 20), sinceEpoch]) expect((await axis.add(text)).id).toBeNull();
  expect(axis.twin().imports.list().at(-1)).toMatchObject({ from: at(0), to: at(20) });
});

it("keeps the marks of counted seconds for a week, whatever is imported into their hour", async () => {
  const axis = importing();
  axis.live(0, 2);
  const mark = axis.twin().counted.markAt(T0);
  expect(mark).toBeGreaterThan(0);
  axis.fleet().commit();
  axis.undo((await axis.add(csv(-30, -20))).id);
  axis.crash();
  expect(axis.twin().counted.markAt(T0)).toBe(mark);

  axis.live(8 * DAY, 8 * DAY + 2);
  axis.fleet().commit();
  axis.crash();
  expect([axis.twin().counted.markAt(T0), axis.twin().counted.overlaps(T0, T0)]).toEqual([undefined, true]);
});

it("counts the time that two files of one import share once, though rate and rounding differ", async () => {
  const axis = importing(axisWith());
  const other = { period: 30, force: 1000.001 };
  const texts = [csv(-5 * HOUR, -2 * HOUR, { period: 60 }), csv(-4.5 * HOUR, -HOUR, other)];
  const { summary } = await runImport(axis.fleet(), {
    axis: "x",
    files: texts.flatMap((text) => axis.orderOf(text).files),
  });
  expect(summary.to).toBe(at(-HOUR));
  expect(axis.wear() / HOUR).toBeCloseTo(4, 2);
});

it("gives an axis that has only recordings the sample period of the slowest, and its warning", async () => {
  const axis = importing();
  await axis.add(csv(0, 1, { period: 0.004 }));
  const { id } = await axis.add(csv(10, 20, { period: 0.1 }));
  axis.crash();
  expect([axis.report().samplePeriodMs, axis.warnings().includes("slow-sampling")]).toEqual([100, true]);
  axis.undo(id);
  expect([axis.report().samplePeriodMs, axis.warnings().includes("slow-sampling")]).toEqual([4, false]);
});
