import { randomInt } from "node:crypto";
import { cpSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { connectTo, sendOrder, statusPages } from "@raceway/cluster";
import { parseConfig } from "@raceway/config";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { launch } from "../../../../test/support/monitor.ts";
import { freePort } from "../../../../test/support/ports.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { startRelay } from "../../../../test/support/relay.ts";
import { type Message, Sender } from "../../../../test/support/sender.ts";
import { scratchFolder } from "../fleet/fleet.fixture.ts";
import { openCollector, openWorker, startGuardedNats } from "./site.fixture.ts";

const AXES = [
  "id: x, site: north, partition: 0",
  "id: y, site: north, partition: 1",
  "id: z, site: south, partition: 0",
];
const START_MS = Date.now() - 600_000;

const timesOf = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, at) => START_MS + 1000 * (from + at));
const blocks = (axis: string, from: number, to: number, samples = 10): Message[] =>
  timesOf(from, to).map((time) => [axis, { time, periodMs: 1000 / samples, speed: Array(samples).fill(100) }]);
const until = (read) => expect.poll(read, { interval: 10 });

describeWith(["nats-server", "openssl"], "a collector with a site's credentials", () => {
  let nats: Awaited<ReturnType<typeof startGuardedNats>>;
  beforeAll(async () => {
    nats = await startGuardedNats();
  });
  afterAll(() => nats.stop());

  async function relayed() {
    const relay = await startRelay(nats.servers[0]!.port);
    onTestFinished(() => relay.close());
    return relay;
  }

  it("spools through an outage up to its limit, and catches up in order while one partition has no worker", async () => {
    const [file, relay] = [nats.configurations(), await relayed()];
    const worker = await openWorker(file("worker", AXES));
    await worker.hold(0);
    const collector = await openCollector(
      file("north", AXES, { port: relay.port, keys: "partitions: 2, spoolLimit: 1 MB" }),
    );
    const sender = new Sender(collector.brokerUrls[0]!);
    sender.add([...blocks("y", 0, 3), ...blocks("x", 0, 3)]);
    await until(() => worker.frames).toEqual({ x: timesOf(0, 3) });

    relay.cut();
    // 8 kB each in the spool, so they do not all fit.
    sender.add(blocks("x", 3, 150, 1000));
    await until(collector.log).toMatch(/spoolLimit of 1 MB. Nothing more is acknowledged/);
    expect(sender.waiting).toBeGreaterThan(20);
    relay.mend();
    await until(() => worker.frames).toEqual({ x: timesOf(0, 150) });
    await until(collector.log).toMatch(/No worker answers/);

    await worker.hold(1);
    await until(() => worker.frames).toEqual({ x: timesOf(0, 150), y: timesOf(0, 3) });
    await until(collector.waitingBytes).toBe(0);
  });

  it("is held well before the stream is full, with or without a worker, and leaves room for orders", async () => {
    const file = nats.configurations();
    const worker = await openWorker(file("worker", AXES.slice(0, 1), { keys: "partitions: 1, streamLimit: 10 MB" }));
    const { streams, subjects, manager, spec } = worker.cluster;
    const storedBytes = async () => (await manager.streams.info(`${spec.name}-in`)).state.bytes;
    const first = await worker.hold(0);
    const collector = await openCollector(file("north", AXES.slice(0, 1), { keys: "partitions: 1" }));
    await until(() => first.held.progress().records).toBeGreaterThan(0);
    await first.recall();
    // 1.2 MB that do not pack, against an allowance of a tenth of the stream.
    const noise = () => Array.from({ length: 2000 }, () => randomInt(2 ** 47) / 2 ** 40);
    const sender = new Sender(collector.brokerUrls[0]!);
    sender.add(timesOf(0, 90).map((time) => ["x", { time, periodMs: 0.5, speed: noise() }]));
    await until(collector.log).toMatch(/the stream takes no more/);
    expect(await storedBytes()).toBeLessThan(1.1e6);

    const ballast: number[] = [];
    while (ballast.length < 7) ballast.push((await streams.publish(subjects.orders("lead"), new Uint8Array(1e6))).seq);
    const { held } = await worker.hold(0);
    await until(collector.log).toMatch(/near its streamLimit/);
    await sendOrder(worker.cluster, 0, Uint8Array.of(1));
    expect(collector.waitingBytes()).toBeGreaterThan(0);

    for (const seq of ballast) await manager.streams.deleteMessage(`${spec.name}-in`, seq, false);
    await until(() => worker.frames).toEqual({ x: timesOf(0, 90) });
    expect(held.progress().losses).toBe(0);
  });

  it("starts without a server, and loses nothing that it acknowledged to kill -9", async () => {
    const [file, relay, folder] = [nats.configurations(), await relayed(), scratchFolder()];
    const worker = await openWorker(file("worker", AXES));
    await worker.hold(0);
    const text = file("north", AXES.slice(0, 1), { port: relay.port });
    writeFileSync(join(folder, "site.yaml"), text);
    relay.cut();
    const command = launch([
      "collect",
      join(folder, "site.yaml"),
      "--data",
      join(folder, "data"),
      "--mqtt-port",
      `${await freePort()}`,
    ]);
    const sender = new Sender((await command.listening()).brokerUrl);
    await expect(openCollector(text, { folder })).rejects.toThrow(/Another collector, worker or monitor is using/);
    sender.add(blocks("x", 0, 50));
    await until(() => sender.waiting).toBe(0);
    await command.stop("SIGKILL");

    relay.mend();
    await openCollector(text, { folder });
    await until(() => worker.frames).toEqual({ x: timesOf(0, 50) });
  });

  it("gives each server's reason once, however long they are all away", async () => {
    const [port, ...others] = [await freePort(), await freePort(), await freePort()];
    let tries = 0;
    const hangingUp = createServer((socket) => {
      tries++;
      socket.destroy();
    }).listen(port, "127.0.0.1");
    onTestFinished(() => void hangingUp.close());
    const text = nats.configurations()("north", AXES.slice(0, 1), { port });
    const more = others.map((other) => `"tls://127.0.0.1:${other}", `).join("");
    const collector = await openCollector(text.replace("servers: [", `servers: [${more}`));
    await until(() => tries).toBeGreaterThan(10);
    const told = collector.log().match(/.*NATS at.*/g)!;
    expect(told).toEqual([...new Set(told)]);
  });

  it("has new samples counted after its folder was put back to an older copy", async () => {
    const [file, copy] = [nats.configurations(), scratchFolder()];
    const worker = await openWorker(file("worker", AXES));
    await worker.hold(0);
    const first = await openCollector(file("north", AXES.slice(0, 1)));
    const sender = new Sender(first.brokerUrls[0]!);
    cpSync(join(first.folder, "data", "spool"), join(copy, "data", "spool"), { recursive: true });
    for (const at of [0, 1, 2]) {
      sender.add(blocks("x", at, at + 1));
      await until(() => worker.frames.x).toEqual(timesOf(0, at + 1));
    }
    await first.stop();
    const second = await openCollector(file("north", AXES.slice(0, 1)), { folder: copy });
    new Sender(second.brokerUrls[0]!).add(blocks("x", 3, 4));
    await until(() => worker.frames.x).toEqual(timesOf(0, 4));
  });

  it("moves an idle partition's clock, but sends only samples while no worker runs", async () => {
    const file = nats.configurations();
    const worker = await openWorker(file("worker", AXES));
    const { held, recall } = await worker.hold(0);
    const collector = await openCollector(file("north", AXES.slice(0, 1)));
    await until(() => held.progress().records).toBeGreaterThan(2);
    await recall();
    // Once it has asked in vain, it knows that nobody listens.
    const { connection, subjects } = worker.cluster;
    const sent = connection.subscribe(subjects.samples(0, "north"));
    const statuses = connection.subscribe(subjects.status("north"));
    let [counted, quietSince] = [0, 0];
    await until(() => {
      if (sent.getReceived() > counted) [counted, quietSince] = [sent.getReceived(), statuses.getReceived()];
      return statuses.getReceived() - quietSince;
    }).toBeGreaterThan(12);
    sent.unsubscribe();
    const before = await worker.waitingInStream();
    new Sender(collector.brokerUrls[0]!).add(blocks("x", 0, 1));
    await until(worker.waitingInStream).toBe(before + 1);
  });

  it("keeps what the workers would not count, says why, and sends it once the configuration is mended", async () => {
    const file = nats.configurations();
    const worker = await openWorker(file("worker", AXES));
    await Promise.all([worker.hold(0), worker.hold(1)]);
    const remarks = () => worker.links.reports()[0]!.remarks.join("\n");
    const first = await openCollector(file("north", ["id: x, site: north, partition: 5"], { keys: "partitions: 8" }));
    const sender = new Sender(first.brokerUrls[0]!);
    sender.add(blocks("x", 0, 2));
    await until(() => sender.waiting).toBe(0);
    await until(remarks).toMatch(/The cluster has 2 partitions, and the collector's configuration has 8/);
    await first.stop();

    const wrong = ["id: x", "id: z", "id: w"].map((axis) => `${axis}, site: north, partition: 1`);
    const second = await openCollector(file("north", wrong), { folder: first.folder });
    await until(second.log).toMatch(
      /in partition 0, not 1: x\..*another site than north: z\..*do not know these axes: w\./,
    );
    expect([worker.frames, await worker.waitingInStream()]).toEqual([{}, 0]);

    // As a renaming, since a file that loses axes is waited on for seconds.
    const renamed = ["id: y, formerId: z", "id: v, formerId: w"].map((axis) => `${axis}, site: north, partition: 1`);
    writeFileSync(second.path, file("north", [AXES[0]!, ...renamed]));
    await until(() => worker.frames).toEqual({ x: timesOf(0, 2) });
  });

  it("shows its sources on a worker: up, behind, with a wrong clock, and unheard", async () => {
    const file = nats.configurations();
    const worker = await openWorker(file("worker", AXES));
    const { links } = worker;
    const [x, , z] = worker.plant$.value.axes;
    const changes: string[] = [];
    links.changed$.subscribe((name) =>
      changes.push(`${name} ${links.statuses().find((status) => status.name === name)?.state}`),
    );
    expect(links.statuses()).toMatchObject([
      { name: "embedded-north", state: "connecting" },
      { name: "embedded-south", state: "connecting" },
    ]);
    const collector = await openCollector(file("north", AXES));
    new Sender(collector.brokerUrls[0]!).add(blocks("x", 0, 2));
    await until(() => links.reports()[0]).toMatchObject({
      state: "up",
      signals: [{ axis: "x", signal: "speed", value: 100 }],
    });
    await until(() => links.traffic().get("embedded-north")?.messages).toBe(2);

    collector.clock.aheadUs = 3600e6;
    await until(() => links.statusOf(x)).toMatchObject({
      state: "down",
      detail: expect.stringMatching(/behind. Samples wait at the site/),
    });
    expect(links.warningsOf(x)).toMatchObject([
      { code: "collector-clock", message: expect.stringContaining("60 min ahead") },
    ]);
    expect(links.warningsOf(z)).toEqual([]);
    await worker.hold(0);
    await until(() => links.statusOf(x)?.state).toBe("up");

    worker.pass(8);
    expect(links.statuses().map(({ detail }) => detail)).toEqual([
      expect.stringMatching(/site north is not heard from. If it runs, samples wait at the site/),
      expect.stringMatching(/site south has not been heard from/),
    ]);
    expect(changes.slice(-2)).toEqual(["embedded-north down", "embedded-south down"]);
  });

  it("is believed only about its own sources, and can do nothing but a collector's work", async () => {
    const file = nats.configurations();
    const rest = "sources: { plc: { type: mqtt, url: 'mqtt://127.0.0.1:1' } }";
    const worker = await openWorker(file("worker", [AXES[0]!, `${AXES[2]}, source: plc`], { rest }));
    await worker.hold(0);
    const { subjects, spec } = worker.cluster;
    const site = await connectTo(parseConfig(file("north", AXES)).cluster!, { inboxPrefix: subjects.inbox("north") });
    onTestFinished(() => site.close());

    const source = { kind: "source", type: "mqtt", state: "up", detail: "Fine.", sinceUs: 0 };
    const items = [
      { kind: "collector", run: "a", clockUs: worker.nowUs(), spoolBytes: 0, spoolLimitBytes: 1, behindUs: 0 },
      ...["plc", "embedded-south", "embedded"].map((name) => ({ ...source, name })),
      { ...source, name: "embedded", state: "splendid" },
      { kind: "warning", axis: "z", code: "untrue", message: "Not mine." },
    ];
    for (const bytes of [Buffer.from("\x01\0\0\0\x01\0not deflated"), ...statusPages("state", items, 400)])
      site.publish(subjects.status("north"), bytes);
    await until(() => worker.links.statuses().map(({ state }) => state)).toEqual(["up", "connecting"]);
    expect(worker.links.warningsOf(worker.plant$.value.axes[1]!)).toEqual([]);

    const question = JSON.stringify({ format: 1, partitions: 2, axes: ["x"] });
    const answer = await site.request(subjects.admission(0, "north"), question, { timeout: 30_000 });
    expect(answer.json()).toEqual({ format: 1, cluster: worker.cluster.id, allowance: 50e6 });

    const ofOthers = [subjects.samples(0, "south"), subjects.status("south"), subjects.admission(0, "south")];
    const ofWorkers = [
      subjects.orders(0),
      subjects.questions(0),
      `$JS.API.STREAM.INFO.${spec.name}-in`,
      `$KV.${spec.name}-settings.id`,
    ];
    for (const subject of [...ofOthers, ...ofWorkers]) {
      await expect(site.request(subject, "", { timeout: 30_000 })).rejects.toThrow(/Permissions Violation/);
    }
    for (const subject of [">", subjects.feed("*"), subjects.status("*"), `${subjects.inbox("south")}.>`, "_INBOX.>"]) {
      expect(String(await site.subscribe(subject).closed)).toMatch(/Permissions Violation/);
    }
    // Neither JetStream's receipt nor a worker's answer goes where the site points it.
    site.publish(subjects.samples(1, "north"), "", { reply: subjects.orders(1) });
    await site.request(subjects.samples(1, "north"), "", { timeout: 30_000 });
    worker.cluster.connection.publish(subjects.admission(0, "north"), question, { reply: subjects.orders(1) });
    await worker.cluster.connection.flush();
    await site.request(subjects.admission(0, "north"), question, { timeout: 30_000 });
    expect((await worker.cluster.streams.publish(subjects.samples(1, "north"))).seq).toBe(3);

    const south = await openCollector(file("north", AXES), { site: "south" });
    await until(south.log).toMatch(/NATS does not let this user .*south.* Use the credentials of this site/);
  });
});
