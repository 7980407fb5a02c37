import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "./ports.ts";

export interface InfluxdOptions {
  /** The path of an influxdb.conf. Its folders, listeners and reporting are overridden, and the rest applies. */
  configFile?: string;
  /** Turns authentication on. This admin is created, and `query` signs in as it. */
  admin?: { username: string; password: string };
  /** More settings, such as INFLUXDB_HTTP_MAX_BODY_SIZE. */
  env?: Record<string, string>;
}

/** influxd on free loopback ports, until `remove`. Its data and its port outlast `stop` and `restart`. */
export async function launchInfluxd({ configFile, admin, env }: InfluxdOptions = {}) {
  const folder = mkdtempSync(join(tmpdir(), "raceway-influxd-"));
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const file = join(folder, "influxdb.conf");
  writeFileSync(file, configFile ? readFileSync(configFile) : "[monitor]\nstore-enabled = false\n");
  const settings = {
    ...(admin && { INFLUXDB_HTTP_AUTH_ENABLED: "true" }),
    ...env,
    // Debian's build has the first name, and InfluxData's the second.
    INFLUXDB_REPORTING_ENABLED: "false",
    INFLUXDB_REPORTING_DISABLED: "true",
    INFLUXDB_BIND_ADDRESS: "127.0.0.1:0",
    INFLUXDB_HTTP_BIND_ADDRESS: `127.0.0.1:${port}`,
    INFLUXDB_META_DIR: join(folder, "meta"),
    INFLUXDB_DATA_DIR: join(folder, "data"),
    INFLUXDB_DATA_WAL_DIR: join(folder, "wal"),
    INFLUXDB_LOGGING_LEVEL: "info",
  };
  let server: ChildProcess | undefined;

  async function start() {
    const child = spawn(process.env.INFLUXD ?? "influxd", ["run", "-config", file], {
      env: { PATH: process.env.PATH, ...settings },
      stdio: ["ignore", "ignore", "pipe"],
    });
    server = child;
    await new Promise<void>((resolve, reject) => {
      let log = "";
      child.stderr.on("data", (chunk) => {
        if ((log + chunk).includes("Listening for signals")) resolve();
        log = (log + chunk).slice(-4000);
      });
      child.on("error", reject);
      child.on("close", () => reject(new Error(`influxd did not start:\n${log}`)));
    });
  }

  async function stop(signal: NodeJS.Signals = "SIGTERM") {
    if (server?.kill(signal)) await once(server, "exit");
  }

  /** The rows of every statement and series, each with its tags. Times are epoch ms. Throws the server's error. */
  // biome-ignore lint/suspicious/noExplicitAny: the columns depend on the query
  async function query(q: string, db = "raceway", user = admin): Promise<Record<string, any>[]> {
    const basic = user && Buffer.from(`${user.username}:${user.password}`).toString("base64");
    const response = await fetch(`${url}/query`, {
      method: "POST",
      headers: { connection: "close", ...(basic && { authorization: `Basic ${basic}` }) },
      body: new URLSearchParams({ q, db, epoch: "ms" }),
    });
    type Series = { tags?: object; columns: string[]; values?: unknown[][] };
    const answer = (await response.json()) as { error?: string; results?: { error?: string; series?: Series[] }[] };
    const error = answer.error ?? answer.results?.find((result) => result.error)?.error;
    if (error) throw new Error(`${error} (${q})`);
    return (answer.results ?? [])
      .flatMap(({ series = [] }) => series)
      .flatMap(({ tags, columns, values = [] }) =>
        values.map((row) => ({ ...tags, ...Object.fromEntries(columns.map((name, index) => [name, row[index]])) })),
      );
  }

  async function restart() {
    await stop();
    await start();
  }

  async function remove() {
    await stop("SIGKILL");
    rmSync(folder, { recursive: true, force: true });
  }

  await start();
  if (admin) await query(`CREATE USER "${admin.username}" WITH PASSWORD '${admin.password}' WITH ALL PRIVILEGES`);
  const freeze = () => server?.kill("SIGSTOP");
  const thaw = () => server?.kill("SIGCONT");
  return { port, url, start, stop, restart, freeze, thaw, query, remove };
}

export type Influxd = Awaited<ReturnType<typeof launchInfluxd>>;
