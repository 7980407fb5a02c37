export type { AxisArchive } from "./axis-archive.ts";
export type { JournalEntry } from "./journal-record.ts";
export { Store, type StoredAxis } from "./store.ts";
export { reasonOf, StoreError } from "./store-error.ts";
