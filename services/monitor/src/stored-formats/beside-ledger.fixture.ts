import { join } from "node:path";
import { parseConfig } from "@raceway/config";
import { Accounts, hashPassword, verifyPassword } from "@raceway/store";
import pino from "pino";
import { BehaviorSubject } from "rxjs";
import { Topics } from "../../../../packages/telemetry/src/mqtt/topics.ts";
import type { Fleet } from "../fleet/fleet.ts";
import { viewOf } from "../fleet/fleet-view.ts";
import type { Point } from "../influx/point.ts";
import { PointBuffer } from "../influx/point-buffer.ts";
import { readMarks, writeMarks } from "../influx/service-marks.ts";
import { Notifier } from "../notifications/notifier.ts";
import { TopicRecord } from "../outputs/topic-record.ts";
import { AXES, START_US } from "./plant.fixture.ts";

const PASSWORD = "grease the nut";
export const POINT: Point = {
  measurement: "life",
  timestamp: `${START_US}000`,
  tags: { axis: "mill" },
  fields: { used: 0.25 },
};
export const PLANT = parseConfig(`version: 1
axes: [${AXES.map((axis) => `{ ${axis} }`)}]
notifications: { channels: { office: { type: webhook, url: "http://127.0.0.1/never-called" } } }`);

/** It is never started, so its events only wait. */
export function idleNotifier(fleet: Fleet): Notifier {
  const log = pino({ enabled: false });
  const { store } = fleet;
  return new Notifier({ view: viewOf(fleet), store, storeId: store.id, plant$: new BehaviorSubject(PLANT), log });
}

function storesIn(folder: string) {
  return {
    buffer: new PointBuffer(join(folder, "influx"), () => undefined),
    retained: new TopicRecord(join(folder, "outputs", "mqtt", "embedded.json")),
    topicsOf: (axes: typeof PLANT.axes) => new Topics(axes, { folder: join(folder, "mqtt", "plant") }),
  };
}

/** One of each thing that a data folder holds besides the ledger and the journal. Certificates are plain PEM files. */
export async function writeBesideLedger(folder: string): Promise<void> {
  const accounts = new Accounts(folder, { create: true });
  accounts.add("fitter", "maintainer", await hashPassword(PASSWORD, { ln: 4, r: 8, p: 1 }), START_US);
  accounts.addToken("fitter", "wall screen", "viewer", START_US);
  accounts.startSession(accounts.named("fitter"), START_US);
  accounts.close();
  const { buffer, retained, topicsOf } = storesIn(folder);
  await buffer.add([POINT]);
  await writeMarks(join(folder, "influx"), new Map([["mill", 2]]));
  await retained.write(["raceway-out/mill/condition"]);
  topicsOf(PLANT.axes.slice(0, 1)).recordSubscriptions([]);
}

export async function readBesideLedger(folder: string) {
  const accounts = new Accounts(folder);
  const [people, tokens, { sessions }] = [accounts.list(), accounts.tokens(), accounts.read()];
  const signsIn = await verifyPassword(PASSWORD, accounts.named("fitter").passwordHash);
  accounts.close();
  const { buffer, retained, topicsOf } = storesIn(folder);
  return {
    people,
    tokens,
    sessions,
    signsIn,
    points: (await buffer.take())?.points,
    marks: [...(await readMarks(join(folder, "influx")))],
    retained: await retained.read(),
    subscribed: topicsOf([]).stale,
  };
}
