import { connectAsync } from "mqtt";
import protobuf from "protobufjs";
import { describe, expect, it, onTestFinished } from "vitest";
import { systemClock } from "../clock.ts";
import { startBroker } from "../mqtt/broker.fixture.ts";
import { START_MS, steppedPlc } from "../plc/plc.fixture.ts";
import { EdgeNode } from "./edge-node.ts";
import { encodePayload } from "./payload.ts";

const Payload = protobuf
  .parse(`message Payload { optional uint64 time = 1; repeated Metric metrics = 2; optional uint64 seq = 3; }
    message Metric { optional string name = 1; optional uint64 alias = 2; optional uint64 time = 3; optional uint32 type = 4;
      optional bool historical = 5; optional Properties properties = 9;
      optional uint32 int = 10; optional uint64 long = 11; optional double double = 13; optional bool bool = 14; optional bytes bytes = 16; }
    message Properties { repeated string keys = 1; repeated Property values = 2; }
    message Property { optional uint32 type = 1; optional uint32 int = 3; optional string text = 8; }`)
  .root.lookupType("Payload");

const TAGS = [
  { name: "p", unit: "mm" },
  { name: "t", type: "Int16" },
];
const still = (p) => ({ p: [p, p], t: [-1, -1] });

async function startNode(channel = {}) {
  const broker = await startBroker();
  const options = { clock: systemClock, group: "g", node: "n" };
  const node = await EdgeNode.open({ url: broker.url }, [{ device: "x", tags: TAGS, ...channel }], options);
  onTestFinished(async () => void (await node.close()));
  const messages = (received = broker.received) =>
    received.map(({ topic, body }) => ({
      verb: topic.split("/")[2],
      ...Payload.toObject(Payload.decode(body), { longs: Number }),
    }));
  const ending = async () => {
    await node.close();
    return messages();
  };
  return { ...steppedPlc(node), broker, messages, ending };
}

const verbsOf = (messages) => messages.map(({ verb, seq }) => `${verb} ${seq ?? ""}`.trim());
const only = (messages, pattern) => messages.filter(({ verb }) => pattern.test(verb));

describe("a Sparkplug edge node", () => {
  it("writes a payload byte for byte", () => {
    const metrics = [{ alias: 7, timeMs: 300, type: "Int16", value: [-2, 258] }];
    // 1: 300. 2: 12 bytes of { 2: 7, 3: 300, 16: FE FF 02 01 }. 3: 5.
    expect(encodePayload({ timeMs: 300, seq: 5, metrics }).toString("hex")).toBe(
      "08ac02120c100718ac02820104feff02011805",
    );
  });

  it("is born with names, types and values, and then reports changes by alias", async () => {
    const { scan, ending } = await startNode();
    await scan({ p: [1, 2], t: [-1, -1] }, still(2), { p: [2, 2], t: [-1, 4] });
    const messages = await ending();
    expect(verbsOf(messages)).toEqual(["NBIRTH 0", "DBIRTH 1", "DDATA 2", "DDATA 3", "NDEATH"]);
    expect(messages[0].metrics).toMatchObject([
      { name: "bdSeq", long: 0 },
      { name: "Node Control/Rebirth", type: 11, bool: false },
    ]);
    expect(messages.slice(1, 4).map(({ metrics }) => metrics)).toEqual([
      [
        {
          name: "p",
          alias: 1,
          time: START_MS,
          type: 10,
          double: 1,
          properties: { keys: ["engUnit"], values: [{ type: 12, text: "mm" }] },
        },
        { name: "t", alias: 2, time: START_MS, type: 2, int: 0xffff_ffff },
      ],
      [{ alias: 1, time: START_MS + 50, double: 2 }],
      [{ alias: 2, time: START_MS + 250, int: 4 }],
    ]);
  });

  it("packs arrays, stamped with their first sample's time", async () => {
    const { scan, ending } = await startNode({ device: undefined, arrays: true });
    await scan({ p: [1, 2], t: [-1, 3] });
    const [birth, data] = await ending();
    expect(birth.metrics.slice(2).map(({ type }) => type)).toEqual([31, 23]);
    expect([data.verb, ...data.metrics.map(({ time, bytes }) => [time, bytes.toString("hex")])]).toEqual([
      "NDATA",
      [START_MS, "000000000000f03f0000000000000040"],
      [START_MS, "ffff0300"],
    ]);
  });

  it("is born again on request, with the same bdSeq", async () => {
    const { scan, broker, messages } = await startNode();
    await scan(still(1));
    const host = await connectAsync(broker.url);
    onTestFinished(() => host.endAsync(true));
    const request = Payload.encode({ metrics: [{ name: "Node Control/Rebirth", type: 11, bool: true }] }).finish();
    const births = async () => {
      await host.publishAsync("spBv1.0/g/NCMD/n", Buffer.from(request), { qos: 1 });
      await scan(still(1));
      return only(messages(), /NBIRTH/)
        .slice(0, 2)
        .map(({ seq, metrics }) => [seq, metrics[0].long]);
    };
    await expect.poll(births).toEqual([
      [0, 0],
      [0, 0],
    ]);
  });

  it("leaves its will when it is off, and forwards what it stored as history", async () => {
    const { scan, inject, ending, messages } = await startNode();
    await scan(still(1));
    await expect.poll(() => messages().length).toBe(2);
    inject("off");
    await scan({ p: [1, 2], t: [-1, -1] });
    await expect.poll(() => messages().length).toBe(3);
    await scan(still(3));
    const all = await ending();
    expect(verbsOf(all).slice(2)).toEqual(["NDEATH", "NBIRTH 0", "DBIRTH 1", "DDATA 2", "DDATA 3", "NDEATH"]);
    expect(only(all, /^N/).map(({ metrics }) => metrics[0].long)).toEqual([0, 0, 1, 1]);
    expect(
      only(all, /DDATA/).flatMap(({ metrics }) =>
        metrics.map((one) => [one.time - START_MS, one.alias, one.historical]),
      ),
    ).toEqual([
      [100, 1, true],
      [100, 2, true],
      [150, 1, true],
      [200, 1, undefined],
    ]);
  });

  it("has other aliases and no history after a restart", async () => {
    const { scan, inject, ending, messages } = await startNode();
    await scan(still(1));
    await expect.poll(() => messages().length).toBe(2);
    inject("restart");
    await scan(still(2), still(3));
    const all = await ending();
    expect(only(all, /DBIRTH/).map(({ metrics }) => metrics.map(({ alias }) => alias))).toEqual([
      [1, 2],
      [2, 1],
    ]);
    expect(only(all, /DDATA/).flatMap(({ metrics }) => metrics)).toEqual([
      { alias: 2, time: START_MS + 200, double: 3 },
    ]);
  });

  it("shows lost and repeated messages in its sequence", async () => {
    const { scan, inject, ending } = await startNode();
    await scan(still(1), still(2));
    inject("lost-messages");
    await scan(still(3));
    inject("repeated-messages");
    await scan(still(4));
    expect(verbsOf(only(await ending(), /DDATA/))).toEqual(["DDATA 2", "DDATA 4", "DDATA 4"]);
  });

  it("marks bad quality on the last good value", async () => {
    const { scan, inject, ending } = await startNode();
    await scan(still(1));
    inject("bad-quality");
    await scan(still(2), still(1));
    expect(only(await ending(), /DDATA/).map(({ metrics: [p] }) => [p.double, p.properties])).toEqual([
      [1, { keys: ["Quality"], values: [{ type: 3, int: 0 }] }],
      [1, undefined],
    ]);
  });

  it("stores while its broker is away, and forwards when it is back", async () => {
    const { scan, broker, messages } = await startNode();
    await scan(still(0));
    await broker.stop();
    let position = 0;
    await scan(still(++position), still(++position), still(++position));
    const { received } = await startBroker({ port: broker.port });
    const forwarded = async () => {
      await scan(still(++position));
      return messages(received).flatMap(({ metrics }) =>
        metrics.filter((one) => one.historical).map((one) => one.double),
      );
    };
    await expect.poll(forwarded).toContain(3);
  });
});
