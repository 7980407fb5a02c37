import { expect, test } from "vitest";
import { repeatingCycle } from "../motion/program.ts";
import { ScrewCondition } from "./drag.ts";
import { freeMoves } from "./free-moves.ts";
import { type AxisChanges, mixedDutyAxis } from "./mixed-duty-axis.ts";

const EVEN = { variation: 0, length: 1 };

/** One second into a move at 100 mm/s, with no load, the motor's torque is all drag: 0.6 + 0.001 · 62.83 N·m when healthy. */
function cruising(changes: AxisChanges) {
  const program = repeatingCycle([0.8, 0].map((to) => ({ to, speed: 0.1, acceleration: 3 })));
  const axis = mixedDutyAxis({ program, torqueNoise: 0, load: { mass: 0, resistance: 0 }, ...changes });
  return { torque: axis.next(1001).torque.at(-1)!, truth: axis.truth };
}

test("dry running raises the drag and leaves the wear", () => {
  const dry = cruising({ faults: { dryRunning: { rise: 0.3 } } });
  expect(dry.torque).toBeCloseTo(1.3 * 0.66283, 4);
  expect(dry.truth).toEqual(cruising({}).truth);
});

test("dry running grows in its own stretch and time", () => {
  const screw = new ScrewCondition(EVEN, { dryRunning: { rise: 0.4, from: 0.2, to: 0.4, start: 10, over: 20 } });
  expect([9, 20, 99].map((time) => screw.dragShare(0.3, time))).toEqual([1, 1.2, 1.4]);
  expect([0.18, 0.2, 0.42].map((position) => screw.dragShare(position, 99))).toEqual([1, 1.2, 1]);
});

test("half the preload takes its drag with it, and leaves an eighth of the idle wear", () => {
  const loose = cruising({ faults: { preloadLoss: { share: 0.5 } } });
  // 463.5 N · (1/0.9 − 0.8) · 10 mm / 2π = 0.2295 N·m.
  expect(loose.torque).toBeCloseTo(0.66283 - 0.2295, 3);
  expect(loose.truth.consumedLife / cruising({}).truth.consumedLife).toBeCloseTo(1 / 8, 6);
});

test("a healthy pattern spans its variation about the stated drag", () => {
  const screw = new ScrewCondition({ variation: 0.6, length: 0.6 }, {});
  const shares = Array.from({ length: 600 }, (_, mm) => screw.dragShare(mm / 1000, 0));
  expect(Math.max(...shares) - Math.min(...shares)).toBeCloseTo(0.6, 4);
  expect(shares.reduce((sum, share) => sum + share) / 600).toBeCloseTo(1, 6);
});

test("free moves cross the whole stroke without a cut", () => {
  const axis = mixedDutyAxis({ program: freeMoves({ stroke: 0.2, rapidSpeed: 0.4, acceleration: 3 }) });
  const { position } = axis.next(12_000);
  expect([Math.min(...position), Math.max(...position)]).toEqual([0, expect.closeTo(200, 6)]);
  // 300 kg · 3 m/s², and 24 N of the guides.
  expect(axis.truth.peakLoad).toBeCloseTo(924, 0);
});

test("more than all of the preload cannot be lost", () => {
  expect(() => mixedDutyAxis({ faults: { preloadLoss: { share: 30 } } })).toThrow(/from 0 to 1, not 30/);
});
