import type { InfluxSpec, PlantSpec } from "@raceway/config";

const UNITS = { d: 86_400, h: 3600, min: 60, s: 1 };

function span(seconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, length]) => seconds % length === 0) ?? ["s", 1];
  return `${seconds / size} ${unit}`;
}

function keeping({ create, retentionSeconds, initialRetentionSeconds: seconds }: InfluxSpec): string {
  if (!create) return "The database and its retention policies, telemetry and history, are left to you.";
  const kept = seconds === null ? "for ever" : `for ${span(seconds)}`;
  const unless = retentionSeconds === undefined ? ", unless its policy exists already" : "";
  return `The database is created if it is missing. Telemetry is kept ${kept}${unless}; life and events for ever.`;
}

export function explainInflux({ influx }: PlantSpec): string[] {
  if (!influx) return [];
  const { url, database, username, token } = influx;
  const signIn = token ? "with a token" : username ? "with a password" : "without credentials";
  return [
    `InfluxDB: database ${database} at ${url}, ${signIn}${url.startsWith("http:") ? ", unencrypted" : ""}.`,
    `  Telemetry every ${span(influx.intervalSeconds)}, life every ${span(influx.lifeIntervalSeconds)}. Up to ${Number((influx.bufferBytes / 1e6).toPrecision(3))} MB wait on disk through an outage.`,
    `  ${keeping(influx)}`,
    "  The server was not contacted. A running monitor shows the last write, and any error, on its Sources page.",
  ];
}
