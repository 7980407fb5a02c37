import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { decodeText, InputError, readConfigBytes } from "@raceway/config";
import { CLUSTER_ID_FILE } from "@raceway/store";

/** The folder that `serve` would use. The configuration is not read, so a fault in it locks nobody out. */
export function dataFolderOf(config: string | undefined, data: string | undefined): string {
  const found = config === undefined ? undefined : statSync(config, { throwIfNoEntry: false });
  if (config !== undefined && !found?.isFile()) {
    // What was given is not repeated: it may be a password.
    throw new InputError(
      found
        ? "The last argument is a folder. Give the configuration file there, or the data folder with --data."
        : "The last argument should be the configuration file, and there is no such file. A password is never an argument.",
    );
  }
  if (data !== undefined) return resolve(data);
  if (config !== undefined) return resolve(dirname(config), "raceway-data");
  throw new InputError("Say which monitor this is for, as for raceway serve: give its configuration file, or --data.");
}

/** Whether a worker has run on the folder, or the configuration is a cluster's. That is not parsed, so it may have faults. */
export function isOfCluster(folder: string, config?: string): boolean {
  if (existsSync(join(folder, CLUSTER_ID_FILE))) return true;
  try {
    return config !== undefined && /^["']?cluster["']? *:/m.test(decodeText(readConfigBytes(config)));
  } catch {
    return false;
  }
}
