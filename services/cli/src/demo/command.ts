import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { DEFAULT_HOST, DEFAULT_PORT, portNumber } from "../serve/listen-options.ts";

export function addDemo(program: Command): void {
  program
    .command("demo")
    .description("run a simulated plant and its monitor; nothing is kept")
    .option("--port <n>", `the port of the dashboard (default: ${DEFAULT_PORT}, or any free one)`, portNumber)
    .option("--mqtt-port <n>", "the port of the embedded broker (default: any free one)", portNumber)
    .action(({ port, mqttPort = 0 }: { port?: number; mqttPort?: number }) =>
      runDemo(port === undefined ? [DEFAULT_PORT, 0] : [port], mqttPort),
    );
}

async function runDemo(ports: number[], mqttPort: number): Promise<void> {
  const { openDemoPlcs } = await import("./plcs.ts");
  const { writeHistory } = await import("./history.ts");
  const { runMonitor } = await import("../serve/run-monitor.ts");
  const plcs = await openDemoPlcs();
  const { plant, lateSources } = plcs;
  const dataFolder = mkdtempSync(join(tmpdir(), "raceway-demo-"));
  try {
    process.stderr.write("Simulating the plant's history. Ctrl-C stops the demo.\n");
    await writeHistory(plant, dataFolder, () => Date.now() * 1000);
    const file = { path: join(dataFolder, "plant.yaml"), bytes: Buffer.from(plcs.text) };
    writeFileSync(file.path, file.bytes);
    await runMonitor({
      plant,
      file,
      dataFolder,
      host: DEFAULT_HOST,
      ports,
      mqttPort,
      lateSources,
      alongside: ({ brokerUrls }) => plcs.start(brokerUrls[0] as string),
    });
  } finally {
    rmSync(dataFolder, { recursive: true, force: true, maxRetries: 3 });
    await plcs.close();
  }
}
