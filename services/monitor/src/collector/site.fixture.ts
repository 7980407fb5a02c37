import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Cluster, ensureStream } from "@raceway/cluster";
import { parseConfig } from "@raceway/config";
import pino from "pino";
import { BehaviorSubject, firstValueFrom, Subject } from "rxjs";
import { onTestFinished } from "vitest";
import { makeCertificate } from "../../../../test/support/certificate.ts";
import { startNats } from "../../../../test/support/nats.ts";
import { scratchFolder } from "../fleet/fleet.fixture.ts";
import type { HeldPartition } from "../worker/held-partition.ts";
import { SCREW } from "../worker/partition/partition.fixture.ts";
import { runPartition } from "../worker/partition/partition.ts";
import { admitCollectors } from "../worker/sites/admission.ts";
import { SiteLinks } from "../worker/sites/site-links.ts";
import { startCollector } from "./collector.ts";

const MOST_CLUSTERS = 12;

/** With TLS, and for each test's cluster the accounts that docs/collector.md gives. */
export async function startGuardedNats(count = 1) {
  const folder = mkdtempSync(join(tmpdir(), "raceway-tls-"));
  const { cert, key } = makeCertificate(folder);
  const manual = readFileSync(new URL("../../../../docs/collector.md", import.meta.url), "utf8");
  const accounts = /^accounts \{(.*?)^\}/ms.exec(manual)![1]!.replaceAll(/\$\w+/g, "secret");
  const ofCluster = (at: number) =>
    accounts.replaceAll("raceway", `test${at}`).replaceAll(/user: \w+|site-north/g, (name) => name + at);
  const config = `tls { cert_file: "${cert}", key_file: "${key}" }
    accounts { ${Array.from({ length: MOST_CLUSTERS }, (_, at) => ofCluster(at)).join("")} }`;
  const nats = await startNats({ count, config });
  let clusters = 0;
  return {
    ...nats,
    /** A configuration of a new cluster, for its workers and for its collector. */
    configurations() {
      const at = clusters++;
      return (
        user: "worker" | "north",
        axes: string[],
        { port = nats.servers[0]!.port, keys = "partitions: 2", rest = "" } = {},
      ) => `
version: 1
cluster: { servers: ["tls://127.0.0.1:${port}"], name: test${at}, replicas: ${count}, tls: { ca: ${cert} },
  username: ${user}${at}, password: secret, ${keys} }
axes: [${axes.map((axis) => `{ ${axis}, ${SCREW} }`).join(", ")}]
${rest}`;
    },
    async stop() {
      await nats.stop();
      rmSync(folder, { recursive: true });
    },
  };
}

function logInto(lines: string[]) {
  return pino({}, { write: (line) => void lines.push(JSON.parse(line).msg) });
}

/** A worker's partitions and links, with its leases and its seconds in the test's hands. */
export async function openWorker(text: string) {
  const plant = parseConfig(text);
  const cluster = await Cluster.open(plant.cluster!);
  await ensureStream(cluster);
  const plant$ = new BehaviorSubject(plant);
  const nowUs = () => Date.now() * 1000;
  const site = {
    cluster,
    name: "worker",
    plant$,
    dataFolder: scratchFolder(),
    host: "127.0.0.1",
    log: logInto([]),
    nowUs,
  };
  const seconds$ = new Subject<void>();
  const links = new SiteLinks(site, seconds$);
  const endings: (() => Promise<unknown>)[] = [];
  onTestFinished(async () => {
    await Promise.allSettled(endings.map((end) => end()));
    links.stop();
    await cluster.close();
  });
  /** The first sample's time of each frame that a twin was given, in ms. */
  const frames: Record<string, number[]> = {};
  let epoch = 0;
  return {
    ...site,
    links,
    frames,
    pass: (seconds: number) => Array.from({ length: seconds }, () => seconds$.next()),
    waitingInStream: async () => (await cluster.manager.streams.info(`${cluster.spec.name}-in`)).state.messages,
    async hold(partition: number) {
      const [lost, recalled] = [new AbortController(), new AbortController()];
      const lease = {
        partition,
        epoch: ++epoch,
        isHeld: () => !lost.signal.aborted,
        lost: lost.signal,
        recalled: recalled.signal,
      };
      const attaching = new Subject<HeldPartition>();
      const watch = (held) => {
        const receive = held.fleet.receive.bind(held.fleet);
        held.fleet.receive = (deliveries, receivedUs) => {
          for (const { axis, frame } of [deliveries].flat())
            frames[axis] = [...(frames[axis] ?? []), frame?.timeUs[0] / 1000];
          receive(deliveries, receivedUs);
        };
        attaching.next(held);
        return undefined;
      };
      const attached = firstValueFrom(attaching);
      const ended = runPartition(site, lease, {
        links,
        sourceAlarmsOf: () => [],
        attachments: [admitCollectors(site), watch],
      });
      const endBy = (signal: AbortController) => () => {
        signal.abort();
        return ended;
      };
      endings.push(endBy(lost));
      return { held: await Promise.race([attached, ended]), recall: endBy(recalled) };
    },
  };
}

/** Site north's, in this process and at a test's pace. */
export async function openCollector(text: string, { folder = scratchFolder(), aheadUs = 0, site = "north" } = {}) {
  const path = join(folder, "plant.yaml");
  writeFileSync(path, text);
  const lines: string[] = [];
  const clock = { aheadUs };
  const collector = await startCollector({
    plant: parseConfig(text),
    file: { path, bytes: Buffer.from(text) },
    site,
    dataFolder: join(folder, "data"),
    host: "127.0.0.1",
    mqttPort: 0,
    log: logInto(lines),
    nowUs: () => Date.now() * 1000 + clock.aheadUs,
    pace: { recordMs: 10, idleMs: 30, admissionMs: 100, answerMs: 200, statusMs: 20 },
  });
  onTestFinished(() => collector.stop());
  return { ...collector, folder, path, clock, log: () => lines.join("\n") };
}
