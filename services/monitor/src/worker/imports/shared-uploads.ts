import { mkdirSync, rmSync } from "node:fs";
import { MOST_UPLOAD_BYTES, type Upload } from "@raceway/api";
import { isTransient, type UploadStore, UploadsFull } from "@raceway/cluster";
import { InputError } from "@raceway/config";
import {
  brokeOff,
  UPLOAD_GONE,
  type UploadedFile,
  type UploadedFiles,
  type UploadIntake,
  Uploads,
} from "../../imports/uploads.ts";
import { Refusal } from "../../refusal.ts";

function refusalFor(error: unknown): unknown {
  // A store that cannot be made is the servers' fault, not the request's.
  if (error instanceof InputError) return new Refusal(503, `Uploads cannot be kept. ${error.message}`);
  return isTransient(error) ? new Refusal(503, "JetStream does not answer just now. Try again in a moment.") : error;
}

const plainly = <Result>(work: Promise<Result>): Promise<Result> =>
  work.catch((error) => Promise.reject(refusalFor(error)));

/** Takes uploads on any node, into JetStream. */
export class SharedUploads implements UploadIntake {
  constructor(private readonly store: UploadStore) {}

  async receive(name: string, body: AsyncIterable<Uint8Array>, statedBytes = 0): Promise<Upload> {
    const most = Math.min(this.store.mostBytes, MOST_UPLOAD_BYTES);
    const room = `${Number((most / 1e6).toPrecision(3))} MB`;
    const checkSize = (bytes: number): void => {
      if (bytes <= most) return;
      const more = most < MOST_UPLOAD_BYTES ? ", or raise cluster.streamLimit, of which uploads have half" : "";
      throw new Refusal(413, `${name} is larger than ${room}. Compress it with gzip${more}.`);
    };
    async function* limited(): AsyncIterable<Uint8Array> {
      let bytes = 0;
      try {
        for await (const chunk of body) {
          bytes += chunk.length;
          checkSize(bytes);
          yield chunk;
        }
      } catch (error) {
        throw brokeOff(name, error);
      }
    }
    checkSize(statedBytes);
    try {
      return { name, ...(await this.store.put(name, limited())) };
    } catch (error) {
      if (!(error instanceof UploadsFull)) throw refusalFor(error);
      throw new Refusal(507, `There is no room for ${name} beside the uploads that wait. Import or remove them first.`);
    }
  }

  remove(id: string): Promise<void> {
    return plainly(this.store.remove(id));
  }
}

/** A holder's copies of uploads, on its own disk for as long as a job needs them. */
export class FetchedUploads implements UploadedFiles {
  readonly #store: UploadStore;
  readonly #folder: string;
  readonly #copies: Uploads;
  /** By the upload's id, its copy's. */
  readonly #fetched = new Map<string, string>();

  constructor(store: UploadStore, folder: string, nowUs: () => number) {
    this.#store = store;
    this.#folder = folder;
    this.#copies = new Uploads(folder, nowUs);
  }

  async require(ids: string[]): Promise<void> {
    // A few at a time: there may be a thousand, and the question that asks has little time.
    for (let from = 0; from < ids.length; from += 50) {
      const found = await plainly(Promise.all(ids.slice(from, from + 50).map((id) => this.#store.find(id))));
      if (found.includes(undefined)) throw new Refusal(404, UPLOAD_GONE);
    }
  }

  async fetch(id: string, signal?: AbortSignal): Promise<UploadedFile> {
    const known = this.#fetched.get(id);
    if (known) return this.#copies.use(known);
    const upload = await plainly(this.#store.find(id));
    if (!upload) throw new Refusal(404, UPLOAD_GONE);
    signal?.throwIfAborted();
    mkdirSync(this.#folder, { recursive: true });
    const copy = await plainly(this.#copies.receive(upload.name, upload.chunks(signal), upload.bytes));
    this.#fetched.set(id, copy.id);
    return this.#copies.use(copy.id);
  }

  async remove(id: string): Promise<void> {
    this.#drop(id);
    // It also goes by its age.
    await this.#store.remove(id).catch(() => undefined);
  }

  sweep(inUse: Set<string>): void {
    for (const id of this.#fetched.keys()) if (!inUse.has(id)) this.#drop(id);
  }

  clear(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #drop(id: string): void {
    this.#copies.remove(this.#fetched.get(id) ?? "");
    this.#fetched.delete(id);
  }
}
