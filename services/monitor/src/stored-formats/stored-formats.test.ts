import { Outbox } from "@raceway/store";
import { expect, it } from "vitest";
import { STORE_FORMAT } from "../../../../packages/store/src/schema.ts";
import { openFleet } from "../fleet/fleet.fixture.ts";
import { undoImport } from "../imports/orders.ts";
import { serviceLog } from "../service/service-log.ts";
import { POINT, readBesideLedger } from "./beside-ledger.fixture.ts";
import { AXES, deliveriesOf, recordingOf, START_US } from "./plant.fixture.ts";
import { dataFolderOf, FORMATS } from "./released.fixture.ts";

it("every format has a data folder to open", () => {
  expect(new Set(FORMATS)).toEqual(new Set(Array.from({ length: STORE_FORMAT }, (_, at) => `${at + 1}.json.gz`)));
});

it.each(FORMATS.filter((name) => name !== "1.json.gz"))(
  "all else in a data folder of format %s is read",
  async (name) => {
    const folder = await dataFolderOf(name);
    expect(await readBesideLedger(folder)).toMatchObject({
      people: [{ name: "fitter", role: "maintainer" }],
      tokens: [{ name: "wall screen", role: "viewer" }],
      sessions: [{ account: "fitter" }],
      signsIn: true,
      points: [POINT],
      marks: [["mill", 2]],
      retained: ["raceway-out/mill/condition"],
      subscribed: expect.arrayContaining([expect.stringMatching(/^raceway\/mill\//)]),
    });
    const { fleet } = openFleet(AXES, folder, { nowUs: START_US + 30e6 });
    const waiting = fleet.store.annex((database) => new Outbox(database)).waiting("office");
    expect(waiting.values()[0]?.event).toMatchObject({ type: "raised", alarm: { id: "mill-1" } });
  },
);

it.each(FORMATS)("a data folder of format %s opens whole, and counting goes on", async (name) => {
  const folder = await dataFolderOf(name);
  const run = openFleet(AXES, folder, { nowUs: START_US + 30e6 });
  expect(run.report("mill").samples.accepted).toBe(3000);
  for (const second of [12, 29, 30, 31]) {
    run.clock.nowUs = START_US + Math.max(30, second + 1) * 1e6;
    for (const delivery of deliveriesOf(second)) run.fleet.receive(delivery);
  }

  // 3.199 m at a tenth of the rating, of 10 km for the screw and 50 km for the spline. The support has run 2.2 m at a fifth.
  const [mill, arm] = [run.report("mill"), run.report("arm")];
  expect(mill).toMatchObject({ samples: { accepted: 3200, duplicate: 200 }, gapSeconds: 0 });
  expect(mill.components.screw?.consumedLife).toBeCloseTo(3.199e-7, 13);
  expect(mill.components.screw?.lubrication?.travelKm).toBeCloseTo(0.0012, 5);
  expect(mill.components.support?.consumedLife).toBeCloseTo(0.008 * 2.2e-4, 8);
  expect(mill.alarms).toMatchObject([{ id: "mill-1", kind: "temperature", active: true, acknowledged: true }]);
  expect(run.fleet.store.alarms.waveform("mill", 1)?.rows.length).toBeGreaterThan(0);
  expect(serviceLog(run.fleet.axis("mill"))).toMatchObject([{ grams: 3 }, { action: "replaced", note: "Noisy" }]);
  expect(arm.components.spline?.consumedLife).toBeCloseTo(3.199e-3 / 50_000, 13);
  const hours = run.fleet.axis("arm").twin.history({ resolution: "hour", fromUs: START_US, toUs: run.clock.nowUs });
  expect(hours.map(({ observedSeconds }) => Math.round(observedSeconds))).toEqual([15, 17]);

  // Four imports of 0.36 km. The first is rolled up into its month.
  const { counted, ledger } = run.fleet.axis("saw").twin;
  const oldestUs = recordingOf(90).timeUs[3]!;
  expect([ledger.finestAt(oldestUs), counted.importIn(oldestUs, oldestUs)]).toEqual(["month", 1]);
  expect(run.report("saw").components.screw?.consumedLife).toBeCloseTo(4 * 3.6e-5, 12);
  expect(undoImport(run.fleet, "saw", "1", "planner")).toMatchObject({ by: "fitter", files: ["visit.csv"] });
  expect(run.report("saw").components.screw?.consumedLife).toBeCloseTo(3 * 3.6e-5, 12);
});
