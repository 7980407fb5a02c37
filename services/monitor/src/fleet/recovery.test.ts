import { appendFileSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseConfig } from "@raceway/config";
import { describe, expect, it, vi } from "vitest";
import { AlarmFinder } from "../alarms/finder.ts";
import { AlarmHandling } from "../alarms/handling.ts";
import { recordService, serviceLog } from "../service/service-log.ts";
import { AXIS, openFleet, second } from "./fleet.fixture.ts";

function crashedAfter(seconds: number) {
  const run = openFleet();
  for (let number = 0; number < seconds; number++) run.send(second(number));
  const folder = run.crash();
  return { folder, journal: join(folder, "journal", readdirSync(join(folder, "journal"))[0]!) };
}

function stopped() {
  const run = openFleet();
  for (let number = 0; number < 5; number++) run.send(second(number));
  run.fleet.commit();
  run.close();
  return { folder: run.crash(), ledger: (folder: string) => join(folder, "ledger.db") };
}

describe("after a crash", () => {
  it("everything acknowledged is counted, once, also after a second crash", () => {
    const again = openFleet([AXIS], openFleet([AXIS], crashedAfter(5).folder).crash());
    expect(again.report().samples).toEqual({ accepted: 500, duplicate: 0, rejected: 0 });
    expect(again.report().components.screw?.consumedLife).toBeCloseTo(4.99e-8, 15);
  });

  it("a torn journal tail is passed over", () => {
    const { folder, journal } = crashedAfter(5);
    appendFileSync(journal, readFileSync(journal).subarray(0, 700));
    const run = openFleet([AXIS], folder);
    expect(run.report().samples.accepted).toBe(500);
    expect(run.lines.join()).toMatch(/torn record \(700 bytes\)/);
  });

  it("damage inside the journal costs one message, and is told", () => {
    const { folder, journal } = crashedAfter(5);
    const bytes = readFileSync(journal);
    writeFileSync(journal, bytes.fill(7, 6000, 6008));
    const run = openFleet([AXIS], folder);
    expect(run.report().samples.accepted).toBe(400);
    expect(run.lines.join()).toMatch(/damaged bytes/);
  });

  it("an axis that left the configuration keeps its samples, and formerId brings them back", () => {
    const without = openFleet([AXIS.replace("id: x", "id: other")], crashedAfter(5).folder);
    expect(without.lines.join()).toMatch(/Axis x is stored but not configured/);
    const renamed = [AXIS.replace("id: x", "id: y, formerId: x")];
    const run = openFleet(renamed, without.crash());
    expect(run.report().samples.accepted).toBe(500);
    expect(openFleet(renamed, run.crash()).report().samples.accepted).toBe(500);
  });

  it("alarms, acknowledgements and service entries are still there", () => {
    const run = openFleet();
    run.send(second(0, 0.4));
    new AlarmHandling(run.fleet, { name: null, role: "admin" }).acknowledge("x-1", {});
    recordService(run.fleet, run.fleet.axis("x"), { action: "lubricated", component: "screw", grams: 3 });
    const again = openFleet([AXIS], run.crash(), run.clock);
    expect(again.report().alarms).toMatchObject([{ id: "x-1", kind: "nut-speed", active: true, acknowledged: true }]);
    expect(serviceLog(again.fleet.axis("x"))).toMatchObject([{ action: "lubricated", grams: 3 }]);
    for (const number of [1, 2, 3]) again.send(second(number));
    again.fleet.tick();
    expect(again.fleet.openAlarms()).toEqual([]);
    expect(new AlarmFinder(again.fleet).detail("x-1")).toMatchObject({ state: "ended", active: false });
  });
});

describe("the monitor never starts from zero", () => {
  it.each([
    ["is missing", (path: string) => rmSync(path), /It is missing/],
    ["is empty", (path: string) => truncateSync(path, 0), /It is empty/],
    ["is cut short", (path: string) => truncateSync(path, 9000), /cannot be used/],
    ["is overwritten", (path: string) => writeFileSync(path, readFileSync(path).fill(85, 4096)), /cannot be used/],
    ["is no database", (path: string) => writeFileSync(path, "life,0.5\n".repeat(500)), /not a database/],
    // SQLite keeps user_version in bytes 60 to 63.
    [
      "is newer",
      (path: string) => writeFileSync(path, readFileSync(path).fill(99, 63, 64)),
      /newer Raceway \(store format 99/,
    ],
  ])("when the ledger %s", (_, damage, message) => {
    const { folder, ledger } = stopped();
    damage(ledger(folder));
    expect(() => openFleet([AXIS], folder)).toThrow(message);
    expect(() => openFleet([AXIS], folder)).toThrow(message);
  });

  it("when another monitor has the folder", () => {
    const run = openFleet();
    expect(() => openFleet([AXIS], run.folder)).toThrow(/Another monitor is using/);
    run.close();
    expect(openFleet([AXIS], run.folder).report().axis).toBe("x");
  });
});

describe("while the monitor runs", () => {
  it("a commit empties the journal", () => {
    const run = openFleet();
    for (let number = 0; number < 9; number++) run.send(second(number));
    run.fleet.tick();
    expect(readdirSync(join(run.folder, "journal"))).toHaveLength(1);
    for (const number of [9, 10]) run.send(second(number));
    run.fleet.tick();
    expect(readdirSync(join(run.folder, "journal"))).toEqual([]);
  });

  it("a message that cannot be journalled is refused whole, and counts when it comes again", () => {
    const run = openFleet();
    vi.spyOn(run.fleet.store.journal, "append").mockImplementationOnce(() => {
      throw new Error("ENOSPC: no space left on device");
    });
    expect(() => run.send(second(0))).toThrow(/ENOSPC/);
    expect(run.report()).toMatchObject({
      samples: { accepted: 0 },
      warnings: expect.arrayContaining([expect.objectContaining({ code: "store-fault" })]),
    });
    run.send(second(0));
    expect(run.report().samples).toEqual({ accepted: 100, duplicate: 0, rejected: 0 });
  });

  it("bad messages are all counted, and logged once in ten seconds", () => {
    const run = openFleet();
    for (let count = 0; count < 1000; count++) run.fleet.receive({ axis: "x", rejected: "It is not JSON." });
    run.clock.nowUs += 10e6;
    run.fleet.receive({ axis: "x", rejected: "It is not JSON." });
    expect(run.report().samples.rejected).toBe(1001);
    expect(run.lines).toEqual(["Rejected a message: It is not JSON.", expect.stringContaining("and 999 more")]);
  });

  it("an axis that never sent anything raises no-data after a minute", () => {
    const run = openFleet();
    const kinds: string[] = [];
    run.fleet.alarm$.subscribe(({ kind }) => kinds.push(kind));
    for (const seconds of [59, 2, 60]) {
      expect(kinds).toEqual(seconds === 60 ? ["no-data"] : []);
      run.clock.nowUs += seconds * 1e6;
      run.fleet.tick();
    }
    expect(kinds).toEqual(["no-data"]);
  });
});

describe("a monitor that has met a fault, and commits no more", () => {
  function failed() {
    const run = openFleet();
    run.send(second(0));
    run.fleet.fail(new Error("damage"));
    return run;
  }

  it("takes no new configuration, which would pass over the journal", () => {
    const run = failed();
    const changed = AXIS.replace("10 kN", "20 kN");
    const reconfigure = () => run.fleet.reconfigure(parseConfig(`version: 1\naxes: [{ ${changed} }]`).axes);
    expect.soft(reconfigure).toThrow("stopping");
    expect(openFleet([changed], run.crash(), run.clock).report().samples.accepted).toBe(100);
  });

  it("does not answer that a service entry is kept", () => {
    const { fleet } = failed();
    const job = { action: "lubricated", component: "screw" } as const;
    expect(() => recordService(fleet, fleet.axis("x"), job)).toThrow("stopping");
  });
});
