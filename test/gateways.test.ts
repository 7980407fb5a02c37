import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseConfig } from "@raceway/config";
import { type Delivery, MqttSource } from "@raceway/telemetry";
import { describe, expect, it, onTestFinished } from "vitest";
import {
  axisLine,
  EACH_GATEWAY,
  EDGE_IDS,
  edgeData,
  edgeMetadata,
  GATEWAYS,
  type Sent,
  strokes,
} from "../packages/telemetry/src/gateway/gateways.fixture.ts";
import { raceway, scratchFolder, startMonitor } from "./support/monitor.ts";
import { startMosquitto } from "./support/mosquitto.ts";
import { connectPlc } from "./support/plant.ts";
import { describeWith } from "./support/programs.ts";

type Monitor = Awaited<ReturnType<typeof startMonitor>>;

/** Resolves once the broker has acknowledged them all. */
async function publish(url: string, messages: Sent[], retain = false) {
  const { client } = await connectPlc(url);
  await Promise.all(messages.map(([topic, text]) => client.publishAsync(topic, text, { qos: 1, retain })));
  await client.endAsync();
}

const plantOf = (axes: string, url?: string) =>
  `version: 1\n${url ? `sources: {plant: {type: mqtt, url: "${url}"}}\n` : ""}axes:\n${axes}`;

/** An axis for each shape, each with a topic of its own. */
const everyShape = (more = "") =>
  EACH_GATEWAY.map(([, { keys }], at) => axisLine(more + keys.replace("topic: gw", `topic: gw${at}`), `a${at}`)).join(
    "",
  );

function everyMessage(startMs: number, from: number, to: number): Sent[] {
  return EACH_GATEWAY.flatMap(([, { messages }], at) =>
    Array.from({ length: (to - from) / 10 }, (_, batch) =>
      messages(strokes(startMs, from + 10 * batch, from + 10 * batch + 10)),
    )
      .flat()
      .map(([topic, text]): Sent => [topic === "gw" ? `gw${at}` : topic, text]),
  );
}

async function expectEveryLife(monitor: Monitor, samples: number) {
  const reports = () => Promise.all(EACH_GATEWAY.map((_, at) => monitor.report(`a${at}`)));
  await expect
    .poll(async () => (await reports()).map((report) => report.samples.accepted))
    .toEqual(EACH_GATEWAY.map(() => samples));
  // 1 mm from each sample to the next.
  for (const { components } of await reports())
    expect(components.screw.consumedLife * 1e10).toBeCloseTo(samples - 1, 1);
}

describe("gateways on the embedded broker", () => {
  it("lose nothing acknowledged to kill -9 in any shape, and count nothing twice that is sent again", async () => {
    const monitor = await startMonitor(plantOf(everyShape()));
    const startMs = Date.now() - 60_000;
    // Industrial Edge's data comes ahead of its metadata, with a kill between them.
    await publish(monitor.brokerUrl, everyMessage(startMs, 0, 150));
    await monitor.stop("SIGKILL");
    await monitor.start();
    await publish(monitor.brokerUrl, [GATEWAYS["Industrial Edge"].birth, ...everyMessage(startMs, 140, 300)]);
    await monitor.stop("SIGKILL");
    await monitor.start();
    await publish(monitor.brokerUrl, everyMessage(startMs, 300, 450));
    await expectEveryLife(monitor, 450);
  });

  it("read on after bare NaN, a number that ends in a dot and NUL padding, and never read null or empty text as 0", async () => {
    const monitor = await startMonitor(plantOf(axisLine("topic: gw")));
    const time = Date.now() - 60_000;
    const sample = (step: number, position: string) =>
      `{"time":${time + 10 * step},"position":${position},"force":"1000"}`;
    const positions = ["100", "NaN", "102.", '"103"', "null", '""', '"106.0"'];
    await publish(monitor.brokerUrl, [
      ...positions.map((one, step): Sent => ["gw", sample(step, one)]),
      ["gw", `${sample(7, "107")}\0\0`],
    ]);
    const { samples, travelKm, warnings } = await monitor.report("x");
    expect(samples).toMatchObject({ accepted: 4, rejected: 4 });
    expect(travelKm * 1e6).toBeCloseTo(7, 1);
    expect(warnings[0]).toMatchObject({
      code: "rejected-message",
      message: expect.stringContaining('"position":102.'),
    });
  });

  it("unwrap an encoder that passes the end of its word, and take homing for no travel", async () => {
    const monitor = await startMonitor(
      plantOf(axisLine("topic: gw, signals: {position: {preset: cia402, countsPerMm: 1000}}")),
    );
    const position = Array.from(
      { length: 301 },
      (_, step) => (step <= 200 ? 2 ** 31 - 100_000 + 1000 * step : 1000 * (step - 201)) | 0,
    );
    await publish(monitor.brokerUrl, [["gw", JSON.stringify({ time: Date.now() - 60_000, periodMs: 10, position })]]);
    expect((await monitor.report("x")).travelKm * 1e6).toBeCloseTo(200 + 99, 1);
  });
});

describeWith(["mosquitto"], "gateways behind mosquitto", () => {
  it("lose nothing to kill -9 in any shape, though the queue comes ahead of the metadata and ids change in it", async () => {
    const broker = await startMosquitto();
    await publish(broker.url, [edgeMetadata(EDGE_IDS)], true);
    const monitor = await startMonitor(plantOf(everyShape("source: plant, "), broker.url));
    const startMs = Date.now() - 60_000;
    await publish(broker.url, everyMessage(startMs, 0, 150));
    await expect.poll(async () => (await monitor.report("a7")).samples.accepted).toBeGreaterThan(0);
    await monitor.stop("SIGKILL");
    await publish(broker.url, everyMessage(startMs, 150, 300));
    const swapped = { ...EDGE_IDS, pos: EDGE_IDS.load, load: EDGE_IDS.pos };
    await publish(broker.url, [edgeMetadata(swapped, 2)], true);
    const others = everyMessage(startMs, 300, 450).filter(([topic]) => !topic.startsWith("ie/"));
    await publish(broker.url, [...others, ...edgeData(strokes(startMs, 300, 450), swapped)]);
    await monitor.start();
    await expectEveryLife(monitor, 450);
  });

  async function listen(url: string, axes: string, folder: string) {
    const { sources, axes: specs } = parseConfig(plantOf(axes, url));
    const spec = sources.plant as ConstructorParameters<typeof MqttSource>[0]["spec"];
    const source = new MqttSource({ name: "plant", spec, axes: specs, clientId: "monitor", folder });
    onTestFinished(() => source.stop());
    const seen: Record<string, number[]> = { x: [], y: [], rejected: [] };
    await source.start((given: Delivery | Delivery[]) => {
      for (const delivery of [given].flat()) {
        if ("rejected" in delivery) seen.rejected!.push(1);
        if ("changes" in delivery)
          seen[delivery.axis]!.push(...delivery.changes.series.map(({ values }) => values[0]! * 1000));
      }
    });
    return { source, seen };
  }

  it("give a bare number once under overlapping filters, also those of an earlier configuration, and never a retained one", async () => {
    const broker = await startMosquitto();
    const folder = scratchFolder();
    await publish(broker.url, [["m/x/position", "9000"]], true);
    await (await listen(broker.url, axisLine("source: plant, topic: m/x/position"), folder)).source.stop();
    const axes = axisLine('source: plant, topic: "m/+/position"') + axisLine('source: plant, topic: "m/x/+"', "y");
    const { seen } = await listen(broker.url, axes, folder);
    await publish(
      broker.url,
      [1000, 2000, 3000].map((value) => ["m/x/position", `${value}`]),
    );
    await expect.poll(() => seen).toEqual({ x: [1000, 2000, 3000], y: [1000, 2000, 3000], rejected: [] });
  });

  it("leave out bare numbers that waited at the broker, whose time is not known", async () => {
    const broker = await startMosquitto();
    const [axes, folder] = [axisLine('source: plant, topic: "m/+"'), scratchFolder()];
    await (await listen(broker.url, axes, folder)).source.stop();
    await publish(
      broker.url,
      Array.from({ length: 100 }, (_, step) => ["m/position", `${step}`]),
    );
    const { seen } = await listen(broker.url, axes, folder);
    await expect.poll(() => [seen.rejected!.length, seen.x]).toEqual([100, []]);
  });

  it("are listed by browse, with blocks that check accepts and without the password", async () => {
    const broker = await startMosquitto({ users: { me: "hunter2" } });
    const url = broker.url.replace("//", "//me:hunter2@");
    const ms = 1_766_208_000_000;
    const metric = (axis: string) => `drive,axis=${axis},host=h ActPos=1.5,SetPos=2,ActTorque=3 ${ms}000000\n`;
    const messages: Sent[] = [
      edgeMetadata(EDGE_IDS),
      ...edgeData(strokes(ms, 0, 1)),
      ["lines", metric("x") + metric("y")],
      [
        "nested",
        JSON.stringify({ head: { stamp: ms / 1000 }, axis: { "Position #1": [1, 2, 3, 4], note: "\u001b[2J" } }),
      ],
      ["lift/z/speed", "12.5"],
      ["lift/z/force", `{"value":900,"timestamp_ms":${ms}}`],
    ];
    await publish(url, messages, true);
    const { status, stdout, stderr } = await raceway("browse", url, "--seconds", "0.5");
    expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining("hunter2")]);
    expect(stdout).not.toContain("\u001b");
    expect(stdout).toMatch(/Siemens Industrial Edge, only a retained message.*\n +load +1000\n +pos +0\n/);

    const blocks = stdout.match(/^ {4}source: plant\n(?: {4}.*\n)+/gm) ?? [];
    const axes = blocks.map((block, at) => `  - id: a${at}\n    screw: {model: R32-10K5-DEB-x}\n${block}`).join("");
    expect(parseConfig(plantOf(axes, broker.url)).axes).toMatchObject([
      { signals: { position: { from: "pos" } } },
      {
        topic: "lines",
        signals: { position: { from: "ActPos", where: { axis: "x" } }, torque: { where: { axis: "x" } } },
      },
      { topic: "nested", signals: { time: { from: "head.stamp", unit: "s" }, position: { from: "axis.Position #1" } } },
      { topic: "lift/z/+", signals: { speed: { from: "speed" }, force: { from: "force" } } },
    ]);
    const file = join(scratchFolder(), "plant.yaml");
    writeFileSync(file, plantOf(axes, broker.url));
    expect((await raceway("check", file)).stdout).toContain("with names from ie/m/j/simatic/v1/s7c1/dp");

    const refused = await raceway("browse", url.replace("hunter2", "hunter3"), "--json");
    expect(refused).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("Check the user name") });
  });
});
