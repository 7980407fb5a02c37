import { expect, it } from "vitest";
import { advance, positionAt } from "./playback.ts";

it("finds the nut between samples, and never beyond them", () => {
  const path = { timeMs: [0, 100, 200, 300], positionMm: [10, 30, null, 0] };
  expect([-50, 25, 200, 900].map((time) => positionAt(path, time))).toEqual([10, 15, 15, 0]);
  expect(positionAt({ timeMs: [0], positionMm: [null] }, 0)).toBeNull();
});

it("moves on in every frame, at nearly the true pace, although data comes once a second", () => {
  let shown = advance(undefined, 0, 0);
  for (let clock = 20; clock < 30_000; clock += 20) {
    const next = advance(shown, 20, 1000 * Math.floor(clock / 1000));
    expect(Math.abs(next - shown - 20)).toBeLessThan(4);
    shown = next;
  }
});

it("stops with the data, and starts anew after a jump of the clock", () => {
  expect(advance(990, 500, 1000)).toBe(1000);
  expect([advance(0, 20, 60_000), advance(60_000, 20, 5000)]).toEqual([58_500, 3500]);
});
