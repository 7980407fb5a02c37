import { randomBytes } from "node:crypto";
import { closeSync, ftruncateSync, mkdirSync, openSync, rmSync } from "node:fs";
import { join } from "node:path";
import { reasonOf } from "@raceway/config";
import { freeBytesIn } from "../data-folder.ts";
import type { ArchivedTwin, FleetJournal, FleetStore, HistoryTopic } from "../fleet-store.ts";
import type { JournalEntry } from "../journal-entries.ts";
import { LedgerTables } from "../ledger-tables.ts";
import { migrate, STORE_FORMAT } from "../schema.ts";
import { StoreError } from "../store-error.ts";
import type { AbsentPages, PageSource } from "./absent-pages.ts";
import { ChangeLog, type RowChange } from "./change-log.ts";
import { insertRows } from "./ledger-rows.ts";
import { PAGED_TABLES, placeOf } from "./pages.ts";
import { PartialSqlite } from "./partial-sqlite.ts";

/** Whoever delivers the inputs keeps them, until told that a commit has reached the lasting ledger. */
const KEPT_UPSTREAM: FleetJournal = { bytes: 0, append() {}, sync() {}, seal: () => 0 };

/** The working copy of a ledger that is kept elsewhere. Rows are put into it, and then `begin` starts the work. */
export class ScratchStore extends LedgerTables implements FleetStore {
  readonly id: string;
  readonly journal = KEPT_UPSTREAM;
  readonly isCheckpointing = false;
  readonly absent: AbsentPages;
  readonly #database: PartialSqlite;
  readonly #folder: string;
  readonly #path: string;
  readonly #format: number;
  #file: number | undefined;
  #changes: ChangeLog | undefined;

  private constructor(folder: string, path: string, file: number, id: string, format: number) {
    const database = new PartialSqlite(path);
    super(database);
    this.#database = database;
    this.absent = database.pages;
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

  /** After `begin`. The pages that are added to `absent` then come from there. */
  fetchFrom(source: PageSource): void {
    const run = this.#database.runUnchecked.bind(this.#database);
    this.absent.connect(source, (owner, parts) =>
      this.#changes!.unnoted(() => {
        for (const part of parts) insertRows("INSERT", owner, part, run);
      }),
    );
  }

  override async atHand({ axis, onlyAlarms }: HistoryTopic): Promise<void> {
    if (this.absent.isWhole) return;
    const owner = axis === undefined ? undefined : this.alarms.ownerOf(axis);
    const tables = onlyAlarms ? ["alarms"] : Object.keys(PAGED_TABLES);
    await this.absent.hurry(tables.map((table) => ({ table, owner })));
  }

  /** This and `takeChanges` throw once a page has failed to come. */
  hasChanges(): boolean {
    this.absent.requireSound();
    return this.#changes?.isEmpty === false;
  }

  takeChanges(): RowChange[] {
    this.absent.requireSound();
    const changes = this.#changes?.take() ?? [];
    for (const { owner, page } of this.absent.isWhole ? [] : changes) {
      if (page === undefined || this.absent.matching({ owner, ...placeOf(page) }).length === 0) continue;
      throw this.absent.fail(this.unusable(`A row was written on the page ${page} before that had been fetched.`));
    }
    return changes;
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
