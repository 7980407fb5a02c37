// Runs a TypeScript file of the workspace, which Node 20 cannot do by itself.
import { mkdirSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { BUNDLE } from "./bundle.js";

const [entry] = process.argv.splice(2, 1);
const folder = new URL("../node_modules/.cache/raceway/", import.meta.url);
mkdirSync(folder, { recursive: true });
const bundle = new URL(`${basename(entry)}.mjs`, folder);
await build({ ...BUNDLE, entryPoints: [entry], outfile: fileURLToPath(bundle) });
await import(bundle.href);
