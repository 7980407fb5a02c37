import { TimeoutError } from "@nats-io/transport-node";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { startNats } from "../../../../test/support/nats.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { Cluster } from "../cluster.ts";
import { LEAD, type Partition } from "../subjects.ts";
import { Feed, type FeedMessage } from "./feed.ts";
import { trimStream } from "./marks.ts";
import { ensureStream, sendOrder } from "./stream.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const text = (data: Uint8Array) => new TextDecoder().decode(data);
const upTo = (count: number) => Array.from({ length: count }, (_, index) => String(index + 1));

describeWith(["nats-server"], "a partition's feed", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  const toClose: { close(): Promise<void> }[] = [];
  beforeAll(async () => {
    nats = await startNats();
  });
  afterEach(async () => {
    for (const each of toClose.splice(0).reverse()) await each.close();
  });
  afterAll(() => nats.stop());

  async function setUp(spec = nats.spec({ partitions: 1 })) {
    const cluster = await Cluster.open(spec);
    toClose.push(cluster);
    await ensureStream(cluster);
    const stream = `${spec.name}-in`;
    return {
      cluster,
      stream,
      waiting: async () => (await cluster.manager.streams.info(stream)).state.messages,
      consumers: async () => (await cluster.manager.consumers.list(stream).next()).map(({ name }) => name),
      publish: (texts: string[], partition = 0) =>
        Promise.all(texts.map((each) => cluster.streams.publish(cluster.subjects.samples(partition, "north"), each))),
      async open({ epoch = 1, after = 0, partition = 0 as Partition, take = (_: FeedMessage) => {} } = {}) {
        const state = { isHeld: true };
        const { signal } = new AbortController();
        const lease = { partition, epoch, isHeld: () => state.isHeld, lost: signal, recalled: signal };
        const taken: string[] = [];
        const gaps: object[] = [];
        const feed = await Feed.open(
          cluster,
          lease,
          after,
          (message) => {
            taken.push(text(message.data));
            take(message);
          },
          (gap) => gaps.push(gap),
        );
        toClose.push(feed);
        return { feed, taken, state, gaps };
      },
    };
  }

  it("gives its own partition's records and orders, from before it was held and after", async () => {
    const { cluster, publish, open } = await setUp();
    await publish(["early"]);
    await publish(["another's"], 1);
    await sendOrder(cluster, LEAD, bytes("the lead's"));
    const seen: object[] = [];
    const { feed, taken } = await open({ take: ({ sequence, site }) => void seen.push({ sequence, site }) });
    await feed.caughtUp;
    expect(taken).toEqual(["early"]);

    await sendOrder(cluster, 0, bytes("order"));
    await expect.poll(() => taken).toEqual(["early", "order"]);
    expect(seen).toEqual([{ sequence: 1, site: "north" }, { sequence: 4 }]);
  });

  it("takes a long backlog without a commit", async () => {
    const { publish, open, waiting } = await setUp();
    for (let from = 0; from < 1500; from += 500) await publish(upTo(1500).slice(from, from + 500));
    const { feed, taken } = await open();
    await feed.caughtUp;
    expect([taken, feed.backlog, await waiting()]).toEqual([upTo(1500), 0, 1500]);
  });

  it("drops from the stream only what every partition has acknowledged, and an idle one holds nothing back", async () => {
    const { cluster, publish, open, waiting } = await setUp(nats.spec({ partitions: 2 }));
    const trimmed = () => trimStream(cluster).then(waiting);
    await publish(upTo(7));
    const busy = await open();
    await busy.feed.caughtUp;
    busy.feed.acknowledge(7);
    expect(await trimmed()).toBe(7);

    await open({ partition: 1 });
    const marks = await cluster.bucket("marks");
    await expect.poll(async () => (await marks.get("1"))?.json()).toMatchObject({ sequence: 7 });
    await open({ partition: LEAD, after: 7 });
    await expect.poll(waiting).toBe(1);
    expect((await open({ partition: 1, epoch: 2 })).gaps).toEqual([]);
  });

  it("keeps a message that is taken but not committed, however far the others are", async () => {
    const { cluster, publish, open, waiting } = await setUp();
    await publish(upTo(5));
    await sendOrder(cluster, LEAD, bytes("6"));
    const [numbered, lead] = [await open(), await open({ partition: LEAD })];
    await Promise.all([numbered.feed.caughtUp, lead.feed.caughtUp]);
    lead.feed.acknowledge(6);
    numbered.feed.acknowledge(2);
    await expect.poll(() => trimStream(cluster).then(waiting)).toBe(4);
    const mark = await (await cluster.bucket("marks")).get("0");
    expect(mark?.string()).toMatch(/^\{"format":1,"stream":"[-0-9a-f]{36}","sequence":2\}$/);
  });

  it("takes messages as large as the server allows, in their turn", async () => {
    const { publish, open } = await setUp();
    const sizes = [1, 200_000, 200_000, 1_000_000, 2, 1_000_000];
    await publish(sizes.map((size) => "x".repeat(size)));
    const { feed, taken } = await open();
    await feed.caughtUp;
    expect(taken.map(({ length }) => length)).toEqual(sizes);
  });

  it("lets other work run during a slow catch-up", async () => {
    const { publish, open } = await setUp();
    await publish(upTo(6));
    let hasTurned = true;
    const turns: boolean[] = [];
    const take = () => {
      turns.push(hasTurned);
      hasTurned = false;
      setImmediate(() => {
        hasTurned = true;
      });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 15);
    };
    await (await open({ take })).feed.caughtUp;
    expect(turns).toEqual(Array(6).fill(true));
  });

  it("gives a successor all after its position, whatever the former holder still does", async () => {
    const { publish, open, consumers } = await setUp();
    await publish(upTo(5));
    const former = await open({ epoch: 9 });
    const successor = await open({ epoch: 10, after: 3 });
    const woken = await open({ epoch: 9 });
    await publish(["6"]);
    await expect.poll(() => woken.taken).toEqual(upTo(6));
    await Promise.all([former.feed.close(), woken.feed.close()]);
    await expect.poll(consumers).toEqual([expect.stringMatching(/^0_10_/)]);
    await publish(["7"]);
    await expect.poll(() => successor.taken).toEqual(["4", "5", "6", "7"]);
  });

  it("goes on in order after a delivery went astray", async () => {
    const { cluster, stream, publish, open, consumers } = await setUp();
    const { taken } = await open();
    await publish(["1"]);
    await expect.poll(() => taken).toEqual(["1"]);
    // A second request stands in for one whose connection was lost. The server serves requests by turns.
    const stray = await (await cluster.streams.consumers.get(stream, (await consumers())[0])).fetch({
      max_messages: 1,
    });
    const strayed = stray[Symbol.asyncIterator]().next();
    await expect.poll(async () => (await cluster.manager.consumers.list(stream).next())[0]?.num_waiting).toBe(2);
    await publish(upTo(6).slice(1));
    expect((await strayed).done).toBe(false);

    await expect.poll(() => taken).toEqual(upTo(6));
  });

  it("takes nothing after a message that could not be taken, or once the lease has run out", async () => {
    const { publish, open } = await setUp();
    await publish(upTo(4));
    const failing = await open({
      take: ({ sequence }) => {
        if (sequence === 2) throw new Error("No room");
      },
    });
    expect((await failing.feed.failure).message).toBe("No room");

    const lapsing = await open({
      epoch: 2,
      after: 1,
      take: () => void Object.assign(lapsing.state, { isHeld: false }),
    });
    await lapsing.feed.caughtUp;
    expect([failing.taken, lapsing.taken]).toEqual([["1", "2"], ["2"]]);
  });

  it("refuses a position in a stream that was made anew, also once that has grown past it", async () => {
    const { cluster, stream, publish, open } = await setUp();
    await publish(upTo(3));
    await (await open()).feed.close();
    await cluster.manager.streams.delete(stream);
    await ensureStream(cluster);
    await expect(open({ epoch: 2, after: 3 })).rejects.toThrow(/up to message 3, .* made anew .* is at 0/);
    await publish(upTo(5));
    await expect(open({ epoch: 2, after: 3 })).rejects.toThrow(/made anew/);

    await cluster.manager.streams.purge(stream, { seq: 100 });
    await publish(["after the purge"]);
    const { feed, taken } = await open({ epoch: 2, after: 3 });
    await feed.caughtUp;
    expect(taken).toEqual(["after the purge"]);
  });

  it("pushes back when full, takes a new size, and is not shrunk below what it holds", async () => {
    const { cluster, publish, waiting } = await setUp(nats.spec({ streamBytes: 10_000 }));
    const large = "x".repeat(4000);
    await publish([large, large]);
    await expect(sendOrder(cluster, 0, bytes(large))).rejects.toThrow("is full");

    // The server would take this one, and drop the oldest to make room for what it stores with it.
    const { state } = await cluster.manager.streams.info(`${cluster.spec.name}-in`);
    await expect(sendOrder(cluster, 0, new Uint8Array(10_000 - state.bytes - 10))).rejects.toThrow("is full");

    await setUp({ ...cluster.spec, streamBytes: 20_000 });
    await sendOrder(cluster, 0, bytes(large));
    await expect(setUp(cluster.spec)).rejects.toThrow("Keep its former size");
    expect(await waiting()).toBe(3);
  });

  it("sends an order again, without an id that the stream would refuse, when the answer to it was lost", async () => {
    const { cluster, waiting } = await setUp();
    const publish = cluster.streams.publish.bind(cluster.streams);
    cluster.streams.publish = async (...request) => {
      cluster.streams.publish = publish;
      await publish(...request);
      throw new TimeoutError();
    };
    expect([await sendOrder(cluster, 0, bytes("order")), await waiting()]).toEqual([2, 2]);
  });
});
