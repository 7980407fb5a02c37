import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { type Monitor, type MonitorOptions, startMonitor } from "@raceway/monitor";
import pino, { type Logger } from "pino";

export interface RunOptions extends Omit<MonitorOptions, "dashboardFolder" | "log" | "nowUs"> {
  /** Starts whatever runs beside the monitor, and gives what stops it. */
  alongside?(monitor: Monitor): Promise<{ stop(): Promise<void> }>;
}

/** Runs the monitor until a signal asks it to stop, and commits before it returns. */
export async function runMonitor({ alongside, ...options }: RunOptions): Promise<void> {
  const log = logger();
  const signalled = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));
  // Every bundle lies directly in dist/, beside the dashboard.
  const dashboardFolder = fileURLToPath(new URL("dashboard", import.meta.url));
  const monitor = await startMonitor({ ...options, dashboardFolder, log, nowUs: () => Date.now() * 1000 });
  try {
    const companion = await alongside?.(monitor);
    process.stdout.write(`Dashboard    ${monitor.url}\n`);
    for (const url of monitor.brokerUrls) process.stdout.write(`MQTT broker  ${url}\n`);
    process.stdout.write(`Data folder  ${options.dataFolder}\n`);
    const failure = await Promise.race([signalled.then(() => undefined), monitor.failure]);
    await companion?.stop();
    if (failure) throw failure;
  } finally {
    await monitor.stop();
  }
  log.info("Stopped. Everything that was acknowledged is in the ledger.");
}

/** Plain lines for a person at a terminal, and JSON lines for a log collector. */
function logger(): Logger {
  const options = {
    base: null,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level: string) => ({ level }) },
  };
  // A log that cannot be written must not stop the count.
  process.stderr.on("error", () => undefined);
  if (!process.stderr.isTTY) return pino(options, process.stderr);
  return pino(options, {
    write(line) {
      const { time, level, axis, msg, err } = JSON.parse(line);
      process.stderr.write(
        `${time} ${level.padEnd(5)} ${axis ? `${axis}: ` : ""}${msg}${err ? ` ${err.message}` : ""}\n`,
      );
    },
  });
}
