import { crc32 } from "node:zlib";
import { InputError, reasonOf } from "@raceway/config";
import { SaxesParser } from "saxes";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { excerpt } from "../../excerpt.ts";
import { LONGEST_LINE, unpackingProblem } from "../limits.ts";

/** Names come without their namespace prefix, which differs from one writer to the next. */
export interface XmlReader {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

const MOST_PARTS = 10_000;
const DEEPEST_NESTING = 100;
/** Of a part whose content stays in memory. */
const MOST_HELD_BYTES = 128 * 1024 * 1024;

/** The XML parts of a workbook's zip file. It keeps no file open between reads. */
export class Archive {
  readonly path: string;
  readonly #entries: Map<string, Entry>;

  private constructor(path: string, entries: Map<string, Entry>) {
    this.path = path;
    this.#entries = entries;
  }

  static async open(path: string): Promise<Archive> {
    let zip: ZipFile | undefined;
    try {
      zip = await openZip(path);
      if (zip.entryCount > MOST_PARTS) {
        throw new InputError(`${path} is a zip archive of over 10,000 files, which is the limit for a workbook.`);
      }
      return new Archive(path, await entriesOf(zip));
    } catch (error) {
      throw damaged(path, error);
    } finally {
      zip?.close();
    }
  }

  has(part: string): boolean {
    return this.#entries.has(part.toLowerCase());
  }

  async read(part: string, reader: XmlReader): Promise<void> {
    if (this.#entry(part).uncompressedSize > MOST_HELD_BYTES) {
      throw new InputError(`${this.path} has over 128 MiB of text or styles, which is the limit. Save it as CSV.`);
    }
    for await (const _ of this.stream(part, reader));
  }

  /** Pauses after each piece, with the share of the part that has been read. */
  async *stream(part: string, reader: XmlReader): AsyncGenerator<number> {
    const entry = this.#entry(part);
    // yauzl fails a part that outgrows its stated size, so that size can be trusted.
    const problem = unpackingProblem(entry.compressedSize, entry.uncompressedSize);
    if (problem) throw new InputError(`${this.path} ${problem}`);
    const write = boundedParser(this.path, reader);
    let zip: ZipFile | undefined;
    try {
      zip = await openZip(this.path);
      let decoder: InstanceType<typeof TextDecoder> | undefined;
      let bytes = 0;
      let checksum = 0;
      for await (const chunk of await zip.openReadStreamPromise(entry)) {
        decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8");
        write(decoder.decode(chunk, { stream: true }));
        bytes += chunk.length;
        checksum = crc32(chunk, checksum);
        // yauzl does not check it, and a changed digit is still good XML.
        if (bytes === entry.uncompressedSize && checksum !== entry.crc32) throw new Error("wrong checksum");
        yield bytes / entry.uncompressedSize;
      }
      write(null);
    } catch (error) {
      throw damaged(this.path, error);
    } finally {
      zip?.close();
    }
  }

  #entry(part: string): Entry {
    const entry = this.#entries.get(part.toLowerCase());
    if (!entry) throw damaged(this.path, `${part} is missing`);
    return entry;
  }
}

export function damaged(path: string, cause: unknown): InputError {
  if (cause instanceof InputError) return cause;
  const why = excerpt(reasonOf(cause), 100);
  return new InputError(`${path}: the workbook is damaged or cut short (${why}). Copy or save it again.`);
}

function openZip(path: string): Promise<ZipFile> {
  return yauzl.openPromise(path, { lazyEntries: true, autoClose: false });
}

function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  return new Promise((resolve, reject) => {
    zip.on("error", reject).on("end", () => resolve(entries));
    zip.on("entry", (entry: Entry) => {
      entries.set(entry.fileName.toLowerCase(), entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

/** saxes gathers a text or a tag whole, and keeps each open element, however many there are. Null ends the input. */
function boundedParser(path: string, reader: XmlReader): (text: string | null) => void {
  const parser = new SaxesParser({ position: false });
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  let sinceTag = 0;
  parser.on("opentag", ({ name, attributes }) => {
    sinceTag = 0;
    if (++depth > DEEPEST_NESTING) throw new Error("elements nest too deeply");
    reader.open?.(local(name), attributes as Record<string, string>);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    reader.close?.(local(name));
  });
  parser.on("text", (text) => reader.text?.(text));
  parser.on("cdata", (text) => reader.text?.(text));
  return (text) => {
    sinceTag += text?.length ?? 0;
    parser.write(text);
    if (sinceTag > LONGEST_LINE) throw new InputError(`${path} has a cell of over 1 MiB, which is the limit.`);
  };
}
