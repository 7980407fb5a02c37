import type { ConfigurationStatus } from "@raceway/api";
import { parseConfigBytes, type Configuration as Written } from "@raceway/config";
import { exhaustMap, interval, Subscription } from "rxjs";
import { Refusal } from "../refusal.ts";
import type { Site } from "../site.ts";
import type { BrokerSettings } from "../sources.ts";
import { AxisEditor } from "./axis-editor.ts";
import { CHECK_EVERY_MS, ConfigurationFile, type FileOptions } from "./configuration-file.ts";
import { Offers } from "./offers.ts";
import { RunningPlant } from "./running-plant.ts";

const instantOf = (us: number): string => new Date(us / 1000).toISOString();

/** The plant as it runs, its file, and the means to change both. */
export class Configuration {
  readonly running: RunningPlant;
  readonly offers: Offers;
  readonly #site: Site;
  readonly #file: ConfigurationFile | undefined;
  readonly #fileOptions: FileOptions | undefined;
  #read: { bytes: Uint8Array; written: Written["written"] } | undefined;
  readonly #startedUs: number;
  readonly #checks = new Subscription();

  constructor(site: Site, broker: BrokerSettings, file: FileOptions | undefined) {
    this.#site = site;
    this.#fileOptions = file;
    this.#startedUs = site.fleet.nowUs();
    this.running = new RunningPlant(site, broker);
    this.offers = new Offers(site, this.running);
    this.#file = file && new ConfigurationFile(file, site, this.running);
  }

  get editor(): AxisEditor {
    if (!this.#file) throw new Refusal(409, "This monitor was started without a configuration file.");
    return new AxisEditor(this.#site, this.#file);
  }

  /** The running plant with its keys as they were written, so that other parts can be tried in it. */
  written(): Written | undefined {
    if (!this.#file || !this.#fileOptions) return undefined;
    const { bytes } = this.#file;
    const { path, env } = this.#fileOptions;
    if (this.#read?.bytes !== bytes) this.#read = { bytes, written: parseConfigBytes(bytes, path, env).written };
    return { plant: this.#site.plant$.value, written: this.#read.written };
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
    const { name = null, appliedUs = this.#startedUs, fault } = this.#file ?? {};
    return {
      file: name,
      appliedAt: instantOf(appliedUs),
      fault: fault ? { since: instantOf(fault.sinceUs), detail: withDetail ? fault.detail : null } : null,
      awaitingRestart: this.running.awaitingRestart(),
    };
  }

  async stop(): Promise<void> {
    this.#checks.unsubscribe();
    await this.offers.stop();
    await this.running.stop();
  }
}
