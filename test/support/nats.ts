import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ClusterSpec } from "@raceway/config";
import { freePort } from "./ports.ts";
import { findProgram } from "./programs.ts";

/** Starts nats-servers with JetStream on free loopback ports, as one cluster if there are several. `config` is added to each one's. */
export async function startNats({ count = 1, config = "" } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "raceway-nats-"));
  const routePorts: number[] = [];
  const ports: number[] = [];
  while (ports.length < count) {
    ports.push(await freePort());
    routePorts.push(await freePort());
  }
  const routes = routePorts.map((port) => `"nats://127.0.0.1:${port}"`).join(", ");
  const servers = ports.map((port, index) => {
    const name = `nats-${index + 1}`;
    const file = join(folder, `${name}.conf`);
    const lines = [
      `server_name: ${name}`,
      `listen: 127.0.0.1:${port}`,
      `jetstream { store_dir: ${JSON.stringify(join(folder, name))} }`,
      count > 1 ? `cluster { name: test, listen: 127.0.0.1:${routePorts[index]}, routes: [${routes}] }` : "",
      config,
    ];
    writeFileSync(file, `${lines.join("\n")}\n`);
    return serverOf(name, port, file, join(folder, name));
  });
  await Promise.all(servers.map((server) => server.start()));

  let specs = 0;
  return {
    servers,
    /** Under a name of its own, so that tests can share the servers. */
    spec: (changes: Partial<ClusterSpec> = {}): ClusterSpec => ({
      servers: servers.map(({ url }) => url),
      name: `test${++specs}`,
      partitions: 2,
      replicas: count,
      leaseSeconds: 6,
      sendSeconds: 0.25,
      streamBytes: 50e6,
      spoolBytes: 50e6,
      placements: {},
      ...changes,
    }),
    async stop() {
      await Promise.all(servers.map((server) => server.kill()));
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

function serverOf(name: string, port: number, file: string, storeFolder: string) {
  let child: ChildProcess | undefined;
  return {
    name,
    port,
    storeFolder,
    url: `nats://127.0.0.1:${port}`,
    get pid() {
      return child?.pid;
    },
    start() {
      const started = spawn(findProgram("nats-server") ?? "nats-server", ["-c", file], { stdio: "pipe" });
      child = started;
      return new Promise<void>((resolve, reject) => {
        let log = "";
        started.stderr.on("data", (chunk) => {
          log = (log + chunk).slice(-4000);
          if (log.includes("Server is ready")) resolve();
        });
        started.on("error", reject);
        started.on("close", () => reject(new Error(`nats-server did not start:\n${log}`)));
      });
    },
    async kill() {
      if (child?.kill("SIGKILL")) await once(child, "exit");
    },
  };
}
