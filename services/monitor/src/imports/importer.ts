import { existsSync, mkdirSync } from "node:fs";
import { reasonOf } from "@raceway/config";
import type { Holders } from "../errands/holders.ts";
import type { FleetSurroundings } from "../surroundings.ts";
import type { Api } from "../web/api.ts";
import { Jobs } from "./jobs.ts";
import { addImportRoutes } from "./routes.ts";
import { spoolOf } from "./spool.ts";
import { SpoolClerk } from "./spool-clerk.ts";
import { Turns } from "./turns.ts";
import { Uploads } from "./uploads.ts";

const LOOK_MS = 250;

/** Takes recordings from the dashboard and from `raceway import`, while the monitor runs. */
export class Importer {
  readonly jobs: Jobs;
  readonly #around: FleetSurroundings;
  readonly #folder: string;
  readonly #turns = new Turns();
  readonly #uploads: Uploads;
  readonly #clerk: SpoolClerk;
  #timer: NodeJS.Timeout | undefined;
  #fault: string | undefined;

  constructor(around: FleetSurroundings) {
    this.#around = around;
    this.#folder = spoolOf(around.dataFolder);
    this.#uploads = new Uploads(this.#folder, around.fleet.nowUs);
    this.jobs = new Jobs(around.fleet, this.#uploads, this.#turns);
    this.#clerk = new SpoolClerk(this.#folder, around.fleet, this.#turns, around.log);
    this.#inSpool(() => this.#uploads.clear());
  }

  get waiting(): number {
    return this.#turns.waiting;
  }

  addRoutes(app: Api, holders: Holders): void {
    addImportRoutes(app, this.#around, holders, this.#uploads);
  }

  start(_url: string): void {
    this.#timer = setInterval(() => {
      this.#inSpool(() => {
        this.jobs.sweep();
        this.#clerk.look();
      });
    }, LOOK_MS);
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    await this.#turns.end();
    this.#inSpool(() => this.#uploads.clear());
  }

  /** A spool that cannot be used stops imports, and nothing else. */
  #inSpool(work: () => void): void {
    try {
      if (!existsSync(this.#folder)) mkdirSync(this.#folder);
      work();
      this.#fault = undefined;
    } catch (error) {
      if (this.#fault === undefined) this.#around.log.warn(`Recordings cannot be imported: ${reasonOf(error)}`);
      this.#fault = reasonOf(error);
    }
  }
}
