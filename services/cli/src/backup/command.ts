import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { InputError } from "@raceway/config";
import type { Command } from "commander";
import { dataFolderOf, isOfCluster } from "../user/data-folder.ts";

function withFolders(command: Command, backup: string): Command {
  return command
    .argument("<backup>", backup)
    .argument("[config]", "the configuration file, beside which raceway-data lies")
    .option("--data <dir>", "the data folder, if raceway serve is given one");
}

/** Other commands take the configuration first, so it is taken in either place. */
function foldersOf(
  first: string,
  second: string | undefined,
  data: string | undefined,
): [backup: string, data: string] {
  if (basename(first) === "backup.json") throw new InputError(`Name the backup's folder, ${dirname(resolve(first))}.`);
  const isConfig = (path: string): boolean =>
    /\.(ya?ml|json)$/i.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  const [backup, config] = isConfig(first) ? [second, first] : [first, second];
  if (backup === undefined) throw new InputError(`${first} is a configuration. Name the backup's folder too.`);
  if (config !== undefined && !statSync(config, { throwIfNoEntry: false })?.isFile()) {
    throw new InputError(
      `Neither ${first} nor ${second} is a configuration file. Give one, or the data folder with --data.`,
    );
  }
  const folder = dataFolderOf(config, data);
  // After a move-in, the folder beside the configuration still holds the monitor's ledger, which no longer counts.
  if (isOfCluster(folder, data === undefined ? config : undefined)) {
    const what = isOfCluster(folder) ? `${folder} is a worker's` : `${config} has a cluster block`;
    throw new InputError(
      `${what}, and a cluster's ledger is in JetStream. Copy that into a data folder with raceway cluster move-out. To bring a backup into a cluster, restore it to another folder and use raceway cluster move-in.`,
    );
  }
  return [resolve(backup), folder];
}

export function addBackup(program: Command): void {
  withFolders(program.command("backup"), "the folder to make")
    .description("copy all that a monitor has stored, also while it runs")
    .action(async (first: string, second: string | undefined, { data }: { data?: string }) => {
      const folders = foldersOf(first, second, data);
      await (await import("./actions.ts")).backUp(...folders);
    });

  withFolders(program.command("restore"), "a folder that raceway backup made")
    .description("bring a stopped monitor's data folder back from a backup")
    .option("--replace", "set aside what the data folder holds")
    .action(async (first: string, second: string | undefined, options: { data?: string; replace?: boolean }) => {
      const folders = foldersOf(first, second, options.data);
      await (await import("./actions.ts")).restore(...folders, options.replace === true);
    });
}
