import { randomUUID } from "node:crypto";
import { constants, existsSync, rmSync, statSync, utimesSync } from "node:fs";
import { chmod, copyFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";
import { type AxisSpec, InputError, reasonOf } from "@raceway/config";
import { Store } from "@raceway/store";
import type { Logger } from "pino";
import { recoverAxes } from "../fleet/recovery.ts";
import { type Errand, type ErrandResult, runErrand } from "./errand.ts";
import type { Keeper } from "./orders.ts";
import type { Watching } from "./reading.ts";
import { type Answer, collect, type Fault, faultOf, post, SPOOL_MODE, spoolOf } from "./spool.ts";

const POLL_MS = 100;
const POLLS_BETWEEN_TRIES = 10;
const POLLS_OF_PATIENCE = 50;

export interface ErrandOptions extends Watching {
  dataFolder: string;
  /** As configured. A running monitor goes by its own. */
  axes: AxisSpec[];
  log: Logger;
  nowUs(): number;
}

export type Outcome = { result: ErrandResult } | { fault: Fault };

/** Has an errand done by the monitor that holds the data folder, or does it here if none does. */
export async function sendErrand(errand: Errand, options: ErrandOptions): Promise<Outcome> {
  try {
    const holder = Store.openIfFree(options.dataFolder) ?? (await handOver(errand, options));
    return holder instanceof Store ? { result: await runAlone(holder, errand, options) } : holder;
  } catch (error) {
    return { fault: faultOf(error) };
  }
}

/** Without a fleet, so that alarms stay news until a monitor starts and can send them out. */
async function runAlone(store: Store, errand: Errand, options: ErrandOptions): Promise<ErrandResult> {
  const { axes, nowUs, log } = options;
  try {
    const monitored = recoverAxes(store, axes, nowUs(), log).find(({ twin }) => twin.axis.id === errand.axis);
    if (!monitored) throw new InputError(`There is no axis ${JSON.stringify(errand.axis)}.`);
    const keeper: Keeper = {
      nowUs,
      axis: () => monitored,
      change(axis, steps) {
        const result = steps();
        store.commit([axis]);
        return result;
      },
    };
    return await runErrand(keeper, errand, options);
  } finally {
    store.close();
  }
}

/** Gives the store instead, if its holder lets go of it before answering. */
async function handOver(errand: Errand, options: ErrandOptions): Promise<Outcome | Store> {
  const { dataFolder, signal, onProgress, log } = options;
  const spool = spoolOf(dataFolder);
  const stem = join(spool, randomUUID());
  const [errandPath, answerPath] = [`${stem}.errand`, `${stem}.answer`];
  const copies: string[] = [];
  try {
    for (let poll = 1; ; poll++) {
      // Only a monitor makes the spool, so that it belongs to the monitor's user.
      if (existsSync(errandPath)) utimesSync(errandPath, new Date(), new Date());
      else if (existsSync(spool)) post(errandPath, await withCopies(errand, spool, copies));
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
    for (const path of [errandPath, answerPath, ...copies]) rmSync(path, { force: true });
  }
}

/** The monitor may not be allowed to read the files where they are, or may not see them at all. */
async function withCopies(errand: Errand, spool: string, copies: string[]): Promise<Errand> {
  if (!("files" in errand)) return errand;
  const files = [];
  for (const { path, name } of errand.files) {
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
  return { ...errand, files };
}
