import { createReadStream, statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { ImportJob } from "@raceway/api";
import { Cluster, UploadStore } from "@raceway/cluster";
import { type ClusterSpec, InputError, type PlantSpec } from "@raceway/config";
import { BehaviorSubject } from "rxjs";
import type { Holders } from "../../errands/holders.ts";
import type { Outcome, TaskOptions } from "../../imports/handover.ts";
import { StartNeeded, type Watching } from "../../imports/reading.ts";
import { faultOf } from "../../imports/spool.ts";
import { zoneOf } from "../../imports/start-time.ts";
import type { ImportTask, TaskResult } from "../../imports/task.ts";
import type { UploadIntake } from "../../imports/uploads.ts";
import { ClusterHolders } from "../errands/cluster-holders.ts";
import { SharedUploads } from "./shared-uploads.ts";

const POLL_MS = 100;

type Options = Omit<TaskOptions, "dataFolder" | "axes"> & { plant: PlantSpec; spec: ClusterSpec };

/** `raceway import` for a cluster. It takes the dashboard's path, so a worker must hold the axis. */
export async function sendImportTaskToCluster(task: ImportTask, options: Options): Promise<Outcome> {
  const { plant, spec, log, nowUs, signal } = options;
  let cluster: Cluster | undefined;
  let holders: ClusterHolders | undefined;
  try {
    cluster = await Cluster.open(spec, log, { signal });
    holders = new ClusterHolders({ cluster, plant$: new BehaviorSubject(plant), nowUs });
    const owner = { axis: task.axis };
    if (task.action === "undo") {
      return { result: { undone: await holders.order(owner, "imports.undo", { import: task.id, by: task.by }) } };
    }
    // Before any upload, this also shows that the axis has a holder.
    const entries = await holders.ask(owner, "imports.list", undefined);
    if (task.action === "list") return { result: { entries } };
    const uploads = new SharedUploads(new UploadStore(cluster, nowUs));
    return { result: await runJob(holders, uploads, task, zoneOf(plant), options) };
  } catch (error) {
    return { fault: faultOf(error) };
  } finally {
    holders?.stop();
    await cluster?.close();
  }
}

async function runJob(
  holders: Holders,
  intake: UploadIntake,
  { action, axis, by, files, startUs }: Extract<ImportTask, { files: unknown }>,
  timeZone: string,
  { signal, onProgress }: Watching,
): Promise<TaskResult> {
  const uploads: string[] = [];
  let job: string | undefined;

  async function settled(first: ImportJob): Promise<TaskResult> {
    for (let shown = first; ; shown = await holders.ask({ axis }, "imports.job", { job: first.id })) {
      const { state, summary, fault } = shown;
      if (fault !== null) throw new (state === "needs-start" ? StartNeeded : InputError)(fault);
      if (summary && state !== "importing") return { summary, id: shown.import };
      onProgress?.(shown.progress, 1);
      await sleep(POLL_MS, undefined, { signal });
    }
  }

  try {
    for (const { path, name } of files) {
      const found = statSync(path, { throwIfNoEntry: false });
      if (!found?.isFile()) throw new InputError(`${name}: there is no such file.`);
      uploads.push((await intake.receive(name, contentOf(path, signal), found.size)).id);
    }
    const start = startUs === undefined ? undefined : new Date(startUs / 1000).toISOString();
    const begun = await holders.ask({ axis }, "imports.begin", { request: { uploads, start }, timeZone });
    job = begun.id;
    const preview = await settled(begun);
    return action === "preview" ? preview : await settled(await holders.ask({ axis }, "imports.confirm", { job, by }));
  } finally {
    // What is left behind goes by its age.
    if (job) await holders.ask({ axis }, "imports.cancel", { job }).catch(() => undefined);
    await Promise.allSettled(uploads.map((id) => intake.remove(id)));
  }
}

/** Opens the file only when it is read, so that a fault in that has someone to hear it. */
async function* contentOf(path: string, signal?: AbortSignal): AsyncIterable<Uint8Array> {
  yield* createReadStream(path, { signal });
}
