import { fileURLToPath, pathToFileURL } from "node:url";

/** A path from the root of the checkout. This code runs as a bundle, three folders down in node_modules/.cache. */
export function inWorkspace(path: string): string {
  return fileURLToPath(new URL(`../../../${path}`, import.meta.url));
}

const bundles = new Map<string, Promise<string>>();

/** Bundles a file of the benchmark that runs in a process of its own. */
export function program(file: string): Promise<string> {
  const bundle = bundles.get(file) ?? bundled(inWorkspace(`test/bench/${file}`));
  bundles.set(file, bundle);
  return bundle;
}

async function bundled(entry: string): Promise<string> {
  // esbuild cannot be bundled, so it is loaded from where it lies.
  const { runnable } = await import(pathToFileURL(inWorkspace("scripts/runnable.js")).href);
  return fileURLToPath(await runnable(entry));
}
