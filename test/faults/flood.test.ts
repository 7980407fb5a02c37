import { existsSync, readFileSync } from "node:fs";
import { MAX_BLOCK_SAMPLES, MAX_MESSAGE_BYTES } from "@raceway/telemetry";
import type { MqttClient } from "mqtt";
import { expect, it } from "vitest";
import { type Monitor, startMonitor } from "../support/monitor.ts";
import { startMosquitto } from "../support/mosquitto.ts";
import { connectPlc } from "../support/plant.ts";
import { describeWith } from "../support/programs.ts";
import { Sender } from "../support/sender.ts";
import { expectSteadyBlocks, SCREW, steadyBlocks } from "./steady-plant.ts";

/** A large flood that was held in memory would take more than this, or than the heap has. */
const MOST_GROWTH_MB = 170;
const VICTIMS = Array.from({ length: 60 }, (_, at) => `victim-${at}`);
const RUSH_SAMPLES = 10_000;
const startMs = Date.now() - 3_600_000;
const topicOf = (axis: string) => `raceway/${axis}/telemetry`;

function plantOf(brokerUrl?: string) {
  const keys = `${brokerUrl ? "source: plant, " : ""}${SCREW}`;
  const axes = ["calm", "loud", ...VICTIMS].map((id) => `  - { id: ${id}, ${keys} }`);
  const sources = brokerUrl ? `sources: { plant: { type: mqtt, url: "${brokerUrl}" } }` : "";
  return ["version: 1", sources, "axes:", ...axes, `  - { id: wide, topic: "wide/#", ${keys} }`].join("\n");
}

function memoryMb(monitor: Monitor, figure: "VmRSS" | "VmHWM") {
  return Number(readFileSync(`/proc/${monitor.pid()}/status`, "utf8").match(`${figure}:\\s*(\\d+)`)![1]) / 1024;
}

type Flood = (client: MqttClient, samplesOf: (axis: string) => Promise<object>, scale: number) => Promise<void>;

const pastTheLimits: Flood = async (client, samplesOf, scale) => {
  const block = { time: startMs, periodMs: 1, speed: Array(MAX_BLOCK_SAMPLES + 1).fill(1) };
  const list = Array(MAX_BLOCK_SAMPLES + 1).fill({});
  for (const payload of [Buffer.alloc(100e6 * scale), JSON.stringify(block), JSON.stringify(list)])
    await client.publishAsync(topicOf("loud"), payload, { qos: 1 });
  await expect.poll(() => samplesOf("loud")).toEqual({ accepted: 0, duplicate: 0, rejected: 3 });
};

/** From a publisher that never reads its answers. Each axis remembers the start of what it last rejected. */
const garbageAt =
  (qos: 1 | 2): Flood =>
  async (client, samplesOf, scale) => {
    const victims = VICTIMS.slice(0, VICTIMS.length * scale);
    const payload = Buffer.alloc(MAX_MESSAGE_BYTES, "{");
    client.stream.unpipe().pause();
    for (const axis of victims) client.publish(topicOf(axis), payload, { qos });
    await expect.poll(() => samplesOf(victims.at(-1)!)).toMatchObject({ rejected: 1 });
  };

/** Some match no axis, and some a wildcard. */
const endlessTopics: Flood = async (client, samplesOf, scale) => {
  const long = "x".repeat(60_000);
  for (let at = 0; at < 2000 * scale; at++) {
    client.publish(`stray/${at}/${long.slice(0, 100)}`, "{}");
    await client.publishAsync(`wide/${at}/${long}`, "{}");
  }
  await client.publishAsync("wide/x", JSON.stringify({ time: startMs, speed: 1 }), { qos: 1 });
  await expect.poll(() => samplesOf("wide")).toMatchObject({ accepted: 1 });
};

const sheerRate: Flood = async (client, samplesOf) => {
  for (let at = 0; at < RUSH_SAMPLES; at++) client.publish(topicOf("loud"), `{"time":${startMs + at},"speed":100}`);
  await expect.poll(() => samplesOf("loud")).toMatchObject({ accepted: RUSH_SAMPLES });
};

async function expectCalmThrough(floods: Flood[], scale: number, brokerUrl?: string) {
  // Without a limit, V8 lets garbage pile up in proportion to the machine's memory.
  const monitor = await startMonitor(plantOf(brokerUrl), { node: [process.execPath, "--max-old-space-size=160"] });
  const url = brokerUrl ?? monitor.brokerUrl;
  const calm = new Sender(url);
  const hasMeter = existsSync(`/proc/${monitor.pid()}/status`);
  const beforeMb = hasMeter ? memoryMb(monitor, "VmRSS") : 0;
  for (const [round, flood] of floods.entries()) {
    const { client } = await connectPlc(url);
    client.stream.setMaxListeners(0);
    const flooding = flood(client, async (axis) => (await monitor.report(axis)).samples, scale);
    calm.add(steadyBlocks("calm", startMs, 20 * round, 20 * (round + 1)));
    await Promise.all([flooding, expectSteadyBlocks(monitor, "calm", 20 * (round + 1))]);
  }
  if (hasMeter) expect(memoryMb(monitor, "VmHWM") - beforeMb).toBeLessThan(MOST_GROWTH_MB);
  expect(calm.connections).toBe(1);
}

it("one publisher's flood of the embedded broker takes bounded memory, and another axis counts on", () =>
  expectCalmThrough([pastTheLimits, garbageAt(2), endlessTopics, sheerRate], 1));

// It is slow to pass on so many bytes, and what bounds the memory is the same code.
describeWith(["mosquitto"], "through mosquitto", () => {
  it("a smaller flood is taken alike, and another axis counts on", async () =>
    expectCalmThrough([pastTheLimits, garbageAt(1), endlessTopics, sheerRate], 0.1, (await startMosquitto()).url));
});
