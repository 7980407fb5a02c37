import type { AxisReport } from "@raceway/api";
import { describe, expect, it } from "vitest";
import { anAlarm, anAxis, aScrew, NOW, secondsFromNow } from "../monitor/report.fixture.ts";
import { inHeldOrder } from "../widgets/held-order.ts";
import { conditionOf, fleetHeadline, fleetWorstFirst } from "./condition.ts";

const order = (axes: AxisReport[]) => fleetWorstFirst(axes, NOW).map(({ axis }) => axis.axis);
const worn = (id: string, consumedLife: number) => anAxis(id, { components: { screw: aScrew({ consumedLife }) } });

describe("the fleet's order", () => {
  it("is alarms, warnings, silent axes, then the most used", () => {
    const axes = [
      anAxis("a-fresh"),
      worn("b-worn", 0.7),
      anAxis("c-silent", { latest: null }),
      anAxis("d-warning", { alarms: [anAlarm({ severity: "warning" })] }),
      anAxis("e-acknowledged", { alarms: [anAlarm({ acknowledged: true })] }),
      anAxis("f-alarm", { alarms: [anAlarm({ id: "2", severity: "warning" }), anAlarm()] }),
    ];
    expect(order(axes)).toEqual(["f-alarm", "e-acknowledged", "d-warning", "c-silent", "b-worn", "a-fresh"]);
    expect(fleetHeadline(fleetWorstFirst(axes, NOW))).toBe("4 of 6 axes need attention");
  });

  it("holds still while an overspeed comes and goes, or close axes overtake each other", () => {
    for (const active of [true, false]) {
      const axes = [anAxis("b", { alarms: [anAlarm()] }), anAxis("a", { alarms: [anAlarm({ active })] })];
      expect(order(axes)).toEqual(["a", "b"]);
    }
    expect(order([worn("mill 10", 0.53), worn("mill 2", 0.52)])).toEqual(["mill 2", "mill 10"]);
  });

  it("can be held, with newcomers last", () => {
    expect(inHeldOrder(["new", "b", "a"], String, ["a", "gone", "b"])).toEqual(["a", "b", "new"]);
  });
});

describe("an axis's condition", () => {
  it("is never normal without fresh data", () => {
    const silence = (axis: AxisReport, now = NOW) => conditionOf(axis, now).silence?.replaceAll("\u00a0", " ");
    expect(conditionOf(anAxis("x"), NOW).status).toBe("normal");
    expect(conditionOf(anAxis("x"), NOW + 20_000).status).toBe("silent");
    expect(silence(anAxis("x"), NOW + 20_000)).toBe("Last data 21 s ago");
    expect(silence(anAxis("x", { latest: null, observedSeconds: 0 }))).toBe("No data yet");
    expect(silence(anAxis("x", { source: { name: "plant", state: "down", detail: "" } }))).toBe("Source plant is down");
  });

  it("allows a slow source its period", () => {
    expect(conditionOf(anAxis("x", { samplePeriodMs: 30_000 }), NOW + 45_000).status).toBe("normal");
  });

  it("keeps an alarm when the data stops", () => {
    expect(conditionOf(anAxis("x", { alarms: [anAlarm()] }), NOW + 3_600_000).status).toBe("alarm");
  });

  it("leaves out a shelved alarm until its time is up", () => {
    const axis = anAxis("x", { alarms: [anAlarm({ shelved: { until: secondsFromNow(5), reason: "Test run" } })] });
    expect([NOW, NOW + 6000].map((now) => conditionOf(axis, now).status)).toEqual(["normal", "alarm"]);
  });
});
