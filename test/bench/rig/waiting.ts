import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 120_000;

/** Fails instead of hanging. `what` completes "Gave up waiting for". */
export function within<Result>(what: string, work: Promise<Result>, patienceMs = PATIENCE_MS): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`Gave up waiting for ${what}.`)), patienceMs);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export async function until(what: string, holds: () => boolean | Promise<boolean>, everyMs = 20): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await holds())) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await sleep(everyMs);
  }
}
