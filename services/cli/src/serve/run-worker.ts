import { setTimeout as sleep } from "node:timers/promises";
import { startWorker, type WorkerOptions } from "@raceway/monitor/worker";
import { beginService, DASHBOARD_FOLDER, exitSoon } from "./service-process.ts";

/** What has not been committed by then is still in the stream, and the leases run out by themselves. */
const HANDOVER_MS = 15_000;

/** Runs a worker until a signal asks it to stop, and hands its partitions over before it returns. */
export async function runWorker(options: Omit<WorkerOptions, "dashboardFolder" | "log" | "nowUs">): Promise<void> {
  const { log, signalled } = beginService();
  try {
    const starting = startWorker({
      ...options,
      dashboardFolder: DASHBOARD_FOLDER,
      log,
      nowUs: () => Date.now() * 1000,
    });
    // A start may be waiting for the servers, and holds no partition until its last step.
    const worker = await Promise.race([starting, signalled.then(() => undefined)]);
    if (!worker) return;
    process.stdout.write(`Dashboard    ${worker.url}\n`);
    process.stdout.write(`Cluster      ${options.spec.name} at ${options.spec.servers.join(", ")}\n`);
    process.stdout.write(`Data folder  ${options.dataFolder}\n`);
    const fault = await Promise.race([worker.fault, signalled.then(() => undefined)]);
    await Promise.race([worker.stop(), sleep(HANDOVER_MS, undefined, { ref: false })]);
    if (fault) throw fault;
    log.info("Stopped. The partitions' next holders go on from their last commits.");
  } finally {
    exitSoon();
  }
}
