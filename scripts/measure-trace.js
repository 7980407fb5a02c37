// Measures `raceway analyze` on a long CSV file, which it writes to the temporary folder and removes. Needs a build.
//   node scripts/measure-trace.js [MEGABYTES] [--newest-first]
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const { values, positionals } = parseArgs({ options: { "newest-first": { type: "boolean" } }, allowPositionals: true });
const wantedBytes = Number(positionals[0] ?? 1000) * 1e6;
if (!(wantedBytes > 0)) throw new Error("Give the file's size in megabytes, such as 1000.");

const MOST_MEMORY_MB = 300;
const START_MS = Date.UTC(2025, 0, 1);
const CYCLE_ROWS = 4000;
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

/** Strokes of 400 mm, out and back in 4 s, sampled at 1 kHz. */
const cycle = Array.from({ length: CYCLE_ROWS }, (_, at) => {
  const angle = (2 * Math.PI * at) / CYCLE_ROWS;
  return `${(500 - 200 * Math.cos(angle)).toFixed(4)},${(3 * Math.sin(angle) + Math.cos(angle)).toFixed(4)},31.5\n`;
});

function writeTrace(file) {
  const handle = openSync(file, "w");
  let bytes = writeSync(handle, "time,position,torque,temperature\n");
  let rows = 0;
  for (; bytes < wantedBytes; rows += CYCLE_ROWS) {
    const step = values["newest-first"] ? -1 : 1;
    bytes += writeSync(handle, cycle.map((cells, at) => `${START_MS + step * (rows + at)},${cells}`).join(""));
  }
  closeSync(handle);
  return { bytes, rows };
}

const folder = mkdtempSync(join(tmpdir(), "raceway-measure-"));
// Ctrl-C ends the analysis, and this process stays to remove the file.
process.on("SIGINT", () => undefined);
try {
  const file = join(folder, "trace.csv");
  const { bytes, rows } = writeTrace(file);
  const command = [path("bin/raceway.js"), "analyze", path("examples/mill.yaml"), file, "--axis", "mill1-x", "--json"];
  const startMs = performance.now();
  const run = spawnSync(process.execPath, ["--import", REPORT_USAGE, ...command], { encoding: "utf8", maxBuffer: 1e8 });
  const seconds = (performance.now() - startMs) / 1000;
  if (run.status !== 0) throw new Error(`analyze failed: ${run.stderr}`);
  const usage = JSON.parse(run.stderr.trim().split("\n").at(-1));
  const processorSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  const peakMb = (usage.maxRSS * 1024) / 1e6;
  console.log(
    `${Math.round(bytes / 1e6)} MB, ${rows} rows; samples: ${JSON.stringify(JSON.parse(run.stdout).samples)}`,
  );
  console.log(`Peak memory: ${Math.round(peakMb)} MB`);
  console.log(`${seconds.toFixed(1)} s, ${Math.round(rows / seconds)} rows a second`);
  console.log(
    `${processorSeconds.toFixed(1)} s of processor time, ${Math.round(rows / processorSeconds)} rows a second`,
  );
  if (peakMb >= MOST_MEMORY_MB) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
