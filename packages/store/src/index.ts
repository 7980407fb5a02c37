export * from "./accounts.ts";
export * from "./alarm-archive.ts";
export type { AxisArchive } from "./axis-archive.ts";
export type { JournalEntry } from "./journal-record.ts";
export * from "./outbox.ts";
export * from "./service-archive.ts";
export type { Sqlite } from "./sqlite.ts";
export { type Annex, Store, type StoredAxis } from "./store.ts";
export { reasonOf, StoreError } from "./store-error.ts";
