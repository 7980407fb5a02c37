import type { Options } from "csv-stringify/sync";

/** `escape_formulas` looks only at the first character, and a spreadsheet may trim the blanks before a formula. */
function asText(text: string): string {
  return /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text;
}

/** A spreadsheet ends a row at a bare line feed too, and may part cells at a semicolon or a tab. */
export const FOR_SPREADSHEETS: Options = {
  record_delimiter: "windows",
  quoted_match: /[\r\n;\t]/,
  cast: { string: asText },
};
