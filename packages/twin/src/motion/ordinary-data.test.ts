import { describe, expect, it } from "vitest";
import { analyzeFrames } from "../analyze.ts";
import { axisOf, codesOf, sampled, T0 } from "../twin.fixture.ts";

// A 300 kg table on a rotor that weighs like 987 kg, so that a small error in acceleration is a large one in force.
const AXIS = axisOf(
  "dynamicRating: 30 kN, lead: 10 mm, loadFactor: 1, method: pooled, nominalDiameter: 25 mm",
  "drive: { inertia: 25 kg cm2, frictionTorque: 0.4 N m }",
);
const PER_METRE = 200 * Math.PI;
const TOP_SPEED = 0.4;
const CYCLES = 8;

/** Out and back at 400 mm/s, with ramps of 0.2 s that are either straight or half a cosine, and a rest between. */
function moveAt(time: number, smooth: boolean) {
  const sign = Math.floor(time / 1.5) % 2 === 0 ? 1 : -1;
  const ramp = (since: number) => {
    const t = Math.min(0.2, Math.max(0, since));
    const [share, wave] = [t / 0.2, smooth ? 1 / (2 * Math.PI) : 0];
    const angle = 2 * Math.PI * share;
    return {
      way: 0.2 * (share ** 2 / 2 + wave ** 2 * (Math.cos(angle) - 1)) + Math.max(0, since - 0.2),
      speed: share - wave * Math.sin(angle),
      acceleration: since > 0 && since < 0.2 ? 5 * (1 - (smooth ? Math.cos(angle) : 0)) : 0,
    };
  };
  const [up, down] = [ramp((time % 1.5) - 0.2037), ramp((time % 1.5) - 1.0037)];
  const [way, speed, acceleration] = (["way", "speed", "acceleration"] as const).map(
    (name) => sign * TOP_SPEED * (up[name] - down[name]),
  );
  const direction = Math.abs(speed) > 1e-9 ? sign : 0;
  const force = 300 * acceleration + 20 * direction;
  const torque =
    (force * (force * direction >= 0 ? 1 / 0.9 : 0.8)) / PER_METRE +
    0.0025 * PER_METRE * acceleration +
    0.4 * direction;
  return { position: way + (sign < 0 ? 0.32 : 0), speed, force, torque };
}

function truthOf(smooth: boolean) {
  const fine = Array.from({ length: 30_000 }, (_, index) => moveAt(index / 10_000, smooth));
  const cubed = fine.reduce((sum, { force, speed }) => sum + Math.abs((force / 30_000) ** 3 * speed) / 10_000, 0);
  return { life: (CYCLES * cubed) / 10_000, peak: Math.max(...fine.map(({ force }) => force)) };
}

async function errorsOf({ hertz = 1000, smooth = true, step = 1e-6, stampUs = 1, withSpeed = false }) {
  const counts = (time: number) => Math.round(moveAt(time, smooth).position / step) * step;
  const speed = (time: number) => (counts(time + 0.5 / hertz) - counts(Math.max(0, time - 0.5 / hertz))) * hertz;
  const frame = sampled(0, 3 * CYCLES, 1 / hertz, {
    position: counts,
    torque: (time) => moveAt(time, smooth).torque,
    ...(withSpeed && { speed }),
  });
  frame.timeUs = frame.timeUs.map((timeUs) => T0 + Math.floor((timeUs - T0) / stampUs) * stampUs);
  const report = await analyzeFrames(AXIS, [frame]);
  const truth = truthOf(smooth);
  const { consumedLife, peakLoadN } = report.components.screw!;
  const [life, peak, rpm] = [consumedLife! / truth.life, peakLoadN! / truth.peak, report.speed.peakRpm! / 2400].map(
    (ratio) => Math.abs(ratio - 1),
  );
  return { life, peak, rpm, report };
}

describe("life and peaks from torque stay close to the truth", () => {
  it.each([
    { hertz: 1000 },
    { hertz: 1000, smooth: false },
    { hertz: 250, smooth: false },
    { hertz: 100, smooth: false },
    { hertz: 128, stampUs: 1000 },
    { hertz: 256, stampUs: 1000 },
    { hertz: 300, stampUs: 1000 },
    { hertz: 512, stampUs: 1000 },
    { hertz: 600, stampUs: 1000 },
    { hertz: 800, stampUs: 1000 },
    { step: 1e-5 },
    { step: 1e-5, withSpeed: true },
  ])("with %o", async (data) => {
    const { life, peak, rpm, report } = await errorsOf(data);
    expect(life).toBeLessThan(0.07);
    expect(peak).toBeLessThan(0.2);
    expect(rpm).toBeLessThan(0.03);
    expect(report.alarms).toEqual([]);
  });

  it("or the report says that the position is too coarse", async () => {
    const { life, report } = await errorsOf({ step: 1e-4 });
    expect(life).toBeLessThan(0.35);
    expect(codesOf(report)).toContain("coarse-motion");
  });
});
