import { reasonOf } from "@raceway/config";
import Driver from "libsql/promise";
import { StoreError } from "./store-error.ts";

/** A connection whose statements run on the driver's own threads, for work that must not hold up the count. */
export class BackgroundSqlite {
  readonly #path: string;
  #driver: Driver | undefined;
  #underWay: Promise<unknown> = Promise.resolve();

  constructor(path: string) {
    this.#path = path;
  }

  exec(sql: string): Promise<void> {
    const done = this.#underWay.then(async () => {
      try {
        this.#driver ??= new Driver(this.#path, { timeout: 5000 });
        await this.#driver.exec(sql);
      } catch (error) {
        throw new StoreError(`${this.#path}: ${reasonOf(error)}`, { cause: error });
      }
    });
    this.#underWay = done.catch(() => undefined);
    return done;
  }

  /** After what has been asked for. */
  async close(): Promise<void> {
    await this.#underWay;
    this.#driver?.close();
    this.#driver = undefined;
  }
}
