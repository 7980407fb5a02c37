import { randomBytes } from "node:crypto";
import { closeSync, ftruncateSync, mkdirSync, openSync, rmSync } from "node:fs";
import { join } from "node:path";
import { freeBytesIn } from "../data-folder.ts";
import type { ArchivedTwin, FleetJournal, FleetStore } from "../fleet-store.ts";
import type { JournalEntry } from "../journal-entries.ts";
import { LedgerTables } from "../ledger-tables.ts";
import { migrate, STORE_FORMAT } from "../schema.ts";
import { Sqlite } from "../sqlite.ts";
import { reasonOf, StoreError } from "../store-error.ts";
import { ChangeLog, type RowChange } from "./change-log.ts";

/** Whoever delivers the inputs keeps them, until told that a commit has reached the lasting ledger. */
const KEPT_UPSTREAM: FleetJournal = { bytes: 0, append() {}, sync() {}, seal: () => 0 };

/** The working copy of a ledger that is kept elsewhere. Rows are put into it, and then `begin` starts the work. */
export class ScratchStore extends LedgerTables implements FleetStore {
  readonly id: string;
  readonly journal = KEPT_UPSTREAM;
  readonly isCheckpointing = false;
  readonly #folder: string;
  readonly #path: string;
  readonly #format: number;
  #file: number | undefined;
  #changes: ChangeLog | undefined;

  private constructor(folder: string, path: string, file: number, id: string, format: number) {
    super(new Sqlite(path));
    this.id = id;
    this.#folder = folder;
    this.#path = path;
    this.#file = file;
    this.#format = format;
  }

  /** Empty, with the tables of the store format that its rows will come in. */
  static create(folder: string, id: string, format = STORE_FORMAT): ScratchStore {
    const path = join(folder, `scratch-${randomBytes(6).toString("hex")}.db`);
    let store: ScratchStore | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      store = new ScratchStore(folder, path, openSync(path, "wx", 0o600), id, format);
      // With no rollback journal at all, a transaction that fails would stay half done.
      store.database.exec(`PRAGMA page_size = 16384; PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF;
        PRAGMA locking_mode = EXCLUSIVE; PRAGMA temp_store = MEMORY`);
      migrate(store.database, 0, format);
    } catch (error) {
      store?.close();
      throw new StoreError(
        `A working copy of the ledger cannot be made in ${folder} (${reasonOf(error)}). Choose another folder with --data.`,
      );
    }
    // A file without a name goes with the process, however that ends.
    store.#unname();
    return store;
  }

  /** Brings the tables to today's format. Changes are noted from here on. */
  begin(): void {
    migrate(this.database, this.#format);
    this.rows.forgetColumns();
    this.#changes = new ChangeLog(this.database);
  }

  hasChanges(): boolean {
    return this.#changes?.isEmpty === false;
  }

  takeChanges(): RowChange[] {
    return this.#changes?.take() ?? [];
  }

  protected unusable(reason: string): StoreError {
    return new StoreError(`The working copy of the ledger in ${this.#folder} cannot be used. ${reason}`);
  }

  freeBytes(): number | undefined {
    return freeBytesIn(this.#folder);
  }

  uncommitted(): JournalEntry[] {
    return [];
  }

  commit(axes: ArchivedTwin[]): void {
    this.write(axes, 0);
  }

  commitPart(axes: ArchivedTwin[]): void {
    this.write(axes, 0);
  }

  release(): void {}

  close(): void {
    const file = this.#file;
    if (file === undefined) return;
    this.#file = undefined;
    try {
      // The driver keeps its handle until its statements are collected. That must hold neither memory nor disk.
      this.database.exec("PRAGMA shrink_memory");
      this.database.close();
      ftruncateSync(file);
    } finally {
      closeSync(file);
      this.#unname();
    }
  }

  #unname(): void {
    try {
      rmSync(this.#path, { force: true });
    } catch {
      // Windows keeps the name of a file that is open.
    }
  }
}
