import { createHash } from "node:crypto";
import { join } from "node:path";
import type { AxisSpec, PlantSpec, SourceSpec } from "@raceway/config";
import {
  type BrokerAccess,
  type Delivery,
  EmbeddedBroker,
  MqttSource,
  OpcuaSource,
  type Receiver,
  readingOf,
  type Source,
  SparkplugSource,
} from "@raceway/telemetry";
import type { Surroundings } from "../surroundings.ts";
import type { Links, SourceKey } from "./links.ts";

export interface BrokerSettings {
  host: string;
  port: number;
  access?: BrokerAccess;
}

/** Where the sources' deliveries and states go: to a fleet, or to a collector's spool. */
export interface Destination {
  /** Lasting, since the brokers' queues are kept under client ids that are made from it. */
  id: string;
  links: Pick<Links, "add" | "remove">;
  /** Keeps all of them, or throws. */
  receive(deliveries: Delivery[]): void;
}

type Around = Pick<Surroundings, "plant$" | "dataFolder" | "log">;

/** The sources that the axes use, through every change of the configuration. */
export class Sources {
  readonly #around: Around;
  readonly #destination: Destination;
  readonly #settings: BrokerSettings;
  readonly #running = new Map<string, { source: Source; setup: string }>();
  #embedded: EmbeddedBroker | undefined;
  /** Whom a delivery is for. A source's last ones may name an axis that has just been renamed or removed. */
  #ids = new Map<string, string>();

  constructor(around: Around, destination: Destination, settings: BrokerSettings) {
    this.#around = around;
    this.#destination = destination;
    this.#settings = settings;
  }

  get embedded(): EmbeddedBroker | undefined {
    return this.#embedded;
  }

  named(name: string): Source | undefined {
    return this.#running.get(name)?.source;
  }

  /**
   * `switchOver` changes the fleet. It is called between two messages, and if this rejects, nothing has changed.
   * Gives each started source's first try. One call at a time, also of `openEmbedded`.
   */
  async apply(plant: PlantSpec, switchOver: () => void): Promise<Map<string, Promise<void>>> {
    const embedded = this.#embedded ?? (needsEmbedded(plant) ? await this.#listen() : undefined);
    const setups = setupsOf(plant);
    const fresh = new Map<string, Source>();
    try {
      for (const [name, setup] of setups) {
        if (this.#running.get(name)?.setup !== setup) fresh.set(name, this.#create(name, plant, embedded, fresh));
      }
      switchOver();
    } catch (error) {
      await Promise.all([...fresh.values()].map((source) => source.stop()));
      if (embedded !== this.#embedded) await embedded?.stop();
      throw error;
    }

    this.#ids = new Map(plant.axes.flatMap(({ id, formerId = id }) => [[formerId, id] as const, [id, id] as const]));
    if (embedded) this.#useEmbedded(embedded, plant);
    const stops: Promise<void>[] = [];
    for (const [name, { source, setup }] of this.#running) {
      if (setups.get(name) === setup) {
        if (source instanceof SparkplugSource) source.reconfigure(axesOn(plant, name));
        continue;
      }
      this.#running.delete(name);
      if (!fresh.has(name)) this.#destination.links.remove(name);
      stops.push(source.stop().catch((err) => this.#around.log.warn({ err }, `Source ${name} did not stop cleanly.`)));
    }
    for (const [name, source] of fresh) {
      this.#running.set(name, { source, setup: setups.get(name) as string });
      this.#watch(name, (plant.sources[name] as SourceSpec).type, source);
    }
    // A successor has the same client id, and takes over the broker's queue.
    if (stops.length > 0) await Promise.all(stops);
    return new Map([...fresh].map(([name, source]) => [name, source.start(this.#receive)]));
  }

  /** For a look at what is published before any axis reads it. Once started, it runs until the monitor stops. */
  async openEmbedded(): Promise<EmbeddedBroker> {
    return this.#embedded ?? this.#useEmbedded(await this.#listen(), this.#around.plant$.value);
  }

  async stop(): Promise<void> {
    await Promise.all([this.#embedded?.stop(), ...[...this.#running.values()].map(({ source }) => source.stop())]);
  }

  readonly #receive: Receiver = (given) => {
    const deliveries: Delivery[] = [];
    for (const delivery of Array.isArray(given) ? given : [given]) {
      const axis = this.#ids.get(delivery.axis);
      if (axis !== undefined) deliveries.push(axis === delivery.axis ? delivery : { ...delivery, axis });
    }
    if (deliveries.length > 0) this.#destination.receive(deliveries);
  };

  /** It has no axes yet. They must be given before the event loop turns, which is when a client could first publish. */
  async #listen(): Promise<EmbeddedBroker> {
    const embedded = new EmbeddedBroker({ ...this.#settings, axes: [], folder: this.#folderOf("embedded") });
    await embedded.start(this.#receive);
    return embedded;
  }

  #useEmbedded(embedded: EmbeddedBroker, plant: PlantSpec): EmbeddedBroker {
    embedded.reconfigure({ axes: axesOn(plant, undefined), outputPrefix: plant.outputs?.mqtt?.prefix });
    if (embedded !== this.#embedded) this.#watch(undefined, "mqtt", embedded);
    this.#embedded = embedded;
    return embedded;
  }

  #create(name: string, plant: PlantSpec, embedded: EmbeddedBroker | undefined, others: Map<string, Source>): Source {
    const { dataFolder } = this.#around;
    const spec = plant.sources[name] as SourceSpec;
    const axes = axesOn(plant, name);
    const clientId = clientIdOf(this.#destination.id, name);
    if (spec.type === "opcua") return new OpcuaSource({ name, spec, axes, dataFolder, others: others.values() });
    if (spec.type === "sparkplug") return new SparkplugSource({ name, spec, axes, clientId, embedded });
    return new MqttSource({ name, spec, axes, clientId, folder: this.#folderOf(name) });
  }

  #watch(key: SourceKey, type: SourceSpec["type"], source: Source): void {
    const { log } = this.#around;
    this.#destination.links.add(key, type, source);
    source.status$.subscribe(({ state, detail }) => {
      if (state === "connecting") return;
      log[state === "up" ? "info" : "warn"]({ source: source.name }, `Source ${source.name} is ${state}: ${detail}`);
    });
  }

  #folderOf(name: string): string {
    return join(this.#around.dataFolder, "mqtt", name);
  }
}

function axesOn({ axes }: PlantSpec, source: SourceKey): AxisSpec[] {
  return axes.filter((axis) => axis.source === source);
}

function needsEmbedded(plant: PlantSpec): boolean {
  const publishesHere = plant.outputs?.mqtt !== undefined && plant.outputs.mqtt.source === undefined;
  const hostsHere = Object.values(plant.sources).some(({ type, url }) => type === "sparkplug" && url === undefined);
  return axesOn(plant, undefined).length > 0 || publishesHere || hostsHere;
}

/** For each source that has axes, a text that changes when it must restart. Those on one OPC UA session go together. */
export function setupsOf(plant: PlantSpec): Map<string, string> {
  const used = Object.entries(plant.sources).flatMap(([name, spec]) => {
    const readings = axesOn(plant, name).map(readingOf).sort();
    // A Sparkplug host takes other axes as it runs.
    return readings.length > 0 ? [{ name, spec, readings: spec.type === "sparkplug" ? [] : readings }] : [];
  });
  return new Map(
    used.map((own) => {
      const partners = used.filter(({ spec }) => spec.type === "opcua" && spec.url === own.spec.url);
      return [own.name, JSON.stringify([own, partners])];
    }),
  );
}

/** The same after a restart, so that the broker keeps its queue. Every broker must accept 23 letters and digits. */
export function clientIdOf(storeId: string, source: string): string {
  return `raceway${createHash("sha256").update(`${storeId} ${source}`).digest("hex").slice(0, 16)}`;
}
