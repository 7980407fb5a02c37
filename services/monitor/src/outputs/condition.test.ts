import type { Alarm, AxisReport } from "@raceway/api";
import { expect, it } from "vitest";
import { AXIS, openFleet, second, T0 } from "../fleet/fleet.fixture.ts";
import { conditionOf } from "./condition.ts";
import { RetainedTopics } from "./retained-topics.ts";

/** An axis that is being counted, with these shares used. */
function reportWith({ life = 0.5, grease = 0.5, alarms = [] as Partial<Alarm>[] }): AxisReport {
  const { send, report } = openFleet();
  send(second(0));
  const axis = report();
  const screw = axis.components.screw!;
  screw.consumedLife = life;
  screw.lubrication!.used = grease;
  const usual = { id: "x-1", component: "screw", severity: "alarm", active: true, acknowledged: false, message: "" };
  axis.alarms = alarms.map((alarm) => ({ ...usual, ...alarm }) as Alarm);
  axis.source = { name: "plant", state: "up", detail: "" };
  return axis;
}

it("publishes no 0 for an axis that has never been heard", () => {
  const topics = new RetainedTopics("out");
  topics.update(conditionOf(openFleet([`${AXIS}, support: { dynamicRating: 20 kN }`]).report(), true), T0);
  const { "out/axes/x": document, ...plain } = Object.fromEntries(topics.payloads);
  expect(plain).toEqual({
    "out/axes/x/counting": "0",
    "out/axes/x/active-alarms": "0",
    "out/axes/x/health": "unknown",
    "out/axes/x/life-used": "-1",
    "out/axes/x/lubrication-used": "-1",
    "out/axes/x/lubrication-due": "unknown",
    "out/axes/x/screw/health": "unknown",
    "out/axes/x/screw/life-used": "-1",
    "out/axes/x/screw/lubrication-used": "-1",
    "out/axes/x/screw/lubrication-due": "unknown",
    "out/axes/x/support/health": "unknown",
    "out/axes/x/support/life-used": "-1",
  });
  expect(JSON.parse(document!)).toMatchObject({ lifeUsedPercent: null, lubricationDue: null, health: null });
});

it("is due from the whole interval on, and only while the pump's report would be heard", () => {
  expect(conditionOf(reportWith({ grease: 0.9999 }), true)).toMatchObject({
    lubricationUsedPercent: 99.9,
    lubricationDue: false,
  });
  expect(conditionOf(reportWith({ grease: 1 }), true).lubricationDue).toBe(true);
  expect(conditionOf(reportWith({ grease: 1 }), false).lubricationDue).toBeNull();
});

it.each<[Partial<Alarm>[], string]>([
  [[], "normal"],
  [[{ kind: "critical-speed", severity: "warning" }], "normal"],
  [[{ kind: "critical-speed" }], "off-spec"],
  [[{ kind: "critical-speed", active: false }], "normal"],
  [[{ kind: "life", severity: "warning" }], "maintenance-required"],
  [[{ kind: "relubrication", acknowledged: true }], "maintenance-required"],
  [[{ kind: "static-load", active: false }], "maintenance-required"],
  [[{ kind: "life" }, { kind: "short-stroke", severity: "warning" }], "off-spec"],
])("gives the health for %j", (alarms, health) => {
  const condition = conditionOf(reportWith({ alarms }), true);
  expect([condition.health, condition.components.screw?.health]).toEqual([health, health]);
});

it("does not call a silent axis normal", () => {
  const silent = reportWith({ alarms: [{ kind: "no-data", severity: "warning", component: null }] });
  expect(conditionOf(silent, true)).toMatchObject({ counting: false, health: null, lifeUsedPercent: 50 });
});

/** The condition after each second, of which the middle five have `spoilt` in place of their good values. */
function conditionsAround(good: Record<string, number>, spoilt: Record<string, number>, axis = AXIS) {
  const { send, report } = openFleet([axis]);
  return Array.from({ length: 9 }, (_, number) => {
    const frame = second(number);
    const values = Object.entries({ ...good, ...(number >= 2 && number < 7 && spoilt) });
    send({
      ...frame,
      columns: Object.fromEntries(values.map(([name, value]) => [name, frame.timeUs.map(() => value)])),
    });
    return conditionOf({ ...report(), source: { name: "plant", state: "up", detail: "" } }, true);
  });
}

it.each([
  ["an unreadable force", { speed: 0.1, force: 1000 }, { force: Number.NaN }],
  ["an unreadable torque", { speed: 0.1, torque: 2 }, { torque: Number.NaN }],
  ["a fault code for a force", { speed: 0.1, force: 1000 }, { force: 1e9 }],
])("is neither counting nor normal during %s", (_, good, spoilt) => {
  const conditions = conditionsAround(good, spoilt);
  expect(conditions[6]).toMatchObject({ counting: false, health: null, components: { screw: { health: null } } });
  for (const number of [1, 8]) expect(conditions[number]).toMatchObject({ counting: true, health: "normal" });
});

it("goes on counting while an axis with a torque signal stands", () => {
  const conditions = conditionsAround(
    { speed: 0.1, torque: 2 },
    { speed: 0, torque: 0 },
    `${AXIS}, drive: { inertia: 10 kg cm2 }`,
  );
  expect(conditions.map(({ counting }) => counting)).toEqual(Array(9).fill(true));
});

it("still vouches for the lubrication of an axis without a load", () => {
  expect(conditionsAround({ speed: 0.1 }, {})[8]).toMatchObject({
    receiving: true,
    counting: false,
    lubricationDue: false,
  });
});

it("publishes a step of a figure at once, and a drifting message only every ten minutes", () => {
  const topics = new RetainedTopics("out");
  const changedBy = (seconds: number, life: number, message: string) =>
    topics.update(conditionOf(reportWith({ life, alarms: [{ kind: "life", message }] }), true), T0 + seconds * 1e6);
  changedBy(0, 0.500_01, "first");
  expect(changedBy(1, 0.500_09, "second")).toEqual([]);
  expect(changedBy(600, 0.500_09, "second")).toEqual(["out/axes/x"]);
  expect(changedBy(9000, 0.500_09, "second")).toEqual([]);
  expect(changedBy(9001, 0.500_11, "second")).toEqual([
    "out/axes/x",
    "out/axes/x/life-used",
    "out/axes/x/screw/life-used",
  ]);
  expect(topics.payloads.get("out/axes/x/life-used")).toBe("50.01");
});
