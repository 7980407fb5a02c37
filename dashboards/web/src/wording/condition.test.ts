import type { Alarm, AxisSummary } from "@raceway/api";
import { describe, expect, it } from "vitest";
import { anAlarm, anEntry, aSummary, NOW } from "../monitor/report.fixture.ts";
import { inHeldOrder } from "../widgets/held-order.ts";
import { byName, conditionOf, fleetHeadline, fleetWorstFirst } from "./condition.ts";

const CONNECTED = { now: NOW, lostAt: null };

function fleetOf(summaries: AxisSummary[], alarms: Alarm[] = []) {
  const axes = byName(summaries.map(({ axis }) => anEntry(axis)));
  const fleet = fleetWorstFirst(axes, new Map(summaries.map((one) => [one.axis, one])), alarms, CONNECTED);
  return { fleet, order: fleet.map(({ axis }) => axis.axis), headline: fleetHeadline(fleet, alarms) };
}
const worn = (id: string, consumedLife: number) =>
  aSummary(id, { parts: [{ name: "screw", consumedLife, daysLeft: null, lubrication: null }] });

describe("the fleet's order", () => {
  it("is alarms, warnings, silent axes, then the most used", () => {
    const { order, headline } = fleetOf(
      [aSummary("a"), worn("b", 0.7), aSummary("c", { data: "stale" }), ...["d", "e", "f"].map((id) => aSummary(id))],
      [
        anAlarm({ axis: "d", severity: "warning" }),
        anAlarm({ axis: "e", acknowledged: true, state: "acknowledged" }),
        anAlarm({ axis: "f", severity: "warning" }),
        anAlarm({ axis: "f" }),
      ],
    );
    expect(order).toEqual(["f", "e", "d", "c", "b", "a"]);
    expect(headline).toBe("4 of 6 axes need attention");
  });

  it("holds still while an overspeed comes and goes, or close axes overtake each other", () => {
    for (const active of [true, false]) {
      const alarms = [anAlarm({ axis: "b" }), anAlarm({ axis: "a", active })];
      expect(fleetOf([aSummary("b"), aSummary("a")], alarms).order).toEqual(["a", "b"]);
    }
    expect(fleetOf([worn("mill 10", 0.53), worn("mill 2", 0.52)]).order).toEqual(["mill 2", "mill 10"]);
  });

  it("can be held, with newcomers last", () => {
    expect(inHeldOrder(["new", "b", "a"], String, ["a", "gone", "b"])).toEqual(["a", "b", "new"]);
  });
});

describe("an axis's condition", () => {
  it("is never normal without fresh data", () => {
    const silence = (changes: Partial<AxisSummary>, lostAt: number | null = null) =>
      conditionOf(anEntry("x"), aSummary("x", changes), [], { now: NOW + 20_000, lostAt }).silence?.replaceAll(
        "\u00a0",
        " ",
      );
    expect(silence({})).toBeUndefined();
    expect(silence({}, NOW)).toBe("Last update 20 s ago");
    expect(silence({ data: "stale" })).toBe("Last data 21 s ago");
    expect(silence({ data: "none", receivedAt: null })).toBe("No data yet");
    expect(silence({ sourceDown: { name: "plant", detail: "" } })).toBe("Source plant is down");
  });

  it("keeps an alarm when the data stops", () => {
    expect(fleetOf([aSummary("x", { data: "stale" })], [anAlarm()]).fleet[0]?.status).toBe("alarm");
  });

  it.each(["shelved", "out-of-service"] as const)("marks an alarm that is %s, and calls nobody for it", (state) => {
    const alarms = [anAlarm({ state }), anAlarm({ axis: "off", kind: "no-data", state })];
    const { fleet, headline } = fleetOf([aSummary("x"), aSummary("off", { data: "stale" })], alarms);
    expect(fleet).toMatchObject([
      { status: "silent", setAside: [alarms[1]] },
      { status: "normal", setAside: [alarms[0]] },
    ]);
    expect(headline).toBe("Nothing needs attention");
  });

  it("leaves a source's alarm to the source", () => {
    const { fleet, headline } = fleetOf([aSummary("x")], [anAlarm({ axis: null, source: "plant", kind: "no-data" })]);
    expect([fleet[0]?.status, headline]).toEqual(["normal", "A source needs attention"]);
  });
});
