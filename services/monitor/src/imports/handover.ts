import { randomUUID } from "node:crypto";
import { constants, existsSync, rmSync, statSync, utimesSync } from "node:fs";
import { chmod, copyFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";
import { type AxisSpec, InputError, reasonOf } from "@raceway/config";
import { Store } from "@raceway/store";
import type { Logger } from "pino";
import { recoverAxes } from "../fleet/recovery.ts";
import type { ImportTarget } from "./orders.ts";
import type { Watching } from "./reading.ts";
import { type Answer, collect, type Fault, faultOf, post, SPOOL_MODE, spoolOf } from "./spool.ts";
import { type ImportTask, runTask, type TaskResult } from "./task.ts";

const POLL_MS = 100;
const POLLS_BETWEEN_TRIES = 10;
const POLLS_OF_PATIENCE = 50;

export interface TaskOptions extends Watching {
  dataFolder: string;
  /** As configured. A running monitor goes by its own. */
  axes: AxisSpec[];
  log: Logger;
  nowUs(): number;
}

export type Outcome = { result: TaskResult } | { fault: Fault };

/** Has a task done by the monitor that holds the data folder, or does it here if none does. */
export async function sendImportTask(task: ImportTask, options: TaskOptions): Promise<Outcome> {
  try {
    const holder = Store.openIfFree(options.dataFolder) ?? (await handOver(task, options));
    return holder instanceof Store ? { result: await runAlone(holder, task, options) } : holder;
  } catch (error) {
    return { fault: faultOf(error) };
  }
}

/** Without a fleet, so that alarms stay news until a monitor starts and can send them out. */
async function runAlone(store: Store, task: ImportTask, options: TaskOptions): Promise<TaskResult> {
  const { axes, nowUs, log } = options;
  try {
    const monitored = recoverAxes(store, axes, nowUs(), log).find(({ twin }) => twin.axis.id === task.axis);
    if (!monitored) throw new InputError(`There is no axis ${JSON.stringify(task.axis)}.`);
    const target: ImportTarget = {
      nowUs,
      axis: () => monitored,
      change(axis, steps) {
        const result = steps();
        store.commit([axis]);
        return result;
      },
    };
    return await runTask(target, task, options);
  } finally {
    store.close();
  }
}

/** Gives the store instead, if its holder lets go of it before answering. */
async function handOver(task: ImportTask, options: TaskOptions): Promise<Outcome | Store> {
  const { dataFolder, signal, onProgress, log } = options;
  const spool = spoolOf(dataFolder);
  const stem = join(spool, randomUUID());
  const [taskPath, answerPath] = [`${stem}.errand`, `${stem}.answer`];
  const copies: string[] = [];
  try {
    for (let poll = 1; ; poll++) {
      // Only a monitor makes the spool, so that it belongs to the monitor's user.
      if (existsSync(taskPath)) utimesSync(taskPath, new Date(), new Date());
      else if (existsSync(spool)) post(taskPath, await withCopies(task, spool, copies));
      await wait(POLL_MS, undefined, { signal });

      const store = poll % POLLS_BETWEEN_TRIES === 0 ? Store.openIfFree(dataFolder) : undefined;
      const answer = collect(answerPath) as Answer | undefined;
      if (answer && !("readBytes" in answer)) {
        store?.close();
        return answer;
      }
      if (store) return store;
      if (answer) onProgress?.(answer.readBytes, answer.totalBytes);
      else if (poll === POLLS_OF_PATIENCE) log.warn(`Waiting for the process that is using ${dataFolder}.`);
    }
  } finally {
    for (const path of [taskPath, answerPath, ...copies]) rmSync(path, { force: true });
  }
}

/** The monitor may not be allowed to read the files where they are, or may not see them at all. */
async function withCopies(task: ImportTask, spool: string, copies: string[]): Promise<ImportTask> {
  if (!("files" in task)) return task;
  const files = [];
  for (const { path, name } of task.files) {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new InputError(`${name}: there is no such file.`);
    const copy = join(spool, `${randomUUID()}.copy`);
    copies.push(copy);
    try {
      await copyFile(path, copy, constants.COPYFILE_FICLONE);
      await chmod(copy, SPOOL_MODE);
    } catch (error) {
      throw new Error(`${name} cannot be copied into ${spool}, for the running monitor to read: ${reasonOf(error)}`);
    }
    files.push({ path: basename(copy), name });
  }
  return { ...task, files };
}
