import { once } from "node:events";
import { readdirSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { startReceiver } from "../support/http-receiver.ts";
import { startMonitor } from "../support/monitor.ts";
import { startMosquitto } from "../support/mosquitto.ts";
import { NAMESPACE, startCable, startPlc } from "../support/opcua-plc.ts";
import { steadyBlock } from "../support/plant.ts";
import { describeWith } from "../support/programs.ts";
import { Sender } from "../support/sender.ts";
import { expectSteadyBlocks, SCREW, steadyBlocks } from "./steady-plant.ts";

const WEB_SOCKET = `GET /socket.io/?EIO=4&transport=websocket HTTP/1.1
Connection: Upgrade
Upgrade: websocket
Sec-WebSocket-Version: 13
Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==`;
const UNFINISHED_POST = "POST /api/v1/axes/x/service HTTP/1.1\nContent-Type: application/json\nContent-Length: 99";

/** A browser that sends the head of a request, and then neither reads nor writes. */
async function stall(url: string, head: string) {
  const { host, port } = new URL(url);
  const socket = connect(Number(port), "127.0.0.1").on("error", () => undefined);
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  socket.pause().write(`${head}\nHost: ${host}\n\n`.replaceAll("\n", "\r\n"));
}

describeWith(["mosquitto"], "SIGTERM", () => {
  it("commits and ends while every server and browser hangs, also during the start", async ({ annotate }) => {
    const [broker, plc] = await Promise.all([startMosquitto(), startPlc()]);
    onTestFinished(() => plc.stop());
    plc.variable("Position", 0);
    const [influx, hook] = await Promise.all([startReceiver({ hangs: true }), startReceiver({ hangs: true })]);
    const [toBroker, toPlc] = await Promise.all([startCable(() => broker.port), startCable(() => plc.port)]);
    for (const cable of [toBroker, toPlc]) onTestFinished(() => cable.close());
    const monitor = await startMonitor(`version: 1
sources:
  plant: { type: mqtt, url: "${toBroker.url.replace("opc.tcp", "mqtt")}" }
  plc: { type: opcua, url: "${toPlc.url}" }
outputs: { mqtt: { source: plant } }
influx: { url: "${influx.url}" }
notifications: { channels: { fitters: { type: webhook, url: "${hook.url}" } } }
axes:
  - { id: x, ${SCREW} }
  - { id: y, source: plant, ${SCREW} }
  - { id: fast, ${SCREW} }
  - { id: z, source: plc, ${SCREW}, signals: { position: { from: "nsu=${NAMESPACE};s=Position", unit: mm } } }`);
    const [direct, brokered] = [new Sender(monitor.brokerUrl), new Sender(broker.url)];
    const startMs = Date.now() - 60_000;
    direct.add([["fast", steadyBlock(startMs, 500)]]);
    await Promise.all([stall(monitor.url, WEB_SOCKET), stall(monitor.url, UNFINISHED_POST)]);
    await expect.poll(async () => (await monitor.report("z")).source.state).toBe("up");
    await expect.poll(() => influx.bodies.length > 0 && hook.bodies.length > 0).toBe(true);
    direct.add(steadyBlocks("x", startMs, 0, 100));
    brokered.add(steadyBlocks("y", startMs, 0, 100));
    for (const axis of ["x", "y"]) await expectSteadyBlocks(monitor, axis, 100);
    toBroker.freeze();
    toPlc.freeze();

    /** How long it takes is noted, and not asserted. */
    async function expectCleanStop(situation: string) {
      const signalledMs = performance.now();
      const { status, stderr } = await monitor.stop();
      await annotate(`${situation}: ended after ${((performance.now() - signalledMs) / 1000).toFixed(1)} s`);
      expect(status, stderr).toBe(0);
      expect(readdirSync(join(monitor.dataFolder, "journal"))).toEqual([]);
    }
    await expectCleanStop("Running");

    monitor.begin();
    for (const axis of ["x", "y"]) await expectSteadyBlocks(monitor, axis, 100);
    await expectCleanStop("Starting");
  });
});
