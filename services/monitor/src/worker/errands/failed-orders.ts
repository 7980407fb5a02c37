import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The orders that broke off halfway on this worker. Each cost it the partition, uncommitted, and is passed over when it
 * comes again. They are on disk too, in case the worker is restarted for it.
 */
export class FailedOrders {
  readonly #folder: string;
  readonly #ids = new Set<string>();

  constructor(dataFolder: string) {
    this.#folder = join(dataFolder, "failed-orders");
  }

  has(id: string): boolean {
    return this.#ids.has(id) || existsSync(this.fileOf(id));
  }

  add(id: string, order: Uint8Array): void {
    this.#ids.add(id);
    try {
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(this.fileOf(id), order);
    } catch {
      // This process still knows, and the next will find out as it did.
    }
  }

  fileOf(id: string): string {
    return join(this.#folder, `${id}.json`);
  }
}
