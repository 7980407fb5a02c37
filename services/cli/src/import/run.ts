import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { InputError, loadConfig } from "@raceway/config";
import { type ImportTask, sendImportTask, startUsOf, zoneOf } from "@raceway/monitor";
import pino from "pino";
import { chooseAxis } from "../choose-axis.ts";
import { progressBar } from "../text/progress.ts";
import { dataFolderOf, isOfCluster } from "../user/data-folder.ts";
import { importText, listText, undoneText } from "./text.ts";

export interface ImportOptions {
  axis?: string;
  data?: string;
  start?: string;
  dryRun?: boolean;
  list?: boolean;
  undo?: string;
  json?: boolean;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Gives what is to be printed. */
export async function runImportCommand(config: string, paths: string[], options: ImportOptions): Promise<string> {
  const plant = loadConfig(config);
  const axis = chooseAxis(plant.axes, options.axis, config).id;
  const dataFolder = dataFolderOf(config, options.data);
  const zone = zoneOf(plant);
  const task = taskOf(axis, paths, options, zone);
  const spec = plant.cluster;
  if (spec && options.data !== undefined) {
    throw new InputError(`${config} is a cluster's, whose history is in no data folder. Leave out --data.`);
  }
  if (!spec && isOfCluster(dataFolder)) {
    throw new InputError(
      `${dataFolder} is a worker's, and holds no history. Give the cluster's configuration, without --data.`,
    );
  }
  if (!spec && !("files" in task) && !existsSync(dataFolder)) {
    throw new InputError(`There is no data folder ${dataFolder}. Name the monitor's with --data.`);
  }

  const bar = progressBar("Importing");
  const cancel = new AbortController();
  const interrupt = (): void => cancel.abort();
  for (const name of SIGNALS) process.once(name, interrupt);
  const common = {
    log: pino({}, { write: (line) => void process.stderr.write(`${JSON.parse(line).msg}\n`) }),
    nowUs: () => Date.now() * 1000,
    signal: cancel.signal,
    onProgress: bar.onProgress,
  };
  const outcome = spec
    ? await (await import("@raceway/monitor/cluster-import")).sendImportTaskToCluster(task, { ...common, plant, spec })
    : await sendImportTask(task, { ...common, dataFolder, axes: plant.axes });
  for (const name of SIGNALS) process.off(name, interrupt);
  bar.done();

  if ("fault" in outcome) {
    const { kind, message } = outcome.fault;
    if (cancel.signal.aborted)
      throw new Error("Interrupted. An import is made whole or not at all: --list shows which.");
    if (kind === "other") throw new Error(message);
    const advice = ` Give them with --start, as 2026-03-02T14:30 (in ${zone}) or 2026-03-02T14:30+01:00.`;
    throw new InputError(kind === "start" ? message + advice : message);
  }
  const { result } = outcome;
  if (options.json) return `${JSON.stringify(result, null, 2)}\n`;
  if ("entries" in result) return listText(axis, result.entries);
  if ("undone" in result) return undoneText(result.undone);
  return importText(result.summary, { axis, ledger: spec ? `the cluster ${spec.name}` : dataFolder, id: result.id });
}

function taskOf(axis: string, paths: string[], { list, undo, start, dryRun }: ImportOptions, zone: string): ImportTask {
  const common = { axis, by: `${userName()} (command line)` };
  const takesFiles = !list && undo === undefined;
  if (takesFiles !== paths.length > 0) {
    throw new InputError("Name the recordings to import, or give --list or --undo ID without any.");
  }
  if (list) return { action: "list", ...common };
  if (undo !== undefined) return { action: "undo", ...common, id: undo };
  const files = paths.map((path) => ({ path, name: path }));
  const startUs = start === undefined ? undefined : startUsOf(start, zone);
  return { action: dryRun ? "preview" : "import", ...common, files, startUs };
}

/** In a container, the user may have a number and no name. */
function userName(): string {
  try {
    return userInfo().username;
  } catch {
    return `user ${process.getuid?.()}`;
  }
}
