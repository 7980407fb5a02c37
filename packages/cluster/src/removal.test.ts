import { expect, it, onTestFinished } from "vitest";
import { startNats } from "../../../test/support/nats.ts";
import { describeWith } from "../../../test/support/programs.ts";
import { Cluster } from "./cluster.ts";
import { trimStream, writeMark } from "./feed/marks.ts";
import { describeStream, ensureStream, sendOrder } from "./feed/stream.ts";
import { LedgerKeys, SHELVES } from "./ledger/ledger-keys.ts";
import { retrying } from "./retrying.ts";
import { partitionsOf } from "./subjects.ts";

describeWith(["nats-server"], "three servers that are killed and started again", () => {
  it("still have what was left by trimming the stream and sweeping a ledger", { timeout: 90_000 }, async () => {
    const nats = await startNats({ count: 3 });
    onTestFinished(nats.stop);
    const cluster = await Cluster.open(nats.spec());
    onTestFinished(() => cluster.close());
    const keys = new LedgerKeys(cluster, 0);
    await Promise.all([ensureStream(cluster), keys.head()]);
    for (let order = 1; order <= 5; order++) await sendOrder(cluster, 0, Uint8Array.of(order));
    const { id: stream, last } = await retrying(() => describeStream(cluster));
    for (const each of partitionsOf(cluster.spec))
      await retrying(() => writeMark(cluster, each, { stream, sequence: 2 }));
    await retrying(() => trimStream(cluster));
    // A server replays only what later entries of its log show to be committed.
    for (const order of [6, 7]) await sendOrder(cluster, 0, Uint8Array.of(order));
    for (const shelf of SHELVES) {
      for (const commit of [1, 2]) await keys.put(shelf, [1, commit, 0], Uint8Array.of(commit));
      await keys.remove(shelf, [1, 2]);
      for (const commit of [3, 4]) await keys.put(shelf, [1, commit, 0], Uint8Array.of(commit));
    }

    await Promise.all(nats.servers.map((server) => server.kill()));
    await Promise.all(nats.servers.map((server) => server.start()));
    await sendOrder(cluster, 0, Uint8Array.of(8));
    expect(await retrying(() => describeStream(cluster))).toMatchObject({
      first: 3,
      last: expect.toSatisfy((now) => now > last),
    });
    for (const shelf of SHELVES) {
      await keys.put(shelf, [1, 5, 0], Uint8Array.of(5));
      expect((await keys.list(shelf)).map(([, commit]) => commit).sort()).toEqual([1, 3, 4, 5]);
    }
  });
});
