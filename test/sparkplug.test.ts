import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { AxisSpec, SparkplugSourceSpec } from "@raceway/config";
import { type Delivery, EmbeddedBroker, type LinkStatus, SparkplugSource } from "@raceway/telemetry";
import mqtt, { type IClientOptions } from "mqtt";
import { describe, expect, it, onTestFinished } from "vitest";
import {
  axisAt,
  changesOf,
  ms,
  plantOf,
  positionAt,
  seriesIn,
  T0_MS,
  twinOf,
  valuesIn,
} from "../packages/telemetry/src/sparkplug/host.fixture.ts";
import { bdSeq, hex, TYPE, type WireMetric, wire } from "../packages/telemetry/src/sparkplug/wire.fixture.ts";
import { raceway, scratchFolder, startMonitor } from "./support/monitor.ts";
import { startMosquitto } from "./support/mosquitto.ts";
import { describeWith } from "./support/programs.ts";

const STATE = "spBv1.0/STATE/twin1";
const SOON = { timeout: 15_000 };
/** Seconds after T0, for the node and the host alike. The tests move it. */
const clock = { seconds: 0 };

async function connect(url: string, options: IClientOptions = {}) {
  const client = mqtt.connect(url, { reconnectPeriod: 0, ...options });
  onTestFinished(() => client.endAsync(true));
  await once(client, "connect");
  return client.on("error", () => undefined);
}

/** The edge node Hall/Mill with its device X. It uses QoS 1, only so that a test knows when the broker has a message. */
async function edgeNode(url: string, session = 0, { nowMs = () => ms(clock.seconds), keepalive = 60 } = {}) {
  const will = { topic: "spBv1.0/Hall/NDEATH/Mill", payload: wire({ metrics: [bdSeq(session)] }), qos: 1 } as const;
  const client = await connect(url, { will, keepalive });
  await client.subscribeAsync("spBv1.0/Hall/NCMD/Mill");
  const node = {
    client,
    seq: 0,
    commands: [] as Buffer[],
    send: (verb: string, metrics: WireMetric[] = [], retain = false) =>
      client.publishAsync(
        `spBv1.0/Hall/${verb}/Mill${verb.startsWith("D") ? "/X" : ""}`,
        wire({ time: nowMs(), seq: node.seq++ % 256, metrics }),
        { qos: 1, retain },
      ),
    async birth(metrics = axisAt(positionAt(clock.seconds)), seq = 0) {
      node.seq = seq;
      await node.send("NBIRTH", [bdSeq(session)]);
      await node.send("DBIRTH", metrics);
    },
  };
  client.on("message", (_, payload) => node.commands.push(payload));
  return node;
}

async function host({ spec, axes }: { spec: SparkplugSourceSpec; axes: AxisSpec[] }, embedded?: EmbeddedBroker) {
  clock.seconds = 0;
  const now = () => ({ steadyMs: clock.seconds * 1000, wallMs: ms(clock.seconds) });
  const source = new SparkplugSource({ name: "plant", spec, axes, clientId: "twin1", embedded, now });
  const { twin, take } = twinOf(axes[0]!, T0_MS * 1000);
  const seen = {
    source,
    fault: undefined as string | undefined,
    deliveries: [] as Delivery[],
    statuses: [] as LinkStatus[],
    values: (signal: string) => valuesIn(seen.deliveries, signal),
    remarks: () =>
      source
        .remarks()
        .map(({ message }) => message)
        .join("\n"),
    report: () => twin.report(ms(clock.seconds) * 1000),
    /** Sends the duty up to a time, and waits until the host has it. */
    async run(node: Awaited<ReturnType<typeof edgeNode>>, to: number) {
      const metrics = changesOf(clock.seconds, to);
      clock.seconds = to;
      await node.send("DDATA", metrics);
      await expect
        .poll(() => seriesIn(seen.deliveries, "position").at(-1)?.timeUs)
        .toContain(metrics.at(-1)!.time! * 1000);
    },
    born: () => expect.poll(() => source.remarks().filter(({ code }) => /birth|offline/.test(code ?? ""))).toEqual([]),
  };
  onTestFinished(() => source.stop());
  source.status$.subscribe((status) => seen.statuses.push(status));
  await source.start((given) => {
    if (seen.fault) throw new Error(seen.fault);
    for (const delivery of [given].flat()) {
      seen.deliveries.push(delivery);
      take(delivery, ms(clock.seconds) * 1000);
    }
  });
  return seen;
}

async function plant(source = "", axis = "") {
  const broker = await startMosquitto();
  const seen = await host(plantOf(`url: "${broker.url}", ${source}`, axis));
  return { broker, seen, node: await edgeNode(broker.url) };
}

async function embeddedPlant() {
  const embedded = new EmbeddedBroker({ host: "127.0.0.1", port: 0, axes: [] });
  onTestFinished(() => embedded.stop());
  void embedded.start(() => {});
  return { seen: await host(plantOf(), embedded), url: await embedded.url() };
}

async function watchState(url: string) {
  const states: { online: boolean; timestamp: number; retain: boolean }[] = [];
  const client = await connect(url);
  client.on("message", (_, payload, { retain }) => states.push({ ...JSON.parse(`${payload}`), retain }));
  await client.subscribeAsync(STATE);
  return states;
}

describeWith(["mosquitto"], "a Sparkplug host on mosquitto", () => {
  it("announces itself after subscribing, with a new will for each connection, and says goodbye", async () => {
    const broker = await startMosquitto();
    const states = await watchState(broker.url);
    const seen = await host(plantOf(`url: "${broker.url}"`));
    await expect.poll(() => states.length).toBe(1);
    clock.seconds = 9;
    // Taking its client id makes the broker drop the host, and publish its will.
    await connect(broker.url, { clientId: "twin1" });
    await expect.poll(() => states.length, SOON).toBe(3);
    await seen.source.stop();
    await expect
      .poll(() => states.map(({ online, timestamp }) => [online, timestamp]))
      .toEqual([
        [true, ms(0)],
        [false, ms(0)],
        [true, ms(9)],
        [false, ms(9)],
      ]);
    const later = await watchState(broker.url);
    await expect.poll(() => later).toEqual([{ online: false, timestamp: ms(9), retain: true }]);
  });

  it("waits for a birth when it starts after the node, takes no retained one, and asks for none unless it may", async () => {
    const broker = await startMosquitto();
    const node = await edgeNode(broker.url);
    await node.send("NBIRTH", [bdSeq(0)], true);
    await node.send("DBIRTH", axisAt(0), true);
    const seen = await host(plantOf(`url: "${broker.url}"`));
    clock.seconds = 4;
    await node.send("DDATA", changesOf(3, 4));
    await expect
      .poll(seen.remarks)
      .toMatch(/^Waiting for birth of Hall\/Mill\/X. The node sends data.*requestRebirth: true/);
    await node.birth();
    await expect.poll(() => seen.values("position")).toEqual([0.1]);
    expect(node.commands).toEqual([]);
  });

  it("requests one rebirth for many messages that have only aliases, and then counts", async () => {
    const { seen, node } = await plant("requestRebirth: true");
    clock.seconds = 2;
    for (let count = 0; count < 20; count++) await node.send("DDATA", [{ alias: 2, int: count }]);
    await expect.poll(() => node.commands.length).toBe(1);
    await node.birth();
    await seen.born();
    await seen.run(node, 10);
    clock.seconds = 30;
    await expect.poll(() => seen.report().travelKm).toBeCloseTo(0.0004, 9);
    const time = ms(2);
    expect(node.commands).toEqual([
      wire({ time, metrics: [{ name: "Node Control/Rebirth", time, type: TYPE.Boolean, flag: true }] }),
    ]);
  });

  it.each([
    [
      "reads an Int16 of -1 with and without its sign extended",
      TYPE.Int16,
      [{ int: 0xffff }, { int: 0xffff_ffff }],
      [-1, -1],
    ],
    ["keeps the birth's datatype for data that has none", TYPE.Int32, [{ int: 4_294_967_284 }], [-12]],
    ["reads a UInt32 from either field", TYPE.UInt32, [{ int: 3e9 }, { long: 4e9 }], [3e9, 4e9]],
    [
      "reads each element of a packed array",
      TYPE.FloatArray,
      [{ bytes: hex("A4 70 9D 3F 98 AE B2 42") }],
      [1.23, 89.341].map(Math.fround),
    ],
  ])("%s", async (_, type, sent, expected) => {
    const { seen, node } = await plant("", "samplePeriod: 1 ms");
    await node.birth([axisAt(0)[0]!, { name: "force", alias: 2, type, isNull: true }]);
    for (const [at, value] of sent.entries()) await node.send("DDATA", [{ alias: 2, time: ms(1 + at), ...value }]);
    await expect.poll(() => seen.values("force")).toEqual([Number.NaN, ...expected]);
  });

  it("accepts a birth with any seq, follows it past 255, and records a gap in it", async () => {
    const { seen, node } = await plant();
    await node.birth(undefined, 253);
    await seen.born();
    for (const to of [4, 5, 14]) await seen.run(node, to);
    expect(seen.remarks()).toBe("");
    node.seq += 2;
    clock.seconds = 20;
    await node.send("DDATA", changesOf(16, 20));
    const aSecondLater = () => {
      clock.seconds++;
      return seen.remarks();
    };
    await expect.poll(aSecondLater, { interval: 300, ...SOON }).toContain("were lost: 2 since");
    clock.seconds += 20;
    await expect.poll(() => seen.report().travelKm).toBeCloseTo((0.8 - 0.202) / 1000, 9);
    expect(seen.report().gapSeconds).toBeCloseTo(2.02, 2);
  });

  it("ignores the death of an earlier session, and heeds that of the present one", async () => {
    const { broker, seen, node: earlier } = await plant();
    const deaths = (await connect(broker.url)).subscribe("spBv1.0/Hall/NDEATH/Mill");
    const node = await edgeNode(broker.url, 1);
    await node.birth();
    await seen.born();
    earlier.client.stream.destroy();
    await once(deaths, "message");
    await seen.run(node, 10);
    expect(seen.remarks()).toBe("");
    node.client.stream.destroy();
    await expect.poll(seen.remarks).toContain("Hall/Mill is offline");
    expect(seen.report().travelKm).toBeCloseTo(0.0004, 9);
  });

  it("keeps the times of buffered samples, and takes the payload's for a metric that has none", async () => {
    const { seen, node } = await plant();
    await node.birth();
    await seen.born();
    await seen.run(node, 10);
    await node.send("DDATA", [{ alias: 2, int: 5 }]);
    await expect
      .poll(() => seriesIn(seen.deliveries, "force").at(-1))
      .toMatchObject({ timeUs: [ms(10) * 1000], values: [5] });
    clock.seconds = 30;
    await expect.poll(() => seen.report().movingSeconds).toBeCloseTo(4, 1);
    expect(seen.report().speed.peakRpm).toBeCloseTo(600, 3);
  });

  it("counts forwarded history inside the gap, once, and keeps it out of the present", async () => {
    const { broker, seen, node: before } = await plant();
    await before.birth();
    await seen.born();
    await seen.run(before, 7);
    before.client.stream.destroy();
    await expect.poll(seen.remarks).toContain("is offline");
    clock.seconds = 20;
    const node = await edgeNode(broker.url, 1);
    await node.birth();
    await seen.born();
    await seen.run(node, 25);
    // It starts 2 s before the gap.
    const stored = [{ alias: 2, time: ms(5), int: 1000 }, ...changesOf(5, 20)].map((one) => ({
      ...one,
      historical: true,
    }));
    for (const _ of ["once", "again"]) await node.send("DDATA", stored);
    await seen.run(node, 26);
    clock.seconds = 50;
    await expect.poll(() => seen.report().components.screw!.consumedLife).toBeCloseTo(11e-8, 11);
    expect(seen.report()).toMatchObject({ alarms: [], latest: { positionMm: 300 } });
  });

  it("ends every hold when the broker goes, and asks for births when it is back", async () => {
    const { broker, seen, node } = await plant("requestRebirth: true");
    await node.birth();
    await seen.born();
    await broker.restart();
    await expect.poll(() => seen.statuses.map(({ state }) => state).slice(-2), SOON).toEqual(["down", "up"]);
    expect(seen.deliveries.at(-1)).toMatchObject({ changes: { ends: true } });
    const again = await edgeNode(broker.url, 1);
    clock.seconds = 20;
    await expect.poll(() => again.commands.length).toBe(1);
  });

  it("is browsed without a word to the node, unless a rebirth is asked for, and the printed block is valid", async () => {
    const broker = await startMosquitto();
    const heard: string[] = [];
    await (await connect(broker.url)).on("message", (topic) => heard.push(topic)).subscribeAsync("#");
    const node = await edgeNode(broker.url);
    const metrics = [{ name: "Drive/ActualPosition", alias: 1, type: TYPE.Int32, int: 0, unit: "µm" }];
    node.client.on("message", () => void node.birth(metrics));
    const data = setInterval(() => node.send("DDATA", [{ alias: 1, int: 2 ** 32 - 12 }]).catch(() => {}), 50);
    onTestFinished(() => clearInterval(data));

    const quiet = await raceway("browse", broker.url, "--seconds", "0.5");
    expect(quiet.stdout.replace(/\s+/g, " ")).toMatch(/No birth came from Hall\/Mill\/X.*Add --rebirth/);
    expect(new Set(heard)).toEqual(new Set(["spBv1.0/Hall/DDATA/Mill/X"]));
    const { stdout } = await raceway("browse", broker.url, "--seconds", "1.5", "--rebirth");
    expect(stdout).toMatch(/Drive\/ActualPosition +-12 +µm +Int32/);
    expect(node.commands).toHaveLength(1);

    const file = join(scratchFolder(), "plant.yaml");
    const [axis, sources] = [/^ {4}source: .*?\n\n/ms, /^sources:\n.*\n/m].map((block) => block.exec(stdout)![0]);
    writeFileSync(
      file,
      `version: 1\n${sources}axes:\n  - id: x\n    screw: { dynamicRating: 10 kN, lead: 10 mm }\n${axis}`,
    );
    expect((await raceway("check", file)).stdout).toMatch(
      /Sparkplug device Hall\/Mill\/X on source plant\s+position from the metric Drive\/ActualPosition, in µm/,
    );
  });

  it("loses nothing while the data folder is full for a moment", async () => {
    const { seen, node } = await plant();
    seen.fault = "disk full";
    await node.birth();
    await node.send("DDATA", [{ alias: 2, time: ms(1), int: 5 }]);
    await expect.poll(seen.remarks).toContain("disk full");
    seen.fault = undefined;
    await expect.poll(() => seen.values("force")).toEqual([1000, 5]);
  });
});

describe("a Sparkplug host on the embedded broker", () => {
  it("has its STATE retained, and gets a node's messages in order, and its will", async () => {
    const { seen, url } = await embeddedPlant();
    const states = await watchState(url);
    await expect.poll(() => states.at(-1)).toMatchObject({ online: true });
    const later = await watchState(url);
    await expect.poll(() => later).toEqual([{ online: true, timestamp: ms(0), retain: true }]);
    const node = await edgeNode(url);
    await node.birth();
    const numbers = Array.from({ length: 1000 }, (_, at) => at + 1);
    for (const int of numbers)
      node.client.publish(
        "spBv1.0/Hall/DDATA/Mill/X",
        wire({ time: T0_MS + int, seq: node.seq++ % 256, metrics: [{ alias: 2, int }] }),
      );
    await expect.poll(() => seen.values("force"), SOON).toEqual([1000, ...numbers]);
    node.client.stream.destroy();
    await expect.poll(seen.remarks).toContain("Hall/Mill is offline");
  });

  it("learns of a node that froze with its socket open, and counts again when it is back", async () => {
    const { seen, url } = await embeddedPlant();
    const frozen = await edgeNode(url, 0, { keepalive: 1 });
    await frozen.birth();
    await seen.born();
    await seen.run(frozen, 5);
    clock.seconds = 40;
    frozen.client.keepaliveManager.destroy();
    await expect.poll(seen.remarks, SOON).toContain("Hall/Mill is offline");
    const node = await edgeNode(url, 1);
    await node.birth();
    await seen.born();
    await seen.run(node, 47);
    clock.seconds = 62;
    await expect.poll(() => seen.report().travelKm).toBeCloseTo(0.0002 + 0.0004, 9);
    expect(seen.report().gapSeconds).toBeCloseTo(40 - 5, 2);
  });

  it("counts in the monitor from a node that was off at first, and again after it restarts", async () => {
    const monitor = await startMonitor(`version: 1
sources: { plant: { type: sparkplug } }
axes: [{ id: x, source: plant, device: Hall/Mill/X, screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 } }]`);
    expect((await monitor.report("x")).warnings).toContainEqual(expect.objectContaining({ code: "waiting-for-birth" }));
    const startMs = Date.now() - 30_000;
    for (const [session, from] of [0, 20].entries()) {
      let seconds = from;
      const node = await edgeNode(monitor.brokerUrl, session, { nowMs: () => startMs + seconds * 1000 });
      await node.birth(axisAt(0));
      seconds += 7;
      await node.send(
        "DDATA",
        changesOf(from, seconds).map((one) => ({ ...one, time: one.time! - T0_MS + startMs })),
      );
      node.client.stream.destroy();
      await expect.poll(async () => (await monitor.report("x")).travelKm, SOON).toBeCloseTo(0.0004 * (session + 1), 9);
    }
    expect((await monitor.report("x")).gapSeconds).toBeCloseTo(20 - 7, 2);
    const sources = JSON.stringify((await monitor.request("/api/v1/sources")).body);
    expect(sources).toContain('"type":"sparkplug"');
    expect(sources).not.toContain("No axis reads");
  });
});
