import { existsSync, readFileSync } from "node:fs";
import type { Profiler, Runtime } from "node:inspector";
import { fileURLToPath } from "node:url";
import { table } from "./table.ts";

const TOP_STAGES = 16;
const TOP_FUNCTIONS = 25;

const modulesByLine = new Map<string, string[]>();

/** esbuild heads each module in a bundle with a comment that holds its path. */
function modulesOf(file: string): string[] {
  let module = file;
  return readFileSync(file, "utf8")
    .split("\n")
    .map((line) => {
      module = line.match(/^\/\/ (\S+\.(?:[cm]?js|tsx?|json))$/)?.[1] ?? module;
      return module;
    });
}

/** The source file of a function. Node's own and native ones have none. */
function sourceOf({ url, lineNumber }: Runtime.CallFrame): string | undefined {
  const file = url.startsWith("file:") ? fileURLToPath(url) : url;
  if (!existsSync(file)) return undefined;
  if (!modulesByLine.has(file)) modulesByLine.set(file, modulesOf(file));
  return modulesByLine.get(file)?.[lineNumber]?.replace(/.*node_modules\//, "node_modules/");
}

/** A library's name, or a workspace package with the first name under its src. */
function stageOf(source: string): string {
  const library = source.match(/^node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1];
  const own = source.match(/([^/]+)\/src\/([^/.]+)/);
  return library ?? (own ? `${own[1]}/${own[2]}` : "other");
}

function sharesTable(title: string, times: Map<string, number>, rows: number): string {
  const total = [...times.values()].reduce((sum, time) => sum + time, 0);
  const largest = [...times].sort(([, a], [, b]) => b - a).slice(0, rows);
  return table([[title, "Share"], ...largest.map(([name, time]) => [name, `${((100 * time) / total).toFixed(1)} %`])]);
}

/** Where the main thread's busy time went. Node's own and native functions count for the stage that called them. */
export function summaryOf(file: string): string {
  const { nodes }: Profiler.Profile = JSON.parse(readFileSync(file, "utf8"));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const stages = new Map<string, number>();
  const functions = new Map<string, number>();
  const add = (times: Map<string, number>, key: string, hits: number) => times.set(key, (times.get(key) ?? 0) + hits);

  function visit({ callFrame, hitCount = 0, children = [] }: Profiler.ProfileNode, callerStage: string): void {
    const name = callFrame.functionName || "(anonymous)";
    if (name === "(idle)") return;
    const source = sourceOf(callFrame);
    const stage = source ? stageOf(source) : callerStage;
    add(stages, /^\((garbage collector|program)\)$/.test(name) ? name : stage, hitCount);
    add(functions, `${name} ${source ?? (callFrame.url || `from ${stage}`)}`, hitCount);
    for (const child of children) visit(byId.get(child) as Profiler.ProfileNode, stage);
  }

  visit(nodes[0] as Profiler.ProfileNode, "Node.js");
  return `${sharesTable("Stage", stages, TOP_STAGES)}\n\n${sharesTable("Function", functions, TOP_FUNCTIONS)}`;
}
