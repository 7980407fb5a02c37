import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { restoreBackup } from "@raceway/store";
import { scratchFolder } from "../fleet/fleet.fixture.ts";
import { START_US } from "./plant.fixture.ts";

export const FORMATS = readdirSync(import.meta.dirname).filter((name) => name.endsWith(".json.gz"));

/** Format 1 is a ledger and its journal. Later ones are backups of all that a data folder holds. */
export async function dataFolderOf(name: string) {
  const folder = scratchFolder();
  const files = JSON.parse(gunzipSync(readFileSync(join(import.meta.dirname, name))).toString());
  for (const [path, content] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, "base64");
  }
  if (!("backup.json" in files)) return folder;
  const restored = scratchFolder();
  await restoreBackup(folder, restored, { replace: false, nowMs: START_US / 1000 });
  return restored;
}
