import { expect, it, onTestFinished } from "vitest";
import { bdSeq, TYPE, wire } from "../packages/telemetry/src/sparkplug/wire.fixture.ts";
import { connectPlc, openPlant, SCREW } from "../services/monitor/src/configuration/plant.fixture.ts";
import { startMosquitto } from "./support/mosquitto.ts";
import { startPlc } from "./support/opcua-plc.ts";
import { describeWith } from "./support/programs.ts";

const axis = (id: string, keys = "") => `  - { id: ${id}, ${SCREW}, ${keys} }\n`;
const file = (sources: string, ...axes: string[]) => `version: 1\nsources: { ${sources} }\naxes:\n${axes.join("")}`;
const entriesOf = async (plant, source: string) =>
  (await plant.ask("GET", `configuration/offers?source=${source}`)).body.groups.flatMap(({ entries }) => entries);

describeWith(["mosquitto"], "a change on someone else's broker", () => {
  it("restarts only the source whose axes are read differently, and loses nothing", async () => {
    const { url } = await startMosquitto();
    const sources = `a: { type: mqtt, url: "${url}", clientId: fixed }, b: { type: mqtt, url: "${url}" }`;
    const plant = await openPlant(file(sources, axis("x", "source: a"), axis("y", "source: b")));
    const [a, b] = [plant.sources.named("a"), plant.sources.named("b")];
    const states: string[] = [];
    a.status$.subscribe(({ state }) => states.push(state));
    const plc = await connectPlc(url);

    let blocks = 0;
    let isChanged = false;
    const sending = (async () => {
      while (!isChanged || blocks < 20) await plc.send("y", blocks++);
    })();
    await plant.write(file(sources, axis("x", "source: a, name: X"), axis("y", "source: b"), axis("z", "source: b")));
    await expect.poll(() => plant.report("y").source.state).toBe("up");
    isChanged = true;
    await sending;
    await expect.poll(() => plant.report("y").samples.accepted).toBe(10 * blocks);
    expect([plant.sources.named("a") === a, plant.sources.named("b") === b]).toEqual([true, false]);

    // A look at the values must not take the client id of the session that counts.
    await expect.poll(() => plc.send("x", blocks++).then(() => entriesOf(plant, "a"))).not.toEqual([]);
    expect([states, plant.sources.embedded]).toEqual([["up"], undefined]);

    await plant.write(file(sources, axis("x", "source: a"), axis("w")));
    expect(plant.fleet.links.statuses().map(({ name }) => name)).toEqual(["a", "embedded"]);
    await (await connectPlc(await plant.sources.embedded.url())).send("w", 0);
    expect(plant.report("w").samples.accepted).toBe(10);
  });
});

it("lists Sparkplug metrics without publishing anything, and removes a counting axis cleanly", async () => {
  const sources = "edge: { type: sparkplug, requestRebirth: true }";
  const plant = await openPlant(file(sources, axis("other")));
  const { client } = await connectPlc(await plant.sources.embedded.url());
  const heard: string[] = [];
  client.on("message", (topic) => heard.push(topic));
  await client.subscribeAsync(["spBv1.0/STATE/#", "spBv1.0/+/NCMD/#"]);
  const time = plant.clock.nowUs / 1000;
  const send = (verb: string, seq: number, metrics) =>
    client.publishAsync(`spBv1.0/G/${verb}/N`, wire({ time: time + 10 * seq, seq, metrics }), { qos: 1 });
  const born = () => send("NBIRTH", 0, [bdSeq(0), { name: "position", alias: 1, type: TYPE.Double, double: 1 }]);

  await expect.poll(() => born().then(() => entriesOf(plant, "edge"))).toMatchObject([{ from: "position", value: 1 }]);
  await send("NDATA", 1, [{ alias: 1, double: 2 }]);
  await expect.poll(() => entriesOf(plant, "edge")).toMatchObject([{ value: 2 }]);
  expect(heard).toEqual([]);

  await plant.write(file(sources, axis("other"), axis("x", "source: edge, device: G/N")));
  await expect.poll(() => plant.report("x").source.state).toBe("up");
  await born();
  await expect.poll(() => plant.fleet.links.reports().at(-1).signals[0]?.value).toBe(1);
  await plant.write(file(sources, axis("other")));
  expect([plant.ids(), plant.lines.filter((line) => /refused|cleanly|cannot/.test(line))]).toEqual([["other"], []]);
});

it("lists an OPC UA server's nodes in one session, which it ends when nobody looks", async () => {
  const plc = await startPlc();
  onTestFinished(() => plc.stop());
  const position = plc.variable("Position", 5);
  const plant = await openPlant(file(`plc: { type: opcua, url: "opc.tcp://127.0.0.1:${plc.port}" }`, axis("other")));
  const count = (name: string) => plc.requests.filter((request) => request.schema.name === name).length;

  await expect.poll(() => entriesOf(plant, "plc")).toMatchObject([{ label: "/Position", value: 5 }]);
  // On a busy machine, the first try at a session may have timed out.
  const [opened, closed] = [count("CreateSessionRequest"), count("CloseSessionRequest")];
  position.set(6);
  await expect.poll(() => entriesOf(plant, "plc")).toMatchObject([{ value: 6 }]);
  expect([count("CreateSessionRequest"), count("CloseSessionRequest")]).toEqual([opened, closed]);
  plant.clock.nowUs += 10e6;
  await plant.check(1);
  await expect.poll(() => count("CloseSessionRequest")).toBe(closed + 1);
});

it("keeps a Sparkplug node's birth through changes, for its axes and for the live values", async () => {
  const on = (id, device) => `  - { id: ${id}, source: edge, device: ${device}, ${SCREW} }\n`;
  const before = `version: 1\nsources: { edge: { type: sparkplug } }\naxes:\n${on("x", "Hall/Mill")}`;
  const plant = await openPlant(before);
  const { client } = await connectPlc(await plant.sources.embedded.url());
  const send = (verb, node, seq, metrics) =>
    client.publishAsync(`spBv1.0/Hall/${verb}/${node}`, wire({ time: plant.clock.nowUs / 1000 + seq, seq, metrics }));
  const birth = (node) =>
    send("NBIRTH", node, 0, [bdSeq(0), { name: "position", alias: 1, type: TYPE.Double, double: 0 }]);
  const positions = () => plant.fleet.links.reports().flatMap(({ signals }) => signals.map(({ value }) => value));
  const patiently = { timeout: 20_000 };
  await birth("Mill");
  await expect.poll(positions, patiently).toEqual([0]);

  const consequencesOn = async (device) => {
    const axis = { id: "y", source: "edge", device, screw: { dynamicRating: "10 kN", lead: "10 mm" } };
    return (await plant.ask("POST", "configuration/preview", { axis })).body.consequences.map(({ message }) => message);
  };
  expect(await consequencesOn("Hall/Mill/Y")).toEqual([]);
  expect(await consequencesOn("Hall/Lathe")).toEqual([expect.stringContaining("next birth of Hall/Lathe")]);

  await plant.write(before + on("y", "Hall/Mill") + on("z", "Hall/Lathe"));
  const offer = async () => (await plant.ask("GET", "configuration/offers?source=edge&within=Hall/Mill")).body;
  await expect.poll(async () => (await offer()).state, patiently).toBe("up");
  await send("NDATA", "Mill", 1, [{ alias: 1, double: 1 }]);
  await expect.poll(() => birth("Lathe").then(positions), patiently).toEqual([1, 1, 0]);
  await send("NDATA", "Mill", 2, [{ alias: 1, double: 2 }]);
  await expect
    .poll(async () => (await offer()).groups[0]?.entries, patiently)
    .toContainEqual(expect.objectContaining({ from: "position", value: 2 }));
});
