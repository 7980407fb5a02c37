import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseConfig } from "@raceway/config";
import { Store } from "@raceway/store";
import pino from "pino";
import { firstValueFrom } from "rxjs";
import { describe, expect, it } from "vitest";
import { surveyLedger } from "../history/survey.ts";
import { AXIS, openFleet, second, T0 } from "./fleet.fixture.ts";
import { Fleet } from "./fleet.ts";

const axesOf = (count: number) => Array.from({ length: count }, (_, at) => AXIS.replace("id: x", `id: a${at}`));
const specsOf = (axes: string[]) => parseConfig(`version: 1\naxes: [{ ${axes.join(" }, { ")} }]`).axes;
const AXES = axesOf(40);

/** Each axis has had two seconds, and a round of commits has got through half of them in between. */
async function amidRound() {
  const run = openFleet(AXES);
  const sendAll = (number: number) => {
    for (const { twin } of run.fleet.axes) run.send(second(number), twin.axis.id);
  };
  const step = async () => {
    await expect.poll(() => run.fleet.store.isCheckpointing, { interval: 2 }).toBe(false);
    run.fleet.step();
  };
  sendAll(0);
  run.clock.nowUs = T0 + 10e6;
  run.fleet.tick();
  await step();
  expect(run.fleet.axes.filter(({ unsaved }) => unsaved)).toHaveLength(20);
  sendAll(1);
  return { ...run, step, sendAll };
}

function expectSecondsOnce({ fleet }: { fleet: Fleet }, seconds: number) {
  const samples = { accepted: 100 * seconds, duplicate: 0, rejected: 0 };
  expect(fleet.reports().map((report) => report.samples)).toEqual(AXES.map(() => samples));
}

describe("a fleet that is committed a few axes at a time", () => {
  it("counts each sample once after a crash in the middle of a round", async () => {
    const run = await amidRound();
    expectSecondsOnce(openFleet(AXES, run.crash(), run.clock), 2);
  });

  it("gives up the journal as far as the round began, and no further", async () => {
    const run = await amidRound();
    const segments = () => readdirSync(join(run.folder, "journal"));
    await run.step();
    expect(segments()).toHaveLength(2);
    await run.step();
    expect(segments()).toEqual(["0000000002.log"]);
    expectSecondsOnce(openFleet(AXES, run.crash(), run.clock), 2);
  });

  it("commits an alarm within a second, without the other axes", async () => {
    const run = await amidRound();
    run.send(second(2, 0.4), "a3");
    run.fleet.tick();
    expect(run.fleet.store.alarms.alarm({ axis: "a3" }, 1)).toMatchObject({ kind: "nut-speed" });
    expect(run.fleet.axes.filter(({ unsaved }) => unsaved)).toHaveLength(39);
  });

  it("does not use a segment's number again when a power cut has taken the segment", async () => {
    const run = await amidRound();
    await run.step();
    const folder = run.crash();
    for (const name of readdirSync(join(folder, "journal"))) rmSync(join(folder, "journal", name));
    const again = openFleet(AXES, folder, run.clock);
    again.send(second(2), "a39");
    expect(openFleet(AXES, again.crash(), run.clock).report("a39").samples.accepted).toBe(300);
  });

  it("takes no new id on a full disk while the journal has the old one", async () => {
    const run = await amidRound();
    await run.step();
    const folder = run.crash();
    const renamed = AXES.with(39, AXES[39]!.replace("id: a39", "id: b, formerId: a39"));
    const store = Store.open(folder);
    store.commit = () => expect.unreachable("database or disk is full");
    expect(() => new Fleet(store, specsOf(renamed), () => T0, pino({ enabled: false }))).toThrow("disk is full");
    store.close();
    expectSecondsOnce(openFleet(renamed, folder, run.clock), 2);
  });

  it.each([
    ["re-rated", "dynamicRating: 10 kN", "dynamicRating: 20 kN"],
    ["renamed", "id: a39", "id: b, formerId: a39"],
  ])("loses nothing when an axis is %s in the middle of a round", async (_, from, to) => {
    const run = await amidRound();
    const changed = AXES.with(39, AXES[39]!.replace(from, to));
    run.fleet.reconfigure(specsOf(changed));
    run.sendAll(2);
    await run.step();
    expectSecondsOnce(openFleet(changed, run.crash(), run.clock), 3);
  });
});

it("a round over 210 axes takes six at a step, and ends with all of them kept", async () => {
  const axes = axesOf(210);
  const run = openFleet(axes);
  for (const { twin } of run.fleet.axes) run.send(second(0), twin.axis.id);
  run.clock.nowUs = T0 + 10e6;
  run.fleet.tick();
  const left: number[] = [];
  for (let step = 0; step < 36; step++) {
    await expect.poll(() => run.fleet.store.isCheckpointing, { interval: 1 }).toBe(false);
    run.fleet.step();
    left.push(run.fleet.axes.filter(({ unsaved }) => unsaved).length);
  }
  expect([left[0], left[33], left[34]]).toEqual([204, 6, 0]);
  expect(readdirSync(join(run.folder, "journal"))).toEqual([]);
  const { fleet } = openFleet(axes, run.crash(), run.clock);
  expect(fleet.reports().map(({ samples }) => samples.accepted)).toEqual(axes.map(() => 100));
});

it("250 axes are reported in turn, and one that is watched or has an alarm each second", () => {
  const run = openFleet(axesOf(250));
  const reported: string[] = [];
  run.fleet.axis$.subscribe(({ axis }) => reported.push(axis));
  run.fleet.prepareReports();
  for (const { twin } of run.fleet.axes) run.send(second(0, twin.axis.id === "a248" ? 0.4 : 0.1), twin.axis.id);
  expect(run.fleet.reports().at(-2)?.alarms).toMatchObject([{ kind: "nut-speed" }]);

  run.fleet.noteWatched(run.fleet.axis("a249"));
  run.fleet.tick();
  expect(reported.slice(0, 3)).toEqual(["a248", "a249", "a0"]);
  expect(reported).toHaveLength(12);
  for (let step = 0; step < 24; step++) run.fleet.step();
  expect([reported.length, new Set(reported).size]).toEqual([250, 250]);

  run.send(second(1), "a7");
  const accepted = run.fleet.reports().map(({ samples }) => samples.accepted);
  expect(accepted).toEqual(Array(250).fill(100).with(7, 200));
});

it("an axis that nobody watches is reported each 10 s, unless it nears a level or stops sending", () => {
  const nearlyDry = AXES[0]!.replace(
    / }$/,
    ", lubrication: { interval: 100 m } }, thresholds: { relubrication: { warning: 5 % } }",
  );
  const run = openFleet([nearlyDry, ...AXES.slice(1, 12)]);
  // 4.6 m, of the 5 m at which it warns.
  for (let number = -46; number < 0; number++) run.send(second(number), "a0");
  const seconds: Record<string, number[]> = {};
  let now = 0;
  run.fleet.reported$.subscribe(({ axis }) => {
    seconds[axis] = [...(seconds[axis] ?? []), now];
  });
  for (; now < 12; now++) {
    for (const { twin } of run.fleet.axes) if (twin.axis.id !== "a3" || now < 5) run.send(second(now), twin.axis.id);
    run.fleet.noteWatched(run.fleet.axis("a2"));
    run.fleet.tick();
    run.fleet.step();
  }
  expect(seconds).toMatchObject({ a1: [0, 10], a2: [...Array(12).keys()], a3: [0, 5, 10] });
  expect(seconds.a0).toEqual([...Array(12).keys()]);
});

describe("a ledger that is too large to check at the start", () => {
  function stopped() {
    const run = openFleet();
    for (let number = 0; number < 5; number++) run.send(second(number));
    run.fleet.commit();
    const { database } = run.fleet.store.annex((database) => ({
      database,
      hasChanges: () => false,
      write() {},
      saved() {},
    }));
    const pages = database.all<{ name: string; rootpage: number }>("SELECT name, rootpage FROM sqlite_schema");
    run.close();
    const folder = run.crash();
    const spoil = (table: string) => {
      const [path, page] = [join(folder, "ledger.db"), pages.find(({ name }) => name === table)!.rootpage];
      writeFileSync(path, readFileSync(path).fill(0, (page - 1) * 4096, page * 4096));
    };
    return { spoil, open: () => Store.open(folder, { checkedWholeBytes: 0 }) };
  }

  it("is still refused for damage to an axis's totals", () => {
    const { spoil, open } = stopped();
    spoil("axes");
    expect(open).toThrow(/cannot be used[\s\S]*raceway restore/);
  });

  it("is read through without a complaint when it is sound", async () => {
    const store = stopped().open();
    expect([store.isCheckedWhole, await store.surveyStep(), await store.surveyStep()]).toEqual([false, true, false]);
    store.close();
  });

  it.each(["buckets", "counted_hours"])(
    "stops the monitor for damage to its %s, and every later start",
    async (table) => {
      const { spoil, open } = stopped();
      spoil(table);
      const [store, log] = [open(), pino({ enabled: false })];
      const fleet = new Fleet(store, specsOf([AXIS]), () => T0, log);
      surveyLedger(store, { fleet, log }, 0);
      expect(`${await firstValueFrom(fleet.fatal$)}`).toMatch(/cannot be used.*malformed[\s\S]*raceway restore/);
      store.close();
      expect(open).toThrow(/cannot be used/);
      expect(open).toThrow(/cannot be used/);
    },
  );
});
