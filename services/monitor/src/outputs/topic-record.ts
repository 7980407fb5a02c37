import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { z } from "zod";

const record = z.object({ topics: z.array(z.string()) });

/**
 * The retained topics that this monitor has left on a broker. By it, those of a removed axis or part can be cleared
 * without the right to subscribe, and without ever clearing somebody else's.
 */
export interface TopicList {
  read(): Promise<string[]>;
  write(topics: string[]): Promise<void>;
}

/** The list as a file in the data folder. */
export class TopicRecord implements TopicList {
  readonly #file: string;

  constructor(file: string) {
    this.#file = file;
  }

  async read(): Promise<string[]> {
    try {
      return record.parse(JSON.parse(await readFile(this.#file, "utf8"))).topics;
    } catch {
      // Without a record, old topics only stay where they are.
      return [];
    }
  }

  async write(topics: string[]): Promise<void> {
    await mkdir(dirname(this.#file), { recursive: true });
    await writeFile(`${this.#file}.new`, JSON.stringify({ topics }), { flush: true });
    await rename(`${this.#file}.new`, this.#file);
  }
}
