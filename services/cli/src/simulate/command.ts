import { type Command, InvalidArgumentError, Option } from "commander";
import { addLinkFault, LINK_FAULT_HELP } from "./link-faults.ts";
import type { SimulateOptions } from "./run.ts";
import { parseDuration, parseOnset } from "./times.ts";

const SCHEMES = ["mqtt:", "mqtts:", "ws:", "wss:"];
const LARGEST_SEED = 2 ** 32 - 1;

export function addSimulate(program: Command): void {
  program
    .command("simulate")
    .description("stand in for the PLC, over MQTT, Sparkplug B or OPC UA; or write a simulated trace")
    .argument("<config>", "the configuration file")
    .option("--broker <url>", "publish here (default: each axis's source, or mqtt://127.0.0.1:1883)")
    .option("--axis <id>", "only this axis")
    .option("--seed <number>", "picks the moves and the noise (default: 1)", parseSeed)
    .option("--duration <time>", "such as 30s, 10min or 2h (default: until Ctrl-C; with --csv, 2min)", parseDuration)
    .option("--fast", "send as fast as the broker acknowledges, with times that end now")
    .option("--free-moves", "run the moves that raceway calibrate needs, in place of the usual duty")
    .addOption(new Option("--fault <kind>", "give the screws a fault").choices(["dry-running", "preload-loss"]))
    .option("--fault-at <time>", "when the fault starts, such as 30s (default: at once)", parseOnset)
    .option("--arrays", "on Sparkplug and OPC UA, send blocks of samples in place of each change")
    .option("--link-fault <fault>", "such as off,at=10s,for=5s; give it again for more", addLinkFault)
    .addOption(
      new Option("--csv <file>", "write one axis's trace here, and publish nothing").conflicts([
        "broker",
        "fast",
        "arrays",
        "linkFault",
      ]),
    )
    .addOption(
      new Option("--replay <file...>", "send these recordings instead").conflicts([
        "seed",
        "duration",
        "freeMoves",
        "fault",
        "faultAt",
        "csv",
      ]),
    )
    .addHelpText(
      "after",
      `\n${LINK_FAULT_HELP}\n\nThe embedded broker and --broker are given RACEWAY_MQTT_USERNAME and RACEWAY_MQTT_PASSWORD\nfrom the environment. The password may be a maintainer's API token.\n\nA monitor cannot tell this data from a machine's: sent to a production monitor,\nit counts as real wear. Try it on a monitor with a data folder of its own.`,
    )
    .action(async (config: string, options: SimulateOptions) => {
      // Commander's own message would repeat the value, and a URL may hold a password.
      if (options.broker !== undefined && !isBrokerUrl(options.broker)) {
        program.error("error: --broker needs an address such as mqtt://127.0.0.1:1883 (or mqtts, ws, wss).");
      }
      const { runSimulate } = await import("./run.ts");
      await runSimulate(config, options);
    });
}

function isBrokerUrl(text: string): boolean {
  return URL.canParse(text) && SCHEMES.includes(new URL(text).protocol) && new URL(text).hostname !== "";
}

function parseSeed(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= LARGEST_SEED) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${LARGEST_SEED}.`);
}
