import { mkdirSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { BUNDLE } from "./bundle.js";

/** Bundles a TypeScript file of the workspace, and gives the address of what Node can run. */
export async function runnable(entry) {
  const folder = new URL("../node_modules/.cache/raceway/", import.meta.url);
  mkdirSync(folder, { recursive: true });
  const bundle = new URL(`${basename(entry)}.mjs`, folder);
  await build({ ...BUNDLE, entryPoints: [entry], outfile: fileURLToPath(bundle) });
  return bundle;
}
