import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { makeCertificate } from "../../support/certificate.ts";
import { startNats } from "../../support/nats.ts";
import { securedBy } from "../../support/nats-security.ts";
import { type Relay, startRelay } from "../../support/relay.ts";
import type { Scope } from "./scope.ts";

export interface NatsCluster {
  /** The `cluster` block of a worker or of the site `main`, whose traffic goes through relays of its own. */
  blockFor(user: "worker" | "main"): object;
  /** In both directions, with TLS and without TCP's and IP's headers. */
  bytesOf(user: "worker" | "main"): number;
  /** Of the three together. */
  cpuSeconds(): number;
}

/** Three nats-servers on loopback, with TLS for their clients. `keys` go into each `cluster` block. */
export async function startNatsCluster(scope: Scope, keys: object): Promise<NatsCluster> {
  const certificate = makeCertificate(scope.folder());
  const nats = await startNats({ count: 3, config: securedBy(certificate) });
  scope.defer(nats.stop);
  const relaysToAll = (): Promise<Relay[]> => Promise.all(nats.servers.map(({ port }) => startRelay(port)));
  const relays = { worker: await relaysToAll(), main: await relaysToAll() };
  for (const relay of Object.values(relays).flat()) scope.defer(relay.close);
  const ticksASecond = Number(execFileSync("getconf", ["CLK_TCK"], { encoding: "utf8" }));
  return {
    blockFor: (user) => ({
      servers: relays[user].map(({ port }) => `tls://127.0.0.1:${port}`),
      ...keys,
      username: user,
      password: `${user}-password`,
      tls: { ca: certificate.cert },
    }),
    bytesOf: (user) => relays[user].reduce((sum, { bytes }) => sum + bytes.sent + bytes.received, 0),
    cpuSeconds: () => nats.servers.reduce((sum, { pid }) => sum + cpuTicksOf(pid), 0) / ticksASecond,
  };
}

/** User and system time, which are the 14th and 15th fields. The second is a name, and may hold spaces. */
function cpuTicksOf(pid: number | undefined): number {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return Number(fields[11]) + Number(fields[12]);
}
