import { once } from "node:events";
import { TimeoutError } from "@nats-io/transport-node";
import type { ClusterSpec } from "@raceway/config";
import { pino } from "pino";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { startNats } from "../../../../test/support/nats.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { Cluster } from "../cluster.ts";
import { LEAD, type Partition } from "../subjects.ts";
import type { Lease } from "./lease.ts";
import { holdLeases } from "./leases.ts";

describeWith(["nats-server"], "leases", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  const toEnd: (() => Promise<void>)[] = [];
  beforeAll(async () => {
    nats = await startNats();
  });
  afterEach(() => Promise.all(toEnd.splice(0).map((end) => end())));
  afterAll(() => nats.stop());

  /** `all` gathers the leases of every worker of a test, and `overlaps` those given while another was held. */
  function pool(changes: Partial<ClusterSpec>) {
    const spec = nats.spec(changes);
    const all: Lease[] = [];
    const overlaps: Lease[] = [];
    async function join(name: string, failsOn?: Partition) {
      const cluster = await Cluster.open(spec);
      const lines: Record<string, unknown>[] = [];
      const log = pino({}, { write: (line) => void lines.push(JSON.parse(line)) });
      const given: Lease[] = [];
      const leases = await holdLeases(cluster, { name, log, note: () => ({ url: `/${name}` }) }, async (lease) => {
        const earlier = all.filter(({ partition }) => partition === lease.partition);
        if (earlier.some((other) => other.isHeld() || other.epoch >= lease.epoch)) overlaps.push(lease);
        all.push(lease);
        given.push(lease);
        if (lease.partition === failsOn) throw new Error("No room");
        await Promise.race([once(lease.recalled, "abort"), once(lease.lost, "abort")]);
      });
      toEnd.push(() => leases.stop().then(() => cluster.close()));
      const holds = () => given.filter((lease) => lease.isHeld()).map(({ partition }) => partition);
      return { cluster, leases, given, lines, holds };
    }
    return { spec, join, all, overlaps };
  }

  it("spreads partitions as workers join and stop, and moves no more than it must", async () => {
    const { join, all, overlaps } = pool({ partitions: 5, leaseSeconds: 60 });
    const first = await join("first");
    await expect.poll(() => first.holds().length).toBe(6);
    const second = await join("second");
    await expect.poll(() => [first.holds().length, second.holds().length]).toEqual([3, 3]);
    expect(first.holds()).toContain(LEAD);
    await expect
      .poll(() => first.leases.members())
      .toMatchObject([
        { name: "first", note: { url: "/first" }, partitions: [LEAD, 0, 1] },
        { name: "second", note: { url: "/second" }, partitions: [2, 3, 4] },
      ]);

    await first.leases.stop();
    await expect.poll(() => second.holds().length).toBe(6);
    expect(second.leases.holders().map(({ worker }) => worker)).toEqual(Array(6).fill("second"));
    expect([all.length, overlaps]).toEqual([6 + 3 + 3, []]);
  });

  it("takes over from a worker that is cut off, which rejoins with new leases", async () => {
    const { join, overlaps } = pool({ partitions: 1, leaseSeconds: 1 });
    const [cut, other] = await Promise.all([join("cut"), join("other")]);
    await expect.poll(() => [cut.holds().length, other.holds().length]).toEqual([1, 1]);
    const { streams } = cut.cluster;
    const { publish } = streams;
    streams.publish = () => Promise.reject(new TimeoutError());
    await expect.poll(() => other.holds().length).toBe(2);
    expect(cut.given.every(({ lost }) => lost.aborted)).toBe(true);

    streams.publish = publish;
    await expect.poll(() => [cut.holds().length, other.holds().length]).toEqual([1, 1]);
    expect(overlaps).toEqual([]);
    const stream = `KV_${cut.cluster.spec.name}-leases`;
    await expect.poll(async () => (await other.cluster.manager.streams.info(stream)).state.messages).toBe(2 + 2);
  });

  it("leaves a partition that fails on one worker to another", async () => {
    const { join } = pool({ partitions: 1, leaseSeconds: 60 });
    const failing = await join("failing", 0);
    await expect
      .poll(() => failing.lines)
      .toContainEqual(
        expect.objectContaining({
          partition: 0,
          retrySeconds: 1,
          err: expect.objectContaining({ message: "No room" }),
        }),
      );
    const other = await join("other");
    await expect.poll(() => [failing.holds(), other.holds()]).toEqual([[LEAD], [0]]);
    const waits = failing.lines.flatMap(({ retrySeconds }) => retrySeconds ?? []);
    expect(waits).toEqual([1, 2, 4, 8, 16].slice(0, waits.length));
  });

  it("stores format 1, and does not join workers that write a newer one", async () => {
    const { join } = pool({ partitions: 1, leaseSeconds: 60 });
    const { cluster, holds, given } = await join("first");
    await expect.poll(() => holds().length).toBe(2);
    const bucket = await cluster.bucket("leases");
    const claim = (await bucket.get("partition.lead"))!.json<{ member: string }>();
    const { epoch } = given.find(({ partition }) => partition === LEAD)!;
    expect(claim).toEqual({ format: 1, epoch, member: expect.stringMatching(/^[0-9a-f]{16}$/) });
    expect((await bucket.get(`member.${claim.member}`))?.string()).toBe(
      '{"format":1,"name":"first","isLeaving":false,"declines":[],"note":{"url":"/first"}}',
    );

    await bucket.put("member.0123", '{"format":2}');
    const joining = holdLeases(cluster, { name: "second", log: pino({ enabled: false }) }, async () => {});
    await expect(joining).rejects.toThrow("written by a newer Raceway, in format 2");
  });
});
