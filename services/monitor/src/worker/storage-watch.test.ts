import { renameSync, rmSync } from "node:fs";
import { Cluster } from "@raceway/cluster";
import pino from "pino";
import { expect, it, onTestFinished } from "vitest";
import { startNats } from "../../../../test/support/nats.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { watchStorage } from "./storage-watch.ts";

describeWith(["nats-server"], "a worker whose server comes back empty", () => {
  it("says so, goes on when the storage is put back, and ends when another cluster is made", async () => {
    const nats = await startNats();
    onTestFinished(nats.stop);
    const [server, spec] = [nats.servers[0]!, nats.spec()];
    const cluster = await Cluster.open(spec);
    onTestFinished(() => cluster.close());
    const lines: string[] = [];
    const fault = watchStorage(cluster, pino({}, { write: (line) => void lines.push(JSON.parse(line).msg) }));
    async function restartAfter(change: () => void) {
      await server.kill();
      change();
      await server.start();
    }
    const [store, aside] = [server.storeFolder, `${server.storeFolder}-aside`];

    await restartAfter(() => renameSync(store, aside));
    await expect.poll(() => lines).toEqual([expect.stringMatching(/"test1" at .* is gone from JetStream.*move-in/)]);

    await restartAfter(() => {
      rmSync(store, { recursive: true });
      renameSync(aside, store);
    });
    await expect.poll(() => cluster.storedId().catch(String)).toBe(cluster.id);
    expect(await Promise.race([fault, "running"])).toBe("running");

    await restartAfter(() => rmSync(store, { recursive: true }));
    await (await Cluster.open(spec)).close();
    expect((await fault)?.message).toMatch(/was made anew while this worker ran.*move-in/);
  });
});
