import type { ConfigurationStatus } from "@raceway/api";
import type { Configuration as Written } from "@raceway/config";
import { exhaustMap, interval, Subscription } from "rxjs";
import { Refusal } from "../refusal.ts";
import type { BrokerSettings } from "../sources/sources.ts";
import type { FleetSurroundings, SourceSurroundings } from "../surroundings.ts";
import { AxisEditor } from "./axis-editor.ts";
import { CHECK_EVERY_MS, ConfigurationFile, type FileOptions, instantOf } from "./configuration-file.ts";
import { Offers } from "./offers.ts";
import type { PlantConfiguration } from "./plant-configuration.ts";
import { RunningPlant } from "./running-plant.ts";

/** The plant as it runs, its file, and the means to change both. */
export class Configuration implements PlantConfiguration {
  readonly running: RunningPlant;
  readonly offers: Offers;
  readonly #around: FleetSurroundings;
  readonly #file: ConfigurationFile | undefined;
  readonly #startedUs: number;
  readonly #checks = new Subscription();

  constructor(around: SourceSurroundings, broker: BrokerSettings, file: FileOptions | undefined) {
    this.#around = around;
    this.#startedUs = around.fleet.nowUs();
    this.running = new RunningPlant(around, broker);
    this.offers = new Offers(around, this.running);
    const reader = { id: around.fleet.store.id, log: around.log, nowUs: () => around.fleet.nowUs() };
    this.#file = file && new ConfigurationFile(file, reader, this.running);
  }

  get editor(): AxisEditor {
    if (!this.#file) throw new Refusal(409, "This monitor was started without a configuration file.");
    const { plant$, fleet } = this.#around;
    const history = {
      latestReport: (id: string) => fleet.report(fleet.axis(id)),
      isKnown: (id: string) => fleet.store.axisIds().includes(id),
    };
    return new AxisEditor({ plant$, nowUs: () => fleet.nowUs(), history }, this.#file);
  }

  written(): Written | undefined {
    return this.#file?.written();
  }

  async start(lateSources?: string[], ticks$ = interval(CHECK_EVERY_MS)): Promise<void> {
    await this.running.start(lateSources);
    // A check is only ever turned away because the monitor is stopping.
    this.#checks.add(ticks$.pipe(exhaustMap(() => this.check().catch(() => {}))).subscribe());
  }

  async check(): Promise<void> {
    this.offers.sweep();
    await this.#file?.check();
  }

  status(withDetail: boolean): ConfigurationStatus {
    if (this.#file) return this.#file.status(withDetail);
    const awaitingRestart = this.running.awaitingRestart();
    return { file: null, appliedAt: instantOf(this.#startedUs), fault: null, awaitingRestart };
  }

  async stop(): Promise<void> {
    this.#checks.unsubscribe();
    await this.offers.stop();
    await this.running.stop();
  }
}
