import { expect, it } from "vitest";
import { extendTrend, lifeLines, withHoles } from "./series.ts";

const steps = (timeMs: number[], values: number[]) => ({
  timeMs,
  speedRpm: values,
  forceN: values,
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
    simulated,
    travelKm: 1,
    observedSeconds: 1,
    movingSeconds: 1,
    peakRpm: null,
    peakTemperatureC: null,
    components: { screw: { consumedLife, meanLoadN: null, peakLoadN: null } },
  });
  const points = [point(0, null, true), point(1000, 0.25, true), point(2000, 0.5, true), point(3000, 0.75, false)];
  expect(lifeLines(points, "screw", 1000, 3400)).toEqual([
    [2000, 3000, 3400],
    [null, 50, 75],
    [25, 50, null],
  ]);
});
