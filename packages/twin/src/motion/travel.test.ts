import { describe, expect, it } from "vitest";
import { analyzeFrames } from "../analyze.ts";
import { alarmsOf, axisOf, codesOf, PLAIN_SCREW, sampled, slice } from "../twin.fixture.ts";

const LIMITED = `${PLAIN_SCREW}, nominalDiameter: 35 mm`; // 70,000 / 35 = 2,000 rpm, which is 333 mm/s.

describe("travel", () => {
  it("is nothing for a parked axis whose encoder dithers", async () => {
    const dither = (time: number) => 0.1 + 4e-6 * Math.sign(Math.sin(2000 * time));
    const report = await analyzeFrames(axisOf(), [sampled(0, 5, 0.001, { position: dither, force: 3000 })]);
    expect(report).toMatchObject({ travelKm: 0, movingSeconds: 0, observedSeconds: 5 });
    expect(report.components.screw).toMatchObject({ consumedLife: 0, meanLoadN: null, peakLoadN: 3000 });
  });

  it("counts a creep whose every step is inside the deadband", async () => {
    const creep = (time: number) => Math.round(100 * time) * 1e-6; // 0.1 mm/s in steps of 1 µm.
    const report = await analyzeFrames(axisOf(), [sampled(0, 10, 0.001, { position: creep })]);
    expect(report.travelKm).toBeCloseTo(1e-6, 12);
    expect(report.movingSeconds).toBeGreaterThan(9.8);
  });

  it("counts both ways of a stroke", async () => {
    const position = (time: number) => 0.05 * (1 - Math.cos(2 * Math.PI * time));
    const report = await analyzeFrames(axisOf(), [sampled(0, 3, 0.001, { position })]);
    expect(report.travelKm * 1000).toBeCloseTo(0.6, 9);
    expect(report.components.screw?.revolutions).toBeCloseTo(60, 7);
    expect(report.speed.peakRpm).toBeCloseTo(600 * Math.PI, 1);
  });

  it("comes from speed where there is no position", async () => {
    const report = await analyzeFrames(axisOf(), [sampled(0, 2, 0.01, { speed: (time) => -0.1 * time })]);
    expect(report.travelKm * 1000).toBeCloseTo(0.2, 9);
  });

  it("leaves out a homing jump, and warns of it", async () => {
    const position = (time: number) => 0.1 * time + (time > 1.005 ? 3 : 0);
    const report = await analyzeFrames(axisOf(LIMITED), [sampled(0, 2, 0.01, { position })]);
    expect(report.travelKm * 1000).toBeCloseTo(0.199, 9);
    expect(report).toMatchObject({ jumps: 1, alarms: [] });
    expect(codesOf(report)).toContain("jumps");
  });

  it("takes a jump's travel from the speed signal, which also shows up a small jump", async () => {
    const position = (time: number) => 0.1 * time + (time > 1.005 ? 0.02 : 0);
    const report = await analyzeFrames(axisOf(), [sampled(0, 2, 0.01, { position, speed: 0.1 })]);
    expect(report.travelKm * 1000).toBeCloseTo(0.2, 9);
    expect(report.jumps).toBe(1);
  });

  it.each([
    ["reached by speeding up", { position: (time: number) => 3.5 * time * time }],
    ["confirmed by the speed signal", { position: (time: number) => 3.5 * time, speed: 3.5 }],
  ])("keeps an overspeed beyond the plausible speed that is %s", async (_, signals) => {
    const report = await analyzeFrames(axisOf(LIMITED, "plausibleSpeed: 3 m/s"), [sampled(0, 1, 0.002, signals)]);
    expect(report.travelKm * 1000).toBeCloseTo(3.5, 9);
    expect(alarmsOf(report)).toEqual(["nut-speed alarm active"]);
  });

  it("invents nothing for a gap, and bridges a few lost samples", async () => {
    const all = sampled(0, 10, 0.01, { position: (time) => 0.1 * time, force: 1000 });
    const report = await analyzeFrames(axisOf(), [slice(all, 0, 201), slice(all, 220, 401), slice(all, 700)]);
    expect(report.gapSeconds).toBeCloseTo(3, 9);
    expect(report.coverage).toBeCloseTo(0.7, 9);
    expect(report.travelKm * 1000).toBeCloseTo(0.7, 9);
    expect(report.components.screw?.consumedLife).toBeCloseTo(0.001 * 0.7e-4, 15);
  });

  it("tells slow sampling from a gap, from the first interval on", async () => {
    const slow = await analyzeFrames(axisOf(), [sampled(0, 600, 60, { speed: 0.1 })]);
    expect(slow).toMatchObject({ observedSeconds: 600, gapSeconds: 0 });
    expect(codesOf(slow)).toContain("slow-sampling");
    const late = await analyzeFrames(axisOf(), [
      sampled(0, 0, 1, { speed: 0.1 }),
      sampled(60, 61, 0.01, { speed: 0.1 }),
    ]);
    expect(late.travelKm * 1000).toBeCloseTo(0.1, 9);
  });

  it("does not take jitter in the time stamps for an overspeed", async () => {
    const frame = sampled(0, 20, 0.01, { position: (time) => 0.28 * time });
    frame.timeUs = frame.timeUs.map((timeUs, index) => timeUs + Math.round(2000 * Math.sin(index * index)));
    const report = await analyzeFrames(axisOf(LIMITED), [frame]);
    expect(report.alarms).toEqual([]);
    expect(report.speed.peakRpm! / 1680).toBeLessThan(1.06);
  });
});
