import { randomUUID } from "node:crypto";
import type { ImportJob, ImportRequest } from "@raceway/api";
import { Refusal } from "../refusal.ts";
import { type ImportOrder, type ImportTarget, previewImport, runImport } from "./orders.ts";
import type { Reading, Watching } from "./reading.ts";
import { faultOf } from "./spool.ts";
import { startUsOf } from "./start-time.ts";
import type { Turns } from "./turns.ts";
import { KEPT_US, type UploadedFiles } from "./uploads.ts";

/** A preview holds its sums in memory. */
const MOST_JOBS = 16;

/** Of a holder that may lose its axes to another, and whose changes are not lasting at once. */
export interface Tenancy {
  /** Differs for each holder. It goes into the jobs' ids, so that the next one knows why it lacks them. */
  tenure: string;
  committed(): Promise<void>;
}

const UNCONFIRMED =
  "The axis moved to another worker before the import was confirmed as stored. See whether it is listed, and if not, import it again.";

interface Job {
  shown: ImportJob;
  order: ImportOrder;
  uploads: string[];
  cancel: AbortController;
  preview?: Reading;
  restingSinceUs?: number;
}

/** Imports of uploaded files: each is read first, and shown, and entered only when it is confirmed. */
export class Jobs {
  readonly #target: ImportTarget;
  readonly #uploads: UploadedFiles;
  readonly #tenancy: Tenancy | undefined;
  readonly #turns: Turns;
  readonly #jobs = new Map<string, Job>();
  readonly #ending = new AbortController();

  constructor(target: ImportTarget, uploads: UploadedFiles, turns: Turns, tenancy?: Tenancy) {
    this.#tenancy = tenancy;
    this.#target = target;
    this.#uploads = uploads;
    this.#turns = turns;
  }

  /** Those that are being read or wait for their turn. */
  get working(): number {
    return [...this.#jobs.values()].filter(({ restingSinceUs }) => restingSinceUs === undefined).length;
  }

  async begin(axis: string, { uploads, start }: ImportRequest, timeZone: string): Promise<ImportJob> {
    this.#target.axis(axis);
    await this.#uploads.require(uploads);
    const order: ImportOrder = { axis, files: [], startUs: start ? startUsOf(start, timeZone) : undefined };
    this.#makeRoom();
    const id = this.#tenancy ? `${this.#tenancy.tenure}_${randomUUID()}` : randomUUID();
    const shown: ImportJob = { id, state: "reading", progress: 0, timeZone, summary: null, import: null, fault: null };
    const job: Job = { shown, order, uploads, cancel: new AbortController() };
    this.#jobs.set(id, job);
    void this.#work(job, async (watching) => {
      for (const upload of uploads) order.files.push(await this.#uploads.fetch(upload, watching.signal));
      job.preview = await previewImport(this.#target, order, watching);
      return { state: "previewed", summary: job.preview.summary };
    });
    return shown;
  }

  show(axis: string, id: string): ImportJob {
    return this.#find(axis, id).shown;
  }

  /** Confirming twice imports once. */
  confirm(axis: string, id: string, by: string | undefined): ImportJob {
    const job = this.#find(axis, id);
    const { shown, preview } = job;
    if (shown.state === "importing" || shown.state === "done") return shown;
    if (!preview) throw new Refusal(409, "Only a job that has been previewed can be confirmed.");
    Object.assign(shown, { state: "importing", progress: 0 });
    job.preview = undefined;
    void this.#work(job, async (watching) => {
      const result = await runImport(this.#target, { ...job.order, by }, watching, preview);
      return { state: "done", summary: result.summary, import: result.id };
    });
    return shown;
  }

  /** Its uploads stay, for a try with another start. */
  cancel(axis: string, id: string): ImportJob {
    const job = this.#find(axis, id);
    job.cancel.abort(new Error("It was cancelled."));
    this.#jobs.delete(id);
    return job.shown;
  }

  /** Nothing is entered after this. */
  end(reason: Error): void {
    this.#ending.abort(reason);
  }

  sweep(): void {
    for (const [id, { restingSinceUs = Number.NaN }] of this.#jobs) {
      if (this.#target.nowUs() - restingSinceUs > KEPT_US) this.#jobs.delete(id);
    }
    this.#uploads.sweep(new Set([...this.#jobs.values()].flatMap(({ uploads }) => uploads)));
  }

  async #work(job: Job, work: (watching: Watching) => Promise<Partial<ImportJob>>): Promise<void> {
    const { shown } = job;
    const onProgress = (readBytes: number, totalBytes: number): void => {
      shown.progress = totalBytes > 0 ? readBytes / totalBytes : 0;
    };
    job.restingSinceUs = undefined;
    try {
      const ended = AbortSignal.any([job.cancel.signal, this.#ending.signal]);
      const outcome = await this.#turns.take(ended, (signal) => work({ signal, onProgress }));
      if (outcome.state === "done") await this.#finish(job);
      Object.assign(shown, outcome, { progress: 1 });
    } catch (error) {
      const { kind, message } = faultOf(error);
      Object.assign(shown, { state: kind === "start" ? "needs-start" : "failed", summary: null, fault: message });
    }
    job.restingSinceUs = this.#target.nowUs();
  }

  /** After its turn, so that a slow commit holds up no other import. The uploads stay until it is sure. */
  async #finish({ uploads }: Job): Promise<void> {
    await this.#tenancy?.committed().catch((cause) => Promise.reject(new Error(UNCONFIRMED, { cause })));
    for (const upload of uploads) await this.#uploads.remove(upload);
  }

  #makeRoom(): void {
    if (this.#jobs.size < MOST_JOBS) return;
    const resting = [...this.#jobs.values()].filter(({ restingSinceUs }) => restingSinceUs !== undefined);
    const spare = resting.find(({ preview }) => !preview) ?? resting[0];
    if (!spare) throw new Refusal(429, `${MOST_JOBS} imports are waiting to be read. Try again when they are done.`);
    this.#jobs.delete(spare.shown.id);
  }

  #find(axis: string, id: string): Job {
    const job = this.#jobs.get(id);
    if (job?.order.axis === axis) return job;
    const [tenure, own] = id.split("_");
    const hasMoved = this.#tenancy && own !== undefined && tenure !== this.#tenancy.tenure;
    const why = hasMoved
      ? "The axis has moved to another worker since that import began"
      : "That import is no longer waiting";
    throw new Refusal(404, `${why}. See whether it is listed, or choose the files again.`);
  }
}
