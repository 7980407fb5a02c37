import { type AxisSpec, InputError, loadConfig } from "@raceway/config";
import type { Command } from "commander";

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

function chooseAxis(axes: AxisSpec[], id: string | undefined, config: string): AxisSpec {
  const axis = id === undefined && axes.length === 1 ? axes[0] : axes.find((candidate) => candidate.id === id);
  if (axis) return axis;
  const fault = id === undefined ? `has ${axes.length} axes` : `has no axis ${JSON.stringify(id)}`;
  throw new InputError(
    `${config} ${fault}. Choose one with --axis: ${axes.map((candidate) => candidate.id).join(", ")}`,
  );
}
