export const OUTBOX_TABLES = "";
