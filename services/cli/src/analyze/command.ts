import { loadConfig } from "@raceway/config";
import type { Command } from "commander";
import { chooseAxis } from "../choose-axis.ts";

export function addAnalyze(program: Command): void {
  program
    .command("analyze")
    .description("report on one axis from recordings; nothing is stored")
    .argument("<config>", "the configuration file")
    .argument("<trace...>", "recordings of the axis, as CSV or another text table")
    .option("--axis <id>", "the axis that was recorded; needed when there are several")
    .option("--json", "print the report as JSON")
    .action(async (config: string, paths: string[], options: { axis?: string; json?: boolean }) => {
      const axis = chooseAxis(loadConfig(config).axes, options.axis, config);
      const { analyzeTraces } = await import("./recordings.ts");
      const { reportText } = await import("./report-text.ts");
      const report = await analyzeTraces(axis, paths);
      process.stdout.write(options.json ? `${JSON.stringify(report, null, 2)}\n` : reportText(report));
    });
}
