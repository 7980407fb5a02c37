import { describe, expect, it } from "vitest";
import { AxisTwin } from "../axis-twin.ts";
import { alarmsOf, axisOf, blocksOf, codesOf, liveTwin, PLAIN_SCREW, sampled, T0 } from "../twin.fixture.ts";
import type { Archive } from "../twin-state.ts";
import { mergeMeasures, newMeasures } from "./bucket.ts";

const HOUR = 3600;
const at = (seconds: number) => new Date(T0 / 1000 + seconds * 1000).toISOString();
/** 0.36 km an hour, which at 1 kN is 3.6e-5 of the life. */
const hours = (from: number, to: number) => sampled(from * HOUR, to * HOUR, 1, { speed: 0.1, force: 1000 });
type Live = ReturnType<typeof liveTwin>;

function record(live: Live, action: "lubricated" | "replaced", extra = {}) {
  return live.twin.service.record({ action, component: "screw", ...extra }, live.now());
}

/** The same axis, started again under another configuration. */
function reconfigured(live: Live, screw: string, rest?: string) {
  const changes = live.twin.changes();
  const state = structuredClone(changes.state);
  const buckets = changes.buckets.map((bucket) => ({ ...bucket, ...mergeMeasures(newMeasures(), bucket) }));
  const archive: Archive = {
    countedHour: () => undefined,
    bucket: (key) => buckets.find((bucket) => Object.entries(key).every(([name, value]) => bucket[name] === value)),
    tallies: ({ installation, resolution, fromUs = -Infinity, toUs = Infinity }) =>
      buckets.filter(
        (b) =>
          b.installation === installation && b.resolution === resolution && b.startUs >= fromUs && b.startUs < toUs,
      ),
  };
  const axis = axisOf(screw, rest);
  return liveTwin(axis, new AxisTwin(axis, live.now(), state, archive));
}

describe("a greasing", () => {
  it("restarts the interval, clears the alarm and leaves the life alone", () => {
    const live = liveTwin(axisOf(`${PLAIN_SCREW}, lubrication: { interval: 0.5 km }`));
    live.send(hours(0, 1.5));
    expect(alarmsOf(live.report())).toEqual(["relubrication alarm active"]);
    expect(record(live, "lubricated").approximate).toBe(false);
    expect(live.report().components.screw?.lubrication).toMatchObject({ used: 0, travelKm: 0 });
    expect(alarmsOf(live.report())).toEqual(["relubrication alarm gone"]);
    live.send(hours(1.5, 2));
    expect(live.report().components.screw?.lubrication?.travelKm).toBeCloseTo(0.18, 3);
    expect(live.report().components.screw?.consumedLife).toBeCloseTo(7.2e-5, 12);
  });

  it("leaves no old figure in an alarm that nobody acknowledged", () => {
    const live = liveTwin(axisOf(`${PLAIN_SCREW}, lubrication: { interval: 0.36 km }`));
    live.send(hours(0, 1.5));
    live.report();
    record(live, "lubricated");
    live.report();
    live.send(hours(1.5, 2.415));
    expect(live.report().alarms).toMatchObject([{ severity: "warning", message: expect.stringContaining("91 %") }]);
  });

  it("that is backdated splits its hour, and is marked approximate", () => {
    const live = liveTwin();
    live.send(hours(0, 30));
    expect(record(live, "lubricated", { time: at(2.25 * HOUR) }).approximate).toBe(true);
    expect(live.report().components.screw?.lubrication?.travelKm).toBeCloseTo(27.75 * 0.36, 3);
    record(live, "lubricated", { time: at(1.5 * HOUR) });
    expect(live.report().components.screw?.lubrication).toMatchObject({ lastLubricatedAt: at(2.25 * HOUR) });
    expect(live.report().components.screw?.lubrication?.travelKm).toBeCloseTo(27.75 * 0.36, 3);
    expect(live.report().components.screw?.travelKm).toBeCloseTo(30 * 0.36, 9);
  });

  it("is not used up by late data from before it", () => {
    const live = liveTwin();
    live.send(hours(2, 2.5));
    record(live, "lubricated");
    live.send(hours(0, 1));
    expect(live.report().components.screw).toMatchObject({ lubrication: { travelKm: 0 } });
    expect(live.report().components.screw?.travelKm).toBeCloseTo(0.54, 9);
  });
});

describe("a replacement", () => {
  it("starts a new life and keeps the axis's totals", () => {
    const live = liveTwin();
    live.send(hours(0, 2));
    record(live, "replaced");
    expect(live.report().components.screw).toMatchObject({ consumedLife: 0, travelKm: 0, countedSince: at(2 * HOUR) });
    live.send(hours(2, 3));
    expect(live.report().components.screw?.consumedLife).toBeCloseTo(3.6e-5, 7);
    expect(live.report().travelKm).toBeCloseTo(1.08, 9);
  });

  it("falls at the right sample when the sender's clock is six hours behind", () => {
    const live = liveTwin();
    const play = (from: number, to: number) => {
      for (const block of blocksOf(hours(from, to), 30)) live.send(block, (block.timeUs.at(-1)! - T0) / 1e6 + 6 * HOUR);
    };
    play(0, 1);
    record(live, "replaced", { time: at(6.5 * HOUR) });
    play(1, 2);
    expect(live.report().components.screw?.travelKm).toBeCloseTo(1.5 * 0.36, 3);
    expect(codesOf(live.report())).toContain("clock-lag");
  });

  it("does not charge the new part with a backlog from before it", () => {
    const live = liveTwin();
    for (const block of blocksOf(hours(0, 1), 30)) live.send(block);
    live.send(hours(1, 1.5), 3 * HOUR);
    record(live, "replaced");
    live.send(hours(1.5, 3), 3 * HOUR + 1);
    expect(live.report().components.screw?.travelKm).toBeCloseTo(0, 3);
  });

  it("that is backdated takes the later wear with it, and shows in the history", () => {
    const live = liveTwin();
    live.send(hours(0, 4));
    record(live, "replaced", { time: at(2.5 * HOUR) });
    expect(live.report().components.screw?.consumedLife).toBeCloseTo(1.5 * 3.6e-5, 7);
    const points = live.twin.history({
      resolution: "hour",
      fromUs: T0 + HOUR * 1e6,
      toUs: live.now(),
    });
    expect(points.map((point) => (point.components.screw!.consumedLife! / 3.6e-5).toFixed(2))).toEqual([
      "2.00",
      "0.50",
      "1.50",
    ]);
  });
});

describe("a changed configuration", () => {
  const varied = sampled(0, 2 * HOUR, 0.5, { speed: 0.1, force: (time) => 700 + 2500 * Math.sin(time) });

  it("re-rates the history for another rating and factor, and says so in the log", () => {
    const live = liveTwin();
    live.send(hours(0, 1));
    const corrected = reconfigured(live, "dynamicRating: 20 kN, lead: 10 mm, loadFactor: 1.5");
    expect(corrected.report().components.screw?.consumedLife).toBeCloseTo(3.6e-5 * 0.75 ** 3, 12);
    expect(corrected.twin.changes().service).toMatchObject([
      { action: "re-rated", note: expect.stringContaining("10000 N to 20000 N") },
    ]);
  });

  it("takes back the double count of grease that a mistyped rating caused", () => {
    const live = liveTwin(axisOf("dynamicRating: 1 kN, lead: 10 mm"));
    live.send(hours(0, 1));
    expect(live.report().components.screw?.lubrication?.countedKm).toBeCloseTo(0.72, 3);
    expect(reconfigured(live, PLAIN_SCREW).report().components.screw?.lubrication?.countedKm).toBeCloseTo(0.36, 3);
  });

  it("re-rates for another preload as the samples themselves would", () => {
    const [plain, preloaded] = [liveTwin(), liveTwin(axisOf(`${PLAIN_SCREW}, preload: 8 %`))];
    plain.send(varied);
    preloaded.send(varied);
    const lifeOf = (live: Live) => live.report().components.screw!.consumedLife!;
    expect(lifeOf(preloaded) / lifeOf(plain)).toBeGreaterThan(1.05);
    expect(lifeOf(reconfigured(plain, `${PLAIN_SCREW}, preload: 8 %`)) / lifeOf(preloaded)).toBeCloseTo(1, 3);
    expect(lifeOf(reconfigured(preloaded, PLAIN_SCREW)) / lifeOf(plain)).toBeCloseTo(1, 9);
  });

  it.each([
    "spline: { model: STRA-16 }",
    "spline: { model: STRA-25, nuts: 2, loadFactor: by-speed }",
    "spline: { model: STRA-25, nuts: 2, nutSpacing: 150 mm }, splineBearing: { diameter: 30 mm }",
  ])("re-rates a spline and its bearing as the samples themselves would, for %s", (corrected) => {
    const wave = (size: number, pace: number) => (time: number) => size * Math.sin(pace * time);
    const duty = sampled(0, 60, 0.01, {
      speed: wave(1, 1),
      splineSpeed: 20,
      radialForce: wave(300, 2),
      moment: wave(8, 3),
      splineTorque: wave(3, 5),
    });
    const [wrong, right] = [
      liveTwin(axisOf(PLAIN_SCREW, "spline: { model: STRA-25 }")),
      liveTwin(axisOf(PLAIN_SCREW, corrected)),
    ];
    wrong.send(duty);
    right.send(duty);
    const { components } = reconfigured(wrong, PLAIN_SCREW, corrected).report();
    for (const part of ["spline", "splineBearing"] as const) {
      expect(components[part]!.consumedLife! / right.report().components[part]!.consumedLife!).toBeCloseTo(1, 6);
      expect(components[part]!.meanLoadN! / right.report().components[part]!.meanLoadN!).toBeCloseTo(1, 6);
    }
  });

  it("gives no life for another lead until the replacement is recorded, and loses nothing meanwhile", () => {
    const live = liveTwin();
    live.send(hours(0, 1));
    const changed = reconfigured(live, "dynamicRating: 10 kN, lead: 20 mm, loadFactor: 1");
    changed.send(hours(2, 3));
    expect(changed.report().components.screw?.consumedLife).toBeNull();
    expect(codesOf(changed.report())).toContain("lead-changed");
    record(changed, "replaced", { time: at(1.5 * HOUR) });
    expect(changed.report().components.screw?.consumedLife).toBeCloseTo(1.8e-5, 8);
  });

  it("accepts another lead after a replacement that named another model", () => {
    const live = liveTwin(axisOf("model: R32-10K5-DEB-x"));
    live.send(hours(0, 1));
    record(live, "replaced", { model: "R40-20K2-DEB-x" });
    live.send(hours(1, 2));
    expect(codesOf(live.report())).toContain("model-differs");
    const changed = reconfigured(live, "model: R40-20K2-DEB-x").report();
    expect(changed.components.screw!.consumedLife! / ((1200 / 27_500) ** 3 * 0.018)).toBeCloseTo(1, 3);
    expect(codesOf(changed)).not.toContain("model-differs");
  });
});
