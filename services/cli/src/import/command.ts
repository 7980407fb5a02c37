import { type Command, Option } from "commander";
import type { ImportOptions } from "./run.ts";

export function addImport(program: Command): void {
  program
    .command("import")
    .description("add recordings to an axis's history, also while the monitor runs")
    .argument("<config>", "the configuration file")
    .argument("[trace...]", "recordings of the axis; time that is already counted is skipped")
    .option("--axis <id>", "the axis that was recorded; needed when there are several")
    .option("--data <dir>", "where the counts are kept (default: raceway-data beside the configuration)")
    .option("--start <time>", "when files with relative times began, as 2026-03-02T14:30; without a zone, the plant's")
    .option("--dry-run", "show what would be added, and add nothing")
    .addOption(new Option("--list", "list the axis's imports").conflicts(["undo", "start", "dryRun"]))
    .addOption(new Option("--undo <id>", "take an import out of the history again").conflicts(["start", "dryRun"]))
    .option("--json", "print the result as JSON")
    .action(async (config: string, paths: string[], options: ImportOptions) => {
      const { runImportCommand } = await import("./run.ts");
      process.stdout.write(await runImportCommand(config, paths, options));
    });
}
