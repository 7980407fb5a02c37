export { ImportDraft } from "./draft.ts";
export type { ImportRecord, StoredImports } from "./record.ts";
