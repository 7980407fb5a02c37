import { type Command, InvalidArgumentError, Option } from "commander";
import type { SimulateOptions } from "./run.ts";

const SECONDS_IN = new Map([
  ["ms", 0.001],
  ["s", 1],
  ["min", 60],
  ["h", 3600],
  ["d", 86_400],
]);
const SCHEMES = ["mqtt:", "mqtts:", "ws:", "wss:"];
const LARGEST_SEED = 2 ** 32 - 1;

export function addSimulate(program: Command): void {
  program
    .command("simulate")
    .description("Publish simulated axes, or a recording, to an MQTT broker; or write a simulated trace")
    .argument("<config>", "the configuration file")
    .option("--broker <url>", "publish here (default: each axis's source, or mqtt://127.0.0.1:1883)")
    .option("--axis <id>", "only this axis")
    .option("--seed <number>", "picks the moves and the noise (default: 1)", parseSeed)
    .option("--duration <time>", "such as 30s, 10min or 2h (default: until Ctrl-C; with --csv, 2min)", parseDuration)
    .option("--fast", "send as fast as the broker acknowledges, with times that end now")
    .option("--free-moves", "run the moves that raceway calibrate needs, in place of the usual duty")
    .addOption(new Option("--fault <kind>", "give the screws a fault").choices(["dry-running", "preload-loss"]))
    .option("--fault-at <time>", "when the fault starts, such as 30s (default: at once)", parseOnset)
    .addOption(
      new Option("--csv <file>", "write one axis's trace here, and publish nothing").conflicts(["broker", "fast"]),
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
      "\nA monitor cannot tell this data from a machine's: sent to a production monitor,\nit counts as real wear. Try it on a monitor with a data folder of its own.",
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

function parseOnset(text: string): number {
  return /^0+ ?(?:ms|s|min|h|d)?$/.test(text.trim()) ? 0 : parseDuration(text);
}

function parseDuration(text: string): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?([a-z]+)$/.exec(text.trim()) ?? [];
  const seconds = Number(amount) * (SECONDS_IN.get(unit) ?? Number.NaN);
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError(
    `Give a time above 0 with its unit (${[...SECONDS_IN.keys()].join(", ")}), such as 30s.`,
  );
}
