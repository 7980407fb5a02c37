import { once } from "node:events";
import { connect } from "node:net";
import { EmbeddedBroker, eavesdropper, MAX_MESSAGE_BYTES } from "@raceway/telemetry";
import mqtt, { type IClientOptions } from "mqtt";
import { expect, it, onTestFinished } from "vitest";
import { axisWith } from "../packages/telemetry/src/axis.fixture.ts";
import { sample, TOPIC, watch } from "../packages/telemetry/src/source.fixture.ts";

async function startBroker(fault?: string) {
  const broker = new EmbeddedBroker({ host: "127.0.0.1", port: 0, axes: [axisWith()] });
  const seen = await watch(broker, fault);
  async function client(options: IClientOptions = {}) {
    const made = await mqtt.connectAsync(`mqtt://127.0.0.1:${broker.port}`, { reconnectPeriod: 0, ...options });
    onTestFinished(() => void made.end(true));
    return made;
  }
  async function subscriber(filter: string, options?: IClientOptions) {
    const made = await client(options);
    const topics: string[] = [];
    made.on("message", (topic) => topics.push(topic));
    await made.subscribeAsync(filter, { qos: 1 });
    return { made, topics };
  }
  return { broker, seen, client, subscriber };
}

it.each([1, 2] as const)("has kept a QoS %i message by the time it is acknowledged", async (qos) => {
  const { seen, client } = await startBroker();
  const plc = await client();
  await plc.publishAsync(TOPIC, sample(1), { qos, retain: true });
  expect(seen.numbers).toEqual([1]);
  await plc.publishAsync(TOPIC, "{", { qos });
  expect(seen.rejected).toHaveLength(1);
});

it("keeps every message of a burst whose sender hangs up at once", async () => {
  const { seen, client } = await startBroker();
  const plc = await client();
  const numbers = Array.from({ length: 5000 }, (_, at) => at);
  plc.stream.setMaxListeners(0);
  for (const number of numbers) plc.publish(TOPIC, sample(number));
  await plc.endAsync();
  await expect.poll(() => seen.numbers).toEqual(numbers);
});

it("does not acknowledge what it cannot keep, so the publisher sends it again", async () => {
  const { seen, client } = await startBroker("disk full");
  const plc = await client({ reconnectPeriod: 50 });
  let acknowledged = false;
  plc.publish(TOPIC, sample(1), { qos: 1 }, () => {
    acknowledged = true;
  });
  await expect.poll(() => seen.refusals).toBeGreaterThan(1);
  expect(acknowledged).toBe(false);
  expect(seen.status()).toEqual({ state: "down", detail: expect.stringContaining("disk full") });
  seen.fault = undefined;
  await expect.poll(() => acknowledged).toBe(true);
  expect([seen.numbers, seen.status().state]).toEqual([[1], "up"]);
});

it("passes a will on without counting it", async () => {
  const { seen, client, subscriber } = await startBroker();
  const { topics } = await subscriber(TOPIC);
  (await client({ will: { topic: TOPIC, payload: Buffer.from(sample(1)), qos: 1 } })).stream.destroy();
  await expect.poll(() => topics).toEqual([TOPIC]);
  expect([seen.numbers, seen.rejected]).toEqual([[], []]);
});

it("rejects an oversized message from its header, before its body is sent", async () => {
  const { seen, client } = await startBroker();
  // PUBLISH with a remaining length of 100 × 128³ bytes, of which the topic takes 21.
  (await client()).stream.write(Buffer.from([0x30, 0x80, 0x80, 0x80, 100, 0, TOPIC.length, ...Buffer.from(TOPIC)]));
  await expect.poll(() => seen.rejected).toEqual([expect.stringContaining("209715179 bytes")]);
});

it("acknowledges an oversized message, forwards nothing of it, and reads the next", async () => {
  const { seen, client, subscriber } = await startBroker();
  const { topics } = await subscriber("#");
  const plc = await client();
  await plc.publishAsync(TOPIC, Buffer.alloc(2 * MAX_MESSAGE_BYTES), { qos: 1, retain: true });
  await plc.publishAsync(TOPIC, sample(1).padEnd(MAX_MESSAGE_BYTES), { qos: 1 });
  await plc.publishAsync("end", "", { qos: 1 });
  expect([seen.numbers, seen.rejected.length]).toEqual([[1], 1]);
  await expect.poll(() => topics).toEqual([TOPIC, "end"]);
});

it("names a few of the topics that no axis reads", async () => {
  const { seen, client } = await startBroker();
  const plc = await client();
  for (let at = 0; at < 50; at++) await plc.publishAsync(`raceway/X${at}/telemetry`, sample(at), { qos: 1 });
  expect(seen.status()).toEqual({ state: "up", detail: expect.stringContaining('"raceway/X0/telemetry"') });
  expect(seen.statuses).toHaveLength(2 + 5);
});

it("refuses an MQTT 5 client, and says so", async () => {
  const { seen, client } = await startBroker();
  await expect(client({ protocolVersion: 5 })).rejects.toThrow(/protocol version/i);
  expect(seen.status().detail).toContain("set it to MQTT 3.1.1");
});

it("does not report raceway browse, which tries MQTT 5 first, as a refused client", async () => {
  const { broker, seen } = await startBroker();
  const url = `mqtt://127.0.0.1:${broker.port}`;
  const browsing = await watch(eavesdropper({ type: "mqtt", url, tls: {} }, ["#"], () => {}));
  expect(browsing.status().state).toBe("up");
  expect(seen.status().detail).toBe(`Listening on ${url}.`);
});

it("retains 1000 topics at most", async () => {
  const { client, subscriber } = await startBroker();
  const plc = await client();
  await Promise.all(
    Array.from({ length: 1010 }, (_, at) => plc.publishAsync(`a/${at}`, "1", { qos: 1, retain: true })),
  );
  const { topics } = await subscriber("a/#");
  await expect.poll(() => topics).toContain("a/999");
  await plc.publishAsync("a/end", "", { qos: 1 });
  await expect.poll(() => topics.at(-1)).toBe("a/end");
  expect(topics).toHaveLength(1001);
});

it("queues nothing for a subscriber that is away", async () => {
  const { client, subscriber } = await startBroker();
  const session = { clientId: "away", clean: false };
  await (await subscriber("a/#", session)).made.endAsync();
  const plc = await client();
  await plc.publishAsync("a/missed", "1", { qos: 1 });
  const { made, topics } = await subscriber("a/#", session);
  expect(made.connackPacket?.sessionPresent).toBe(false);
  await plc.publishAsync("a/live", "1", { qos: 1 });
  await expect.poll(() => topics).toEqual(["a/live"]);
});

it("drops a subscriber that stops reading, and counts on", async () => {
  const { seen, client, subscriber } = await startBroker();
  (await subscriber(TOPIC)).made.stream.unpipe().pause();
  const plc = await client();
  for (let at = 0; at < 60; at++) await plc.publishAsync(TOPIC, sample(at).padEnd(1e6), { qos: 1 });
  expect(seen.numbers).toHaveLength(60);
  expect(seen.status().detail).toContain("stopped reading was dropped");
});

it("names --mqtt-port when its port is taken", async () => {
  const { broker } = await startBroker();
  await expect(watch(new EmbeddedBroker({ host: "127.0.0.1", port: broker.port, axes: [] }))).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(/in use.*--mqtt-port/),
  });
});

it("stops with clients connected, even one that never spoke, and frees its port", async () => {
  const { broker, client } = await startBroker();
  const silent = connect(broker.port, "127.0.0.1").resume();
  const plc = await client();
  await Promise.all([broker.stop(), once(silent, "close")]);
  await expect.poll(() => plc.connected).toBe(false);
  const again = await watch(new EmbeddedBroker({ host: "127.0.0.1", port: broker.port, axes: [] }));
  expect(again.status().state).toBe("up");
});
