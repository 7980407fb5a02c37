import { createHmac } from "node:crypto";
import { statSync } from "node:fs";
import { basename } from "node:path";
import { type Environment, type PlantSpec, parseConfigBytes, readConfigBytes } from "@raceway/config";
import { reasonOf } from "@raceway/store";
import { Refusal } from "../refusal.ts";
import type { Site } from "../site.ts";
import { replaceFile, whyReadOnly } from "./file-writing.ts";
import type { RunningPlant } from "./running-plant.ts";

/** How often `check` is called. Polling sees what watching misses: a swapped symlink, or a file on a network share. */
export const CHECK_EVERY_MS = 500;
/** For how many checks the file must have stayed the same. */
const STEADY = 2;
/** A file that was cut short between two axes is valid, and what came for the others would go uncounted. */
const STEADY_TO_REMOVE = 10;
/** The cause of a refusal may lie outside the file: a port, a certificate. */
const RETRY = 60;

export interface FileOptions {
  path: string;
  /** What the monitor's `plant` was read from. */
  bytes: Uint8Array;
  env?: Environment;
}

/** Keeps the plant in line with its file, whoever writes that. */
export class ConfigurationFile {
  /** Of the configuration that runs. */
  bytes: Uint8Array;
  appliedUs: number;
  fault: { detail: string; sinceUs: number } | undefined;
  readonly name: string;
  readonly #options: FileOptions;
  readonly #site: Site;
  readonly #running: RunningPlant;
  #stamp = "";
  #steadyFor = 0;
  #dueAt = STEADY;

  constructor(options: FileOptions, site: Site, running: RunningPlant) {
    this.#options = options;
    this.#site = site;
    this.#running = running;
    this.bytes = options.bytes;
    this.name = basename(options.path);
    this.appliedUs = site.fleet.nowUs();
  }

  /** Keyed, since a plain digest would let someone test guesses at a password in the file. */
  get revision(): string {
    return createHmac("sha256", this.#site.fleet.store.id).update(this.bytes).digest("hex").slice(0, 24);
  }

  get readOnly(): string | undefined {
    if (this.fault) return `${this.name} has a change that was refused. Mend the file first.`;
    return whyReadOnly(this.#options.path);
  }

  parse(bytes: Uint8Array): PlantSpec {
    return parseConfigBytes(bytes, this.#options.path, this.#options.env).plant;
  }

  check(): Promise<void> {
    return this.#running.inTurn(async () => {
      const stamp = stampOf(this.#options.path);
      this.#steadyFor = stamp === this.#stamp ? this.#steadyFor + 1 : 0;
      if (stamp !== this.#stamp) this.#dueAt = STEADY;
      this.#stamp = stamp;
      if (this.#steadyFor === this.#dueAt) await this.#load();
    });
  }

  /** `edit` gives the new file. If it cannot be applied, the old one is put back. */
  save(revision: string, edit: () => { bytes: Uint8Array; plant: PlantSpec }): Promise<void> {
    return this.#running.inTurn(async () => {
      const { path } = this.#options;
      const requireUnchanged = (): void => {
        if (revision === this.revision && this.#holds(this.bytes)) return;
        throw new Refusal(409, `${this.name} has changed since this form was opened. Nothing was saved.`);
      };
      if (this.readOnly) throw new Refusal(409, this.readOnly);
      requireUnchanged();
      const { bytes, plant } = edit();
      // Editing a large file takes a moment.
      requireUnchanged();
      try {
        // The file comes first: after a crash, a ledger that was ahead of it would have lost track of a renamed axis.
        replaceFile(path, bytes);
      } catch (error) {
        throw new Refusal(503, `${this.name} could not be written: ${reasonOf(error)}. Nothing was changed.`);
      }
      try {
        await this.#apply(bytes, plant);
      } catch (error) {
        if (this.#holds(bytes)) replaceFile(path, this.bytes);
        throw new Refusal(409, `${reasonOf(error)} Nothing was changed.`);
      }
    });
  }

  #holds(bytes: Uint8Array): boolean {
    return Buffer.compare(readConfigBytes(this.#options.path), bytes) === 0;
  }

  async #load(): Promise<void> {
    const { path } = this.#options;
    const { plant$, fleet, log } = this.#site;
    try {
      const bytes = readConfigBytes(path);
      if (stampOf(path) !== this.#stamp) return;
      if (Buffer.compare(bytes, this.bytes) !== 0) {
        const plant = this.parse(bytes);
        const ids = new Set(plant.axes.flatMap(({ id, formerId }) => [id, formerId]));
        if (this.#steadyFor < STEADY_TO_REMOVE && plant$.value.axes.some(({ id }) => !ids.has(id))) {
          this.#dueAt = STEADY_TO_REMOVE;
          return;
        }
        await this.#apply(bytes, plant);
      } else if (this.fault) log.info(`${this.name} is again as it runs.`);
      this.fault = undefined;
    } catch (error) {
      const detail = reasonOf(error);
      if (detail !== this.fault?.detail)
        log.error(`${this.name} was refused, and the configuration before it runs on:\n${detail}`);
      this.fault = { detail, sinceUs: this.fault?.sinceUs ?? fleet.nowUs() };
      this.#dueAt = this.#steadyFor + RETRY;
    }
  }

  async #apply(bytes: Uint8Array, plant: PlantSpec): Promise<void> {
    await this.#running.apply(plant, () => {
      this.bytes = bytes;
    });
    this.appliedUs = this.#site.fleet.nowUs();
    const waiting = this.#running.awaitingRestart();
    this.#site.log.info(
      `Applied ${this.name}${waiting.length > 0 ? `, but for ${waiting.join(", ")}: restart for that` : ""}.`,
    );
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch (error) {
    return reasonOf(error);
  }
}
