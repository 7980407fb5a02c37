import { isAscii } from "node:buffer";
import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "@raceway/config";
import { messageOf } from "../excerpt.ts";

const CHUNK_BYTES = 256 * 1024;
const LONGEST_LINE = 1024 * 1024;
const AS_CSV = "Save or export it as CSV.";
const SIGNATURES: [hex: string, what: string][] = [
  ["504b0304", "a spreadsheet or a zip archive"],
  ["d0cf11e0", "an Excel workbook"],
  ["25504446", "a PDF"],
  ["fffe0000", "UTF-32 text"],
];

/** A file's lines, a batch at a time, whatever its encoding and line ends, and unzipped if it is gzip. */
export async function* readLines(path: string): AsyncGenerator<string[]> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  try {
    for await (const chunk of await openBytes(path)) {
      decoder ??= new TextDecoder(encodingOf(chunk, path));
      const text = rest + decoder.decode(chunk, { stream: true });
      // A last CR may be half of a CRLF.
      const cut = text.endsWith("\r") ? text.length - 1 : text.length;
      const lines = text.slice(0, cut).split(text.includes("\r") ? /\r\n|\n|\r/ : "\n");
      rest = lines.pop() + text.slice(cut);
      if (rest.length > LONGEST_LINE) throw new InputError(`${path} is not a table: a line is over 1 MiB. ${AS_CSV}`);
      yield lines;
    }
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(path, error);
  }
  // Loggers leave NUL padding or a Ctrl-Z at the end.
  const last = rest.replace(/(?!\t)\p{Cc}/gu, "");
  if (last !== "") yield [last];
}

async function openBytes(path: string): Promise<AsyncIterable<Buffer>> {
  const found = await stat(path);
  if (found.isDirectory()) throw new InputError(`${path} is a folder. Name the trace files in it.`);
  if (!found.isFile()) throw new InputError(`${path} is not an ordinary file. Save the trace to one first.`);
  const handle = await open(path);
  const { buffer } = await handle.read(Buffer.alloc(2), 0, 2, 0).finally(() => handle.close());
  const file = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  // A failure reaches the reader through the stream that pipeline returns.
  return buffer.toString("hex") === "1f8b" ? pipeline(file, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : file;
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
  const code = (error as NodeJS.ErrnoException).code ?? "";
  if (code === "ENOENT") return new InputError(`${path}: there is no such file.`);
  if (code.startsWith("Z_")) return new InputError(`${path}: the gzip data is damaged or cut short. Copy it again.`);
  return new InputError(`${path} cannot be read: ${messageOf(error)}`);
}
