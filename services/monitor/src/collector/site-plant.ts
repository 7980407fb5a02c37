import type { Arrangement, Spool, Uplink } from "@raceway/cluster";
import { type ClusterSpec, InputError, type PlantSpec, plantAt, sitesOf } from "@raceway/config";
import type { Delivery } from "@raceway/telemetry";
import type { PlantRunner } from "../configuration/configuration-file.ts";
import { changedClusterSettings, changedSinceStart } from "../configuration/restart-keys.ts";
import { Links } from "../sources/links.ts";
import { type BrokerSettings, Sources } from "../sources/sources.ts";
import type { Surroundings } from "../surroundings.ts";

/** A change to these means nothing to a collector. */
const WORKERS_OWN = ["cluster.replicas", "cluster.leaseSeconds", "cluster.streamBytes"];

type SitePart = PlantSpec & { cluster: ClusterSpec };

/** The one that was named, or the only one that the configuration has. */
export function chooseSite({ cluster }: PlantSpec, named: string | undefined): string {
  if (!cluster) {
    throw new InputError(
      "A collector sends to a cluster, and the configuration has no cluster block. Add one, or use raceway serve.",
    );
  }
  const sites = sitesOf(cluster);
  const site = named ?? (sites.length === 1 ? sites[0] : undefined);
  if (site !== undefined && sites.includes(site)) return site;
  const listed = `${sites.slice(0, 20).join(", ")}${sites.length > 20 ? " and others" : ""}`;
  throw new InputError(
    named === undefined
      ? `The configuration has several sites: ${listed}. Choose one with --site.`
      : `No axis is at site ${named}. The configuration has ${listed}.`,
  );
}

export function partAt(plant: PlantSpec, site: string): SitePart {
  return plantAt(plant, chooseSite(plant, site)) as SitePart;
}

export function arrangementOf({ axes, cluster }: SitePart, site: string): Arrangement {
  const partitionOf = (id: string): number => cluster.placements[id]?.partition as number;
  const placed = axes.map(({ id, formerId }) => ({ id, formerId, partition: partitionOf(id) }));
  return { site, partitions: cluster.partitions, axes: placed };
}

export interface Outlet {
  site: string;
  spool: Spool;
  uplink: Uplink;
}

/** A site's sources, running into its spool, and the way from one configuration to the next. */
export class SitePlant implements PlantRunner {
  readonly links: Links;
  readonly sources: Sources;
  /** Resolves once the sources that were last started have had their first try. */
  tried: Promise<unknown> = Promise.resolve();
  readonly #around: Surroundings;
  readonly #outlet: Outlet;
  readonly #atStart: PlantSpec;

  constructor(around: Surroundings, outlet: Outlet, broker: BrokerSettings) {
    this.#around = around;
    this.#outlet = outlet;
    this.#atStart = around.plant$.value;
    const { spool } = outlet;
    const links = new Links([], around.nowUs);
    const receive = (deliveries: Delivery[]): void => {
      const receivedUs = around.nowUs();
      spool.append(deliveries, receivedUs);
      for (const delivery of deliveries) links.note(delivery, receivedUs);
    };
    this.links = links;
    this.sources = new Sources(around, { id: spool.id, links, receive }, broker);
  }

  plant(): PlantSpec {
    return this.#around.plant$.value;
  }

  async apply(whole: PlantSpec, switched: () => void): Promise<void> {
    const { plant$, log } = this.#around;
    const { site, spool, uplink } = this.#outlet;
    const plant = partAt(whole, site);
    const starts = await this.sources.apply(plant, () => {
      const arrangement = arrangementOf(plant, site);
      spool.arrange(arrangement);
      uplink.arrange(arrangement);
      this.links.reconfigure(plant.axes);
      switched();
      plant$.next(plant);
    });
    this.tried = Promise.all(
      [...starts].map(([name, start]) => start.catch((err) => log.error({ err }, `Source ${name} could not start.`))),
    );
  }

  awaitingRestart(): string[] {
    return changedSinceStart(this.#atStart, this.plant());
  }

  holdsBack(plant: PlantSpec): string[] {
    return changedClusterSettings(this.#atStart, plant).filter((key) => !WORKERS_OWN.includes(key));
  }
}
