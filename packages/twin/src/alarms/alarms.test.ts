import { describe, expect, it } from "vitest";
import { alarmsOf, axisOf, liveTwin, PLAIN_SCREW, sampled, T0 } from "../twin.fixture.ts";

// Permissible speed: 0.8 · 2.71e8 · 0.446 · 20 / 1000² = 1,934 rpm, or 322.3 mm/s. DN allows 2,800 rpm.
// Buckling: 0.5 · 4.072e5 · 0.25 · 20⁴ / 1000² = 8,144 N. Static safety 2: 10 kN.
const SCREW = `${PLAIN_SCREW}, staticRating: 20 kN, nominalDiameter: 25 mm, rootDiameter: 20 mm, mounting: supported-supported, span: 1 m`;
const LIMIT = 0.32231;

function running(rest = "") {
  const live = liveTwin(axisOf(SCREW, rest));
  let clock = 0;
  return {
    ...live,
    /** Holds these signals for so many seconds, and gives the alarms then. */
    hold(seconds: number, signals: Record<string, number>) {
      live.send(sampled(clock + 0.002, clock + seconds, 0.002, { speed: 0.1, force: 100, ...signals }));
      clock += seconds;
      return alarmsOf(live.report());
    },
    acknowledge() {
      for (const record of live.twin.alarms.state.open) live.twin.alarms.acknowledge(record, { atUs: live.now() });
    },
  };
}

describe("a speed alarm", () => {
  it("waits until the speed has lasted 10 ms", () => {
    const axis = running();
    axis.hold(1, {});
    expect(axis.hold(0.008, { speed: 1.05 * LIMIT })).toEqual([]);
    axis.hold(1, {});
    expect(axis.hold(0.01, { speed: -1.05 * LIMIT })).toEqual(["critical-speed alarm active"]);
    expect(axis.report().alarms[0]?.message).toMatch(/2,031 rpm.*1,934 rpm/);
  });

  it("needs only one sample where they are 10 ms apart or more", () => {
    const live = liveTwin(axisOf(SCREW));
    live.send(sampled(0, 1, 0.1, { speed: (time) => (time > 0.95 ? 0.5 : 0.1) }));
    expect(alarmsOf(live.report())).toEqual(["critical-speed alarm active", "nut-speed alarm active"]);
  });

  it("does not flap while the speed hovers at its threshold", () => {
    const axis = running();
    for (let round = 0; round < 5; round++) {
      axis.hold(0.1, { speed: 0.91 * LIMIT });
      expect(axis.hold(3, { speed: 0.89 * LIMIT })).toEqual(["critical-speed warning active"]);
    }
    expect(axis.report().alarms[0]?.occurrences).toBe(1);
  });

  it("is not raised by a speed that fell back during the delay, though not as far as would clear it", () => {
    const axis = running("thresholds: { speedDelay: 1 s }");
    for (let round = 0; round < 3; round++) {
      axis.hold(0.9, { speed: 0.91 * LIMIT });
      expect(axis.hold(2, { speed: 0.89 * LIMIT })).toEqual([]);
    }
    expect(axis.hold(1, { speed: 0.91 * LIMIT })).toEqual(["critical-speed warning active"]);
  });

  it("stays after the speed has fallen, until it is acknowledged", () => {
    const axis = running();
    axis.hold(0.1, { speed: 1.1 * LIMIT });
    expect(axis.hold(1.9, {})).toEqual(["critical-speed alarm active"]);
    expect(axis.hold(0.2, {})).toEqual(["critical-speed alarm gone"]);
    axis.acknowledge();
    expect(axis.hold(0.1, {})).toEqual([]);
    axis.hold(0.1, { speed: 1.1 * LIMIT });
    expect(axis.report().alarms).toMatchObject([{ id: "x-2", acknowledged: false }]);
  });

  it("must be acknowledged again when a warning grows into it", () => {
    const axis = running();
    axis.hold(0.1, { speed: 0.95 * LIMIT });
    axis.acknowledge();
    axis.hold(0.1, { speed: 1.1 * LIMIT });
    expect(axis.report().alarms).toMatchObject([{ id: "x-1", severity: "alarm", acknowledged: false }]);
  });

  it("is not cleared by a loss of data, which is an alarm of its own", () => {
    const axis = running();
    axis.hold(0.1, { speed: 1.1 * LIMIT });
    axis.acknowledge();
    axis.twin.watchSilence(T0 + 60e6, T0);
    expect(alarmsOf(axis.report(60))).toEqual(["critical-speed alarm active"]);
    axis.twin.watchSilence(T0 + 61e6, T0);
    expect(alarmsOf(axis.report(61))).toEqual(["critical-speed alarm active", "no-data warning active"]);
    axis.send(sampled(3600, 3600.1, 0.002, { speed: 0 }));
    expect(alarmsOf(axis.report())).toEqual(["critical-speed alarm active", "no-data warning gone"]);
  });
});

describe("load alarms", () => {
  it("are not raised by a report that sees a torque spike before its filter does", () => {
    const axis = running();
    const torque = (value: number) => ({ torque: value, force: Number.NaN });
    axis.hold(1, torque(1));
    expect(axis.hold(0.002, torque(20))).toEqual([]);
    expect(axis.hold(1, torque(1))).toEqual([]);
  });

  it("are raised, as past, by an overload in late data", () => {
    const live = liveTwin(axisOf(SCREW));
    live.send(sampled(100, 101, 0.01, { speed: 0.1, force: 100 }));
    live.send(sampled(0, 1, 0.01, { speed: 0.1, force: 9000 }));
    expect(alarmsOf(live.report())).toEqual(["buckling alarm gone"]);
  });

  it("are raised by one sample, also when it is the last that comes", () => {
    const axis = running();
    expect(axis.hold(1, { force: 8100 })).toEqual([]);
    expect(axis.hold(0.002, { force: -8200 })).toEqual(["buckling alarm active"]);
    expect(axis.hold(0.002, { force: 10_100 })).toEqual(["buckling alarm active", "static-load alarm active"]);
  });
});

describe("the temperature alarm", () => {
  it("warns at 70 °C, alarms at 80 °C, and clears 2 K lower", () => {
    const axis = running();
    expect(axis.hold(1, { temperature: 69.9 })).toEqual([]);
    expect(axis.hold(1, { temperature: 70 })).toEqual(["temperature warning active"]);
    expect(axis.hold(1, { temperature: 80 })).toEqual(["temperature alarm active"]);
    expect(axis.hold(5, { temperature: 68.5 })).toEqual(["temperature alarm active"]);
    expect(axis.hold(5, { temperature: 67.5 })).toEqual(["temperature alarm gone"]);
  });

  it("also follows a temperature that is sent by itself", () => {
    const axis = running();
    axis.hold(1, {});
    axis.send(sampled(1, 1, 1, { temperature: 85 }));
    expect(alarmsOf(axis.report())).toEqual(["temperature alarm active"]);
    expect(axis.report()).toMatchObject({ latest: { temperatureC: 85 }, temperature: { peakC: 85 } });
  });
});

describe("the life alarm", () => {
  it("warns at 80 % and alarms at 100 %", () => {
    // At the dynamic rating the life is 10 km, which takes 100,000 s.
    const live = liveTwin(axisOf(`${PLAIN_SCREW}, lubrication: { interval: 1000 km }`));
    const until = (from: number, to: number) => {
      live.send(sampled(from, to, 100, { speed: 0.1, force: 10_000 }));
      return alarmsOf(live.report());
    };
    expect(until(0, 79_900)).toEqual([]);
    expect(until(80_000, 80_100)).toEqual(["life warning active"]);
    expect(until(80_200, 100_100)).toEqual(["life alarm active"]);
  });
});
