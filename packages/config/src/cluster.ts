import { isIPv4 } from "node:net";
import { resolve } from "node:path";
import { z } from "zod";
import type { Key } from "./faults.ts";
import { count, fileSize, flag, identifierProblem, quantity, secret, text } from "./fields.ts";
import { DEFAULT_SITE, embeddedNameAt, hashedPartition } from "./placement.ts";
import type { AxisDraft, ConfigDraft } from "./schema.ts";
import { clientTls, isFile, resolveTls } from "./sources/mqtt.ts";

const EXAMPLE_URL = "tls://nats.example:4222";
const MOST_PARTITIONS = 1024;
/** Leaves room for what is put around it in the names of streams and sources. */
const LONGEST_NAME = 48;

export interface Placement {
  /** Whose collector reads the axis. No other may publish for it. */
  site: string;
  partition: number;
}

export interface ClusterSpec {
  /** Without credentials, so that they can be logged. */
  servers: string[];
  /** What its subjects, streams and buckets begin with. */
  name: string;
  partitions: number;
  replicas: number;
  username?: string;
  password?: string;
  /** The absolute path of a NATS credentials file. */
  credentials?: string;
  /** Absolute paths of PEM files. Given, if only empty, whenever the connection must be encrypted. */
  tls?: { ca?: string; cert?: string; key?: string };
  /** How long a partition stays with a worker that has fallen silent. */
  leaseSeconds: number;
  /** Between a collector's records to one partition. */
  sendSeconds: number;
  /** The most that waits in the stream for the workers. */
  streamBytes: number;
  /** The most that waits on a collector's disk. */
  spoolBytes: number;
  /** By axis id. */
  placements: Record<string, Placement>;
}

function nameProblem(name: string): string | undefined {
  if (name.length <= LONGEST_NAME && !identifierProblem(name)) return undefined;
  return `cannot be part of a NATS subject. Use up to ${LONGEST_NAME} of A-Z, a-z, 0-9, - and _, starting with a letter or digit.`;
}

export const clusterSchema = z
  .strictObject({
    // Never repeated in an error, since a wrong one may hold a password.
    servers: z.array(secret(`A server, such as ${EXAMPLE_URL}`)).describe(`The NATS servers, as in [${EXAMPLE_URL}]`),
    name: text("What its subjects, streams and buckets begin with; left out, raceway", nameProblem).optional(),
    partitions: count("How many parts the axes are divided into, for good", 32, [1, MOST_PARTITIONS]).optional(),
    replicas: count("How many servers keep each record", 3, [1, 5]).optional(),
    username: text("The NATS user's name").optional(),
    password: secret("The NATS user's password").optional(),
    credentials: text("A NATS credentials file, relative to this file").optional(),
    tls: clientTls.optional(),
    allowUnencrypted: flag("Do without TLS beyond loopback, on a private network").optional(),
    lease: quantity("How long a silent worker keeps its partitions", "6 s", "time", ["2 s", "5 min"]).optional(),
    sendEvery: quantity("How often a collector sends", "250 ms", "time", ["100 ms", "1 min"]).optional(),
    streamLimit: fileSize("The most that waits for the workers", "1 GB", ["10 MB", "10000 GB"]).optional(),
    spoolLimit: fileSize("The most that waits on a collector's disk", "1 GB", ["1 MB", "1000 GB"]).optional(),
  })
  .describe("The NATS JetStream servers that collectors and workers share");

export const placementKeys = {
  site: text(`In a cluster, whose collector reads it; left out, ${DEFAULT_SITE}`, nameProblem).optional(),
  partition: count("In a cluster, where a renamed axis stays", 7, [0, MOST_PARTITIONS - 1]).optional(),
};

type ClusterDraft = NonNullable<ConfigDraft["cluster"]>;

export function siteOf({ site }: AxisDraft): string {
  return site ?? DEFAULT_SITE;
}

/** `folder` is what the paths of files are relative to. */
export function resolveCluster(config: ConfigDraft, root: Key, folder: string): ClusterSpec | undefined {
  const draft = config.cluster;
  if (!draft) return undefined;
  const key = root.at("cluster");
  const { name = "raceway", partitions = 32, replicas = 3, username, password } = draft;
  const { lease: leaseSeconds = 6, streamLimit: streamBytes = 1e9, spoolLimit: spoolBytes = 1e9 } = draft;
  checkSites(config, root);
  if (config.outputs?.mqtt && !root.at("outputs").at("mqtt").at("source").given) {
    root.at("outputs").at("mqtt").fault("needs a source in a cluster, whose workers have no embedded broker. Add one.");
  }
  return {
    ...resolveServers(draft, key, folder),
    name,
    partitions,
    replicas,
    username,
    password,
    credentials: resolveCredentials(draft, key, folder),
    leaseSeconds,
    sendSeconds: draft.sendEvery ?? 0.25,
    streamBytes,
    spoolBytes,
    placements: resolvePlacements(config, root.at("axes"), partitions),
  };
}

function readServer(written: string, key: Key): URL | undefined {
  if (written.includes("@")) return key.refuse("has credentials in it. Give them as username and password.");
  const isAddress = /^(nats|tls):\/\/[^\s/?#,]+\/?$/i.test(written) && URL.canParse(written);
  const url = isAddress ? new URL(written.toLowerCase()) : undefined;
  return url && url.port !== "0" ? url : key.refuse(`is no server's address. Write it like ${EXAMPLE_URL}.`);
}

function isLoopback({ hostname }: URL): boolean {
  return hostname === "localhost" || hostname === "[::1]" || (isIPv4(hostname) && hostname.startsWith("127."));
}

function resolveServers(draft: ClusterDraft, key: Key, folder: string): Pick<ClusterSpec, "servers" | "tls"> {
  const urls = (draft.servers ?? []).map((written, index) =>
    written === undefined ? undefined : readServer(written.trim(), key.at("servers").at(index)),
  );
  const files = resolveTls(draft.tls, key.at("tls"), folder);
  const isEncrypted = key.at("tls").given || urls.some((url) => url?.protocol === "tls:");
  const exposed = urls.findIndex((url) => url && !isLoopback(url));
  if (isEncrypted && draft.allowUnencrypted) {
    key.at("allowUnencrypted").fault("has no effect, as tls or a tls:// server asks for encryption. Remove one.");
  } else if (!isEncrypted && exposed >= 0 && !draft.allowUnencrypted) {
    key
      .at("servers")
      .at(exposed)
      .fault(
        "is not on loopback, so it needs TLS. Start it with tls://, or on a private network add allowUnencrypted: true.",
      );
  }
  const servers = urls.flatMap((url) => (url ? [`${url.protocol}//${url.hostname}:${url.port || 4222}`] : []));
  return { servers: [...new Set(servers)], tls: isEncrypted ? (files ?? {}) : undefined };
}

function resolveCredentials({ credentials }: ClusterDraft, key: Key, folder: string): string | undefined {
  const [hasName, hasPassword] = [key.at("username").given, key.at("password").given];
  if (key.at("credentials").given && (hasName || hasPassword)) {
    key.fault("has both credentials and a user. Remove one of the two.");
  } else if (hasName !== hasPassword) key.fault("has only one of username and password. Give both or neither.");
  const path = credentials === undefined ? undefined : resolve(folder, credentials);
  if (path && !isFile(path)) key.at("credentials").fault(`is not a file. Give its path, relative to ${folder}.`);
  return path;
}

function checkSites({ axes = [], sources = {} }: ConfigDraft, root: Key): void {
  const spellings = new Map<string, string>();
  const firstOnSource = new Map<string, { site: string; key: Key }>();
  for (const [index, axis] of axes.entries()) {
    const key = root.at("axes").at(index);
    if (!axis || (key.at("site").given && !axis.site)) continue;
    const site = siteOf(axis);
    const spelling = spellings.get(site.toLowerCase()) ?? site;
    spellings.set(site.toLowerCase(), spelling);
    if (spelling !== site) key.at("site").fault(`${site} differs from ${spelling} only in case. Write them alike.`);
    if (axis.source === undefined) continue;
    const first = firstOnSource.get(axis.source) ?? { site, key };
    firstOnSource.set(axis.source, first);
    if (first.site === site) continue;
    key
      .at("source")
      .refuse(
        `is read at site ${first.site} by ${first.key.path}, and this axis is at ${site}. Give each site its own source.`,
      );
  }
  for (const site of spellings.values()) {
    const name = embeddedNameAt(site);
    if (site === DEFAULT_SITE || !Object.hasOwn(sources, name)) continue;
    root.at("sources").at(name).fault(`this is the name of the built-in broker at site ${site}. Choose another.`);
  }
}

function resolvePlacements({ axes = [] }: ConfigDraft, key: Key, partitions: number): ClusterSpec["placements"] {
  const placements: ClusterSpec["placements"] = {};
  for (const [index, axis] of axes.entries()) {
    if (!axis?.id) continue;
    const { partition = hashedPartition(axis.formerId ?? axis.id, partitions) } = axis;
    if (partition >= partitions) {
      key
        .at(index)
        .at("partition")
        .refuse(`is not one of the cluster's, which are 0 to ${partitions - 1}.`);
    }
    placements[axis.id] = { site: siteOf(axis), partition };
  }
  return placements;
}
