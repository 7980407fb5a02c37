import { describe, expect, it } from "vitest";
import { analyzeFrames } from "../analyze.ts";
import { axisOf, blocksOf, codesOf, PLAIN_SCREW, sampled } from "../twin.fixture.ts";

const PER_METRE = (2 * Math.PI) / 0.01; // 628.3 rad/m, and as many N for each N·m.
const forward = (time: number) => 0.1 * time;

async function screwOf(rest: string, signals: Parameters<typeof sampled>[3], screw = PLAIN_SCREW) {
  const report = await analyzeFrames(axisOf(screw, rest), [sampled(0, 4, 0.001, signals)]);
  return { ...report.components.screw!, report };
}

describe("force from torque", () => {
  it("loses efficiency while the motor drives, after friction and through the gear", async () => {
    // The motor turns at 2 · 62.83 rad/s, so viscous friction takes 0.001 · 125.66 N·m.
    const drive = "drive: { ratio: 2, inertia: 10 kg cm2, frictionTorque: 0.5 N m, viscousFriction: 0.001 N m s/rad }";
    const { meanLoadN } = await screwOf(drive, { position: forward, torque: 3 });
    expect(meanLoadN).toBeCloseTo(2 * (3 - 0.5 - 0.125664) * PER_METRE * 0.9, 1);
  });

  it("gains it while the load drives", async () => {
    const { meanLoadN } = await screwOf("drive: { frictionTorque: 0.5 N m }", {
      position: (time) => -0.1 * time,
      torque: 1,
    });
    expect(meanLoadN).toBeCloseTo((1.5 * PER_METRE) / 0.8, 0);
  });

  it("comes from current through the torque constant, and warns that inertia is missing", async () => {
    const { meanLoadN, report } = await screwOf("drive: { torqueConstant: 1.5 Nm/A }", {
      position: forward,
      current: 2,
    });
    expect(meanLoadN).toBeCloseTo(3 * PER_METRE * 0.9, 6);
    expect(report.loadSource).toBe("torque");
    expect(codesOf(report)).toContain("inertia-missing");
  });

  it("loads one flank, always driving, when the signal has no sign", async () => {
    const rest = "drive: { frictionTorque: 0.5 N m }, signals: { position: {}, torque: { signed: false } }";
    const { consumedLife } = await screwOf(rest, { position: (time) => 0.1 * Math.abs(time - 2), torque: 2.5 });
    expect(consumedLife! / (((2 * PER_METRE * 0.9) / 10_000) ** 3 * 0.4e-4)).toBeCloseTo(1, 9);
  });

  // 10 mm/s² · (2π)² = 3.95 m/s² at its peak. The rotor takes up to 9.9 N·m, and the nut's 500 N need 0.88.
  const position = (time: number) => time + 0.1 * Math.sin(2 * Math.PI * time);
  const acceleration = (time: number) => -0.4 * Math.PI ** 2 * Math.sin(2 * Math.PI * time);
  const torque = (time: number) => 500 / PER_METRE / 0.9 + 0.004 * PER_METRE * acceleration(time);
  const inertia = "drive: { inertia: 40 kg cm2 }";

  it.each([1e-6, 1e-5])("takes the rotor's share out, with encoder steps of %s m", async (step) => {
    const { meanLoadN } = await screwOf(inertia, {
      position: (time) => Math.round(position(time) / step) * step,
      torque,
    });
    expect(meanLoadN! / 500).toBeCloseTo(1, 2);
  });

  it("makes no spike of lost samples, or of a glitch too small to be a jump", async () => {
    const glitch = (time: number) => (Math.abs(time - 2.2) < 1e-4 ? 0.002 : 0);
    const frame = sampled(0, 4, 0.001, { position: (time) => position(time) + glitch(time), torque });
    const report = await analyzeFrames(
      axisOf(PLAIN_SCREW, inertia),
      blocksOf(frame, 20).filter((_, at) => at % 7 !== 3),
    );
    expect(report.components.screw!.peakLoadN! / 500).toBeCloseTo(1, 1);
    expect(report.travelKm * 1000).toBeCloseTo(4, 2);
  });

  it("still gives a force when so many samples are lost that no filter window is whole", async () => {
    const samples = blocksOf(sampled(0, 4, 0.001, { position, torque }), 1).filter((_, at) => at % 8 !== 7);
    const report = await analyzeFrames(axisOf(PLAIN_SCREW, inertia), samples);
    expect(report.components.screw!.meanLoadN! / 500).toBeCloseTo(1, 1);
    expect(codesOf(report)).not.toContain("load-unknown");
  });

  it("warns when torque has the opposite sign to position, and only then", async () => {
    const swing = (time: number) => 0.1 * Math.sin(2 * Math.PI * time);
    const wrong = await screwOf(inertia, { position: swing, torque: (time) => -torque(time) });
    expect(codesOf(wrong.report)).toContain("torque-sign");
    expect(codesOf((await screwOf(inertia, { position: swing, torque })).report)).not.toContain("torque-sign");
  });

  it("warns when the position is too coarse to differentiate", async () => {
    const { report } = await screwOf(inertia, { position: (time) => Math.round(position(time) * 1000) / 1000, torque });
    expect(codesOf(report)).toContain("noisy-motion");
  });
});

describe("force from motion", () => {
  it("adds mass, gravity, friction and resistance", async () => {
    const load = "load: { mass: 100 kg, orientation: 30 deg, friction: 0.01, resistance: 15 N }";
    const { meanLoadN, report } = await screwOf(load, { position: (time) => 0.1 * time + 0.25 * time * time });
    // 100 · 0.5 + 980.665 · sin 30° + 0.01 · 980.665 · cos 30° + 15
    expect(meanLoadN).toBeCloseTo(50 + 490.3325 + 8.4928 + 15, 1);
    expect(report.loadSource).toBe("motion");
  });
});

describe("a load that is not known", () => {
  it("gives no life figure, while travel still counts", async () => {
    const { consumedLife, meanLoadN, peakLoadN, report } = await screwOf("", { position: forward });
    expect([consumedLife, meanLoadN, peakLoadN, report.loadSource]).toEqual([null, null, null, null]);
    expect(report.travelKm * 1000).toBeCloseTo(0.4, 9);
    expect(codesOf(report)).toContain("no-load");
  });

  it("is bridged for a moment, never read as 0", async () => {
    const force = (time: number) => (Math.round(time * 1000) % 10 < 5 ? 2000 : Number.NaN);
    const { consumedLife } = await screwOf("", { position: forward, force });
    expect(consumedLife! / (0.008 * 0.4e-4)).toBeCloseTo(1, 9);
  });

  it("is left out after that, with a warning, and does not lengthen the rated life", async () => {
    const { ratedLifeKm, report } = await screwOf("", {
      position: forward,
      force: (time) => (time < 1 ? 2000 : Number.NaN),
    });
    expect(ratedLifeKm).toBeCloseTo(10 / 0.008, 6);
    expect(codesOf(report)).toContain("load-unknown");
  });

  it("includes a fault code that would have ended the life at once", async () => {
    const force = (time: number) => (Math.abs(time - 1) < 1e-4 ? 3.4e38 : 2000);
    const { peakLoadN, report } = await screwOf("", { position: forward, force });
    expect(peakLoadN).toBe(2000);
    expect(codesOf(report)).toContain("impossible-load");
  });
});
