import { isUtf8 } from "node:buffer";

/** Windows-1252's characters for 0x80 to 0x9F. Node's own decoder reads these as Latin-1 in some versions. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const NON_ASCII = /[\u0080-\u00ff]+/g;

export function utf16Order([first, second]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return undefined;
}

function isUnicode(bytes: Uint8Array): boolean {
  return utf16Order(bytes) !== undefined || isUtf8(bytes);
}

/** Windows-1252, unless most of the text is UTF-8 that another editor has added a few bytes to. */
function decodeLegacy(bytes: Uint8Array): { text: string; mostlyUtf8: boolean } {
  const raw = Buffer.from(bytes).toString("latin1").replace(/^ï»¿/, "");
  const runs = raw.match(NON_ASCII) ?? [];
  const isUtf8Run = (run: string): boolean => isUtf8(Buffer.from(run, "latin1"));
  const mostlyUtf8 = runs.filter(isUtf8Run).length * 2 >= runs.length;
  const text = raw.replace(NON_ASCII, (run) =>
    mostlyUtf8 && isUtf8Run(run)
      ? Buffer.from(run, "latin1").toString()
      : run.replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80)),
  );
  return { text, mostlyUtf8 };
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252, or a mix. */
export function decodeText(bytes: Uint8Array): string {
  return isUnicode(bytes) ? new TextDecoder(utf16Order(bytes)).decode(bytes) : decodeLegacy(bytes).text;
}

/**
 * The first line, comments aside, that is probably in a Cyrillic or Asian code page, which cannot be told apart.
 * Read as Windows-1252 they give runs of accented letters that Western words do not have.
 */
export function garbledLine(bytes: Uint8Array): number | undefined {
  if (isUnicode(bytes)) return undefined;
  const { text, mostlyUtf8 } = decodeLegacy(bytes);
  if (mostlyUtf8) return undefined;
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/(^|\s)#.*/, ""));
  const index = lines.findIndex((line) => /[^\p{ASCII}\s]{4}|[^\p{ASCII}\s]{3}(?![a-z])|(ƒ.){2}/u.test(line));
  return index < 0 ? undefined : index + 1;
}
