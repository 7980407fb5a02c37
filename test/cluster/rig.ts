import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Cluster } from "@raceway/cluster";
import { onTestFinished } from "vitest";
import { makeCertificate } from "../support/certificate.ts";
import { launch, scratchFolder } from "../support/monitor.ts";
import { startNats } from "../support/nats.ts";
import { securedBy } from "../support/nats-security.ts";
import { freePort } from "../support/ports.ts";
import { startRelay } from "../support/relay.ts";

export const PARTITIONS = 8;
export type Worker = Awaited<ReturnType<Rig["startWorker"]>>;
export type Rig = Awaited<ReturnType<typeof startRig>>;

/** Three servers with TLS and users, and the means to run the built command against them. `plant` is its YAML. */
export async function startRig(plant: string) {
  const folder = scratchFolder();
  const certificate = makeCertificate(folder);
  const nats = await startNats({ count: 3, config: securedBy(certificate) });
  onTestFinished(nats.stop);
  const relays = await Promise.all(nats.servers.map(({ port }) => startRelay(port)));
  onTestFinished(() => {
    for (const relay of relays) relay.close();
  });

  function configure(user: string, servers: { port: number }[]) {
    const cluster = {
      servers: servers.map(({ port }) => `tls://127.0.0.1:${port}`),
      partitions: PARTITIONS,
      username: user,
      password: `${user}-password`,
      tls: { ca: certificate.cert },
      streamLimit: "200 MB",
    };
    const path = join(folder, `${user}.yaml`);
    writeFileSync(path, `${plant}\ncluster: ${JSON.stringify(cluster)}\n`);
    return path;
  }
  const [configPath, siteConfigPath] = [configure("worker", nats.servers), configure("main", relays)];

  return {
    nats,
    relays,
    configPath,
    async startWorker(headers: Record<string, string> = {}) {
      const process = launch(["serve", configPath, "--data", scratchFolder(), "--port", `${await freePort()}`]);
      const { url } = await process.listening();
      async function request(path: string, init?: RequestInit) {
        const response = await fetch(url + path, { ...init, headers: { ...headers, ...init?.headers } });
        return { status: response.status, headers: response.headers, body: await response.json() };
      }
      const post = (path: string, body: object) =>
        request(path, { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
      return { ...process, url, request, post };
    },
    async startCollector() {
      const process = launch([
        "collect",
        siteConfigPath,
        "--data",
        scratchFolder(),
        "--mqtt-port",
        `${await freePort()}`,
      ]);
      return { ...process, ...(await process.listening()) };
    },
    async streamLeader() {
      const login = { username: "worker", password: "worker-password", tls: { ca: certificate.cert } };
      const cluster = await Cluster.open(nats.spec({ name: "raceway", partitions: PARTITIONS, ...login }));
      try {
        const stream = await cluster.manager.streams.find(cluster.subjects.orders(0));
        const { leader, replicas } = (await cluster.manager.streams.info(stream)).cluster;
        return { server: nats.servers.find(({ name }) => name === leader), copies: 1 + replicas.length };
      } finally {
        await cluster.close();
      }
    },
  };
}
