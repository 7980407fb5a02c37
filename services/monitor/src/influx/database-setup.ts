import type { InfluxSpec } from "@raceway/config";
import { type Connection, InfluxFault } from "./connection.ts";

const DAY = 86_400;

/** Makes what is missing. Of what exists it changes only the telemetry policy, and only to a retention that was asked for. */
export async function setUpDatabase(connection: Connection, spec: InfluxSpec): Promise<void> {
  // Its name is an id, so it needs no escape.
  const database = `"${spec.database}"`;
  let durations: Map<string, number>;
  try {
    const rows = await connection.query<{ name: string; duration: string }>(`SHOW RETENTION POLICIES ON ${database}`);
    durations = new Map(rows.map(({ name, duration }) => [name, secondsOf(duration)]));
  } catch (error) {
    if (!(error instanceof InfluxFault && /database not found/.test(error.said))) throw error;
    await connection.query(`CREATE DATABASE ${database} WITH DURATION INF NAME "history"`);
    durations = new Map([["history", 0]]);
  }
  if (!durations.has("history")) {
    await connection.query(`CREATE RETENTION POLICY "history" ON ${database} ${keeping(null)}`);
  }
  const { retentionSeconds, initialRetentionSeconds } = spec;
  if (!durations.has("telemetry")) {
    await connection.query(`CREATE RETENTION POLICY "telemetry" ON ${database} ${keeping(initialRetentionSeconds)}`);
  } else if (retentionSeconds !== undefined && durations.get("telemetry") !== (retentionSeconds ?? 0)) {
    await connection.query(`ALTER RETENTION POLICY "telemetry" ON ${database} ${keeping(retentionSeconds)}`);
  }
}

/** A policy cannot be shorter than its shards, so both are always stated. */
function keeping(seconds: number | null): string {
  if (seconds === null) return "DURATION INF REPLICATION 1 SHARD DURATION 7d";
  return `DURATION ${seconds}s REPLICATION 1 SHARD DURATION ${seconds < 2 * DAY ? "1h" : seconds < 180 * DAY ? "1d" : "7d"}`;
}

/** From `720h0m0s`. For ever is 0. */
function secondsOf(duration: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?$/.exec(duration) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}
