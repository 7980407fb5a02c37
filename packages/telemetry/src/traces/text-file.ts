import { isAscii } from "node:buffer";
import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError, reasonOf } from "@raceway/config";
import { LONGEST_LINE, unpackingProblem } from "./limits.ts";
import type { ReadOptions } from "./trace.ts";

const CHUNK_BYTES = 64 * 1024;
const HEAD_LENGTH = 64 * 1024;
const LINE_END = /\r\n|\n|\r/;
const AS_CSV = "Save or export it as CSV.";
const SIGNATURES: [hex: string, what: string][] = [
  ["504b0304", "a workbook or a zip archive inside gzip"],
  ["d0cf11e0", "an old Excel workbook (.xls) or one with a password"],
  ["25504446", "a PDF"],
  ["377abcaf", "a 7-Zip archive"],
  ["fffe0000", "UTF-32 text"],
];

/** A file's text, a piece at a time, whatever its encoding, and unpacked if it is gzip. Pieces end anywhere. */
export async function* readText(path: string, options: ReadOptions = {}): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let isBetweenCharacters = false;
  try {
    for await (const chunk of readBytes(path, options)) {
      decoder ??= new TextDecoder(encodingOf(chunk, path));
      // ASCII is only copied, which is many times faster.
      yield isBetweenCharacters && isAscii(chunk) ? chunk.toString("latin1") : decoder.decode(chunk, { stream: true });
      isBetweenCharacters = !decoder.encoding.startsWith("utf-16") && chunk.at(-1)! < 0x80;
    }
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** The start of a file's text, by which its format is known. */
export async function readHead(path: string): Promise<string> {
  let head = "";
  for await (const text of readText(path)) {
    head += text;
    if (head.length >= HEAD_LENGTH) break;
  }
  return head.slice(0, HEAD_LENGTH);
}

/** A file's text in pieces of whole lines, each with its line end, whichever that is. */
export async function* readWholeLines(path: string, options: ReadOptions = {}): AsyncGenerator<string> {
  let rest = "";
  for await (const piece of readText(path, options)) {
    const text = rest + piece;
    // Only the first line can have begun in an earlier piece.
    if (text.length > LONGEST_LINE && !/[\r\n]/.test(text.slice(0, LONGEST_LINE + 1))) {
      throw new InputError(`${path} is not a table: a line is over 1 MiB, which is the limit. ${AS_CSV}`);
    }
    // A last CR may be half of a CRLF.
    let end = text.endsWith("\r") ? text.length - 1 : text.length;
    while (end > 0 && text[end - 1] !== "\n" && text[end - 1] !== "\r") end--;
    rest = text.slice(end);
    yield text.slice(0, end);
  }
  // Loggers leave NUL padding or a Ctrl-Z at the end.
  const last = rest.replace(/(?!\t)\p{Cc}/gu, "");
  if (last !== "") yield `${last}\n`;
}

/** A file's lines, a batch at a time. */
export async function* readLines(path: string, options: ReadOptions = {}): AsyncGenerator<string[]> {
  for await (const text of readWholeLines(path, options)) yield splitLines(text);
}

export function splitLines(wholeLines: string): string[] {
  const lines = wholeLines.split(wholeLines.includes("\r") ? LINE_END : "\n");
  lines.pop();
  return lines;
}

/** Where the line after the one at `at` starts. */
export function endOfLine(wholeLines: string, at: number): number {
  const { index, 0: lineEnd } = LINE_END.exec(wholeLines.slice(at))!;
  return at + index + lineEnd.length;
}

/** The size of an ordinary file, and its first four bytes in hexadecimal. */
export async function probeFile(path: string): Promise<{ size: number; magic: string }> {
  try {
    const found = await stat(path);
    if (found.isDirectory()) throw new InputError(`${path} is a folder. Name the trace files in it.`);
    if (!found.isFile()) throw new InputError(`${path} is not an ordinary file. Save the trace to one first.`);
    const handle = await open(path);
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(4), 0, 4, 0).finally(() => handle.close());
    return { size: found.size, magic: buffer.toString("hex", 0, bytesRead) };
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** A chunk's bytes stand only until the next is asked for. */
async function* readBytes(path: string, { onProgress }: ReadOptions): AsyncGenerator<Buffer> {
  const { size, magic } = await probeFile(path);
  const gunzip = magic.startsWith("1f8b") ? createGunzip({ chunkSize: CHUNK_BYTES }) : undefined;
  // A failure reaches the reader through the stream that pipeline returns.
  const chunks = gunzip ? pipeline(createReadStream(path), gunzip, () => {}) : chunksOf(path);
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    const problem = gunzip && unpackingProblem(gunzip.bytesWritten, bytes);
    if (problem) throw new InputError(`${path} ${problem}`);
    yield chunk;
    onProgress?.(Math.min(gunzip?.bytesWritten ?? bytes, size), size);
  }
  onProgress?.(size, size);
}

/** Few large reads into one buffer cost a fraction of what a stream does. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  const file = await open(path);
  const buffer = Buffer.allocUnsafe(16 * CHUNK_BYTES);
  try {
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length);
      if (bytesRead === 0) return;
      for (let at = 0; at < bytesRead; at += CHUNK_BYTES)
        yield buffer.subarray(at, Math.min(at + CHUNK_BYTES, bytesRead));
    }
  } finally {
    await file.close();
  }
}

function encodingOf(head: Buffer, path: string): string {
  const start = head.toString("hex", 0, 4);
  const known = SIGNATURES.find(([hex]) => hex === start);
  if (known) throw new InputError(`${path} is ${known[1]}, which cannot be read as a trace. ${AS_CSV}`);
  if (start.startsWith("fffe") || /^(?:(?!00)..00){2}$/.test(start)) return "utf-16le";
  if (start.startsWith("feff") || /^(?:00(?!00)..){2}$/.test(start)) return "utf-16be";
  const firstNul = head.indexOf(0);
  if (firstNul >= 0 && !/^[\t\n\r\P{Cc}\u0080-\u009f]+\n/u.test(head.toString("latin1", 0, firstNul))) {
    throw new InputError(`${path} is not text, so it cannot be read as a trace. ${AS_CSV}`);
  }
  // Windows-1252 text hardly ever holds a valid UTF-8 sequence, so one outweighs a stray byte.
  return isAscii(head) || /[^\p{ASCII}\uFFFD]/u.test(head.toString()) ? "utf-8" : "windows-1252";
}

function unreadable(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const code = (error as NodeJS.ErrnoException).code ?? "";
  if (code === "ENOENT") return new InputError(`${path}: there is no such file.`);
  if (code.startsWith("Z_")) return new InputError(`${path}: the gzip data is damaged or cut short. Copy it again.`);
  return new InputError(`${path} cannot be read: ${reasonOf(error)}`);
}
