import { parseConfig } from "@raceway/config";
import { analyzeFrames } from "@raceway/twin";
import { expect, it } from "vitest";
import { sensorColumns } from "./sensors.ts";
import { standInFor } from "./stand-in.ts";

function run(keys) {
  const [spec] = parseConfig(`version: 1\naxes:\n  - { id: x, samplePeriod: 10 ms, ${keys} }`).axes;
  const { axis, assumed } = standInFor(spec!, 1);
  return { samples: axis.next(12_000), truth: axis.parts.screw, assumed };
}

it("keeps a long, thin screw under its critical speed and its buckling load", () => {
  const { truth, samples } = run("screw: { model: R16-05K4-DEB-x, mounting: fixed-free, span: 900 mm }");
  // 0.8 × 2.71e8 × 0.147 × 12.5 ÷ 900² = 492 rpm, and 0.5 × 4.072e5 × 0.0625 × 12.5⁴ ÷ 900² = 384 N.
  expect(truth.peakRpm / 492).toBeCloseTo(0.75, 2);
  expect(truth.peakLoad).toBeLessThan(384);
  expect(truth.peakLoad).toBeGreaterThan(100);
  expect(Math.max(...samples.position)).toBeLessThan(900);
});

it("keeps a geared motor to 3,000 rpm", () => {
  expect(run("screw: { dynamicRating: 20 kN, lead: 10 mm }, drive: { ratio: 4 }").truth.peakRpm).toBeCloseTo(750, 6);
});

it("says what it had to assume", () => {
  // 0.3 × 0.75 × 0.2 × 20 kN ÷ g, and twice a steel shaft of 32 mm by 1 m.
  expect(run("screw: { dynamicRating: 20 kN, lead: 10 mm }").assumed).toEqual([
    "load.mass 91.8 kg",
    "drive.inertia 16.16 kg cm2",
  ]);
});

it("makes no cuts that an axis monitored by its motion could not see", () => {
  const { truth } = run(`screw: { dynamicRating: 20 kN, lead: 10 mm }, signals: { position: { from: p } },
      load: { mass: 100 kg, friction: 0, resistance: 10 N }`);
  // 100 kg reaches 0.5 m/s in 0.15 s.
  expect(truth.peakLoad).toBeCloseTo(343.33, 1);
});

it.each([
  "screw: { model: R32-10K5-DEB-x }, support: { model: EK12 }",
  "screw: { model: R32-10K5-DEB-x }, load: { mass: 90 kg }, signals: { position: { from: p }, mass: { from: m } }",
  "spline: { model: SLT-20 }",
  "spline: { model: SP-25-RS, nuts: 2, nutSpacing: 150 mm }, load: { mass: 20 kg, overhang: 125 mm, eccentricity: 30 mm }",
  "spline: { model: SP-20-RS, mounting: fixed-free, spanAtZero: 100 mm }, load: { mass: 10 kg }",
  "spline: { model: STRA-20, mounting: fixed-free, spanAtZero: 400 mm }, load: { mass: 4 kg, inertia: 100 kg cm2, orientation: 60 deg }",
  "screwSpline: { model: SP-20-FBR }",
  "screwSpline: { model: SP-16-FBL, mounting: fixed-free, spanAtZero: 100 mm }, load: { mass: 9 kg, orientation: -90 deg }",
  "screw: { model: R16-05K4-DEB-x }, spline: { model: SLT-25 }, load: { mass: 10 kg, overhang: 100 mm }",
])("raises no alarm, and wears every part as the twin finds: %s", async (keys) => {
  const [spec] = parseConfig(`version: 1\naxes:\n  - { id: x, samplePeriod: 4 ms, ${keys} }`).axes;
  const { axis } = standInFor(spec, 1);
  const timeUs = Float64Array.from({ length: 12_000 }, (_, index) => 4000 * index);
  const report = await analyzeFrames(spec, [{ timeUs, columns: sensorColumns(spec, axis.next(timeUs.length)) }]);
  expect(report.alarms).toEqual([]);
  const consumed = (parts, divisors) =>
    Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [name, part.consumedLife / divisors[name]?.consumedLife]),
    );
  const ones = Object.keys(axis.parts).map((name) => [name, expect.closeTo(1, 1)]);
  expect(consumed(report.components, axis.parts)).toEqual(Object.fromEntries(ones));
});
