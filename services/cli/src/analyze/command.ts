import { loadConfiguration } from "@raceway/config";
import type { Command } from "commander";
import { chooseAxis } from "../choose-axis.ts";
import type { AnalyzeOptions } from "./recordings.ts";

export function addAnalyze(program: Command): void {
  program
    .command("analyze")
    .description("report on one axis from recordings; nothing is stored")
    .argument("<config>", "the configuration file")
    .argument("<trace...>", "recordings of the axis: text tables, or the files of drive and PLC tools")
    .option("--axis <id>", "the axis that was recorded; needed when there are several")
    .option("--json", "print the report as JSON")
    .option("--html <file>", "also write the duty report, as one printable page")
    .option("--duty-json <file>", "also write the duty report, as JSON")
    .option("--design-yaml <file>", "also write the recorded duty, as a design block")
    .option("--phases-csv <file>", "also write the recorded duty, as a table of phases")
    .option(
      "--what-if <key=value>",
      "rate the duty with another model, preload, loadFactor or method; may be repeated",
      (pair: string, earlier: string[] = []) => [...earlier, pair],
    )
    .action(async (path: string, traces: string[], options: AnalyzeOptions & { axis?: string }) => {
      const config = loadConfiguration(path);
      const axis = chooseAxis(config.plant.axes, options.axis, path);
      const { analyzeRecordings } = await import("./recordings.ts");
      process.stdout.write(await analyzeRecordings({ path, config, axis }, traces, options));
    });
}
