import { setTimeout as sleep } from "node:timers/promises";

/** Ends early, and quietly, on the signal. */
export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => undefined);
}

/** The promise's outcome, or `otherwise` if that takes longer. */
export function within<Value, const Late>(ms: number, value: Promise<Value>, otherwise: Late): Promise<Value | Late> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, otherwise);
    value.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
