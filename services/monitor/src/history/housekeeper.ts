import type { Site } from "../site.ts";
import type { Api } from "../web/api.ts";

export class Housekeeper {
  constructor(_site: Site) {}
  addRoutes(_app: Api): void {}
  /** `url` is where the monitor listens. */
  start(_url: string): void {}
  async stop(): Promise<void> {}
}
