import { parentPort, Worker, workerData } from "node:worker_threads";
import { type Configuration, type Environment, InputError, parseConfigBytes, reasonOf } from "@raceway/config";

interface Reading {
  bytes: Uint8Array;
  path: string;
  env: Environment;
}

/** As `parseConfigBytes`, while this thread goes on counting and renewing its leases. */
export function parseAside(bytes: Uint8Array, path: string, env: Environment = process.env): Promise<Configuration> {
  const configurationReading: Reading = { bytes, path, env: { ...env } };
  const thread = new Worker(new URL(import.meta.url), { workerData: { configurationReading } });
  return new Promise((resolve, reject) => {
    thread.on("message", (read: Configuration | string) =>
      typeof read === "string" ? reject(new InputError(read)) : resolve(read),
    );
    thread.on("error", reject);
    thread.on("exit", () => reject(new Error("Its reading broke off.")));
    // A stop does not wait for it.
    thread.unref();
  });
}

const reading: Reading | undefined = workerData?.configurationReading;
if (reading) {
  try {
    parentPort?.postMessage(parseConfigBytes(reading.bytes, reading.path, reading.env));
  } catch (error) {
    parentPort?.postMessage(reasonOf(error));
  }
}
