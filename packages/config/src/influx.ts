import { resolve } from "node:path";
import { z } from "zod";
import type { Key } from "./faults.ts";
import { fileSize, flag, identifierProblem, orWord, quantity, secret, text } from "./fields.ts";
import type { ConfigDraft } from "./schema.ts";
import { isFile } from "./sources/mqtt.ts";

const EXAMPLE_URL = "http://localhost:8086";
const DEFAULT_RETENTION_SECONDS = 30 * 86_400;

export interface InfluxSpec {
  /** Without credentials or a closing slash, so that it can be logged. */
  url: string;
  database: string;
  username?: string;
  password?: string;
  token?: string;
  /** The absolute path of a PEM file. */
  ca?: string;
  /** Whether Raceway makes the database and its retention policies. */
  create: boolean;
  /** Of telemetry. Null is for ever; left out, a policy that exists stays as it is. */
  retentionSeconds?: number | null;
  /** For a telemetry policy that Raceway makes. */
  initialRetentionSeconds: number | null;
  intervalSeconds: number;
  lifeIntervalSeconds: number;
  bufferBytes: number;
}

export const influxSchema = z
  .strictObject({
    url: secret(`The server, such as ${EXAMPLE_URL}`),
    database: text("The database; left out, raceway", identifierProblem).optional(),
    username: text("The user's name, for InfluxDB 1").optional(),
    password: secret("The user's password").optional(),
    token: secret("An API token, for InfluxDB 2 or 3").optional(),
    tls: z.strictObject({ ca: text("PEM file of the authority to trust, relative to this file") }).optional(),
    create: flag(
      "Whether to create the database and its retention policies; left out, only without a token",
    ).optional(),
    retention: orWord(quantity("How long telemetry is kept", "30 d", "time", ["1 h", "100 y"]), ["forever"]).optional(),
    interval: quantity("The time that one telemetry point sums up", "10 s", "time", ["1 s", "1 h"]).optional(),
    lifeInterval: quantity("How often life and lubrication are written", "5 min", "time", ["1 s", "1 d"]).optional(),
    bufferLimit: fileSize("The most that waits on disk while the server is away", "200 MB").optional(),
  })
  .describe("An InfluxDB that telemetry, life and events are written to");

type InfluxDraft = NonNullable<ConfigDraft["influx"]>;

function readUrl(written: string, key: Key): string | undefined {
  if (written.includes("@")) return key.refuse("has credentials in it. Give them as username and password, or token.");
  const url = /^https?:\/\/\S+$/i.test(written) && URL.canParse(written) ? new URL(written) : undefined;
  if (!url || url.port === "0") return key.refuse(`is no server's address. Write it like ${EXAMPLE_URL}.`);
  if (url.search || url.hash || /\/(write|query|api\/v[23](\/.*)?)\/*$/.test(url.pathname)) {
    return key.refuse(`goes on past the server's address. Write it like ${EXAMPLE_URL}.`);
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}

function checkCredentials({ username, token }: InfluxDraft, key: Key): void {
  const [hasName, hasPassword] = [key.at("username").given, key.at("password").given];
  if (key.at("token").given && (hasName || hasPassword))
    key.fault("has both a token and a user. Remove one of the two.");
  else if (hasName !== hasPassword) key.fault("has only one of username and password. Give both or neither.");
  if (username?.includes(":")) key.at("username").refuse("has a colon, which HTTP takes for the end of the name.");
  if (token !== undefined && !/^[!-~]+$/.test(token.trim())) {
    key.at("token").refuse("has a space or a character that no token has. Give the token alone.");
  }
}

function wholeSeconds(seconds: number, key: Key): number {
  if (Math.abs(seconds - Math.round(seconds)) > 1e-6) key.refuse("should be a whole number of seconds.");
  return Math.round(seconds);
}

/** `folder` is what the path of the authority's file is relative to. */
export function resolveInflux({ influx: draft }: ConfigDraft, key: Key, folder: string): InfluxSpec | undefined {
  if (!draft) return undefined;
  checkCredentials(draft, key);
  const url = draft.url === undefined ? undefined : readUrl(draft.url.trim(), key.at("url"));
  const ca = draft.tls?.ca === undefined ? undefined : resolve(folder, draft.tls.ca);
  if (ca && !isFile(ca)) key.at("tls").at("ca").refuse(`is not a file. Give a PEM file's path, relative to ${folder}.`);
  if (ca && url?.startsWith("http:")) key.at("tls").fault("has no effect, as the url does not start with https://.");

  const create = draft.create ?? !key.at("token").given;
  if (!create && draft.retention !== undefined) {
    key.at("retention").fault("has no effect, as Raceway does not set this database up. Set it on the server.");
  }
  const retentionSeconds = draft.retention === "forever" ? null : draft.retention && Math.round(draft.retention);
  const timing = {
    retentionSeconds,
    initialRetentionSeconds: retentionSeconds === undefined ? DEFAULT_RETENTION_SECONDS : retentionSeconds,
    intervalSeconds: wholeSeconds(draft.interval ?? 10, key.at("interval")),
    lifeIntervalSeconds: wholeSeconds(draft.lifeInterval ?? 300, key.at("lifeInterval")),
  };
  if (!url) return undefined;
  const { database = "raceway", username, password, bufferLimit: bufferBytes = 200e6 } = draft;
  return { url, database, username, password, token: draft.token?.trim(), ca, create, bufferBytes, ...timing };
}
