import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Cluster, ensureStream } from "@raceway/cluster";
import { type ClusterSpec, parseConfigBytes } from "@raceway/config";
import pino from "pino";
import { BehaviorSubject, NEVER } from "rxjs";
import { onTestFinished } from "vitest";
import { passwordOf } from "../accounts/monitor.fixture.ts";
import { CleanUps } from "../clean-ups.ts";
import { AXIS, scratchFolder, T0 } from "../fleet/fleet.fixture.ts";
import { startWeb } from "../web/listening.ts";
import { openSharedAccess } from "./accounts/shared-accounts.ts";
import { answerErrands } from "./errands/answers.ts";
import { ClusterHolders } from "./errands/cluster-holders.ts";
import { SharedImports } from "./imports/shared-imports.ts";
import { ClusterView } from "./news/cluster-view.ts";
import { runPartition } from "./partition/partition.ts";
import { WorkerConfiguration } from "./worker-configuration.ts";

export function yamlOf({ servers, name, replicas }: ClusterSpec, { axes = [AXIS], partitions = 1 } = {}) {
  const cluster = JSON.stringify({ servers, name, replicas, partitions, streamLimit: "10 MB" });
  return `version: 1\ncluster: ${cluster}\naxes:\n${axes.map((axis) => `  - { ${axis} }\n`).join("")}`;
}

const links = {
  changed$: NEVER,
  sourceNameOf: () => "embedded",
  statusOf: () => ({ name: "embedded", state: "up", detail: "" }),
  statuses: () => [],
  warningsOf: () => [],
};

/** A worker's web server with its accounts, configuration and imports. The test hands out the lease and moves the clock. */
export async function openNode(
  spec: ClusterSpec,
  { host = "127.0.0.1", dataFolder = scratchFolder(), clock = { nowUs: T0 + 60e6 }, check = async () => {} } = {},
) {
  const path = join(scratchFolder(), "plant.yaml");
  writeFileSync(path, yamlOf(spec));
  const bytes = readFileSync(path);
  const { plant } = parseConfigBytes(bytes, path);
  const cleanUps = new CleanUps();
  onTestFinished(() => cleanUps.run());
  const cluster = await Cluster.open(plant.cluster);
  cleanUps.add(() => cluster.close());
  const lines: string[] = [];
  const log = pino({}, { write: (line) => void lines.push(JSON.parse(line).msg) });
  const plant$ = new BehaviorSubject(plant);
  const site = { cluster, name: "worker", plant$, dataFolder, host, log, nowUs: () => clock.nowUs };
  const access = await openSharedAccess(site, path);
  cleanUps.add(() => access.close());
  const configuration = new WorkerConfiguration(site, { file: { path, bytes }, check });
  const imports = new SharedImports(site);
  const holders = cleanUps.stopLater(new ClusterHolders(site));
  const answers = answerErrands(site, (held) => ({ ...held, written: () => undefined, imports: imports.of(held) }));
  const web = {
    surroundings: site,
    access,
    holders,
    view: cleanUps.stopLater(new ClusterView(site, links)),
    links,
    configuration,
    addRoutes: (app) => imports.addRoutes(app, holders),
    isReady: () => true,
    holdings: answers.holdings,
    influx: { report: () => null },
  };
  const { url } = cleanUps.stopLater(await startWeb(web, [0]));

  async function call(method: string, route: string, body?: object | string, { token = "", cookie = "" } = {}) {
    const headers = {
      ...(typeof body === "object" && { "content-type": "application/json" }),
      ...(token && { authorization: `Bearer ${token}` }),
      ...(cookie && { cookie }),
    };
    const payload = typeof body === "object" ? JSON.stringify(body) : body;
    const response = await fetch(`${url}/api/v1/${route}`, { method, headers, body: payload });
    return {
      status: response.status,
      body: await response.json(),
      cookie: response.headers.get("set-cookie")?.split(";")[0],
    };
  }
  return {
    ...site,
    url,
    path,
    clock,
    lines,
    access,
    configuration,
    call,
    stop: () => cleanUps.run(),
    signIn: (name: string) => call("POST", "session", { name, password: passwordOf(name) }),
    /** Gives the way to let go of it. `seenAs` changes what the imports see of the partition. */
    async hold(epoch: number, seenAs = (held) => held) {
      await ensureStream(cluster);
      const recalled = new AbortController();
      const lost = new AbortController().signal;
      const lease = { partition: 0, epoch, isHeld: () => true, lost, recalled: recalled.signal };
      const attachments = [imports.attach, answers].map((attach) => (held) => attach(seenAs(held)));
      const ended = runPartition(site, lease, { links, sourceAlarmsOf: () => [], attachments });
      const recall = () => {
        recalled.abort();
        return ended;
      };
      cleanUps.add(recall);
      return recall;
    },
  };
}
