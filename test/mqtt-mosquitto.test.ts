import type { MqttSourceSpec } from "@raceway/config";
import { MAX_MESSAGE_BYTES, MqttSource } from "@raceway/telemetry";
import mqtt, { type IClientOptions } from "mqtt";
import { describe, expect, it } from "vitest";
import { axisWith } from "../packages/telemetry/src/axis.fixture.ts";
import { sample, TOPIC, watch } from "../packages/telemetry/src/source.fixture.ts";
import { makeCertificate } from "./support/certificate.ts";
import { scratchFolder } from "./support/monitor.ts";
import { startMosquitto } from "./support/mosquitto.ts";
import { freePort } from "./support/ports.ts";
import { describeWith } from "./support/programs.ts";

function source(url: string, more: Partial<MqttSourceSpec> = {}) {
  return new MqttSource({
    name: "plant",
    spec: { type: "mqtt", url, ...more },
    axes: [axisWith()],
    clientId: "monitor",
  });
}

/** Publishes each in turn at QoS 1: a number as that sample, and anything else as it is. */
async function publish(
  url: string,
  messages: (number | Buffer)[],
  options: IClientOptions & { retain?: boolean } = {},
) {
  const client = await mqtt.connectAsync(url, options);
  for (const message of messages) {
    const payload = typeof message === "number" ? sample(message) : message;
    await client.publishAsync(TOPIC, payload, { qos: 1, retain: options.retain });
  }
  await client.endAsync();
}

const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);

describeWith(["mosquitto"], "a source on mosquitto", () => {
  describe.each(["3.1.1", "5"] as const)("with MQTT %s", (protocolVersion) => {
    it("counts live messages, flagged or not, but never a retained one", async () => {
      const { url } = await startMosquitto();
      await publish(url, [1], { retain: true });
      const seen = await watch(source(url, { protocolVersion }));
      expect(seen.status()).toEqual({ state: "up", detail: `Connected to ${url} (MQTT ${protocolVersion}).` });
      await publish(url, [2], { retain: true });
      await publish(url, [Buffer.from("{"), 3]);
      await expect.poll(() => seen.numbers).toEqual([2, 3]);
      expect(seen.rejected).toHaveLength(1);
    });

    it("gets each message once when stopped in the middle of a queue", async () => {
      const { url } = await startMosquitto();
      const first = source(url, { protocolVersion });
      const before: number[] = [];
      let stopping: Promise<void> | undefined;
      await first.start((given) => {
        if (before.push(...[given].flat().map(({ frame }) => frame.columns.force[0])) >= 50) stopping = first.stop();
      });
      await publish(url, upTo(1200));
      await expect.poll(() => stopping !== undefined).toBe(true);
      await stopping;
      expect(before.length).toBeLessThan(1200);
      const after = await watch(source(url, { protocolVersion }));
      await expect.poll(() => after.numbers.at(-1)).toBe(1199);
      expect([...before, ...after.numbers]).toEqual(upTo(1200));
    });

    it("does not acknowledge what it could not keep", async () => {
      const { url } = await startMosquitto();
      const failing = source(url, { protocolVersion });
      const before = await watch(failing, "disk full");
      await publish(url, [1, 2, 3]);
      await expect.poll(() => before.refusals).toBeGreaterThan(1);
      expect(before.status()).toEqual({ state: "down", detail: expect.stringContaining("disk full") });
      await failing.stop();

      const after = await watch(source(url, { protocolVersion }), "disk full");
      after.fault = undefined;
      await expect.poll(() => after.numbers).toEqual([1, 2, 3]);
      await expect.poll(() => after.status().state).toBe("up");
    });

    it("counts an oversized message as rejected, once, and reads on", async () => {
      const { url } = await startMosquitto();
      const first = source(url, { protocolVersion });
      const before = await watch(first);
      await publish(url, [1, Buffer.alloc(3 * MAX_MESSAGE_BYTES), 2]);
      await expect.poll(() => before.numbers).toEqual([1, 2]);
      expect(before.rejected).toEqual([expect.stringContaining("12582912 bytes")]);
      await first.stop();
      const after = await watch(source(url, { protocolVersion }));
      await publish(url, [3]);
      await expect.poll(() => [after.numbers, after.rejected]).toEqual([[3], []]);
    });

    it("says that its password is refused, without showing it, and gets in once it is right", async () => {
      const broker = await startMosquitto({ users: { plc: "other" } });
      const credentials = { username: "plc", password: "s3cr:t" };
      const seen = await watch(source(broker.url, { protocolVersion, ...credentials }));
      expect(seen.status()).toEqual({ state: "down", detail: expect.stringContaining("username and password") });
      await broker.restart({ users: { plc: "s3cr:t" } });
      await expect.poll(() => seen.status().state).toBe("up");
      await publish(broker.url, [1], credentials);
      await expect.poll(() => seen.numbers).toEqual([1]);
      expect(JSON.stringify(seen.statuses)).not.toContain("s3cr");
    });
  });

  it("starts while the broker is down, and multiplies nothing over several restarts", async () => {
    const broker = await startMosquitto();
    await broker.stop();
    const seen = await watch(source(broker.url));
    expect(seen.status()).toEqual({ state: "down", detail: expect.stringContaining("nothing is listening") });
    for (const number of upTo(3)) {
      await broker.start();
      await expect.poll(() => seen.status().state).toBe("up");
      await publish(broker.url, [number]);
      await expect.poll(() => seen.numbers).toEqual(upTo(number + 1));
      // Killed, it forgets the session, so the source has to subscribe again.
      await broker.stop("SIGKILL");
      await expect.poll(() => seen.status().detail).toContain("nothing is listening");
    }
    expect(JSON.stringify(seen.statuses)).not.toContain("client id");
  });

  it("says when only QoS 0 is granted", async () => {
    const seen = await watch(source((await startMosquitto({ config: ["max_qos 0"] })).url));
    expect(seen.status()).toEqual({ state: "up", detail: expect.stringContaining("only QoS 0") });
  });

  it("names the client id when two monitors keep evicting each other", async () => {
    const { url } = await startMosquitto();
    const one = await watch(source(url));
    await watch(source(url));
    await expect.poll(() => one.status().detail).toContain('same client id, "monitor"');
  });
});

describeWith(["mosquitto", "openssl"], "transports", () => {
  async function startListener(scheme: string, more: string[] = []) {
    const [port, server] = [await freePort(), makeCertificate(scratchFolder())];
    const config = [`listener ${port} 127.0.0.1`, "socket_domain ipv4", ...more];
    if (scheme.startsWith("ws")) config.push("protocol websockets");
    if (scheme !== "ws") config.push(`certfile ${server.cert}`, `keyfile ${server.key}`);
    const plain = (await startMosquitto({ config })).url;
    return { plain, url: `${scheme}://127.0.0.1:${port}`, ca: server.cert };
  }

  it.each(["mqtts", "ws", "wss"])("reads over %s", async (scheme) => {
    const { plain, url, ca } = await startListener(scheme);
    const seen = await watch(source(url, scheme === "ws" ? {} : { tls: { ca } }));
    expect(seen.status().state).toBe("up");
    await publish(plain, [1, Buffer.from("{"), 2]);
    await expect.poll(() => seen.numbers).toEqual([1, 2]);
    expect(seen.rejected).toHaveLength(1);
  });

  it.each(["mqtts", "wss"])("does not trust an unknown certificate over %s", async (scheme) => {
    const seen = await watch(source((await startListener(scheme)).url));
    expect(seen.status()).toEqual({ state: "down", detail: expect.stringMatching(/self.signed certificate/) });
  });

  it("shows a client certificate where the broker asks for one", async () => {
    const client = makeCertificate(scratchFolder(), { keyType: "rsa:2048" });
    const { url, ca } = await startListener("mqtts", ["require_certificate true", `cafile ${client.cert}`]);
    expect((await watch(source(url, { tls: { ca }, clientId: "other" }))).status().state).toBe("down");
    expect((await watch(source(url, { tls: { ca, ...client } }))).status().state).toBe("up");
  });

  it("is down, naming the file, when a certificate is missing", async () => {
    const seen = await watch(source((await startListener("mqtts")).url, { tls: { ca: "/nowhere/ca.pem" } }));
    expect(seen.status()).toEqual({ state: "down", detail: expect.stringContaining("/nowhere/ca.pem") });
  });
});
