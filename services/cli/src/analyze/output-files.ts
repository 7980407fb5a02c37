// The files that `analyze` writes beside its report.
import { closeSync, openSync, readSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { DutyReport } from "@raceway/api";
import { InputError } from "@raceway/config";

export type OutputPaths = Partial<Record<keyof typeof OUTPUTS, string>>;

interface Output {
  flag: string;
  /** How such a file begins. Only one of its own kind is replaced, since a slip can put a recording's name after the flag. */
  opening: RegExp;
  textOf(duty: DutyReport): string | undefined | Promise<string>;
}

const OUTPUTS = {
  html: {
    flag: "--html",
    opening: /^\s*<(!doctype html|html)/i,
    textOf: async (duty) => (await import("@raceway/report/document")).dutyDocument(duty),
  },
  dutyJson: { flag: "--duty-json", opening: /^\{\s*"axis"/, textOf: (duty) => `${JSON.stringify(duty, null, 2)}\n` },
  designYaml: { flag: "--design-yaml", opening: /^# The field duty of /, textOf: (duty) => duty.fieldDuty?.designYaml },
  phasesCsv: { flag: "--phases-csv", opening: /^share \[%\]/, textOf: (duty) => duty.fieldDuty?.phasesCsv },
} satisfies Record<string, Output>;

function wanted(paths: OutputPaths): (Output & { path: string })[] {
  return Object.entries(OUTPUTS).flatMap(([name, output]) => {
    const path = paths[name as keyof OutputPaths];
    return path === undefined ? [] : [{ ...output, path }];
  });
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Also through a link. */
function isSameFile(a: string, b: string): boolean {
  const [one, other] = [statOf(a), statOf(b)];
  return (
    resolve(a) === resolve(b) || (one !== undefined && one.ino !== 0 && one.ino === other?.ino && one.dev === other.dev)
  );
}

function openingOf(path: string): string {
  const bytes = Buffer.alloc(200);
  try {
    const file = openSync(path, "r");
    const length = readSync(file, bytes);
    closeSync(file);
    return bytes.toString("utf8", 0, length).replace(/^\uFEFF/, "");
  } catch {
    return "";
  }
}

export function checkOutputs(paths: OutputPaths, inputs: string[]): void {
  const outputs = wanted(paths);
  for (const [at, { flag, path, opening }] of outputs.entries()) {
    const stats = statOf(path);
    const earlier = outputs.slice(0, at).find((other) => isSameFile(other.path, path));
    const [problem] = [
      inputs.some((input) => isSameFile(input, path)) && "that is one of the input files",
      earlier && `${earlier.flag} writes that file`,
      (path === "" || stats?.isDirectory()) && "that is a folder",
      !statOf(dirname(path))?.isDirectory() && "its folder does not exist",
      stats?.isFile() &&
        stats.size > 0 &&
        !opening.test(openingOf(path)) &&
        "that file exists, and holds something else",
    ].filter(Boolean);
    if (problem) throw new InputError(`${flag} ${path}: ${problem}. Name another file to write.`);
  }
}

export async function writeOutputs(paths: OutputPaths, duty: DutyReport): Promise<void> {
  const files = await Promise.all(
    wanted(paths).map(async (output) => ({ ...output, text: await output.textOf(duty) })),
  );
  const empty = files.find(({ text }) => text === undefined);
  if (empty)
    throw new InputError(`${empty.flag}: there is no duty to export, since the axis did not run under a known load.`);
  for (const { flag, path, text = "" } of files) {
    try {
      writeFileSync(path, text);
    } catch (error) {
      throw new InputError(`${flag} ${path}: cannot be written (${(error as Error).message}).`);
    }
  }
}
