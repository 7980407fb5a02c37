// Imports a long recording into a running monitor, and times the monitor's answers meanwhile.
// After a build: `node test/bench/studies/import.js [ROWS]`.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const rows = Number(process.argv[2] ?? 3_600_000);
const raceway = fileURLToPath(new URL("../../../bin/raceway.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "raceway-import-"));
const [config, trace] = [join(folder, "plant.yaml"), join(folder, "trace.csv")];

writeFileSync(config, "version: 1\naxes: [{ id: x, screw: { dynamicRating: 10 kN, lead: 10 mm } }]\n");
writeFileSync(trace, "time [s],position [mm],force [N]\n");
for (let first = 0; first < rows; first += 10_000) {
  const lines = Array.from({ length: Math.min(10_000, rows - first) }, (_, at) => {
    const seconds = (first + at) / 1000;
    return `${seconds},${(100 * Math.sin(seconds)).toFixed(4)},${(1000 * Math.cos(seconds)).toFixed(1)}\n`;
  });
  appendFileSync(trace, lines.join(""));
}

const monitor = spawn(process.execPath, [raceway, "serve", config, "--port", "0", "--mqtt-port", "0"]);
try {
  const [url] = /http:\S+/.exec((await once(monitor.stdout, "data"))[0]);
  const megabytes = () => Math.round(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${monitor.pid}/status`))[1] / 1024);
  const idle = megabytes();
  await fetch(`${url}/healthz`);
  const began = performance.now();
  const args = [raceway, "import", config, trace, "--start", "2025-03-03T06:00Z"];
  let isDone = false;
  const command = promisify(execFile)(process.execPath, args).finally(() => {
    isDone = true;
  });
  const delays = [];
  while (!isDone) {
    const asked = performance.now();
    await (await fetch(`${url}/healthz`)).text();
    delays.push(Math.round(performance.now() - asked));
    await wait(20);
  }
  delays.sort((a, b) => a - b);
  const share = (of) => delays[Math.floor(of * (delays.length - 1))];
  process.stdout.write(`${(await command).stdout}
${rows} rows, ${Math.round(statSync(trace).size / 1e6)} MB, in ${Math.round((performance.now() - began) / 1000)} s
The monitor's peak memory: ${idle} MB before, ${megabytes()} MB after
Its answers: median ${share(0.5)} ms, 99th percentile ${share(0.99)} ms, slowest ${share(1)} ms
`);
} finally {
  monitor.kill();
  await once(monitor, "close");
  rmSync(folder, { recursive: true });
}
