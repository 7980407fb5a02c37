import { resolve } from "node:path";
import type { Command } from "commander";
import { dataFolderOf } from "../user/data-folder.ts";

const CONFIG = "the cluster's configuration file";

export function addCluster(program: Command): void {
  const cluster = program.command("cluster").description("move counts between a single monitor and a cluster");

  cluster
    .command("move-in")
    .description("take a stopped monitor's data folder into a cluster whose workers are stopped")
    .argument("<config>", CONFIG)
    .option("--data <dir>", "the monitor's data folder (default: raceway-data beside the configuration)")
    .action(async (config: string, { data }: { data?: string }) => {
      await (await import("./actions.ts")).runMoveIn(config, dataFolderOf(config, data));
    });

  cluster
    .command("move-out")
    .description("copy all that a cluster has stored into a single monitor's data folder, also while it runs")
    .argument("<config>", CONFIG)
    .requiredOption("--data <dir>", "the data folder to make")
    .action(async (config: string, { data }: { data: string }) => {
      await (await import("./actions.ts")).runMoveOut(config, resolve(data));
    });
}
