import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { raceway, scratchFolder, startMonitor } from "./support/monitor.ts";
import { startMosquitto } from "./support/mosquitto.ts";
import { connectPlc } from "./support/plant.ts";
import { describeWith } from "./support/programs.ts";

const SCREW = "screw: { dynamicRating: 10 kN, lead: 10 mm, lubrication: { interval: 100 m, severeFactor: 1 } }";
const SIGNALS = "signals: { speed: {}, force: {}, lubricated: {} }";
const DUE = "raceway-out/axes/x/lubrication-due";
const ONLINE = "raceway-out/online";

/** On the embedded broker, or on the one at `url`. */
function plantOf(url?: string, axes = [`id: x, ${SIGNALS}`], output = "") {
  const source = url ? "source: plant, " : "";
  return `version: 1
${url ? `sources: { plant: { type: mqtt, url: "${url}" } }` : ""}
axes: [${axes.map((axis) => `{ ${source}${axis}, ${SCREW} }`).join(", ")}]
outputs: { mqtt: { ${source}${output} } }
`;
}

/** A PLC that follows the outputs. Its clock starts a while ago, so that it can send minutes of motion at once. */
async function connectPump(brokerUrl: string, clock = { ms: Date.now() - 200_000 }) {
  const { client, send } = await connectPlc(brokerUrl);
  const held: Record<string, string> = {};
  const heard: string[] = [];
  client.on("message", (topic, payload) => {
    heard.push(`${topic} ${payload}`);
    if (payload.length === 0) delete held[topic];
    else held[topic] = String(payload);
  });
  await client.subscribeAsync(["raceway-out/#", "renamed/#"], { qos: 1 });
  async function run(seconds: number, mmPerSecond: number, lubricated: number) {
    const steady = (value: number) => Array(10 * seconds).fill(value);
    const block = { time: clock.ms, periodMs: 100, speed: steady(mmPerSecond), force: steady(100) };
    clock.ms += 1000 * seconds;
    await send({ ...block, lubricated: steady(lubricated) });
  }
  const sees = (topic: string, payload: string) => expect.poll(() => held[topic]).toBe(payload);
  return { held, heard, run, sees, clock };
}

type Monitor = Awaited<ReturnType<typeof startMonitor>>;

/** A machine's report appears in it with the next commit. */
async function serviceLogOf(monitor: Monitor) {
  return (await monitor.request("/api/v1/axes/x/service")).body;
}

const outputOf = async (monitor: Monitor) => (await monitor.request("/api/v1/outputs")).body[0];

/** 2 m/s for 60 s is 120 m of the 100 m interval. */
async function runUntilDue(pump: Awaited<ReturnType<typeof connectPump>>) {
  await pump.sees(ONLINE, "1");
  expect(pump.held[DUE]).toBe("unknown");
  await pump.run(30, 2000, 0);
  await pump.sees(DUE, "0");
  await pump.run(30, 2000, 0);
  await pump.sees(DUE, "1");
  const document = JSON.parse(pump.held["raceway-out/axes/x"]!);
  expect(document).toMatchObject({ axis: "x", counting: true, health: "maintenance-required", lubricationDue: true });
  expect(Math.abs(document.components.screw.lubricationUsedPercent - 120)).toBeLessThan(0.5);
  expect(document.alarms).toContainEqual(expect.objectContaining({ kind: "relubrication", active: true }));
}

it("starts a pump through the embedded broker, and records its one greasing across kill -9", async () => {
  const monitor = await startMonitor(plantOf());
  const pump = await connectPump(monitor.brokerUrl);
  await runUntilDue(pump);
  await pump.run(1, 0, 1);
  await pump.sees(DUE, "0");

  await monitor.stop("SIGKILL");
  await monitor.start();
  const again = await connectPump(monitor.brokerUrl, { ms: pump.clock.ms - 1000 });
  await again.run(1, 0, 1);
  await again.sees(ONLINE, "1");
  expect(again.held[DUE]).toBe("0");
  await expect.poll(() => serviceLogOf(monitor)).toMatchObject([{ action: "lubricated", component: "screw" }]);
  expect((await monitor.report("x")).samples.rejected).toBe(0);
});

it("tells in check what goes out", async () => {
  const file = join(scratchFolder(), "plant.yaml");
  writeFileSync(
    file,
    plantOf("mqtt://127.0.0.1:1", ["id: x, signals: { speed: {} }"]).replace(/}\n$/, ", opcua: {} }"),
  );
  const { stdout } = await raceway("check", file);
  expect(stdout).toContain("Output mqtt: retained topics under raceway-out, on the broker of source plant\n");
  expect(stdout).toContain("Output opcua: a read-only server on port 4840");
  expect(stdout).toContain("No lubricated signal is listed for x");
});

describeWith(["mosquitto"], "outputs on mosquitto", () => {
  it("does not ask twice for a greasing that was reported while the monitor was dead", async () => {
    const broker = await startMosquitto();
    const monitor = await startMonitor(plantOf(broker.url));
    const pump = await connectPump(broker.url);
    await runUntilDue(pump);
    await expect.poll(() => Number(pump.held["raceway-out/heartbeat"])).toBeGreaterThan(Date.now() / 1000 - 120);

    await monitor.stop("SIGKILL");
    await pump.sees(ONLINE, "0");
    const latecomer = await connectPump(broker.url);
    await latecomer.sees(ONLINE, "0");
    await latecomer.sees(DUE, "1");
    expect(latecomer.held["raceway-out/heartbeat"]).toBeUndefined();

    // The report waits behind other messages.
    for (let second = 0; second < 50; second++) await pump.run(1, 0, 0);
    await pump.run(1, 0, 1);
    pump.heard.length = 0;
    await monitor.start();
    await pump.sees(ONLINE, "1");
    await pump.sees(DUE, "0");
    expect(pump.heard).not.toContain(`${DUE} 1`);
    expect(pump.heard.findIndex((line) => line.startsWith(DUE))).toBeLessThan(pump.heard.indexOf(`${ONLINE} 1`));
    await expect
      .poll(() => serviceLogOf(monitor))
      .toMatchObject([{ action: "lubricated", note: "Reported by the machine" }]);
  });

  it("takes due back when it is stopped, and clears what a removed axis, part or prefix left behind", async () => {
    const broker = await startMosquitto();
    const monitor = await startMonitor(plantOf(broker.url, ["id: x, support: { dynamicRating: 9 kN }", "id: gone"]));
    const pump = await connectPump(broker.url);
    await runUntilDue(pump);
    await monitor.stop();
    await pump.sees(DUE, "unknown");
    expect(pump.held).toMatchObject({ [ONLINE]: "0", "raceway-out/axes/x/counting": "0" });

    const topicsLike = (pattern: RegExp) => Object.keys(pump.held).filter((topic) => pattern.test(topic));
    expect(topicsLike(/gone$|support\/health/)).toHaveLength(2);
    await monitor.start(plantOf(broker.url));
    await pump.sees(ONLINE, "1");
    expect(topicsLike(/gone|support/)).toEqual([]);

    await monitor.stop();
    await monitor.start(plantOf(broker.url, ["id: x"], "prefix: renamed"));
    await pump.sees("renamed/online", "1");
    expect(topicsLike(/^raceway-out\/(?!heartbeat)/)).toEqual([]);
  });

  it("counts on while its broker is away or refuses, says why, and publishes once it may", async () => {
    const rules = join(scratchFolder(), "rules");
    writeFileSync(rules, "topic read #\ntopic write raceway-out/online\n", { mode: 0o600 });
    const broker = await startMosquitto();
    await broker.stop();
    const monitor = await startMonitor(`version: 1
sources: { plant: { type: mqtt, url: "${broker.url}" } }
axes: [{ id: x, ${SCREW} }]
outputs: { mqtt: { source: plant } }`);
    await expect
      .poll(() => outputOf(monitor))
      .toMatchObject({ state: "down", detail: expect.stringContaining("nothing is listening there") });
    await (await connectPump(monitor.brokerUrl)).run(60, 2000, 0);
    expect((await monitor.report("x")).samples.accepted).toBe(600);

    await broker.start({ config: [`acl_file ${rules}`] });
    await expect.poll(async () => (await outputOf(monitor)).detail).toMatch(/refused raceway-out\/axes.*access rules/);
    await broker.restart({});
    await (await connectPump(broker.url)).sees(DUE, "1");
    await expect.poll(() => outputOf(monitor)).toMatchObject({ type: "mqtt", state: "up" });
    expect(monitor.log()).toMatch(/The MQTT output is down.*The MQTT output is up/s);
  });
});
