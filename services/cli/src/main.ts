import { InputError, reasonOf } from "@raceway/config";
import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };

const EXIT_BAD_INPUT = 2;

const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  demo: async () => (await import("./demo/command.ts")).addDemo,
  init: async () => (await import("./setup/init.ts")).addInit,
  check: async () => (await import("./setup/check.ts")).addCheck,
  browse: async () => (await import("./browse/command.ts")).addBrowse,
  serve: async () => (await import("./serve/command.ts")).addServe,
  collect: async () => (await import("./serve/collect.ts")).addCollect,
  analyze: async () => (await import("./analyze/command.ts")).addAnalyze,
  import: async () => (await import("./import/command.ts")).addImport,
  calibrate: async () => (await import("./calibrate/command.ts")).addCalibrate,
  catalog: async () => (await import("./setup/catalog.ts")).addCatalog,
  size: async () => (await import("./size/command.ts")).addSize,
  simulate: async () => (await import("./simulate/command.ts")).addSimulate,
  user: async () => (await import("./user/command.ts")).addUser,
  backup: async () => (await import("./backup/command.ts")).addBackup,
  cluster: async () => (await import("./cluster/command.ts")).addCluster,
};

const program = new Command("raceway")
  .description("Monitors the life, speed and lubrication of motion axes.")
  .version(manifest.version)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();

// Loading takes most of a short command's time. The help, and a name that is none of these, need them all.
const named = Object.entries(COMMANDS).find(([name]) => name === process.argv[2])?.[1];
for (const load of named ? [named] : Object.values(COMMANDS)) (await load())(program);

// `raceway catalog | head` closes the pipe early, and that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  } else {
    process.stderr.write(`${reasonOf(error)}\n`);
    process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : 1;
  }
}
