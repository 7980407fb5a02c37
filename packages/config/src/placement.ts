import { createHash } from "node:crypto";
import type { ClusterSpec, Placement } from "./cluster.ts";
import type { PlantSpec } from "./spec.ts";

export const DEFAULT_SITE = "main";

/** Part of what a cluster stores: an axis's ledger is in this partition and no other. */
export function hashedPartition(id: string, partitions: number): number {
  return createHash("sha256").update(id).digest().readUInt32BE(0) % partitions;
}

/** Safe with any text, such as `constructor`. */
export function placementOf(cluster: ClusterSpec | undefined, id: string): Placement | undefined {
  return cluster && Object.hasOwn(cluster.placements, id) ? cluster.placements[id] : undefined;
}

export function sitesOf({ placements }: ClusterSpec): string[] {
  return [...new Set(Object.values(placements).map(({ site }) => site))];
}

/** The source name of a site's embedded broker. The default site's is a single monitor's, whose alarms it may inherit. */
export function embeddedNameAt(site: string): string {
  return site === DEFAULT_SITE ? "embedded" : `embedded-${site}`;
}

/** What a site's collector runs: its own axes and their sources. */
export function plantAt({ axes, sources, web, cluster }: PlantSpec, site: string): PlantSpec {
  const own = axes.filter(({ id }) => placementOf(cluster, id)?.site === site);
  const used = new Set(own.map(({ source }) => source));
  const placements = Object.entries(cluster?.placements ?? {}).filter(([, placement]) => placement.site === site);
  return {
    axes: own,
    sources: Object.fromEntries(Object.entries(sources).filter(([name]) => used.has(name))),
    web: web?.tls && { tls: web.tls },
    cluster: cluster && { ...cluster, placements: Object.fromEntries(placements) },
  };
}
