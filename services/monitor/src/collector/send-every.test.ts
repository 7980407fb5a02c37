import { parseConfig } from "@raceway/config";
import pino from "pino";
import { expect, it, onTestFinished } from "vitest";
import { startNats } from "../../../../test/support/nats.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { Sender } from "../../../../test/support/sender.ts";
import { scratchFolder } from "../fleet/fleet.fixture.ts";
import { withLagTold } from "../worker/news/reports.ts";
import { SiteClocks } from "../worker/partition/site-clocks.ts";
import { startCollector } from "./collector.ts";
import { openWorker } from "./site.fixture.ts";

describeWith(["nats-server"], "a collector that sends once a minute", () => {
  it("keeps samples for their turn, and sends them in one record when it stops", async () => {
    const nats = await startNats();
    onTestFinished(nats.stop);
    const text = `version: 1
cluster: { servers: ["${nats.servers[0]!.url}"], replicas: 1, partitions: 1, sendEvery: 1 min }
axes: [{ id: x, screw: { dynamicRating: 10 kN, lead: 10 mm } }]`;
    const worker = await openWorker(text);
    const { held } = await worker.hold(0);
    const around = { dataFolder: scratchFolder(), host: "127.0.0.1", mqttPort: 0, log: pino({ enabled: false }) };
    const collector = await startCollector({ ...around, plant: parseConfig(text), site: "main", nowUs: worker.nowUs });
    onTestFinished(() => collector.stop());
    await expect.poll(() => held.progress().records).toBe(1);

    const time = Date.now() - 10_000;
    new Sender(collector.brokerUrls[0]!).add([["x", { time, periodMs: 100, speed: Array(10).fill(100) }]]);
    await expect.poll(() => collector.waitingBytes()).toBeGreaterThan(0);
    // Its first status comes after 2 s, which are eight of the usual pauses.
    await expect.poll(() => worker.links.statuses()[0]!.state).toBe("up");
    expect(worker.frames).toEqual({});
    await collector.stop();
    await expect.poll(() => worker.frames).toEqual({ x: [time] });
    expect(held.progress().records).toBe(2);
  });
});

it("does not take the pause between records for a collector that was off, or for old news", () => {
  const heardSince = (sendSeconds) => {
    const clocks = new SiteClocks(sendSeconds);
    for (const us of [0, 61e6]) clocks.note("north", { spool: "a", batches: [], heardUpToUs: us } as never, us);
    return clocks.of("north")!.sinceUs;
  };
  expect([heardSince(60), heardSince(0.25)]).toEqual([0, 61e6]);

  const report = { axis: "x", source: { name: "hall", state: "up" }, warnings: [] } as never;
  const warningsAt = (seconds) => withLagTold({ lagUs: () => 1e6 * seconds } as never, report, 60).warnings;
  expect([warningsAt(79), warningsAt(81)]).toMatchObject([[], [{ code: "old-news" }]]);
});
