import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseConfigBytes, readConfigBytes } from "@raceway/config";
import type { Command } from "commander";
import { DEFAULT_HOST, portNumber } from "./listen-options.ts";

interface CollectOptions {
  site?: string;
  data?: string;
  host: string;
  mqttPort: number;
}

export function addCollect(program: Command): void {
  program
    .command("collect")
    .description("read a site's sources, and send their samples on to a cluster")
    .argument("<config>", "the configuration file, with a cluster block")
    .option("--site <name>", "whose axes to read (default: the configuration's only site)")
    .option("--data <dir>", "where samples wait (default: raceway-site-NAME beside the configuration)")
    .option(
      "--host <host>",
      "the embedded broker's address; any but loopback needs accounts (see raceway user)",
      DEFAULT_HOST,
    )
    .option(
      "--mqtt-port <n>",
      "the port of the embedded broker, which runs when an axis names no source",
      portNumber,
      1883,
    )
    .action(collect);
}

async function collect(config: string, { site: named, data, host, mqttPort }: CollectOptions): Promise<void> {
  const file = { path: config, bytes: readConfigBytes(config) };
  const { plant } = parseConfigBytes(file.bytes, config);
  const { beginService, exitSoon, GOODBYES_MS } = await import("./service-process.ts");
  const { chooseSite, startCollector } = await import("@raceway/monitor/collector");
  const site = chooseSite(plant, named);
  // Not a monitor's or a worker's own, since they may share the file and the machine.
  const dataFolder = data === undefined ? resolve(dirname(config), `raceway-site-${site}`) : resolve(data);
  const { log, signalled } = beginService();
  let closeSpool = (): void => undefined;
  const onOpen = (close: () => void): void => {
    closeSpool = close;
  };
  try {
    const nowUs = (): number => Date.now() * 1000;
    const collector = await startCollector({ plant, file, site, dataFolder, host, mqttPort, log, nowUs, onOpen });
    // A source may never answer, and must not keep the others' senders waiting for the broker's address.
    await Promise.race([collector.tried, signalled, sleep(GOODBYES_MS, undefined, { ref: false })]);
    process.stdout.write(`Site         ${site}\n`);
    for (const url of collector.brokerUrls) process.stdout.write(`MQTT broker  ${url}\n`);
    process.stdout.write(`Data folder  ${dataFolder}\n`);
    await signalled;
    await Promise.race([collector.stop(), sleep(GOODBYES_MS, undefined, { ref: false })]);
    closeSpool();
    const waiting = collector.waitingBytes();
    log.info(
      waiting > 0
        ? `Stopped. ${Math.ceil(waiting / 1000)} kB wait in the spool, and are sent after the next start.`
        : "Stopped. Everything that was acknowledged is in the stream.",
    );
  } finally {
    exitSoon();
  }
}
