import { createHmac } from "node:crypto";
import { statSync } from "node:fs";
import { basename } from "node:path";
import type { ConfigurationStatus } from "@raceway/api";
import {
  type Environment,
  type PlantSpec,
  parseConfigBytes,
  readConfigBytes,
  reasonOf,
  type Configuration as Written,
} from "@raceway/config";
import type { Logger } from "pino";
import { Refusal } from "../refusal.ts";
import { replaceFile, whyReadOnly } from "./file-writing.ts";

/** How often `check` is called. Polling sees what watching misses: a swapped symlink, or a file on a network share. */
export const CHECK_EVERY_MS = 500;
/** For how many checks the file must have stayed the same. */
const STEADY = 2;
/** A file that was cut short between two axes is valid, and what came for the others would go uncounted. */
const STEADY_TO_REMOVE = 10;
/** The cause of a refusal may lie outside the file: a port, a certificate. */
const RETRY = 60;
/** A larger file takes so long to read that a worker could lose its leases meanwhile. */
const QUICK_BYTES = 150_000;

export interface FileOptions {
  path: string;
  /** What the monitor's `plant` was read from. */
  bytes: Uint8Array;
  /** Spares reading them again. */
  written?: Written["written"];
  /** Changes to a large file are read on another thread. */
  readsAside?: boolean;
  env?: Environment;
}

export interface FileReader {
  /** Lasting and not public. It keys the file's revision. */
  id: string;
  log: Logger;
  nowUs(): number;
}

/** What puts a configuration to work. */
export interface PlantRunner {
  plant(): PlantSpec;
  /** `switched` must be called at the moment that `plant` holds. If this rejects, the one before runs on untouched. */
  apply(plant: PlantSpec, switched: () => void): Promise<void>;
  /** Keys that have changed, and hold from the next start. */
  awaitingRestart(): string[];
  /** Keys whose change keeps the whole file from applying until the next start. */
  holdsBack?(plant: PlantSpec): string[];
  /** Runs one change at a time. Without it, the caller must not start a check before the last has ended. */
  inTurn?<Result>(work: () => Promise<Result>): Promise<Result>;
}

export const instantOf = (us: number): string => new Date(us / 1000).toISOString();

/** Keeps the plant in line with its file, whoever writes that. */
export class ConfigurationFile {
  /** Of the configuration that runs. */
  bytes: Uint8Array;
  readonly name: string;
  readonly #options: FileOptions;
  readonly #reader: FileReader;
  readonly #running: PlantRunner;
  #appliedUs: number;
  #fault: { detail: string; sinceUs: number } | undefined;
  #heldBackBy: string[] = [];
  #read: { bytes: Uint8Array; written: Written["written"] } | undefined;
  #stamp = "";
  #steadyFor = 0;
  #dueAt = STEADY;

  constructor(options: FileOptions, reader: FileReader, running: PlantRunner) {
    this.#options = options;
    this.#reader = reader;
    this.#running = running;
    this.bytes = options.bytes;
    this.#read = options.written && { bytes: options.bytes, written: options.written };
    this.name = basename(options.path);
    this.#appliedUs = reader.nowUs();
  }

  /** Keyed, since a plain digest would let someone test guesses at a password in the file. */
  get revision(): string {
    return createHmac("sha256", this.#reader.id).update(this.bytes).digest("hex").slice(0, 24);
  }

  get readOnly(): string | undefined {
    if (this.#fault) return `${this.name} has a change that was refused. Mend the file first.`;
    return whyReadOnly(this.#options.path);
  }

  get isLarge(): boolean {
    return this.bytes.length > QUICK_BYTES;
  }

  parse(bytes: Uint8Array): PlantSpec {
    return parseConfigBytes(bytes, this.#options.path, this.#options.env).plant;
  }

  written(): Written {
    const { bytes } = this;
    const { path, env } = this.#options;
    if (this.#read?.bytes !== bytes) this.#read = { bytes, written: parseConfigBytes(bytes, path, env).written };
    return { plant: this.#running.plant(), written: this.#read.written };
  }

  status(withDetail: boolean): ConfigurationStatus {
    const fault = this.#fault;
    return {
      file: this.name,
      appliedAt: instantOf(this.#appliedUs),
      fault: fault ? { since: instantOf(fault.sinceUs), detail: withDetail ? fault.detail : null } : null,
      awaitingRestart: [...this.#running.awaitingRestart(), ...this.#heldBackBy],
      ...(this.#heldBackBy.length > 0 && { heldBack: true }),
    };
  }

  check(): Promise<void> {
    return this.#inTurn(async () => {
      const stamp = stampOf(this.#options.path);
      this.#steadyFor = stamp === this.#stamp ? this.#steadyFor + 1 : 0;
      if (stamp !== this.#stamp) this.#dueAt = STEADY;
      this.#stamp = stamp;
      if (this.#steadyFor === this.#dueAt) await this.#load();
    });
  }

  /** `edit` gives the new file. If it cannot be applied, the old one is put back. */
  save(revision: string, edit: () => { bytes: Uint8Array; plant: PlantSpec }): Promise<void> {
    return this.#inTurn(async () => {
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

  #inTurn(work: () => Promise<void>): Promise<void> {
    return this.#running.inTurn ? this.#running.inTurn(work) : work();
  }

  #holds(bytes: Uint8Array): boolean {
    return Buffer.compare(readConfigBytes(this.#options.path), bytes) === 0;
  }

  async #load(): Promise<void> {
    const { path } = this.#options;
    const { log, nowUs } = this.#reader;
    try {
      const bytes = readConfigBytes(path);
      if (stampOf(path) !== this.#stamp) return;
      const read = Buffer.compare(bytes, this.bytes) === 0 ? undefined : await this.#parseChange(bytes);
      if (stampOf(path) !== this.#stamp) return;
      const plant = read?.plant;
      const wasApart = this.#fault !== undefined || this.#heldBackBy.length > 0;
      this.#heldBackBy = (plant && this.#running.holdsBack?.(plant)) ?? [];
      if (this.#heldBackBy.length > 0) {
        log.warn(`${this.name} changes ${this.#heldBackBy.join(", ")}, so none of it applies until a restart.`);
      } else if (plant) {
        const ids = new Set(plant.axes.flatMap(({ id, formerId }) => [id, formerId]));
        if (this.#steadyFor < STEADY_TO_REMOVE && this.#running.plant().axes.some(({ id }) => !ids.has(id))) {
          this.#dueAt = STEADY_TO_REMOVE;
          return;
        }
        await this.#apply(bytes, plant, read.written);
      } else if (wasApart) log.info(`${this.name} is again as it runs.`);
      this.#fault = undefined;
    } catch (error) {
      const detail = reasonOf(error);
      if (detail !== this.#fault?.detail)
        log.error(`${this.name} was refused, and the configuration before it runs on:\n${detail}`);
      this.#fault = { detail, sinceUs: this.#fault?.sinceUs ?? nowUs() };
      this.#dueAt = this.#steadyFor + RETRY;
    }
  }

  async #parseChange(bytes: Uint8Array): Promise<Written> {
    const { path, env } = this.#options;
    if (bytes.length <= QUICK_BYTES || !this.#options.readsAside) return parseConfigBytes(bytes, path, env);
    // Imported here, so that it is a file of its own in the bundle, which a thread can start from.
    const { parseAside } = await import("./reading-thread.ts");
    return parseAside(bytes, path, env);
  }

  async #apply(bytes: Uint8Array, plant: PlantSpec, written?: Written["written"]): Promise<void> {
    await this.#running.apply(plant, () => {
      this.bytes = bytes;
      this.#read = written && { bytes, written };
    });
    if (this.bytes !== bytes) return;
    this.#appliedUs = this.#reader.nowUs();
    const waiting = this.#running.awaitingRestart();
    this.#reader.log.info(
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
