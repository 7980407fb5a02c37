import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";
import { Accounts } from "@raceway/store";
import { expect, it } from "vitest";
import { raceway, scratchFolder, startMonitor } from "./support/monitor.ts";
import { connectPlc, steadyBlock } from "./support/plant.ts";

const PLAIN = "version: 1\naxes:\n  - id: x\n    screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }\n";

it("a backup taken under load restores all that was acknowledged, and counting goes on from it", async () => {
  const monitor = await startMonitor(PLAIN);
  const backup = join(scratchFolder(), "monday's backup");
  const certificate = join(monitor.dataFolder, "opcua", "trusted", "plc.pem");
  mkdirSync(join(certificate, ".."), { recursive: true });
  writeFileSync(certificate, "trusted");

  // Each service entry commits the ledger and empties the journal, under the backup's hands.
  const startMs = Date.now() - 3_000_000;
  const plc = await connectPlc(monitor.brokerUrl);
  const load = { blocks: 0, runs: true };
  const sending = (async () => {
    while (load.runs) {
      await plc.send(steadyBlock(startMs + 100 * load.blocks));
      if (++load.blocks % 20 === 0)
        await monitor.post("/api/v1/axes/x/service", { action: "inspected", component: "screw" });
      await wait(5);
    }
  })();
  await expect.poll(() => load.blocks).toBeGreaterThan(25);
  const before = load.blocks;
  const [taken, inUse] = [
    await raceway("backup", backup, "--data", monitor.dataFolder),
    await raceway("restore", backup, "--data", monitor.dataFolder, "--replace"),
  ];
  load.runs = false;
  await sending;
  expect(taken).toMatchObject({ status: 0, stdout: expect.stringMatching(/checked it: 1 axis/) });
  expect(inUse).toMatchObject({ status: 1, stderr: expect.stringMatching(/A monitor is using .* Stop it first/) });
  expect((await monitor.report("x")).samples).toEqual({ accepted: 10 * load.blocks, duplicate: 0, rejected: 0 });
  await monitor.stop();
  new Accounts(monitor.dataFolder, { create: true }).close();

  const ledger = readFileSync(join(monitor.dataFolder, "ledger.db"));
  const restored = await raceway("restore", monitor.configPath, backup, "--data", monitor.dataFolder, "--replace");
  expect(restored).toMatchObject({ status: 0, stdout: expect.stringMatching(/shows as a gap[\s\S]*no login/) });
  const aside = readdirSync(monitor.dataFolder).find((name) => name.startsWith("replaced-"))!;
  expect(readFileSync(join(monitor.dataFolder, aside, "ledger.db")).equals(ledger)).toBe(true);
  expect(existsSync(join(monitor.dataFolder, aside, "accounts.db"))).toBe(true);
  expect(readFileSync(certificate, "utf8")).toBe("trusted");
  for (const path of ["", ...readdirSync(backup, { recursive: true })])
    expect(statSync(join(backup, `${path}`)).mode & 0o077).toBe(0);

  await monitor.start();
  const { samples, gapSeconds } = await monitor.report("x");
  expect(samples.accepted).toBeGreaterThanOrEqual(10 * before);
  expect(samples.accepted).toBeLessThan(10 * load.blocks);
  expect([samples.duplicate, gapSeconds]).toEqual([0, 0]);

  // The block that follows the backup's last. Each sample is 1 mm at a tenth of the rating, of 10 km.
  await (await connectPlc(monitor.brokerUrl)).send(steadyBlock(startMs + 10 * samples.accepted));
  const { components } = await monitor.report("x");
  expect(components.screw.consumedLife / ((samples.accepted + 9) * 1e-10)).toBeCloseTo(1, 9);
});
