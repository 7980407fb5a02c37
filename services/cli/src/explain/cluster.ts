import { type AxisSpec, type ClusterSpec, hashedPartition, type PlantSpec, placementOf } from "@raceway/config";
import type { Line } from "./lines.ts";

const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
const size = (bytes: number): string =>
  bytes < 1e9 ? `${Number((bytes / 1e6).toPrecision(3))} MB` : `${Number((bytes / 1e9).toPrecision(3))} GB`;

function signIn({ username, credentials, tls }: ClusterSpec): string {
  if (credentials) return `with the credentials in ${credentials}`;
  if (username) return "with a user name and password";
  return tls?.cert ? `with the certificate ${tls.cert}` : "without credentials";
}

export function explainCluster({ cluster }: PlantSpec): string[] {
  if (!cluster) return [];
  const { name, servers, tls, partitions, replicas } = cluster;
  const axesAt = new Map<string, number>();
  for (const { site } of Object.values(cluster.placements)) axesAt.set(site, (axesAt.get(site) ?? 0) + 1);
  const encryption = tls ? `over TLS${tls.ca ? `, trusting ${tls.ca}` : ""}` : "unencrypted";
  return [
    `Cluster ${name}: ${servers.join(", ")}, ${signIn(cluster)}, ${encryption}.`,
    `  ${counted(partitions, "partition")}, kept on ${counted(replicas, "server")}. A silent worker loses its partitions after ${cluster.leaseSeconds} s.`,
    `  A collector sends every ${cluster.sendSeconds} s, and alarms come up to that much later.`,
    `  Up to ${size(cluster.streamBytes)} wait in the stream for the workers, and up to ${size(cluster.spoolBytes)} on each collector's disk.`,
    ...[...axesAt].map(
      ([site, axes]) => `  Site ${site}: ${counted(axes, "axis", "axes")}, read by raceway collect --site ${site}`,
    ),
    "  raceway serve runs a worker with this file, and reads no source. The servers were not contacted.",
  ];
}

export function placeLines({ id, formerId }: AxisSpec, cluster: ClusterSpec | undefined): Line[] {
  const placement = placementOf(cluster, id);
  if (!cluster || !placement) return [];
  const { site, partition } = placement;
  const isPinned = partition !== hashedPartition(formerId ?? id, cluster.partitions);
  const wouldMove = !isPinned && partition !== hashedPartition(id, cluster.partitions);
  return [
    `site ${site}, partition ${partition}${isPinned ? " (pinned)" : ""}`,
    wouldMove && `before formerId is removed or changed, add partition: ${partition}`,
  ];
}
