import { InputError, loadConfiguration } from "@raceway/config";
import { sizeConfiguredAxis } from "@raceway/sizing";
import type { Command } from "commander";
import { chooseAxis } from "../choose-axis.ts";
import { sizingText } from "./sizing-text.ts";

const EXAMPLE = `
    design:
      life: 20000 h
      duty:
        - { force: 3 kN, speed: 200 mm/s, share: 30 % }
        - { force: 500 N, speed: 500 mm/s, share: 70 % }`;

export function addSize(program: Command): void {
  program
    .command("size")
    .description("check an axis against its design duty, and list the smallest catalog parts that pass")
    .argument("<config>", "the configuration file")
    .option("--axis <id>", "the axis to size; needed when there are several")
    .option("--json", "print the checks and the parts as JSON")
    .action((file: string, options: { axis?: string; json?: boolean }) => {
      const config = loadConfiguration(file);
      const axis = chooseAxis(config.plant.axes, options.axis, file);
      if (!axis.design) {
        const example = axis.screw ? EXAMPLE : EXAMPLE.replaceAll("force", "radialForce");
        throw new InputError(`${file}: the axis ${axis.id} has no design to size for. Add one, such as:${example}`);
      }
      const report = sizeConfiguredAxis(config, axis.id);
      process.stdout.write(options.json ? `${JSON.stringify(report, null, 2)}\n` : sizingText(report, axis));
    });
}
