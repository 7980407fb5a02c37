import { randomUUID } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import { open, statfs } from "node:fs/promises";
import { join } from "node:path";
import { MOST_IMPORT_FILES, MOST_UPLOAD_BYTES, type Upload } from "@raceway/api";
import { HOUR_US } from "@raceway/twin";
import { Refusal } from "../refusal.ts";

export const UPLOAD_ENDING = ".upload";
export const KEPT_US = HOUR_US;
const GIB = 2 ** 30;
/** The journal is on the same disk, and must never find it full. */
const RESERVE_BYTES = GIB / 2;
const BYTES_BETWEEN_CHECKS = 32 * 2 ** 20;

export const UPLOAD_GONE = "That upload is gone: they are kept for an hour. Choose the file again.";

export interface UploadedFile {
  path: string;
  name: string;
}

/** Where the node that gets an upload puts it. */
export interface UploadIntake {
  receive(name: string, body: AsyncIterable<Uint8Array>, statedBytes?: number): Promise<Upload>;
  remove(id: string): Promise<void> | void;
}

/** Where an axis's holder finds uploads. */
export interface UploadedFiles {
  /** Refuses if one is gone. */
  require(ids: string[]): Promise<void> | void;
  /** The file stays while each sweep finds it in use. */
  fetch(id: string, signal?: AbortSignal): Promise<UploadedFile> | UploadedFile;
  remove(id: string): Promise<void> | void;
  sweep(inUse: Set<string>): void;
}

/** A sender's hanging up is no fault of the monitor's. Any other error is given back. */
export function brokeOff(name: string, error: unknown): unknown {
  const isReset = (error as NodeJS.ErrnoException).code === "ECONNRESET";
  return isReset ? new Refusal(400, `The upload of ${name} broke off.`) : error;
}

interface Held extends Upload {
  path: string;
  usedUs: number;
}

/** Files from the dashboard, on disk under names of our own until they are imported or forgotten. */
export class Uploads implements UploadIntake, UploadedFiles {
  readonly #folder: string;
  readonly #nowUs: () => number;
  readonly #mostBytes: number;
  readonly #held = new Map<string, Held>();

  constructor(folder: string, nowUs: () => number, mostBytes = MOST_UPLOAD_BYTES) {
    this.#folder = folder;
    this.#nowUs = nowUs;
    this.#mostBytes = mostBytes;
  }

  async receive(name: string, body: AsyncIterable<Uint8Array>, statedBytes = 0): Promise<Upload> {
    if (this.#held.size >= 2 * MOST_IMPORT_FILES) {
      throw new Refusal(429, "Too many uploads are waiting. Import or remove them; each is kept for an hour.");
    }
    this.#checkSize(name, statedBytes);
    await this.#checkRoom(name, statedBytes);
    const id = randomUUID();
    const path = join(this.#folder, id + UPLOAD_ENDING);
    const file = await open(path, "wx", 0o600);
    let bytes = 0;
    let checkedBytes = 0;
    try {
      for await (const chunk of body) {
        bytes += chunk.length;
        this.#checkSize(name, bytes);
        await file.appendFile(chunk);
        if (bytes - checkedBytes < BYTES_BETWEEN_CHECKS) continue;
        await this.#checkRoom(name, 0);
        checkedBytes = bytes;
      }
    } catch (error) {
      rmSync(path, { force: true });
      throw brokeOff(name, error);
    } finally {
      await file.close();
    }
    this.#held.set(id, { id, name, bytes, path, usedUs: this.#nowUs() });
    return { id, name, bytes };
  }

  /** It is kept for another hour. */
  use(id: string): UploadedFile {
    const held = this.#held.get(id);
    if (!held) throw new Refusal(404, UPLOAD_GONE);
    held.usedUs = this.#nowUs();
    return { path: held.path, name: held.name };
  }

  require(ids: string[]): void {
    for (const id of ids) this.use(id);
  }

  fetch(id: string): UploadedFile {
    return this.use(id);
  }

  remove(id: string): void {
    const held = this.#held.get(id);
    if (held) rmSync(held.path, { force: true });
    this.#held.delete(id);
  }

  sweep(inUse: Set<string>): void {
    for (const { id, usedUs } of this.#held.values()) {
      if (!inUse.has(id) && this.#nowUs() - usedUs > KEPT_US) this.remove(id);
    }
  }

  /** Also those of a monitor that crashed. */
  clear(): void {
    this.#held.clear();
    for (const name of readdirSync(this.#folder)) {
      if (name.endsWith(UPLOAD_ENDING)) rmSync(join(this.#folder, name), { force: true });
    }
  }

  #checkSize(name: string, bytes: number): void {
    if (bytes <= this.#mostBytes) return;
    const limit = `${Number((this.#mostBytes / GIB).toPrecision(3))} GiB`;
    throw new Refusal(413, `${name} is larger than ${limit}. Compress it with gzip, or use raceway import.`);
  }

  async #checkRoom(name: string, bytes: number): Promise<void> {
    const { bavail, bsize } = await statfs(this.#folder);
    if (bavail * bsize - bytes < RESERVE_BYTES) {
      throw new Refusal(507, `${name} would leave less than 0.5 GiB free on the data folder's disk.`);
    }
  }
}
