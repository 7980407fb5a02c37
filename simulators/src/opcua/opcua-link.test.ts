import * as ua from "node-opcua";
import { describe, expect, it, onTestFinished } from "vitest";
import { systemClock } from "../clock.ts";
import { START_MS, steppedPlc } from "../plc/plc.fixture.ts";
import { OpcUaLink } from "./opcua-link.ts";

const URI = "urn:test:mill";
const TAGS = [
  { name: "p", unit: "mm", node: { namespace: URI, identifier: "s=X.Position" } },
  { name: "t", type: "Int16", node: { namespace: 3, identifier: "i=7" } },
];
const keys = new ua.InMemoryCertificateKeyPairProvider();

async function startPlc(channel = {}) {
  const link = await OpcUaLink.open([{ tags: TAGS, samplePeriod: 0.002, ...channel }], { clock: systemClock, port: 0 });
  onTestFinished(async () => void (await link.close()));
  await link.ready();
  return { link, ...steppedPlc(link, { startUs: START_MS * 1000 + 250 }) };
}

async function connect({ address }) {
  await keys.ensureCertificateExists({ applicationUri: "urn:test", subject: "/CN=Test", dns: ["localhost"] });
  const client = ua.OPCUAClient.create({
    applicationUri: "urn:test",
    certificateKeyPairProvider: keys,
    clientCertificateManager: new ua.InMemoryCertificateStore(),
    connectionStrategy: { maxRetry: 0 },
  });
  onTestFinished(() => client.disconnect());
  await client.connect(address);
  const session = await client.createSession();
  const position = `ns=${(await session.readNamespaceArray()).indexOf(URI)};s=X.Position`;
  const subscription = await session.createSubscription2({ requestedPublishingInterval: 50, publishingEnabled: true });
  const publishTimes = [];
  subscription.on("raw_notification", ({ publishTime }) => publishTimes.push(publishTime.getTime()));
  async function watch(nodeId, samplingInterval) {
    const seen = [];
    const item = ua.ClientMonitoredItem.create(
      subscription,
      { nodeId },
      { samplingInterval, queueSize: 100 },
      ua.TimestampsToReturn.Both,
    );
    item.on("changed", (one) => seen.push(one));
    await expect.poll(() => seen.length).toBe(1);
    const changes = () =>
      seen
        .slice(1)
        .map((one) => [
          one.sourceTimestamp - START_MS + one.sourcePicoseconds / 1e9,
          one.value.value,
          one.statusCode.value,
        ]);
    return { changes, granted: item.result.revisedSamplingInterval };
  }
  return { client, session, position, watch, publishTimes };
}

describe("the simulator's OPC UA server", () => {
  it("gives each change its own time, at the interval granted to each item, by one clock", async () => {
    const { link, scan, inject } = await startPlc();
    const { session, position, watch, publishTimes } = await connect(link);
    const [fast, slow] = [await watch(position, 0), await watch("ns=3;i=7", 100)];
    expect([fast.granted, slow.granted]).toEqual([2, 100]);
    await scan({ p: [1, 2], t: [-1, -2] }, { p: [2, 3], t: [-3, -4] });
    await expect.poll(slow.changes).toEqual([
      [0.25, -1, 0],
      [100.25, -3, 0],
    ]);
    expect(fast.changes()).toEqual([
      [0.25, 1, 0],
      [50.25, 2, 0],
      [150.25, 3, 0],
    ]);
    expect(publishTimes.at(-1)).toBe(START_MS + 150);
    expect((await session.read({ nodeId: "i=2258" })).value.value.getTime()).toBe(START_MS + 150);

    const { targets } = await session.translateBrowsePath(ua.makeBrowsePath(position, ".EngineeringUnits"));
    // "MMT" is 4D 4D 54.
    expect((await session.read({ nodeId: targets[0].targetId })).value.value.unitId).toBe(0x4d4d54);

    inject("lost-messages");
    await scan({ p: [4, 5] });
    inject("repeated-messages");
    await scan({ p: [6, 6] });
    inject("bad-quality");
    await scan({ p: [7, 8] });
    await expect
      .poll(() => fast.changes().slice(3))
      .toEqual([
        [300.25, 6, 0x480],
        [350.25, 6, 0],
        [300.25, 6, 0],
        [350.25, 6, 0],
        [400.25, null, 0x808c_0000],
      ]);
  });

  it("serves blocks, freezes with its socket open, and restarts with other namespace indexes", async () => {
    const { link, scan, inject } = await startPlc({ arrays: "last" });
    const first = await connect(link);
    const { changes } = await first.watch(first.position, 0);
    await scan({ p: [1, 2] });
    await expect.poll(changes).toEqual([[50.25, Float64Array.of(1, 2), 0]]);

    inject("frozen");
    await scan({ p: [3, 4] });
    const answer = first.session.read({ nodeId: first.position });
    await scan({ p: [5, 6] });
    await answer;
    await expect.poll(() => changes().slice(1)).toEqual([[250.25, Float64Array.of(5, 6), 0x480]]);

    inject("restart");
    await scan({ p: [7, 8] });
    await expect(connect(link)).rejects.toThrow(/ECONNREFUSED/);
    await scan({ p: [9, 10] });
    const second = await connect(link);
    expect([first.position, second.position]).toEqual(["ns=4;s=X.Position", "ns=5;s=X.Position"]);
    expect((await second.session.read({ nodeId: second.position })).value.value).toEqual(Float64Array.of(9, 10));
  });
});
