import { rmSync } from "node:fs";
import { join } from "node:path";
import { UploadStore } from "@raceway/cluster";
import { reasonOf } from "@raceway/config";
import type { Holders } from "../../errands/holders.ts";
import type { Holding } from "../../errands/holding.ts";
import { Jobs } from "../../imports/jobs.ts";
import { addImportRoutes } from "../../imports/routes.ts";
import { spoolOf } from "../../imports/spool.ts";
import { Turns } from "../../imports/turns.ts";
import type { Api } from "../../web/api.ts";
import type { Attach, HeldPartition, WorkerSurroundings } from "../held-partition.ts";
import { FetchedUploads, SharedUploads } from "./shared-uploads.ts";

const SWEEP_MS = 1000;

interface Desk {
  jobs: Jobs;
  files: FetchedUploads;
}

/** A worker's part in imports: it takes uploads for any axis, and runs the jobs of the partitions that it holds. */
export class SharedImports {
  readonly #around: WorkerSurroundings;
  readonly #store: UploadStore;
  readonly #folder: string;
  readonly #turns = new Turns();
  readonly #desks = new WeakMap<HeldPartition, Desk>();

  constructor(around: WorkerSurroundings) {
    this.#around = around;
    this.#store = new UploadStore(around.cluster, around.nowUs);
    this.#folder = join(spoolOf(around.dataFolder), "fetched");
    // What a worker that crashed has left.
    this.#tidy(() => rmSync(this.#folder, { recursive: true, force: true }));
  }

  /** For the web server's `addRoutes`. */
  addRoutes(app: Api, holders: Holders): void {
    addImportRoutes(app, this.#around, holders, new SharedUploads(this.#store));
  }

  /** For the partition's `Holding`. */
  of(held: HeldPartition): Holding["imports"] {
    const { jobs } = this.#deskOf(held);
    return {
      jobs,
      get waiting() {
        return jobs.working;
      },
    };
  }

  /** Ends a partition's jobs with it. */
  readonly attach: Attach = (held) => {
    const { jobs, files } = this.#deskOf(held);
    const timer = setInterval(() => this.#tidy(() => jobs.sweep()), SWEEP_MS);
    return {
      stop: () => {
        clearInterval(timer);
        jobs.end(new Error("The axis is moving to another worker, so nothing was imported. Start the import again."));
        this.#tidy(() => files.clear());
      },
    };
  };

  #deskOf(held: HeldPartition): Desk {
    const known = this.#desks.get(held);
    if (known) return known;
    const { partition, epoch } = held.lease;
    const tenure = `${partition}-${epoch}`;
    const files = new FetchedUploads(this.#store, join(this.#folder, tenure), this.#around.nowUs);
    const desk = {
      files,
      jobs: new Jobs(held.fleet, files, this.#turns, { tenure, committed: () => held.committed() }),
    };
    this.#desks.set(held, desk);
    return desk;
  }

  #tidy(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#around.log.warn(`Copies of uploads cannot be removed: ${reasonOf(error)}`);
    }
  }
}
