import { parseConfig } from "@raceway/config";
import fc from "fast-check";
import { expect, it } from "vitest";
import { blocksOf, liveTwin, PLAIN_SCREW, sampled } from "../twin.fixture.ts";
import { COLUMN_NAMES, capacityOf, type Rows } from "./window.ts";
import { borrowWindow, takeWindow, WORKING } from "./working-window.ts";

const AXES = [
  `screw: { ${PLAIN_SCREW} }, drive: { inertia: 40 kg cm2 }`,
  "screwSpline: { model: SP-20-FBR }, drive: { inertia: 2 kg cm2 }, load: { mass: 5 kg, eccentricity: 20 mm }",
].map((keys) => parseConfig(`version: 1\naxes:\n  - { id: x, ${keys} }`).axes[0]!);

function wander(step: number) {
  return sampled(0, 0.3, 0.001, {
    position: (time) => step * Math.round((0.02 * Math.sin(22 * time)) / step),
    torque: (time) => (time > 0.1 && time < 0.105 ? Number.NaN : Math.sin(40 * time)),
    splineAngle: (time) => 3 * time * time,
  });
}

function cellsOf({ window, to }: Rows) {
  return [window.length, COLUMN_NAMES.map((name) => window[name].slice(0, to).join()).join()];
}

it("gives the same reports whatever the window held before", () => {
  const rubbish = fc.constantFrom(Number.NaN, 0, 1, 3, -1, 1e9);
  const steps = fc.constantFrom(1e-7, 1e-5, 1e-3);
  fc.assert(
    fc.property(
      fc.constantFrom(...AXES),
      steps,
      fc.integer({ min: 40, max: 150 }),
      rubbish,
      (axis, step, size, left) => {
        const reportsAfter = (value: number) => {
          const spoil = () => {
            takeWindow(0, true);
            for (const name of COLUMN_NAMES) WORKING[name].fill(value, 0, 400);
          };
          const live = liveTwin(axis);
          return blocksOf(wander(step), size).map((block) => {
            spoil();
            live.send(block);
            spoil();
            return live.twin.report(live.now(), { withMaps: true });
          });
        };
        expect(reportsAfter(left)).toEqual(reportsAfter(0.5));
      },
    ),
    { numRuns: 12 },
  );
});

it("leaves rows that are being read as they are, when another axis is reported or made meanwhile", () => {
  for (const [axis, otherAxis] of [AXES, AXES.toReversed()]) {
    const other = liveTwin(otherAxis);
    other.send(wander(1e-3));
    const expected = other.report();
    const live = liveTwin(axis);
    const seen: unknown[][] = [];
    live.twin.onRows = (rows) => seen.push([cellsOf(rows), other.report(), liveTwin(otherAxis), cellsOf(rows)]);
    for (const block of blocksOf(wander(1e-7), 170)) live.send(block);
    expect(seen).toHaveLength(2);
    for (const [before, report, , after] of seen) expect([report, after]).toEqual([expected, before]);
  }
});

it("grows for a borrower without losing its rows, and is of the usual size for the next lane", () => {
  takeWindow(3, false);
  const usual = capacityOf(WORKING);
  WORKING.force.set([1, 2, 3]);
  WORKING.length = 3;
  const room = borrowWindow(usual + 1, true, () => [WORKING.force.fill(7).length, WORKING.spin.length]);
  expect(Math.min(...room)).toBeGreaterThan(usual + 1);
  expect([WORKING.length, WORKING.spin.length, ...WORKING.force.subarray(0, 3)]).toEqual([3, 0, 1, 2, 3]);
  takeWindow(3, true);
  expect([capacityOf(WORKING), WORKING.spin.length]).toEqual([usual, usual + 1]);
});
