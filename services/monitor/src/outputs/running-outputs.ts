import { isDeepStrictEqual } from "node:util";
import type { OutputReport } from "@raceway/api";
import type { PlantSpec } from "@raceway/config";
import type { Following } from "../fleet/fleet-view.ts";
import { Outputs, type OutputsSurroundings } from "./outputs.ts";

const DECISIVE_KEYS = ["axes", "sources", "outputs"] as const;

interface Running {
  plant: PlantSpec;
  outputs: Outputs;
  following: Following | undefined;
}

/** Keeps the outputs in line with the plant, and restarts them only for a change that bears on them. */
export class RunningOutputs {
  readonly #around: OutputsSurroundings;
  #running: Running | undefined;
  #retired: Promise<unknown> = Promise.resolve();

  constructor(around: OutputsSurroundings) {
    this.#around = around;
  }

  reports(): OutputReport[] {
    return this.#running?.outputs.reports() ?? [];
  }

  /** To be called at the moment that `plant` holds, if `align` can only follow later. */
  retireFor(plant: PlantSpec): void {
    const before = this.#running?.plant;
    // Without outputs nothing is lost by starting anew, and comparing a large fleet's axes takes seconds.
    const isSame = (key: (typeof DECISIVE_KEYS)[number]): boolean => isDeepStrictEqual(plant[key], before?.[key]);
    if (!before || (plant.outputs && DECISIVE_KEYS.every(isSame))) return;
    this.#retired = this.stop().catch((err) => this.#around.log.warn({ err }, "An output did not stop cleanly."));
  }

  /** Does not wait for any output to connect. A later call overtakes an earlier one. */
  async align(plant: PlantSpec, embeddedUrl?: string): Promise<void> {
    this.retireFor(plant);
    if (this.#running) return;
    const outputs = new Outputs(plant, this.#around);
    const running = { plant, outputs, following: plant.outputs && this.#around.view.follow() };
    this.#running = running;
    await Promise.all([this.#retired, running.following?.heard]);
    if (this.#running === running) outputs.start(embeddedUrl);
  }

  async stop(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    const stopped = running?.outputs.stop();
    running?.following?.stop();
    await Promise.all([this.#retired, stopped]);
  }
}
