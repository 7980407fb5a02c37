import { expect, it } from "vitest";
import { extendTrend, lifeLines, strokeLines, topOfScale, withHoles } from "./series.ts";

const steps = (timeMs: number[], values: number[]) => ({
  timeMs,
  positionMm: values,
  speedRpm: values,
  speedMmPerS: values,
  permissibleRpm: values,
  forceN: values,
  splineLoadN: values,
  temperatureC: values,
});

it("replaces a step that was still filling, and forgets what is over two minutes old", () => {
  const extended = extendTrend(steps([0, 100, 120_000], [1, 2, 3]), steps([120_000, 120_100], [4, 5]));
  expect(extended).toEqual(steps([100, 120_000, 120_100], [2, 4, 5]));
});

it("leaves a hole where time jumps, but not between a slow source's samples", () => {
  expect(withHoles([0, 100, 1100], [1, 2, 3], 10)).toEqual([
    [0, 100, 600, 1100],
    [1, 2, null, 3],
  ]);
  expect(withHoles([0, 1000, 2000], [1, 2, 3], 1000)[1]).toEqual([1, 2, 3]);
});

it("draws life at the end of each stretch, the simulated part apart, and nothing in the future", () => {
  const point = (time: number, consumedLife: number | null, simulated: boolean) => ({
    time: new Date(time).toISOString(),
    seconds: 1,
    simulated,
    travelKm: 1,
    observedSeconds: 1,
    movingSeconds: 1,
    peakRpm: null,
    peakTemperatureC: null,
    components: { screw: { consumedLife, meanLoadN: null, peakLoadN: null } },
  });
  const points = [point(0, null, true), point(1000, 0.25, true), point(2000, 0.5, true), point(3000, 0.75, false)];
  expect(lifeLines(points, "screw", 3400)).toEqual([
    [2000, 3000, 3400],
    [null, 50, 75],
    [25, 50, null],
  ]);
});

it("draws each stretch of the stroke as a level, and leaves an unknown one out", () => {
  const [positions, forward, backward] = strokeLines([
    { fromMm: -50, toMm: 0, values: [1, null] },
    { fromMm: 0, toMm: 50, values: [1.5, 0] },
  ]);
  expect(positions).toEqual([-50, 0, 0, 50].map((mm) => expect.closeTo(mm, 2)));
  expect([forward, backward]).toEqual([
    [100, 100, 150, 150],
    [null, null, 0, 0],
  ]);
});

it("keeps the speed and the lowest of a moving limit on the scale, but not the limit's far heights", () => {
  expect(topOfScale([[100, null]], [[1000, 9000]])).toBe(2000);
  expect(topOfScale([[100]], [[1000, 1200]])).toBe(1200);
  expect(topOfScale([[5000]], [[1000, 9000]])).toBe(5000);
  expect(topOfScale([[100]], [[null]])).toBe(100);
});
