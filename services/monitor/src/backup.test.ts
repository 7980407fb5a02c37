import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";
import { Accounts, restoreBackup, takeBackup } from "@raceway/store";
import { describe, expect, it } from "vitest";
import { AXIS, openFleet, scratchFolder, second, T0 } from "./fleet/fleet.fixture.ts";

const NOW = { nowMs: T0 / 1000 };
const AFRESH = { ...NOW, replace: false };

/** Three seconds in the ledger, and two more in the journal. */
function running() {
  const run = openFleet();
  for (let number = 0; number < 5; number++) {
    run.send(second(number));
    if (number === 2) run.fleet.commit();
  }
  return { ...run, backup: join(scratchFolder(), "backup") };
}

async function backedUp() {
  const run = running();
  await takeBackup(run.folder, run.backup, NOW);
  return run;
}

function edit(path: string, from: string, to: string) {
  writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
}

describe("a backup", () => {
  it("of a crashed monitor holds its journal, its accounts and its other files, but no scratch", async () => {
    const { crash, backup } = running();
    const folder = crash();
    const accounts = new Accounts(folder, { create: true });
    accounts.add("fitter", "admin", "hash", T0);
    accounts.close();
    for (const name of ["influx", "imports"]) {
      mkdirSync(join(folder, name));
      writeFileSync(join(folder, name, "file"), name);
    }
    await takeBackup(folder, backup, NOW);

    const restored = join(scratchFolder(), "new", "data");
    await restoreBackup(backup, restored, AFRESH);
    expect(readdirSync(restored)).toEqual(["accounts.db", "influx", "journal", "ledger.db", "lock", "login-required"]);
    const again = new Accounts(restored);
    expect(again.list()).toMatchObject([{ name: "fitter" }]);
    again.close();
    expect(openFleet([AXIS], restored).report().samples).toEqual({ accepted: 500, duplicate: 0, rejected: 0 });
  });

  it("misses nothing when commits empty the journal at every turn", async () => {
    const run = running();
    let [seconds, isDone] = [5, false];
    const taking = takeBackup(run.folder, run.backup, NOW).finally(() => {
      isDone = true;
    });
    while (!isDone) {
      run.fleet.commit();
      run.send(second(seconds++));
      await wait(2);
    }
    await taking;
    const restored = scratchFolder();
    await restoreBackup(run.backup, restored, AFRESH);
    const report = openFleet([AXIS], restored, run.clock).report();
    expect(report).toMatchObject({ gapSeconds: 0, samples: { duplicate: 0 } });
    expect(report.samples.accepted).toBeGreaterThanOrEqual(500);
  });

  it("of a damaged ledger is refused, and leaves nothing", async () => {
    const run = running();
    run.close();
    const folder = run.crash();
    writeFileSync(join(folder, "ledger.db"), readFileSync(join(folder, "ledger.db")).fill(85, 8192));
    await expect(takeBackup(folder, run.backup, NOW)).rejects.toThrow(/No backup was made.*keep the earlier backups/);
    expect(readdirSync(join(run.backup, ".."))).toEqual([]);
  });

  it("needs a ledger, and a new place outside the data folder", async () => {
    const { folder, backup } = running();
    await expect(takeBackup(scratchFolder(), backup, NOW)).rejects.toThrow(/holds no ledger/);
    await expect(takeBackup(folder, scratchFolder(), NOW)).rejects.toThrow(/replaces nothing/);
    await expect(takeBackup(folder, join(backup, "today"), NOW)).rejects.toThrow(/There is no folder/);
    await expect(takeBackup(folder, join(folder, "today"), NOW)).rejects.toThrow(/inside the data folder/);
  });
});

describe("a restore", () => {
  it.each([
    ["ledger.db", (path: string) => truncateSync(path, 9000), /damaged: ledger.db has 9000 bytes/],
    ["ledger.db", (path: string) => writeFileSync(path, readFileSync(path).fill(1, 9000, 9001)), /has changed/],
    ["journal", (path: string) => rmSync(path, { recursive: true }), /journal\/\d+.log is missing/],
    ["backup.json", (path: string) => rmSync(path), /no finished backup/],
    ["backup.json", (path: string) => truncateSync(path, 50), /backup.json cannot be read/],
    ["backup.json", (path: string) => edit(path, '"journal/', '"../'), /not as Raceway writes it/],
    ["backup.json", (path: string) => edit(path, '"storeFormat": ', '"storeFormat": 9'), /newer Raceway/],
  ])("refuses a backup with a bad %s, and makes nothing (%#)", async (name, spoil, message) => {
    const { backup } = await backedUp();
    spoil(join(backup, name));
    const folder = join(scratchFolder(), "data");
    await expect(restoreBackup(backup, folder, AFRESH)).rejects.toThrow(message);
    expect(existsSync(folder)).toBe(false);
  });

  it("writes neither into another backup nor over a file", async () => {
    const [{ backup }, { backup: other }] = [await backedUp(), await backedUp()];
    const restoreTo = (folder: string) => restoreBackup(backup, folder, { ...NOW, replace: true });
    await expect(restoreTo(other)).rejects.toThrow(/is another backup/);
    await expect(restoreTo(join(other, "ledger.db"))).rejects.toThrow(/is a file/);
    expect(readdirSync(other)).toEqual(["backup.json", "journal", "ledger.db"]);
  });

  it("replaces a ledger only when told to, and no monitor starts on half of one", async () => {
    const run = await backedUp();
    run.send(second(5));
    const folder = run.crash();
    await expect(restoreBackup(run.backup, folder, AFRESH)).rejects.toThrow(/Add --replace/);

    mkdirSync(join(folder, "restoring"));
    expect(() => openFleet([AXIS], folder)).toThrow(/run raceway restore again/);
    const { setAside } = await restoreBackup(run.backup, folder, { ...NOW, replace: true });
    expect(openFleet([AXIS], folder).report().samples.accepted).toBe(500);
    expect(openFleet([AXIS], setAside).report().samples.accepted).toBe(600);
  });
});
