import { isUtf8 } from "node:buffer";
import { utf16Order } from "../text-encoding.ts";

/** A file's text in a form that goes back to the same bytes. */
export interface FileText {
  text: string;
  /** In a legacy code page the text is one character a byte, and what is added must be ASCII. */
  isLegacy: boolean;
  encode(text: string): Buffer;
}

export function fileText(file: Uint8Array): FileText {
  const order = utf16Order(file);
  const inOrder = (bytes: Buffer): Buffer => (order === "utf-16be" ? bytes.swap16() : bytes);
  const encoding = order ? "utf16le" : isUtf8(file) ? "utf8" : "latin1";
  const whole = inOrder(Buffer.from(file)).toString(encoding);
  const [mark = ""] = /^(\uFEFF|ï»¿)/.exec(whole) ?? [];
  return {
    text: whole.slice(mark.length),
    isLegacy: encoding === "latin1",
    encode: (text) => inOrder(Buffer.from(mark + text, encoding)),
  };
}
