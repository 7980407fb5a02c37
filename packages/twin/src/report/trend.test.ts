import { expect, it } from "vitest";
import { liveTwin, sampled, T0 } from "../twin.fixture.ts";

it("keeps the last two minutes, with each tenth of a second's peak", () => {
  const live = liveTwin();
  const force = (time: number) => (Math.abs(time - 100.26) < 0.001 ? -1234.56 : 100);
  live.send(sampled(0, 130.08, 0.02, { speed: 0.1, force }));
  const { timeMs, forceN, speedMmPerS, speedRpm, temperatureC } = live.twin.trend(0);
  expect(timeMs).toEqual(Array.from({ length: 1200 }, (_, step) => T0 / 1000 + 10_000 + 100 * step));
  expect(forceN.flatMap((peak, step) => (peak === 100 ? [] : [step, peak]))).toEqual([902, 1234.56]);
  expect([speedMmPerS[0], speedRpm[0], temperatureC[0]]).toEqual([100, 600, null]);
  expect(live.twin.trend(timeMs[1197]!).timeMs).toEqual(timeMs.slice(1198));
});
