import { Cluster, encodeRecord, ensureStream, type Partition, type SiteRecord } from "@raceway/cluster";
import { parseConfig } from "@raceway/config";
import pino from "pino";
import { BehaviorSubject, Subject } from "rxjs";
import { expect, onTestFinished, vi } from "vitest";
import { scratchFolder, T0 } from "../../fleet/fleet.fixture.ts";
import type { Attach, HeldPartition } from "../held-partition.ts";
import { runPartition } from "./partition.ts";
import { Succession } from "./succession.ts";

export const SCREW =
  "screw: { dynamicRating: 10 kN, staticRating: 20 kN, lead: 10 mm, loadFactor: 1, nominalDiameter: 25 mm, rootDiameter: 20 mm, mounting: supported-supported, span: 1 m }";

export function plantOf(axes: string[]) {
  const list = axes.map((axis) => `{ ${axis}, ${SCREW} }`).join(", ");
  return parseConfig(`version: 1\ncluster: { servers: ["nats://127.0.0.1:1"], partitions: 2 }\naxes: [${list}]`);
}

/** A worker on a real server, whose leases, sources and intervals are in the test's hands. */
export async function openWorker(spec, axes: string[]) {
  const cluster = await Cluster.open(spec);
  await ensureStream(cluster);
  const realMs = performance.now.bind(performance);
  let skippedMs = 0;
  const beganMs = realMs();
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const steady = vi.spyOn(performance, "now").mockImplementation(() => realMs() + skippedMs);
  const endings: (() => Promise<unknown>)[] = [];
  onTestFinished(async () => {
    await Promise.allSettled(endings.map((end) => end()));
    vi.useRealTimers();
    steady.mockRestore();
    await cluster.close();
  });

  const lines: string[] = [];
  const site = {
    cluster,
    name: "worker",
    plant$: new BehaviorSubject(plantOf(axes)),
    dataFolder: scratchFolder(),
    host: "127.0.0.1",
    log: pino({}, { write: (line) => void lines.push(JSON.parse(line).msg) }),
    nowUs: () => T0 + Math.round(1000 * (performance.now() - beganMs)),
  };
  let state = "up";
  const links = {
    changed$: new Subject<string>(),
    sourceNameOf: () => "embedded",
    statusOf: () => ({ name: "embedded", state, detail: "" }),
    warningsOf: () => [],
  };
  const sourceAlarms = [];
  const differing: string[] = [];
  const succession = new Succession(site, () => differing);
  let [epoch, number] = [0, 0];

  const publishBytes = (bytes: Uint8Array, { from = "main", partition = 0 } = {}) =>
    cluster.streams.publish(cluster.subjects.samples(partition, from), bytes);
  return {
    ...site,
    lines,
    sourceAlarms,
    differing,
    publishBytes,
    publish: (record: Partial<SiteRecord> & { heardUpToUs: number }, where = {}) =>
      publishBytes(
        encodeRecord({ spool: "a", number: record.batches ? ++number : number, batches: [], ...record }),
        where,
      ),
    setSource(next: string) {
      state = next;
      links.changed$.next("embedded");
    },
    skip(seconds: number) {
      skippedMs += 1000 * seconds;
    },
    /** Of the worker's time. */
    pass(seconds: number) {
      for (let tenth = 0; tenth < 10 * seconds; tenth++) {
        skippedMs += 100;
        vi.advanceTimersByTime(100);
      }
    },
    async hold(partition: Partition = 0, attachments: Attach[] = []) {
      const [lost, recalled] = [new AbortController(), new AbortController()];
      let isPaused = false;
      const isHeld = () => !isPaused && !lost.signal.aborted;
      const lease = { partition, epoch: ++epoch, isHeld, lost: lost.signal, recalled: recalled.signal };
      const told: string[] = [];
      let attached: (held: HeldPartition) => void;
      const attaching = new Promise<HeldPartition>((resolve) => {
        attached = resolve;
      });
      const listen = (held: HeldPartition) => {
        held.fleet.alarm$.subscribe(({ id, state }) => told.push(`${id} ${state}`));
        attached(held);
        return undefined;
      };
      const sourceAlarmsOf = () => sourceAlarms;
      const ended = runPartition(site, lease, {
        links,
        sourceAlarmsOf,
        succession,
        attachments: [listen, ...attachments],
      });
      const held = await Promise.race([attaching, ended]);
      const endBy = (signal: AbortController) => () => {
        signal.abort();
        return ended;
      };
      endings.push(endBy(lost));
      return {
        held,
        told,
        ended,
        lose: endBy(lost),
        recall: endBy(recalled),
        outlastLease: () => {
          isPaused = true;
        },
        taken: (records: number) => expect.poll(() => held.progress().records, { interval: 5 }).toBe(records),
        report: (id: string) => held.fleet.report(held.fleet.axis(id)),
      };
    },
  };
}
