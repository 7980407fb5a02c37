import { loadConfig } from "@raceway/config";
import type { Command } from "commander";
import { chooseAxis } from "../choose-axis.ts";

export function addCalibrate(program: Command): void {
  program
    .command("calibrate")
    .description("fit a screw axis's inertia and friction to recorded free moves, and print its drive block")
    .argument("<config>", "the configuration file")
    .argument("<trace...>", "recordings of moves without cutting, at three or more speeds, in both directions")
    .option("--axis <id>", "the axis that was recorded; needed when there are several")
    .option("--json", "print the result as JSON")
    .action(async (config: string, paths: string[], options: { axis?: string; json?: boolean }) => {
      const axis = chooseAxis(loadConfig(config).axes, options.axis, config);
      const { calibrateTraces } = await import("./recordings.ts");
      const { resultJson, resultText } = await import("./result.ts");
      const calibration = await calibrateTraces(axis, paths);
      process.stdout.write(
        options.json
          ? `${JSON.stringify(resultJson(axis.id, calibration), null, 2)}\n`
          : resultText(axis.id, calibration),
      );
    });
}
