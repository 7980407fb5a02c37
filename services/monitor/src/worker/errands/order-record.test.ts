import { Subjects } from "@raceway/cluster";
import { expect, it } from "vitest";
import { ORDERS } from "../../errands/catalogue.ts";
import { decodeOrder, encodeOrder } from "./order-record.ts";

const TOKEN = "0123456789abcdef0123456789abcdef";
const STORED = `{"format":1,"id":"${TOKEN}","name":"alarm.unshelve","atUs":1767603597000000,"axis":"x","args":{"id":"x-1","by":"fitter"},"reply":"plant.answers.${TOKEN}"}`;
const read = (text: string) => decodeOrder(Buffer.from(text), new Subjects("plant"));

const [by, note, reason, time] = ["fitter", "Seen", "Trial", "2026-01-05T08:00:00Z"];
/** Streams hold these, so none may be changed or taken away. A field that is added needs a new format. */
const FORMAT_1 = {
  "alarm.acknowledge": { id: "x-1", severity: "warning", note, by },
  "alarms.acknowledge": { alarms: [{ id: "x-1", severity: "alarm" }], note, by },
  "alarm.shelve": { id: "x-1", until: time, reason, by },
  "alarm.unshelve": { id: "x-1", by },
  "alarms.out-of-service": { axis: "x", source: "plc", kind: "no-data", reason, by },
  "alarms.return-to-service": { axis: "x", source: "plc", kind: "no-data", by },
  "service.record": {
    ...{ action: "prior-use", component: "screw", time, by, grams: 2, cm3: 1, lubricant: "G04", model: "R32", reason },
    ...{ priorUse: { kind: "life-share", share: 0.5 }, note, key: "k" },
  },
  "service.void": { entry: "1", reason, by },
  "imports.undo": { import: "1", by },
};

it("keeps the bytes of a stored order", () => {
  expect(read(STORED)).toEqual(JSON.parse(STORED));
  expect(Buffer.from(encodeOrder(JSON.parse(STORED))).toString()).toBe(STORED);
});

it("keeps the orders' names and arguments", () => {
  expect(Object.keys(ORDERS).sort()).toEqual(Object.keys(FORMAT_1).sort());
  for (const [name, args] of Object.entries(FORMAT_1)) {
    expect(ORDERS[name].args.parse(args)).toEqual(args);
    expect(Object.keys(ORDERS[name].args.shape).sort()).toEqual(Object.keys(args).sort());
  }
});

it.each(["alarm.silence", "constructor"])("leaves an order named %s to a newer Raceway", (name) => {
  expect(() => read(STORED.replace("alarm.unshelve", name))).toThrow(/does not know.*upgrade/);
});
