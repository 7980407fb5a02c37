import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@raceway/config";
import { Command, CommanderError } from "commander";
import { expect, onTestFinished, test, vi } from "vitest";
import { startBroker } from "../../../../simulators/src/mqtt/broker.fixture.ts";
import { scratchFolder } from "../../../../test/support/monitor.ts";
import { addSimulate } from "./command.ts";

const SCREW = "screw: { dynamicRating: 20 kN, lead: 10 mm, loadFactor: 1, method: pooled }";

test.each([
  [["--seed", "1.5"], "whole number"],
  [["--fast"], "Add --duration"],
  [["--replay", "absent.csv"], "Add --axis"],
  [["--axis", "a", "--replay", "absent.csv"], "absent.csv"],
  [["--duration", "1s", "--replay", "absent.csv"], "cannot be used with"],
  [["--csv", "trace.csv"], "cannot be used with"],
  [["--fault", "rust"], "dry-running, preload-loss"],
  [["--fault", "dry-running"], "Add drive.frictionTorque"],
  [["--fault", "preload-loss"], "Add screw.preload"],
  [["--fault-at", "5s"], "Add --fault"],
  [["--fault", "dry-running", "--fault-at", "1min", "--duration", "30s"], "longer --duration"],
  [["--arrays"], "JSON always comes in blocks"],
  [["--link-fault", "flood"], "Start with one of: off, restart"],
  [["--link-fault", "off,by=1h"], "off takes at=, source=, for="],
  [["--link-fault", "off,source=plc"], "Give one of: embedded"],
  [["--link-fault", "off,at=1min", "--duration", "30s"], "longer --duration"],
  [["--link-fault", "encoder-wrap"], "a position that can wrap"],
])("refuses %j and sends nothing", async (args, advice) => {
  const { url, received } = await startBroker();
  const config = join(scratchFolder(), "plant.yaml");
  writeFileSync(config, `version: 1\naxes:\n  - { id: a, ${SCREW} }\n  - { id: b, ${SCREW} }\n`);
  const notes = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => notes.mockRestore());
  const program = new Command().exitOverride();
  addSimulate(program);
  const refusal = await program
    .parseAsync(["simulate", config, "--broker", url, ...args], { from: "user" })
    .catch((error) => error);
  // The two kinds of error that end the command with status 2.
  const isBadInput = refusal instanceof InputError || (refusal instanceof CommanderError && refusal.exitCode !== 0);
  expect([isBadInput, refusal.message, received]).toEqual([true, expect.stringContaining(advice), []]);
});
