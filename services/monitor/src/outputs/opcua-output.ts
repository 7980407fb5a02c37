import { Worker } from "node:worker_threads";
import { reasonOf } from "@raceway/config";
import type { AxisCondition } from "./condition.ts";
import type { ServerSetup } from "./opcua-server.ts";
import { Output } from "./output.ts";

/** Each try loads the library anew, which takes seconds of a core. */
const LONGEST_RETRY_MS = 30_000;
const ANSWER_MS = 120_000;
const HEAP_MB = 1024;

/**
 * Runs the OPC UA server in a thread of its own. There its slow start, its clients, its printing and its exceptions
 * cannot reach the count. One batch of conditions is on its way at a time, and a newer one replaces one that waits.
 */
export class OpcuaOutput extends Output {
  readonly #setup: Omit<ServerSetup, "conditions">;
  readonly #onPrint: (text: string) => void;
  readonly #latest = new Map<string, AxisCondition>();
  readonly #unsent = new Map<string, AxisCondition>();
  #wake: () => void = () => {};

  constructor(setup: Omit<ServerSetup, "conditions">, onPrint: (text: string) => void) {
    super(LONGEST_RETRY_MS);
    this.#setup = setup;
    this.#onPrint = onPrint;
  }

  show(condition: AxisCondition): void {
    this.#latest.set(condition.axis, condition);
    this.#unsent.set(condition.axis, condition);
    this.#wake();
  }

  protected async serve(): Promise<void> {
    const { THREAD_URL } = await import("./opcua-thread.ts");
    if (this.stopping.signal.aborted) return;
    const opcuaServer: ServerSetup = { ...this.#setup, conditions: [...this.#latest.values()] };
    const worker = new Worker(THREAD_URL, {
      workerData: { opcuaServer },
      stdout: true,
      stderr: true,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    });
    for (const stream of [worker.stdout, worker.stderr]) stream.on("data", (text) => this.#onPrint(String(text)));
    const { host, port } = this.#setup;
    const url = `opc.tcp://${host.includes(":") ? `[${host}]` : host}:${port}`;
    try {
      await this.#feed(worker, url);
    } catch (error) {
      const reason = reasonOf(error);
      const advice = "the port is in use or not allowed. Choose another with outputs.opcua.port";
      throw new Error(`${url}: ${/listen (EADDRINUSE|EACCES)/.test(reason) ? advice : reason}`);
    } finally {
      await worker.terminate();
    }
  }

  /** The thread answers once when it listens, and once for each batch. */
  #feed(worker: Worker, url: string): Promise<void> {
    const { signal } = this.stopping;
    let deadline: NodeJS.Timeout | undefined;
    let stopped = (): void => {};
    return new Promise<void>((resolve, reject) => {
      const awaitAnswer = (): void => {
        deadline = setTimeout(() => reject(new Error("the server has stopped answering")), ANSWER_MS);
      };
      this.#wake = () => {
        if (deadline || this.#unsent.size === 0) return;
        worker.postMessage([...this.#unsent.values()]);
        this.#unsent.clear();
        awaitAnswer();
      };
      worker.on("message", () => {
        clearTimeout(deadline);
        deadline = undefined;
        this.report({ state: "up", detail: `Listening on ${url}, read-only.` });
        this.#wake();
      });
      worker.on("error", reject);
      worker.on("exit", () => reject(new Error("the server has ended")));
      stopped = resolve;
      signal.addEventListener("abort", stopped);
      awaitAnswer();
    }).finally(() => {
      clearTimeout(deadline);
      signal.removeEventListener("abort", stopped);
      worker.removeAllListeners("message");
      this.#wake = () => {};
    });
  }
}
