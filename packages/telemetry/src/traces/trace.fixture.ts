import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { axisWith, rounded } from "../axis.fixture.ts";
import { readTrace } from "./read-trace.ts";
import type { Trace } from "./trace.ts";

export function traceFile(content: string | Buffer, name = "trace.csv") {
  const folder = mkdtempSync(join(tmpdir(), "raceway-trace-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** All of a trace as plain lists, with its warnings as text. */
export async function gather(trace: Trace) {
  const lists: Record<string, number[]> = { timeUs: [] };
  for await (const { timeUs, columns } of trace.frames) {
    lists.timeUs!.push(...timeUs);
    for (const [signal, column] of Object.entries(columns)) {
      lists[signal] ??= [];
      lists[signal].push(...rounded(column));
    }
  }
  const warnings = trace.warnings.map(({ message }) => message).join("\n");
  return { ...lists, dated: trace.dated, rejected: trace.rejectedRows, warnings } as Record<string, unknown>;
}

export async function read(content: string | Buffer, choices?: Parameters<typeof axisWith>[0]) {
  return gather(await readTrace(traceFile(content), axisWith(choices)));
}
