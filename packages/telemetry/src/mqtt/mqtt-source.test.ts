import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { MqttSourceSpec } from "@raceway/config";
import { Aedes, type AedesOptions } from "aedes";
import { expect, it, onTestFinished } from "vitest";
import { axisWith } from "../axis.fixture.ts";
import { sample, TOPIC, watch } from "../source.fixture.ts";
import { MqttSource } from "./mqtt-source.ts";

async function listen(handle: (socket: Socket) => void) {
  const server = createServer(handle).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return `mqtt://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function startAedes(options: AedesOptions = {}) {
  const aedes = await Aedes.createBroker(options);
  onTestFinished(() => aedes.close());
  const publish = (number: number, topic = TOPIC) =>
    aedes.publish({ cmd: "publish", topic, payload: sample(number), qos: 1, dup: false, retain: false }, () => {});
  return { url: await listen(aedes.handle), publish };
}

function source(url: string, more: Partial<MqttSourceSpec> = {}, axes = [axisWith()]) {
  return new MqttSource({ name: "plant", spec: { type: "mqtt", url, ...more }, axes, clientId: "monitor" });
}

it("falls back to 3.1.1 within its first try at a broker that refuses MQTT 5", async () => {
  const broker = await startAedes();
  const seen = await watch(source(broker.url));
  expect(seen.statuses.map(({ state }) => state)).toEqual(["connecting", "up"]);
  expect(seen.status().detail).toContain("MQTT 3.1.1");
  broker.publish(1);
  await expect.poll(() => seen.numbers).toEqual([1]);
});

it("does not fall back from a version that was asked for", async () => {
  const seen = await watch(source((await startAedes()).url, { protocolVersion: "5" }));
  expect(seen.status()).toEqual({ state: "down", detail: expect.stringMatching(/protocol version/i) });
});

it("is down while one subscription is refused, reads the others, and asks again", async () => {
  let refusing = true;
  const broker = await startAedes({
    authorizeSubscribe: (_client, wanted, done) => done(null, refusing && wanted.topic === TOPIC ? null : wanted),
  });
  const seen = await watch(source(broker.url, {}, [axisWith(), axisWith({ id: "y" })]));
  expect(seen.status()).toEqual({
    state: "down",
    detail: expect.stringContaining(`refused the subscription to ${TOPIC} (`),
  });
  broker.publish(1, "raceway/y/telemetry");
  await expect.poll(() => seen.numbers).toEqual([1]);
  refusing = false;
  await expect.poll(() => seen.status().state).toBe("up");
  broker.publish(2);
  await expect.poll(() => seen.numbers).toEqual([1, 2]);
});

it("finishes starting when the other end accepts the connection and says nothing", async () => {
  const seen = await watch(source(await listen((socket) => socket.on("error", () => {}).resume())));
  expect(seen.status()).toEqual({ state: "down", detail: expect.stringContaining("does not answer") });
});

it("can be stopped during its first try", async () => {
  const waiting = source(await listen((socket) => socket.on("error", () => {}).resume()));
  const started = watch(waiting);
  await waiting.stop();
  expect((await started).statuses.map(({ state }) => state)).toEqual(["connecting"]);
});
