import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { withBlocks } from "./axis-builds.ts";
import { type Environment, readDraft } from "./draft.ts";
import { Faults } from "./faults.ts";
import { InputError } from "./input-error.ts";
import { resolvePlant } from "./resolve-plant.ts";
import type { ConfigDraft } from "./schema.ts";
import type { AxisSpec, PlantSpec } from "./spec.ts";
import { decodeText, garbledLine } from "./text-encoding.ts";

/** Room for 100,000 axes that are written with anchors. A larger file is most likely a recording, given in the wrong place. */
const MAX_BYTES = 16 * 2 ** 20;

const READ_PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file. Check the path, or write one with `raceway init`.",
  EISDIR: "this is a folder. Name the configuration file in it.",
  EACCES: "this user may not read the file. Check its permissions.",
};

/** A valid configuration, kept with what was written so that `withModel` can try other parts in it. */
export interface Configuration {
  plant: PlantSpec;
  written: ConfigDraft;
}

interface ParseOptions {
  file?: string;
  env?: Environment;
}

/** Resolves a configuration's text, or throws an `InputError` that lists all its faults. */
export function parseConfig(text: string, options: ParseOptions = {}): PlantSpec {
  return parseConfiguration(text, options).plant;
}

export function loadConfig(path: string, env: Environment = process.env): PlantSpec {
  return loadConfiguration(path, env).plant;
}

export function parseConfiguration(text: string, options: ParseOptions = {}): Configuration {
  const { file = "configuration", env = process.env } = options;
  const faults = new Faults(file);
  const draft = readDraft(text, env, faults);
  const plant = resolvePlant(draft, faults.root, dirname(resolve(file)));
  faults.throwIfAny();
  if (!plant.cluster) return { plant: asStored(plant), written: draft };
  // Every worker keeps the whole fleet's axes, so they go on sharing their builds.
  const axes = withBlocks(plant.axes, asStored) as unknown as AxisSpec[];
  return { plant: { ...asStored({ ...plant, axes: [] }), axes }, written: draft };
}

/** As the store will give it back: without the keys of what is unknown. */
export function asStored<Spec>(spec: Spec): Spec {
  return JSON.parse(JSON.stringify(spec));
}

export function loadConfiguration(path: string, env: Environment = process.env): Configuration {
  return parseConfigBytes(readConfigBytes(path), path, env);
}

export function parseConfigBytes(bytes: Uint8Array, path: string, env: Environment = process.env): Configuration {
  const line = garbledLine(bytes);
  if (line) throw new InputError(`${path}:${line}  this text is in an unknown code page. Save the file as UTF-8.`);
  return parseConfiguration(decodeText(bytes), { file: path, env });
}

export function readConfigBytes(path: string): Uint8Array {
  try {
    if (statSync(path).size <= MAX_BYTES) return readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${READ_PROBLEMS[code] ?? `cannot be read (${message}).`}`);
  }
  throw new InputError(`${path}: over 16 MiB, which is too large for a configuration. Check the order of the files.`);
}
