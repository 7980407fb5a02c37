import type { Options } from "csv-stringify/sync";

/** A spreadsheet ends a row at a bare line feed too, and may part cells at a semicolon or a tab. */
export const FOR_SPREADSHEETS: Options = { record_delimiter: "windows", quoted_match: /[\r\n;\t]/ };
