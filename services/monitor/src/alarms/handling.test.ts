import { describe, expect, it } from "vitest";
import { recordService, voidService } from "../service/service-log.ts";
import { CALM, FAST, openPlant, TOO_FAST, X, Y } from "./plant.fixture.ts";

const eventsOf = ({ trail }: { trail: { event: string }[] }) => trail.map(({ event }) => event);

describe("acknowledging", () => {
  it("keeps who, when and the note through kill -9", async () => {
    const plant = openPlant();
    plant.move(1, TOO_FAST);
    const time = plant.inSeconds(0);
    await plant.post("/x-1/acknowledge", { note: "Override was at 120 %" });
    expect(await plant.afterKill().get("/x-1")).toMatchObject({
      state: "acknowledged",
      acknowledgedAt: time,
      acknowledgedBy: "fitter",
      value: 2400,
      limit: expect.closeTo(1934, 0),
      unit: "rpm",
      trail: [
        { event: "raised", by: null },
        { event: "acknowledged", time, by: "fitter", note: "Override was at 120 %" },
      ],
    });
  });

  it("does not swallow an escalation that came after the person looked, even one that has passed", async () => {
    const plant = openPlant();
    plant.move(1, FAST, { axis: "y" });
    plant.move(1, FAST);
    const seen = (await plant.get()).map(({ id, severity }: Record<string, string>) => ({ id, severity }));
    plant.move(0.1, TOO_FAST);
    plant.move(3, CALM);
    expect(await plant.post("/x-1/acknowledge", { severity: "warning" })).toMatchObject({ status: 409 });
    expect(await plant.post("/acknowledge", { alarms: [...seen, { id: "z-1" }] })).toMatchObject({
      acknowledged: ["y-1"],
      refused: [{ id: "x-1", reason: expect.stringContaining("2,400 rpm") }, { id: "z-1" }],
    });
    expect(plant.afterKill().states()).toEqual(["x-1 returned", "y-1 acknowledged"]);
  });

  it("stays in the trail while the condition comes and goes a hundred times", async () => {
    const plant = openPlant();
    plant.move(1, TOO_FAST);
    await plant.post("/x-1/shelve", { until: plant.inSeconds(3600), reason: "Trial run" });
    plant.move(300, (time) => (time % 3 < 2.5 ? CALM : TOO_FAST), { periodUs: 100_000 });
    const alarm = await plant.get("/x-1");
    expect(alarm.trail).toHaveLength(40);
    expect(eventsOf(alarm).slice(0, 2)).toEqual(["raised", "shelved"]);
    expect(alarm.trail.length + alarm.trailOmitted).toBe(2 + 2 * (alarm.occurrences - 1) + (alarm.active ? 0 : 1));
  });
});

describe("shelving", () => {
  it("covers the alarm that follows the shelved one, also after kill -9, and annunciates it at the end", async () => {
    const before = openPlant([X]);
    before.move(1, TOO_FAST);
    await before.post("/x-1/shelve", { until: before.inSeconds(20), reason: "Trial run" });
    await before.post("/x-1/acknowledge");
    before.move(3, CALM);
    const plant = before.afterKill();
    expect(await plant.get("/suppressions")).toMatchObject([{ state: "shelved", alarm: "x-1", by: "fitter" }]);
    plant.move(1, TOO_FAST, { force: 9000 });
    expect(plant.states()).toEqual(["x-2 shelved", "x-3 unacknowledged"]);
    await plant.post("/x-2/acknowledge");
    plant.wait(15);
    expect(plant.told.filter(({ id, state }) => id === "x-2" && state !== "shelved")).toEqual([]);
    plant.wait(1);
    expect(plant.told.at(-1)).toMatchObject({ id: "x-2", state: "unacknowledged", shelved: null });
    expect(await plant.get("/suppressions")).toEqual([]);
  });

  it("can be ended early, and needs a reason and an end in the future", async () => {
    const plant = openPlant();
    plant.move(1, TOO_FAST);
    const shelve = (seconds: number, reason: string) =>
      plant.post("/x-1/shelve", { until: plant.inSeconds(seconds), reason });
    expect(await shelve(60, " ")).toMatchObject({ status: 400, detail: "reason: must say why" });
    expect(await shelve(-1, "Trial run")).toMatchObject({ status: 400 });
    expect(await shelve(60, "Trial run")).toMatchObject({ state: "shelved" });
    expect(await plant.post("/x-1/unshelve")).toMatchObject({ state: "unacknowledged" });
  });
});

describe("out of service", () => {
  it("holds from before any alarm, counts wear, and annunciates only what is present on return", async () => {
    const before = openPlant();
    await before.post("/out-of-service", { axis: "x", reason: "Rebuild" });
    const plant = before.afterKill();
    plant.move(1, CALM, { force: 9000 });
    plant.move(3, TOO_FAST);
    expect(plant.states()).toEqual(["x-1 out-of-service", "x-2 out-of-service"]);
    expect(new Set(plant.told.map(({ state }) => state))).toEqual(new Set(["out-of-service"]));
    expect(plant.report().travelKm).toBeCloseTo(0.0013, 5);
    expect(plant.report().warnings[0]?.code).toBe("out-of-service");

    expect(await plant.post("/return-to-service", { axis: "x", kind: "buckling" })).toMatchObject({ status: 409 });
    expect(await plant.post("/return-to-service", { axis: "x" })).toEqual([]);
    expect(plant.states()).toEqual(["x-2 unacknowledged"]);
    expect(await plant.get("?state=ended")).toMatchObject([{ kind: "buckling", acknowledged: false }]);
  });

  it("covers only its kind, and does not lose an overload that was waiting before", async () => {
    const plant = openPlant();
    plant.move(1, CALM, { force: 9000 });
    plant.move(3, TOO_FAST);
    await plant.post("/out-of-service", { axis: "x", kind: "buckling", reason: "Load cell is faulty" });
    expect(plant.states()).toEqual(["x-1 out-of-service", "x-2 unacknowledged"]);
    await plant.post("/return-to-service", { axis: "x", kind: "buckling" });
    expect(plant.states()).toEqual(["x-1 returned", "x-2 unacknowledged"]);
  });

  it.each([
    [{}, 400],
    [{ axis: "x", source: "embedded" }, 400],
    [{ axis: "z" }, 404],
    [{ source: "line2" }, 404],
    [{ source: "embedded", kind: "life" }, 400],
  ])("refuses %j", async (scope, status) => {
    expect(await openPlant().post("/out-of-service", { ...scope, reason: "Rebuild" })).toMatchObject({ status });
  });
});

describe("an alarm", () => {
  it("that only the journal held at kill -9 is told after the restart, once", () => {
    const before = openPlant();
    before.move(1, TOO_FAST);
    const plant = before.afterKill();
    plant.wait(1);
    expect(plant.told).toMatchObject([{ id: "x-1", state: "unacknowledged" }]);
    const again = plant.afterKill();
    again.wait(1);
    expect(again.told).toEqual([]);
  });

  it.each(["while it runs", "while it is stopped"])("ends when its axis leaves the monitor %s", async (when) => {
    let plant = openPlant();
    plant.move(1, TOO_FAST);
    if (when === "while it runs") plant.reconfigure([Y]);
    else plant = plant.afterKill([Y]);
    plant.wait(1);
    expect(plant.told.at(-1)).toMatchObject({ id: "x-1", state: "ended" });
    const back = plant.afterKill([X, Y]);
    expect(back.states()).toEqual([]);
    expect(eventsOf(await back.get("/x-1"))).toEqual(["raised", "withdrawn"]);
  });

  it.each([
    ["life", "replaced", "1000 km"],
    ["relubrication", "lubricated", "100 m"],
  ] as const)("for %s comes back when the entry that cleared it is voided", async (kind, action, interval) => {
    // 110 m under 100 kN is eleven times the life of 10 m; under 100 N it is nothing.
    const screw = `dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1, lubrication: { interval: ${interval} }`;
    const plant = openPlant([`id: x, screw: { ${screw} }`]);
    const axis = plant.fleet.axis("x");
    plant.move(1100, CALM, { periodUs: 1e6, force: kind === "life" ? 100_000 : 100 });
    plant.move(2, CALM, { periodUs: 1e6 });
    expect(plant.report().alarms).toMatchObject([{ id: "x-1", kind, severity: "alarm" }]);
    await plant.post("/x-1/acknowledge");
    const entry = recordService(plant.fleet, axis, { action, component: "screw" });
    expect(plant.states()).toEqual([]);
    voidService(plant.fleet, axis, String(entry.id), { reason: "Wrong axis" });
    expect(await plant.afterKill().get()).toMatchObject([
      { id: "x-2", kind, severity: "alarm", state: "unacknowledged" },
    ]);
  });
});
