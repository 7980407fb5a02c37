import { isDeepStrictEqual } from "node:util";
import type { OutputReport } from "@raceway/api";
import type { PlantSpec } from "@raceway/config";
import type { Delivery, EmbeddedBroker } from "@raceway/telemetry";
import { viewOf } from "../fleet/fleet-view.ts";
import { RunningOutputs } from "../outputs/running-outputs.ts";
import { Refusal } from "../refusal.ts";
import { type BrokerSettings, Sources } from "../sources/sources.ts";
import type { FleetSurroundings, SourceSurroundings } from "../surroundings.ts";
import type { PlantRunner } from "./configuration-file.ts";
import { changedSinceStart } from "./restart-keys.ts";

/** The sources and outputs of the configuration that runs, and the way from one configuration to the next. */
export class RunningPlant implements PlantRunner {
  readonly sources: Sources;
  readonly #around: FleetSurroundings;
  readonly #atStart: PlantSpec;
  readonly #outputs: RunningOutputs;
  #turn: Promise<unknown> = Promise.resolve();
  #isOpen = false;

  constructor(around: SourceSurroundings, broker: BrokerSettings) {
    this.#around = around;
    const { fleet } = around;
    this.#outputs = new RunningOutputs({ ...around, host: broker.host, view: viewOf(fleet), storeId: fleet.store.id });
    this.#atStart = around.plant$.value;
    const receive = (deliveries: Delivery[]): void => fleet.receive(deliveries);
    this.sources = new Sources(around, { id: fleet.store.id, links: around.links, receive }, broker);
  }

  /** Resolves once each source but the late ones has had its first try. */
  async start(lateSources: string[] = []): Promise<void> {
    const starts = await this.sources.apply(this.#atStart, () => {});
    await Promise.all(
      [...starts].map(([name, start]) => (lateSources.includes(name) ? this.#leave(name, start) : start)),
    );
    await this.#alignOutputs();
    this.#isOpen = true;
    // A commit after such a fault would drop the journal, which is all that is sound.
    this.#around.fleet.fatal$.subscribe(() => {
      this.#isOpen = false;
    });
  }

  plant(): PlantSpec {
    return this.#around.plant$.value;
  }

  /** Runs what changes the plant, one at a time. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(() => {
      if (!this.#isOpen) throw new Refusal(503, "The monitor is starting or stopping. Try again in a moment.");
      return work();
    });
    this.#turn = result.catch(() => undefined);
    return result;
  }

  /** To be called in turn. `switched` runs at the moment that `plant` holds. If it rejects, the configuration before runs on untouched. */
  async apply(plant: PlantSpec, switched: () => void): Promise<void> {
    const { fleet, plant$, log } = this.#around;
    const before = plant$.value;
    if (isDeepStrictEqual(plant, before)) return switched();
    const starts = await this.sources.apply(plant, () => {
      fleet.reconfigure(plant.axes);
      switched();
      plant$.next(plant);
      this.#outputs.retireFor(plant);
    });
    for (const [name, start] of starts) this.#leave(name, start);
    await this.#alignOutputs().catch((err) => log.error({ err }, "The outputs could not start."));
  }

  async openEmbedded(): Promise<EmbeddedBroker> {
    return this.sources.embedded ?? this.inTurn(() => this.sources.openEmbedded());
  }

  awaitingRestart(): string[] {
    return changedSinceStart(this.#atStart, this.plant());
  }

  outputReports(): OutputReport[] {
    return this.#outputs.reports();
  }

  async stop(): Promise<void> {
    this.#isOpen = false;
    await this.#turn;
    try {
      await this.#outputs.stop();
    } finally {
      await this.sources.stop();
    }
  }

  async #alignOutputs(): Promise<void> {
    await this.#outputs.align(this.#around.plant$.value, await this.sources.embedded?.url());
  }

  #leave(name: string, start: Promise<void>): void {
    start.catch((err) => this.#around.log.error({ err }, `Source ${name} could not start.`));
  }
}
