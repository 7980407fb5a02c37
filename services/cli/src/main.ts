import { InputError } from "@raceway/config";
import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { addAnalyze } from "./analyze/command.ts";
import { addBackup } from "./backup/command.ts";
import { addBrowse } from "./browse/command.ts";
import { addCalibrate } from "./calibrate/command.ts";
import { addCatalog } from "./catalog.ts";
import { addCheck } from "./check.ts";
import { addDemo } from "./demo/command.ts";
import { addImport } from "./import/command.ts";
import { addInit } from "./init.ts";
import { addServe } from "./serve.ts";
import { addSimulate } from "./simulate/command.ts";
import { addSize } from "./size/command.ts";
import { addUser } from "./user/command.ts";

const EXIT_BAD_INPUT = 2;

const program = new Command("raceway")
  .description("Monitors the life, speed and lubrication of motion axes.")
  .version(manifest.version)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();

for (const add of [
  addDemo,
  addInit,
  addCheck,
  addBrowse,
  addServe,
  addAnalyze,
  addImport,
  addCalibrate,
  addCatalog,
  addSize,
  addSimulate,
  addUser,
  addBackup,
])
  add(program);

// `raceway catalog | head` closes the pipe early, and that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  } else {
    process.stderr.write(`${error instanceof Error ? error.message : String(error)}\n`);
    process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : 1;
  }
}
