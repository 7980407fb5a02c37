import { cpSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Sqlite } from "../../packages/store/src/sqlite.ts";
import { raceway, scratchFolder, startMonitor } from "../support/monitor.ts";
import { Sender } from "../support/sender.ts";
import { expectSteadyBlocks, SCREW, steadyBlocks } from "./steady-plant.ts";

function running(sql: string) {
  return (ledger: string) => {
    const database = new Sqlite(ledger);
    database.exec(`${sql}; PRAGMA wal_checkpoint(TRUNCATE)`);
    database.close();
  };
}

// More kinds are tried without the command, beside the monitor's recovery.
const DAMAGES: [(ledger: string) => void, RegExp][] = [
  [(ledger) => writeFileSync(ledger, readFileSync(ledger).fill(0, 4096)), /cannot be used[\s\S]*from a backup/],
  [running("UPDATE axes SET state = substr(state, 1, 50)"), /record of axis x is damaged[\s\S]*from a backup/],
  [running("PRAGMA user_version = 99"), /newer Raceway \(store format 99/],
];

it("a second monitor, a lost write-ahead log, a torn journal and a damaged or newer ledger never lead to zero", async () => {
  const monitor = await startMonitor(`version: 1\naxes:\n  - { id: x, ${SCREW} }\n`);
  const { configPath, dataFolder } = monitor;
  const serve = (data: string) => raceway("serve", configPath, "--data", data, "--port", "0", "--mqtt-port", "0");
  const refusal = (text: RegExp) => ({ status: 1, stdout: "", stderr: expect.stringMatching(text) });
  const sender = new Sender(monitor.brokerUrl);
  const startMs = Date.now() - 600_000;
  sender.add(steadyBlocks("x", startMs, 0, 100));
  expect(await serve(dataFolder)).toEqual(refusal(/Another monitor is using/));
  await expectSteadyBlocks(monitor, "x", 100);
  await monitor.post("/api/v1/axes/x/service", { action: "lubricated", component: "screw" });

  // The last write is cut short, as by a power cut, so its sender still has it.
  const journal = join(dataFolder, "journal");
  const segment = () => readdirSync(journal).map((name) => join(journal, name))[0];
  let blocks = 100;
  for (;;) {
    sender.add(steadyBlocks("x", startMs, blocks, ++blocks));
    await expect.poll(() => sender.waiting).toBe(0);
    await monitor.stop("SIGKILL");
    if (segment()) break;
    // A commit came in between.
    await monitor.start();
  }
  truncateSync(segment()!, statSync(segment()!).size - 7);
  // Whoever tidies up or copies a folder may take these for scratch files.
  for (const name of ["ledger.db-wal", "ledger.db-shm"]) rmSync(join(dataFolder, name), { force: true });
  await monitor.start();
  expect(monitor.log()).toContain("torn record");
  await expectSteadyBlocks(monitor, "x", blocks - 1);
  sender.add(steadyBlocks("x", startMs, blocks - 1, 200));
  await expectSteadyBlocks(monitor, "x", 200);
  expect((await monitor.request("/api/v1/axes/x/service")).body).toMatchObject([{ action: "lubricated" }]);
  await monitor.stop();

  const refusals = DAMAGES.map(async ([damage, text]) => {
    const copy = scratchFolder();
    cpSync(dataFolder, copy, { recursive: true });
    const ledger = join(copy, "ledger.db");
    damage(ledger);
    const bytes = () => readFileSync(ledger, "base64");
    const before = bytes();
    expect(await serve(copy)).toEqual(refusal(text));
    expect(bytes() === before, `${text} left the ledger as it was`).toBe(true);
  });
  await Promise.all(refusals);
});
