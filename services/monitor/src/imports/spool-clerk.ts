import { readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { reasonOf } from "@raceway/config";
import type { Logger } from "pino";
import type { ImportTarget } from "./orders.ts";
import { type Answer, collect, faultOf, isUntouched, post } from "./spool.ts";
import { importTask, runTask } from "./task.ts";
import type { Turns } from "./turns.ts";
import { UPLOAD_ENDING } from "./uploads.ts";

/** Longer than the copying of the largest file takes. */
const LITTER_MS = 6 * 3_600_000;
const PROGRESS_STEPS = 200;

/** The monitor's side of the spool. */
export class SpoolClerk {
  readonly #folder: string;
  readonly #target: ImportTarget;
  readonly #turns: Turns;
  readonly #log: Logger;
  /** By task, until its file has gone. */
  readonly #taken = new Map<string, AbortController>();

  constructor(folder: string, target: ImportTarget, turns: Turns, log: Logger) {
    this.#folder = folder;
    this.#target = target;
    this.#turns = turns;
    this.#log = log;
  }

  look(): void {
    const paths = readdirSync(this.#folder).map((name) => join(this.#folder, name));
    for (const [path, cancel] of this.#taken) {
      if (!isUntouched(path)) continue;
      cancel.abort(new Error("The command was silent for a minute, so the monitor gave up. Nothing was imported."));
      if (!paths.includes(path)) this.#taken.delete(path);
    }
    for (const path of paths) {
      if (path.endsWith(".errand") && !this.#taken.has(path) && !isUntouched(path)) void this.#take(path);
      else if (!path.endsWith(UPLOAD_ENDING) && this.#taken.size === 0 && isUntouched(path, LITTER_MS)) {
        rmSync(path, { force: true, recursive: true });
      }
    }
  }

  async #take(path: string): Promise<void> {
    const cancel = new AbortController();
    this.#taken.set(path, cancel);
    const answer = (content: Answer): void => {
      try {
        if (!isUntouched(path, LITTER_MS)) post(path.replace(/errand$/, "answer"), content);
      } catch (error) {
        this.#log.warn(`raceway import cannot be answered: ${reasonOf(error)}`);
      }
    };
    let step = 0;
    const onProgress = (readBytes: number, totalBytes: number): void => {
      const reached = Math.floor((PROGRESS_STEPS * readBytes) / totalBytes);
      if (reached !== step) answer({ readBytes, totalBytes });
      step = reached;
    };

    try {
      const asked = importTask.parse(collect(path));
      if (!("files" in asked)) {
        answer({ result: await runTask(this.#target, asked, {}) });
        return;
      }
      // The two processes may see the folder at different places, as from outside a container.
      const files = asked.files.map((file) => ({ ...file, path: join(this.#folder, basename(file.path)) }));
      const result = await this.#turns.take(cancel.signal, (signal) =>
        runTask(this.#target, { ...asked, files }, { signal, onProgress }),
      );
      answer({ result });
    } catch (error) {
      // When the monitor stops, the command takes the data folder and does the work itself.
      if (!this.#turns.hasEnded) answer({ fault: faultOf(error) });
    }
  }
}
