import { setTimeout as sleep } from "node:timers/promises";
import type { Alarm, AxisReport, ClusterStatus, ServiceEntry } from "@raceway/api";
import { io } from "socket.io-client";
import { expect, it, onTestFinished } from "vitest";
import { startReceiver } from "../support/http-receiver.ts";
import { differences, ledgerOf } from "../support/ledger-comparison.ts";
import { type Monitor, startMonitor } from "../support/monitor.ts";
import { describeWith } from "../support/programs.ts";
import { AXES, plantTelling, startLoad } from "./load.ts";
import { PARTITIONS, startRig, type Worker } from "./rig.ts";

const TAKEOVER_SECONDS = 15;
const CUT_OFF_MS = 30_000;
/** Longer than a round of commits, so that a takeover meets both what was committed and what was not. */
const WARM_UP_MS = 11_000;
const PATIENTLY = { timeout: 60_000, interval: 250 };

type Node = Pick<Monitor, "request" | "post">;

async function get(node: Node, path: string) {
  const { status, body } = await node.request(`/api/v1/${path}`);
  expect(status, JSON.stringify(body)).toBe(200);
  return body;
}

const statusAt = (node: Node): Promise<ClusterStatus> => get(node, "cluster");
const countedAt = async (node: Node): Promise<number[]> =>
  (await get(node, "axes")).map(({ samples }: AxisReport) => samples.accepted);

/** By the address of each worker that holds any, how many. */
async function sharesAt(node: Node) {
  const { workers } = await statusAt(node);
  const holding = workers.filter(({ partitions }) => partitions.length > 0);
  return Object.fromEntries(holding.map(({ url, partitions }) => [url, partitions.length]));
}

async function sharedAmong(workers: Worker[]) {
  const least = Math.floor((PARTITIONS + 1) / workers.length);
  await expect
    .poll(async () => {
      const shares = await sharesAt(workers[0]!);
      return [workers.every(({ url }) => shares[url] >= least), Object.values(shares).reduce((a, b) => a + b, 0)];
    }, PATIENTLY)
    .toEqual([true, PARTITIONS + 1]);
}

/** An inspection changes no figure, so it need not meet the same sample on each node. */
async function inspectAll(node: Node, note: string, time: string) {
  const entry = { action: "inspected", component: "screw", note, time };
  const answers = await Promise.all(AXES.map(({ id }) => node.post(`/api/v1/axes/${id}/service`, entry)));
  expect(answers.filter(({ status }) => status !== 201)).toEqual([]);
}

async function everythingAt(node: Node) {
  return Promise.all(
    AXES.map(async ({ id }) => ({
      ...(await ledgerOf(node, id)),
      duplicates: (await get(node, `axes/${id}`)).samples.duplicate,
      service: (await get(node, `axes/${id}/service`)).map((entry: ServiceEntry) => ({ ...entry, recordedAt: null })),
    })),
  );
}

function listenAt({ url }: Worker) {
  const alarms = new Set<string>();
  const socket = io(url, { transports: ["websocket"] }).on("alarm", ({ id }: Alarm) => alarms.add(id));
  onTestFinished(() => void socket.close());
  return new Promise<Set<string>>((resolve) => socket.once("snapshot", () => resolve(alarms)));
}

describeWith(["nats-server", "openssl"], "a cluster under load", () => {
  it("equals a single monitor after each kind of failure", { timeout: 400_000 }, async ({ annotate }) => {
    const [ofCluster, ofSingle] = [await startReceiver(), await startReceiver()];
    const rig = await startRig(plantTelling(ofCluster.url));
    const [single, collector, ...first] = await Promise.all([
      startMonitor(plantTelling(ofSingle.url)),
      rig.startCollector(),
      ...[1, 2, 3].map(() => rig.startWorker()),
    ]);
    await sharedAmong(first);
    // The one that sends the notifications is the one to be killed.
    const leadUrl = (await statusAt(first[0]!)).workers.find(({ partitions }) => partitions.includes("lead"))!.url;
    const killed = first.find(({ url }) => url === leadUrl)!;
    const [paused, steady] = first.filter((worker) => worker !== killed) as [Worker, Worker];
    const announced = await listenAt(steady);
    const load = startLoad([collector.brokerUrl, single.brokerUrl]);
    await sleep(WARM_UP_MS);

    const seconds: Record<string, number> = {};
    /** From the fault until every axis has both committed a service entry and counted samples from after it. */
    async function timeTakeover(name: string, fault: () => unknown) {
      const beganMs = performance.now();
      await fault();
      const [wanted, time] = [load.samples(500), new Date().toISOString()];
      await inspectAll(steady, name, time);
      await expect
        .poll(async () => (await countedAt(steady)).every((count, at) => count >= wanted[at]!), PATIENTLY)
        .toBe(true);
      seconds[name] = Math.round((performance.now() - beganMs) / 100) / 10;
      await inspectAll(single, name, time);
    }

    await timeTakeover("a worker killed", () => killed.stop("SIGKILL"));
    await sharedAmong([steady, paused]);

    await timeTakeover("a worker paused", () => process.kill(paused.pid, "SIGSTOP"));
    await sharedAmong([steady]);
    process.kill(paused.pid, "SIGCONT");
    await sharedAmong([steady, paused]);

    const leader = await rig.streamLeader();
    expect(leader.copies).toBe(3);
    await timeTakeover("the stream's leader killed", () => leader.server.kill());

    const added = await rig.startWorker();
    await timeTakeover("a worker added", () => sharedAmong([steady, paused, added]));

    for (const relay of rig.relays) relay.cut();
    await Promise.all([sleep(CUT_OFF_MS), leader.server.start()]);
    expect(await get(paused, "alarms?source=embedded")).toMatchObject([{ kind: "no-data", active: true }]);
    expect((await countedAt(added))[2]).toBeLessThan(load.samples()[2]! - 0.9 * CUT_OFF_MS);
    for (const relay of rig.relays) relay.mend();
    await timeTakeover("the collector back", () => undefined);

    load.stop();
    for (const node of [single, added]) await expect.poll(() => countedAt(node), PATIENTLY).toEqual(load.samples());
    await annotate(`Seconds: ${JSON.stringify(seconds)}`);
    const expected = await everythingAt(single);
    for (const node of [steady, paused, added]) expect(differences(await everythingAt(node), expected)).toEqual([]);
    expect(Object.entries(seconds).filter(([, taken]) => taken >= TAKEOVER_SECONDS)).toEqual([]);
    for (const [at, { id, periodMs }] of AXES.entries()) {
      const [{ totals }, truth] = [expected[at]!, load.truths()[at]!];
      if (periodMs === 1) expect(Math.abs(totals.consumedLife / truth.consumedLife - 1), id).toBeLessThan(0.02);
    }

    const alarms = expected.flatMap(({ alarms }) => alarms.map(({ id }: Alarm) => id));
    expect(alarms.length).toBeGreaterThan(AXES.length / 2);
    expect(alarms.filter((id) => !announced.has(id))).toEqual([]);
    // A sender that is killed may repeat an event, under the same id.
    const toldOnce = () => {
      const events = ofCluster.bodies.flatMap((body) => JSON.parse(body).events);
      const raised = events.filter(({ type, alarm }) => type === "raised" && alarm.axis !== null);
      return [...new Map(raised.map(({ id, alarm }) => [id, alarm.id])).values()].sort();
    };
    await expect.poll(toldOnce, { ...PATIENTLY, timeout: 90_000 }).toEqual(alarms.sort());

    // A worker with an empty folder has nothing but JetStream to go by.
    const stops = await Promise.all([collector, steady, paused, added].map((one) => one.stop()));
    expect(stops.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
    const totalsOf = (axes: typeof expected) => axes.map((axis) => ({ ...axis, alarms: null }));
    expect(differences(totalsOf(await everythingAt(await rig.startWorker())), totalsOf(expected))).toEqual([]);
  });
});
