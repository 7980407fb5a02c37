import type { AxisSpec } from "@raceway/config";
import { mixedDuty, repeatingCycle } from "@raceway/simulators";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { AlarmBook } from "../alarms/book.ts";
import { twinOfRecording } from "../analyze.ts";
import type { Frame } from "../frame.ts";
import { blocksOf, T0 } from "../twin.fixture.ts";
import { type Changes, calibrated, mill, millSpec, recorded, watched, withBaseline, without } from "./mill.fixture.ts";

let axis: AxisSpec;
beforeAll(async () => {
  axis = await calibrated();
});

function shuttle(speed: number, cuts: { out?: number; back?: number; ripple?: number } = {}) {
  const move = (to: number, force = 0) => ({ to, speed, acceleration: 3, cut: { force, ripple: cuts.ripple } });
  return repeatingCycle([move(0.8, cuts.out), move(0, cuts.back)]);
}

const RAPIDS = shuttle(0.4);
const dry = (rise: number): Changes => ({ program: RAPIDS, faults: { dryRunning: { rise } } });
/** Three hours, of which 9 s are seen in each 9 minutes. */
const HOURS = { slots: 20, slot: 540 };
const DAYS = { slots: 100, slot: 2592 };

describe("a rise", () => {
  test("of 30 % in mixed duty is flagged within half an hour, through the whole twin", async () => {
    const frame = recorded(mill({ faults: { dryRunning: { rise: 0.3, start: 120 } } }), 1800);
    const report = (await twinOfRecording(axis, blocksOf(frame, 5000))).reportRecording(true);
    const alarm = report.alarms.find(({ kind }) => kind === "friction-rise");
    expect(alarm).toMatchObject({ component: "screw", severity: "warning", active: true });
    expect(Date.parse(alarm!.raisedAt) / 1000 - T0 / 1e6).toBeGreaterThan(120 + 300);
    expect(JSON.stringify(report)).toMatch(/"status":"risen","ratio":1\.(29|30)/);
  });

  test("on part of the stroke is placed to within a place", () => {
    const { run, alarm, monitor } = watched(axis);
    run(mill({ program: RAPIDS, faults: { dryRunning: { rise: 0.7, from: 0.5, to: 0.65 } } }), 9, HOURS);
    const [, from, to] = /risen between (\d+) and (\d+) mm, at/.exec(alarm()!.message)!.map(Number);
    expect(Math.abs(from! - 500)).toBeLessThan(50);
    expect(Math.abs(to! - 650)).toBeLessThan(50);
    expect(alarm()!.present).toBe("alarm");
    const at = (mm: number) => monitor.report()!.places.find(({ toMm }) => toMm > mm)!;
    expect(at(575).backward).toBeCloseTo(1.7, 1);
    expect(at(250).forward).toBeCloseTo(1, 1);
  });

  test("holds just under its threshold, and ends when the friction is back", () => {
    const { run, alarm, monitor } = watched(axis);
    run(mill(dry(0.3)), 9, HOURS);
    run(mill(dry(0.18)), 9, HOURS);
    expect(alarm()).toMatchObject({ present: "warning", occurrences: 1 });
    run(mill(dry(0.1)), 9, HOURS);
    expect(alarm()!.present).toBeUndefined();
    expect(monitor.report()!.status).toBe("ok");
  });

  test("is not ended by lost signals, by silence or by cutting", () => {
    const { run, wait, alarm, monitor } = watched(axis);
    run(mill(dry(0.3)), 9, HOURS);
    for (const signal of ["torque", "temperature"] as const) {
      run(mill({ program: RAPIDS }), 9, { ...HOURS, edit: (frame) => without(frame, signal) });
    }
    wait(7 * 86_400);
    run(mill({ program: shuttle(0.05, { out: -200, back: -200 }) }), 9, HOURS);
    expect(alarm()).toMatchObject({ present: "warning", occurrences: 1 });
    expect(monitor.report()!.status).toBe("risen");
  });

  test.each([0, 0.01, 0.025])("is found on a warm axis whose drag falls by %d a kelvin", (fall) => {
    const { run, alarm, monitor, told } = watched(axis);
    const at = (kelvin: number, rise: number) => {
      const share = Math.exp(-fall * kelvin);
      const drive = { frictionTorque: 0.6 * share, viscousFriction: 0.001 * share };
      return mill({ ...dry(rise), drive, heating: { steady: true, ambient: 22 + kelvin } });
    };
    for (let kelvin = 0; kelvin < 18; kelvin++) run(at(kelvin, 0), 9, { slot: 300 });
    run(at(18, 0), 9, HOURS);
    expect([alarm(), ...told]).toEqual([undefined]);
    expect(monitor.report()!.ratio).toBeCloseTo(1, 1);
    run(at(18, 0.3), 9, HOURS);
    expect(alarm()?.present).toBe("warning");
  });

  test("without a temperature must outlast a cold start", () => {
    const { run, alarm } = watched(withBaseline(axis, { temperature: undefined }));
    run(mill(dry(0.4)), 9, { slots: 12, slot: 300 });
    run(mill(dry(0)), 9, HOURS);
    expect(alarm()).toBeUndefined();
    run(mill(dry(0.3)), 9, HOURS);
    expect(alarm()!.message).toContain("Temperature is not allowed for");
  });
});

test("lost preload is told once it has lasted, and raises no alarm", () => {
  const { run, monitor, alarm } = watched(axis);
  const loose = mill({ program: RAPIDS, faults: { preloadLoss: { share: 0.8 } } });
  run(loose, 120);
  expect(monitor.warnings()).toEqual([]);
  run(loose, 9, HOURS);
  expect(monitor.warnings()).toMatchObject([
    { code: "preload-loss", message: expect.stringContaining("probably lost preload") },
  ]);
  // 0.8 · 927 N · (1/0.9 − 0.8) · 10 mm / 2π = 0.367 N·m, of 0.6 + 0.001 · 251 = 0.851 N·m.
  expect(monitor.report()).toMatchObject({ status: "dropped", ratio: expect.closeTo(1 - 0.367 / 0.851, 1) });
  expect(alarm()).toBeUndefined();
});

describe("what is not friction", () => {
  // 250 N takes 0.44 N·m, which is half as much again as the drag at the rapid.
  test.each([
    ["smooth cuts both ways at feed speed", shuttle(0.1, { out: 250, back: 250, ripple: 0 })],
    ["climb cuts both ways at feed speed", shuttle(0.1, { out: -250, back: -250, ripple: 0 })],
    ["light cuts both ways at the rapid", shuttle(0.4, { out: 250, back: 250 })],
    ["smooth heavy cuts both ways at the rapid", shuttle(0.4, { out: 4000, back: 4000, ripple: 0 })],
    ["smooth cuts one way at the rapid", shuttle(0.4, { out: 250, ripple: 0 })],
  ])("three days of nothing but %s", (_, program) => {
    const { run, alarm, monitor, told } = watched(axis);
    run(mill({ program }), 9, DAYS);
    expect(alarm()).toBeUndefined();
    expect(told).not.toContain("preload-loss");
    expect(monitor.report()).toMatchObject({ status: "not-enough-data", ratio: null });
  });

  test("an axis that never moves freely says so, and shows no old figures", () => {
    const { run, monitor } = watched(axis);
    run(mill({ program: RAPIDS }), 60);
    expect(monitor.report()!.status).toBe("ok");
    run(mill({ program: shuttle(0.05, { out: 2000, back: 2000 }), samplePeriod: 0.02 }), 1850);
    expect(monitor.warnings()).toMatchObject([
      { code: "friction-unwatched", message: expect.stringContaining("freeSpeed") },
    ]);
    expect(monitor.report()!.ratio).toBeNull();
  });

  test("a heavy workpiece on sliding guides", async () => {
    const slides = await calibrated(
      { load: { friction: 0.1 } },
      millSpec({ load: "mass: 300 kg, friction: 0.1, resistance: 15 N" }),
    );
    const { run, alarm } = watched(slides);
    run(mill({ program: RAPIDS, load: { friction: 0.1, mass: 550 } }), 9, HOURS);
    expect(alarm()).toBeUndefined();
  });

  test("a payload on a vertical axis, which its signal then explains", async () => {
    const incline = Math.PI / 2;
    const lift = await calibrated(
      { load: { incline } },
      millSpec({ load: "mass: 300 kg, orientation: vertical, resistance: 15 N" }),
    );
    const { run, alarm, told, monitor } = watched(lift);
    run(mill({ program: RAPIDS, load: { incline, mass: 325 } }), 9, HOURS);
    expect([alarm(), ...told]).toEqual([undefined, "friction-lopsided"]);

    const edit = (frame: Frame) => ({ ...frame, columns: { ...frame.columns, mass: frame.timeUs.map(() => 325) } });
    run(mill({ ...dry(0.3), load: { incline, mass: 325 } }), 9, { ...HOURS, edit });
    expect(alarm()?.present).toBe("warning");
    expect(monitor.report()!.ratio).toBeCloseTo(1.3, 1);
  });
});

describe("the state", () => {
  test("is the same however the samples are cut, and survives being stored", () => {
    const program = mixedDuty({
      stroke: 0.8,
      rapidSpeed: 0.4,
      acceleration: 3,
      feedSpeed: 0.3,
      cuttingForce: 900,
      dwell: 0.1,
    });
    const frame = recorded(mill({ ...dry(0.3), program }), 60);
    const whole = watched(axis);
    whole.send(frame);
    expect(whole.state.places.flatMap(({ forward }) => forward).length).toBeGreaterThan(10);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 700 }), (size) => {
        const cut = watched(axis);
        for (const block of blocksOf(frame, size)) {
          cut.send(block);
          if (size > 50)
            Object.assign(
              cut.state,
              JSON.parse(JSON.stringify(cut.state), (_key, value) => value ?? Number.NaN),
            );
        }
        expect(cut.state).toEqual(whole.state);
      }),
      { numRuns: 6, examples: [[1]] },
    );
  });

  test("outlives a new threshold, but not a new baseline, none, or a new screw", () => {
    const risen = watched(axis);
    risen.run(mill(dry(0.3)), 9, HOURS);
    expect(JSON.stringify(risen.state).length).toBeLessThan(16_000);
    const after = (changed: AxisSpec) => {
      const next = watched(changed, structuredClone(risen.state), new AlarmBook(structuredClone(risen.book.state)));
      next.run(mill(dry(0.3)), 1);
      return [next.monitor.report()?.status, next.alarm()!.present];
    };
    expect(after(withBaseline(axis, { alarm: 0.6 }))).toEqual(["risen", "warning"]);
    expect(after(withBaseline(axis, { forward: [1, 1], backward: [1, 1] }))).toEqual(["not-enough-data", undefined]);
    expect(after(millSpec())).toEqual([undefined, undefined]);

    risen.monitor.restart(risen.book, T0);
    expect([risen.monitor.report()!.status, risen.alarm()!.present]).toEqual(["not-enough-data", undefined]);
  });
});
