import { setTimeout as sleep } from "node:timers/promises";
import { reasonOf } from "@raceway/config";
import { type Monitor, type MonitorOptions, startMonitor } from "@raceway/monitor";
import { isDiskFull } from "@raceway/store";
import type { Logger } from "pino";
import { beginService, DASHBOARD_FOLDER, exitSoon, GOODBYES_MS } from "./service-process.ts";

export interface RunOptions extends Omit<MonitorOptions, "dashboardFolder" | "log" | "nowUs"> {
  /** Starts whatever runs beside the monitor, and gives what stops it. */
  alongside?(monitor: Monitor): Promise<{ stop(): Promise<void> }>;
}

/** Runs the monitor until a signal asks it to stop, and commits before it returns. */
export async function runMonitor(options: RunOptions): Promise<void> {
  const { log, signalled } = beginService();
  let commit = (): void => undefined;
  let isReady = false;
  const untilSignalled = (): Promise<unknown> => {
    isReady = true;
    return signalled;
  };
  const onOpen = (commitNow: () => void): void => {
    commit = commitNow;
  };
  // Waits for the signal ahead of the monitor, so that the commit comes first.
  const overdue = signalled.then(async () => {
    try {
      commit();
    } catch {
      // The last commit tries again, and its fault is the one to tell.
    }
    // A start may be waiting for a source that never answers.
    if (isReady) await sleep(GOODBYES_MS, undefined, { ref: false });
    return "overdue" as const;
  });
  try {
    if ((await Promise.race([serve({ ...options, onOpen }, log, untilSignalled), overdue])) === "overdue") {
      if (isReady) log.warn("A server or a client did not answer in time, and is left without a goodbye.");
      commit();
    }
  } catch (error) {
    if (!isDiskFull(error)) throw error;
    throw new Error(`${reasonOf(error)}\nWhat was acknowledged is kept. Free some room on the disk, and start again.`);
  } finally {
    exitSoon();
  }
  log.info("Stopped. Everything that was acknowledged is in the ledger.");
}

async function serve(
  { alongside, ...options }: RunOptions,
  log: Logger,
  untilSignalled: () => Promise<unknown>,
): Promise<void> {
  const monitor = await startMonitor({
    ...options,
    dashboardFolder: DASHBOARD_FOLDER,
    log,
    nowUs: () => Date.now() * 1000,
  });
  try {
    const companion = await alongside?.(monitor);
    process.stdout.write(`Dashboard    ${monitor.url}\n`);
    for (const url of monitor.brokerUrls) process.stdout.write(`MQTT broker  ${url}\n`);
    process.stdout.write(`Data folder  ${options.dataFolder}\n`);
    const failure = await Promise.race([untilSignalled().then(() => undefined), monitor.failure]);
    await companion?.stop();
    if (failure) throw failure;
  } finally {
    await monitor.stop();
  }
}
