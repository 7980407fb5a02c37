import { describe, expect, it } from "vitest";
import { axisOf, blocksOf, codesOf, liveTwin, sampled, shifted, slice } from "../twin.fixture.ts";

// Strokes at up to 250 mm/s, or 1,500 rpm, with a steady 1 kN on the nut. The nut's limit is 1,750 rpm.
const SCREW = "dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1, nominalDiameter: 40 mm";
const DRIVE = "drive: { inertia: 25 kg cm2, efficiency: 1, backEfficiency: 1 }";
const PER_METRE = 200 * Math.PI;
const SECONDS = 20 * Math.PI;
const duty = (period: number) =>
  sampled(0, SECONDS, period, {
    position: (time) => 0.125 * Math.sin(2 * time),
    torque: (time) => 1000 / PER_METRE - 0.0025 * PER_METRE * 0.5 * Math.sin(2 * time),
  });
const scatter = (index: number) => Math.abs(Math.sin(index * index));

function expectTruth(report) {
  // 20 cycles of 0.5 m, at a tenth of the rating.
  expect(report.components.screw.consumedLife / 1e-6).toBeCloseTo(1, 1);
  expect(report.components.screw.peakLoadN).toBeLessThan(1100);
  expect(report.speed.peakRpm / 1500).toBeCloseTo(1, 2);
  expect(report.observedSeconds).toBeCloseTo(SECONDS, 1);
  expect(report).toMatchObject({ alarms: [], samples: { rejected: 0 } });
  expect(codesOf(report)).not.toContain("clock-step");
}

describe("jitter in the time stamps makes no force and no speed", () => {
  it.each([
    [10, 10, 2],
    [10, 10, 30],
    [1, 20, 5],
    [1, 100, 40],
  ])("in blocks, at %s ms and %s samples each, stamped up to %s ms late and sent twice", (periodMs, size, lateMs) => {
    const live = liveTwin(axisOf(SCREW, DRIVE));
    const all = { ...duty(periodMs / 1000), periodUs: periodMs * 1000 };
    const blocks = blocksOf(all, size).map((block, at) => shifted(block, Math.round(lateMs * scatter(at)) / 1000));
    for (const block of [...blocks, ...blocks]) live.send(block);
    expectTruth(live.report());
    expect(live.report().samples.accepted).toBe(all.timeUs.length);
  });

  it("in blocks from which samples really are missing", () => {
    const live = liveTwin(axisOf(SCREW, DRIVE));
    for (const block of blocksOf({ ...duty(0.001), periodUs: 1000 }, 100)) live.send(slice(block, 0, 97));
    expectTruth(live.report());
  });

  it("in every single sample, when samplePeriod is given", () => {
    const live = liveTwin(axisOf(SCREW, `${DRIVE}, samplePeriod: 10 ms`));
    for (const [at, sample] of blocksOf(duty(0.01), 1).entries()) live.send(shifted(sample, 0.004 * scatter(at)));
    expectTruth(live.report());
  });

  it("in a sample now and then, with no period given", () => {
    const live = liveTwin(axisOf(SCREW, DRIVE));
    for (const [at, sample] of blocksOf(duty(0.01), 1).entries())
      live.send(shifted(sample, at % 97 === 50 ? 0.004 : 0));
    expectTruth(live.report());
  });
});

it("goes by the stamps where they contradict samplePeriod throughout", () => {
  const live = liveTwin(axisOf(SCREW, "samplePeriod: 100 ms"));
  live.send(sampled(0, 100, 0.01, { speed: 0.1 }));
  expect(live.report().travelKm * 1000).toBeCloseTo(10, 0);
});

it("goes by the stamps where the samples come more slowly than samplePeriod says", () => {
  const live = liveTwin(axisOf(SCREW, `${DRIVE}, samplePeriod: 2 ms`));
  live.send(duty(0.01));
  expectTruth(live.report());
});
