import { dirname, resolve } from "node:path";
import { parseConfigBytes, readConfigBytes } from "@raceway/config";
import type { Command } from "commander";
import { DEFAULT_HOST, DEFAULT_PORT, portNumber } from "./listen-options.ts";

interface ServeOptions {
  data?: string;
  host: string;
  port: number;
  mqttPort: number;
}

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("monitor the configured axes, and serve the dashboard; with a cluster block, as one of its workers")
    .argument("<config>", "the configuration file")
    .option("--data <dir>", "where the counts are kept (default: raceway-data beside the configuration)")
    .option(
      "--host <host>",
      "the address to listen on; any but loopback needs accounts (see raceway user)",
      DEFAULT_HOST,
    )
    .option("--port <n>", "the port of the dashboard and the API", portNumber, DEFAULT_PORT)
    .option(
      "--mqtt-port <n>",
      "the port of the embedded broker, which runs when an axis names no source",
      portNumber,
      1883,
    )
    .action(async (config: string, { data, host, port, mqttPort }: ServeOptions) => {
      const file = { path: config, bytes: readConfigBytes(config) };
      const { plant, written } = parseConfigBytes(file.bytes, config);
      // Beside the configuration, so that starting from another folder does not start from zero.
      const dataFolder = data === undefined ? resolve(dirname(config), "raceway-data") : resolve(data);
      if (plant.cluster) {
        const { runWorker } = await import("./run-worker.ts");
        return runWorker({ spec: plant.cluster, plant, file: { ...file, written }, dataFolder, host, ports: [port] });
      }
      const { runMonitor } = await import("./run-monitor.ts");
      await runMonitor({ plant, file, dataFolder, host, ports: [port], mqttPort });
    });
}
