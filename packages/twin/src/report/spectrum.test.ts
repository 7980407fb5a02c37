import { parseConfig } from "@raceway/config";
import { expect, it, vi } from "vitest";
import { axisOf, liveTwin, PLAIN_SCREW, sampled } from "../twin.fixture.ts";
import { spectrumOf } from "./spectrum.ts";

const DAY = 86_400;

/** Each run is at 0.1 m/s, on a day of its own. A standstill after it lets its last samples settle. */
function watched(axis = axisOf(), signal = "force") {
  const { twin, send } = liveTwin(axis);
  return {
    twin,
    run(day: number, seconds: number, load: number) {
      send(sampled(day * DAY, day * DAY + seconds, 0.1, { speed: 0.1, [signal]: load }));
      send(sampled(day * DAY + 600, day * DAY + 601, 0.1, { speed: 0, [signal]: 0 }));
    },
    /** The bands with travel, as their middle and their two shares in per cent. */
    bands: () =>
      spectrumOf(twin.ledger, axis, axis.screw ? "screw" : "spline")
        .filter(({ travelShare }) => travelShare > 0)
        .map(({ fromN, toN, travelShare, damageShare }) => [
          (fromN + toN) / 2,
          Math.round(1000 * travelShare) / 10,
          Math.round(1000 * damageShare) / 10,
        ]),
  };
}

it("is empty before the part has run", () => {
  expect(watched().bands()).toEqual([]);
});

// 3 m under 1 kN and 1 m under 2 kN do damage as 3 × 1³ to 1 × 2³, which is 27.3 % to 72.7 %.
// On opposite flanks, ISO 3408 weighs them as 3^(10/9) = 3.390 to 8^(10/9) = 10.079.
// biome-ignore format: a table
it.each([
  ["one way", "iso3408", 2000, [[1000, 75, 27.3], [2000, 25, 72.7]]],
  ["both ways", "iso3408", -2000, [[-2000, 25, 74.8], [1000, 75, 25.2]]],
  ["both ways", "pooled", -2000, [[-2000, 25, 72.7], [1000, 75, 27.3]]],
  ["both ways", "larger-direction", -2000, [[-2000, 25, 100], [1000, 75, 0]]],
])("shares travel and damage among loads %s, by the %s method", (_, method, second, expected) => {
  const { run, bands } = watched(axisOf(`${PLAIN_SCREW}, method: ${method}`));
  run(0, 30, 1000);
  run(1, 10, second);
  expect(bands()).toEqual(expected);
});

it("counts the preload's damage where there is no load", () => {
  // 1 m under the preload of 1 kN alone, and 1 m under 3 kN, which has lifted it off: 1 to 27.
  const { run, bands } = watched(axisOf(`${PLAIN_SCREW}, method: pooled, preload: 1 kN`));
  run(0, 10, 0);
  run(1, 10, 3000);
  expect(bands().map((band) => band.slice(1))).toEqual([
    [50, 3.6],
    [50, 96.4],
  ]);
});

it("goes by the cube of a spline's load", () => {
  const [axis] = parseConfig("version: 1\naxes:\n  - { id: x, spline: { dynamicRating: 10 kN } }").axes;
  const { run, bands } = watched(axis, "radialForce");
  run(0, 30, 1000);
  run(1, 10, 2000);
  expect(bands()).toEqual([
    [1000, 75, 27.3],
    [2000, 25, 72.7],
  ]);
});

it("reads past days once, and again when late data has changed one", () => {
  const { twin, run, bands } = watched();
  for (const day of [0, 2, 3]) run(day, 10, 1000);
  bands();
  const read = vi.spyOn(twin.ledger.buckets, "read");
  expect(bands()).toEqual([[1000, 100, 100]]);
  expect(read).toHaveBeenCalledTimes(1);

  run(1, 10, 2000);
  expect(bands()).toEqual([
    [1000, 75, 27.3],
    [2000, 25, 72.7],
  ]);
});
