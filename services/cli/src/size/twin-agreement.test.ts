import { type AxisSpec, parseConfig, type SignalName } from "@raceway/config";
import { designLifeHours } from "@raceway/sizing";
import { analyzeFrames } from "@raceway/twin";
import { expect, test } from "vitest";

type Sample = Partial<Record<SignalName, number>>;

const PERIOD = 0.001;
const RPM = Math.PI / 30;

function axisOf(keys: string) {
  return parseConfig(`version: 1\naxes:\n  - { id: x, ${keys} }`).axes[0]!;
}

/** The twin's life for each part ÷ the sized one. */
async function ratios(axis: AxisSpec, seconds: number, sampleAt: (time: number) => Sample) {
  const times = Array.from({ length: Math.round(seconds / PERIOD) + 1 }, (_, step) => step * PERIOD);
  const samples = times.map(sampleAt);
  const names = Object.keys(samples[0]!) as SignalName[];
  const columns = Object.fromEntries(names.map((name) => [name, Float64Array.from(samples, (each) => each[name]!)]));
  const timeUs = Float64Array.from(times, (time) => Math.round(time * 1e6));
  const { components } = await analyzeFrames(axis, [{ timeUs, columns }], { dated: false });
  const sized: Record<string, number> = designLifeHours(axis);
  return Object.fromEntries(
    Object.entries(components).map(([name, part]) => [name, part.ratedLifeHours! / sized[name]!]),
  );
}

/** Within 0.5 %. */
const SAME = expect.closeTo(1, 2);

test("a screw and its support have the sized lives on samples of the phases", async () => {
  const axis = axisOf(`reliability: 95 %,
    screw: { model: R32-10K5-DEB-x, preload: 3 % },
    support: { model: WBK25DFD, strongerDirection: positive, radialLoad: 900 N },
    design: { duty: [
      { force: 4 kN, speed: 50 mm/s, share: 30 % }, { force: -1 kN, speed: -300 mm/s, share: 50 % }, { share: 20 % } ] }`);
  const sampleAt = (time: number) =>
    time < 3 ? { force: 4000, speed: 0.05 } : time < 8 ? { force: -1000, speed: -0.3 } : { force: 0, speed: 0 };
  expect(await ratios(axis, 10, sampleAt)).toEqual({ screw: SAME, support: SAME });
});

test("a screw spline's four lives are the sized ones, through stroke, spiral and rotation", async () => {
  const axis = axisOf(`screwSpline: { model: SP-20-FBL, loadFactor: by-speed },
    design: { duty: [
      { force: 500 N, radialForce: 200 N, moment: 3 N m, speed: 200 mm/s, share: 40 % },
      { force: -300 N, radialForce: 200 N, moment: 3 N m, speed: -400 mm/s, rotation: 300 rpm, share: 30 % },
      { force: 100 N, radialForce: 200 N, moment: 3 N m, rotation: 900 rpm, share: 30 % } ] }`);
  // On a left-hand lead of 20 mm, the screw nut turns at n₂ − 3 rpm for each mm/s.
  const sampleAt = (time: number) => {
    const [force, nut, shaft] = time < 4 ? [500, -600, 0] : time < 7 ? [-300, 1500, 300] : [100, 900, 900];
    return { force, radialForce: 200, moment: 3, screwNutSpeed: nut * RPM, splineSpeed: shaft * RPM };
  };
  expect(await ratios(axis, 10, sampleAt)).toEqual({
    screw: SAME,
    spline: SAME,
    screwBearing: SAME,
    splineBearing: SAME,
  });
});

test("a screw beside a spline has the sized lives on the positions of a cycle", async () => {
  const axis = axisOf(`screw: { model: R32-10K5-DEB-x }, spline: { model: SP-25-RS, nuts: 2, nutSpacing: 150 mm },
    load: { mass: 40 kg, orientation: 30 deg, friction: 0.01, overhang: 125 mm, eccentricity: 50 mm },
    design: { stroke: 400 mm, speed: 400 mm/s, rampTime: 0.5 s, cyclesPerMinute: 12 }`);
  // 0.8 m/s² for 0.5 s, steady for 0.5 s, braking for 0.5 s
  const out = (time: number) => {
    if (time < 1) return time < 0.5 ? 0.4 * Math.max(0, time) ** 2 : 0.1 + 0.4 * (time - 0.5);
    return 0.4 - 0.4 * Math.max(0, 1.5 - time) ** 2;
  };
  const sampleAt = (time: number) => ({ position: out(time - 0.5) - out(time - 3) });
  expect(await ratios(axis, 5, sampleAt)).toEqual({ screw: SAME, spline: SAME });
});
