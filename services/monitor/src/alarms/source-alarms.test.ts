import { describe, expect, it } from "vitest";
import { summaryOf } from "../live/summary.ts";
import { CALM, openPlant, TOO_FAST, X, Y } from "./plant.fixture.ts";

const ID = "source.embedded-1";

describe("a source that is down", () => {
  it("is one alarm, and its axes get a minute from its return before they raise their own", async () => {
    const plant = openPlant();
    const set = plant.connect();
    set("down");
    plant.wait(9);
    expect(plant.told).toEqual([]);
    plant.wait(70);
    expect(plant.told).toMatchObject([{ id: ID, kind: "no-data", axis: null, source: "embedded" }]);
    expect(plant.told[0]?.message).toMatch(/2 axes.*refused/);
    expect(["x", "y"].map((axis) => plant.report(axis).alarms.map(({ id }) => id))).toEqual([[ID], [ID]]);
    set("up");
    plant.wait(60);
    expect(plant.states()).toEqual([`${ID} returned`]);
    plant.move(1, CALM);
    plant.wait(4);
    expect(plant.states()).toEqual([`${ID} returned`, "y-1 unacknowledged"]);
  });

  it("raises nothing when it reconnects, even on an axis that allows only 2 s of silence", () => {
    const plant = openPlant([`${X}, thresholds: { noData: 2 s }`]);
    const set = plant.connect();
    set("down");
    plant.wait(8);
    set("up");
    for (let second = 0; second < 5; second++) {
      plant.wait(1);
      plant.move(0.1, CALM);
    }
    expect(plant.told).toEqual([]);
  });

  it("leaves the telling to the monitor's own alarm while the data folder cannot be written", async () => {
    const plant = openPlant();
    const set = plant.connect();
    set("down");
    for (let second = 0; second < 70; second++) {
      plant.fleet.storeWatch.failed(new Error("EROFS"));
      plant.wait(1);
    }
    expect(plant.states()).toEqual(["raceway.monitor-1 unacknowledged"]);
    expect([plant.report().source?.state, summaryOf(plant.report(), 0).sourceDown]).toEqual(["down", null]);
    expect((await plant.raw("/out-of-service", { axis: "x", kind: "store-fault", reason: "-" })).statusCode).toBe(400);
    const again = plant.afterKill();
    again.wait(4);
    expect(again.states()).toEqual(["raceway.monitor-1 returned"]);
  });

  it("does not flap with a link that drops as soon as it is made", () => {
    const plant = openPlant();
    const set = plant.connect();
    for (let round = 0; round < 20; round++) {
      set("down");
      plant.wait(3);
      set("up");
      plant.wait(1);
    }
    expect(plant.told).toMatchObject([{ id: ID, active: true, occurrences: 1 }]);
  });

  it("takes over from its axes where their silence was noticed first", () => {
    const plant = openPlant();
    const set = plant.connect();
    plant.wait(62);
    expect(plant.states()).toEqual(["x-1 unacknowledged", "y-1 unacknowledged"]);
    set("down");
    plant.wait(10);
    expect(plant.states()).toEqual([`${ID} unacknowledged`]);
  });

  it("does not resolve an overspeed that was active", () => {
    const plant = openPlant();
    const set = plant.connect();
    plant.move(1, TOO_FAST);
    set("down");
    plant.wait(70);
    expect(plant.states()).toEqual([`${ID} unacknowledged`, "x-1 unacknowledged"]);
  });

  it("is handled and kept like any other, and ends when no axis uses the source", async () => {
    const before = openPlant();
    before.connect("down");
    before.wait(10);
    await before.post(`/${ID}/shelve`, { until: before.inSeconds(30), reason: "Switch is being replaced" });
    const plant = before.afterKill();
    plant.connect("connecting");
    plant.wait(29);
    expect(plant.states()).toEqual([`${ID} shelved`]);
    plant.wait(1);
    expect(await plant.post(`/${ID}/acknowledge`)).toMatchObject({ state: "acknowledged" });
    await plant.post("/out-of-service", { source: "embedded", reason: "Line is moved" });
    expect(plant.states()).toEqual([`${ID} out-of-service`]);

    plant.reconfigure([`${Y}, source: line2`], "sources: { line2: { type: mqtt, url: 'mqtt://127.0.0.1:1' } }");
    expect(plant.told.at(-1)).toMatchObject({ id: ID, state: "ended" });
    plant.wait(1);
    expect(await plant.afterKill().get("?state=all&source=embedded")).toMatchObject([{ id: ID, state: "ended" }]);
  });
});
