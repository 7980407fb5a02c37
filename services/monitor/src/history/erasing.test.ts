import { HOUR_US } from "@raceway/twin";
import { expect, it } from "vitest";
import { CALM, openPlant, TOO_FAST } from "../alarms/plant.fixture.ts";
import { dayUs, machine, onDay } from "./years.fixture.ts";

it("keeps a pump's latest 1,000 entries, each earlier day's last, and whatever a person entered or voided", () => {
  const mill = machine();
  const pump = (atUs: number) =>
    mill.axis().twin.service.recordPump("screw", { atUs, cutUs: atUs, isRoutine: true }, atUs);
  mill.clock.nowUs = dayUs(100);
  mill.record("inspected", { time: onDay(0.1) });
  for (let hour = 0; hour < 2 * 24; hour++) pump(dayUs(0) + hour * HOUR_US);
  mill.void({ id: "5" });
  for (let minute = 0; minute < 1000; minute++) pump(dayUs(2) + (minute * HOUR_US) / 60);
  mill.fleet().keep(mill.axis());
  mill.keepHouse();
  const log = mill.log({ limit: 2000 });
  expect(log.slice(1000).map(({ time }) => time)).toEqual([47 / 24, 23 / 24, 3 / 24, 0.1].map(onDay));
});

it("erases ended alarms before the latest ones, unless someone wrote a note on them", async () => {
  const plant = openPlant();
  for (const note of [undefined, "Feed override was at 150 %", undefined, undefined, undefined]) {
    plant.move(1, TOO_FAST);
    plant.move(15, CALM);
    const { id } = plant.fleet.openAlarms().find(({ kind }) => kind === "critical-speed")!;
    await plant.post(`/${id}/acknowledge`, { note });
  }
  const { alarms } = plant.fleet.store;
  const ended = () => alarms.ended({ words: [], kind: "critical-speed" }, 10, 0).map(({ record }) => record.number);
  const before = ended();
  expect([before.length, alarms.waveform("x", before[4]!)]).toEqual([5, expect.anything()]);
  plant.fleet.axis("x").archive.alarms.eraseOld(2);
  expect([ended(), alarms.waveform("x", before[4]!)]).toEqual([[before[0], before[1], before[3]], undefined]);
});
