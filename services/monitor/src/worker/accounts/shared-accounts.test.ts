import { once } from "node:events";
import { Cluster, ClusterAccounts } from "@raceway/cluster";
import { digestOf } from "@raceway/store";
import { DAY_US } from "@raceway/twin";
import { io } from "socket.io-client";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { startNats } from "../../../../../test/support/nats.ts";
import { describeWith } from "../../../../../test/support/programs.ts";
import { editAccounts, folderWithAccounts } from "../../accounts/monitor.fixture.ts";
import { scratchFolder } from "../../fleet/fleet.fixture.ts";
import { openNode } from "../shared-node.fixture.ts";
import { moveAccountsIn, moveAccountsOut } from "./shared-accounts.ts";

describeWith(["nats-server"], "a cluster's accounts", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  beforeAll(async () => {
    nats = await startNats({ config: "max_payload: 16384" });
  });
  afterAll(() => nats.stop());

  async function open({ withAccounts = true } = {}) {
    const spec = nats.spec({ partitions: 1 });
    const cluster = await Cluster.open(spec);
    onTestFinished(() => cluster.close());
    const warnings: string[] = [];
    const shared = await ClusterAccounts.open(cluster, (line) => warnings.push(line));
    const { folder, tokens } = await folderWithAccounts();
    if (withAccounts) await moveAccountsIn(cluster, folder);
    return { spec, cluster, shared, folder, tokens, warnings, bucket: await cluster.bucket("accounts") };
  }
  const statusOf = async (node, who = {}) => (await node.call("GET", "configuration", undefined, who)).status;

  it("admits at once on one node what was made on another, and closes its socket when it is revoked", async () => {
    const { spec } = await open();
    const [a, b] = await Promise.all([openNode(spec), openNode(spec)]);
    const { cookie } = await a.signIn("fitter");
    expect(await statusOf(b, { cookie })).toBe(200);
    const { id, token } = (await b.call("POST", "tokens", { name: "wall", role: "viewer" }, { cookie })).body;
    const socket = io(a.url, { auth: { token }, transports: ["websocket"], reconnection: false });
    onTestFinished(() => void socket.close());
    await new Promise((resolve, reject) => socket.on("connect", resolve).on("connect_error", reject));

    const closed = once(socket, "disconnect");
    await b.call("DELETE", `tokens/${id}`, undefined, { cookie });
    await closed;
    expect(await statusOf(a, { token })).toBe(401);

    const sent = () => a.cluster.connection.stats().outMsgs;
    const before = sent();
    const guesses = Array.from({ length: 200 }, (_, guess) => a.access.lookUp({ headers: {} }, `rwy_${guess}`));
    await Promise.all(guesses);
    expect(sent() - before).toBeLessThan(20);
  });

  it("loses no change when nodes write together, and keeps an admin when two remove each other", async () => {
    const { spec, shared } = await open();
    const nodes = await Promise.all([openNode(spec), openNode(spec)]);
    const [a, b] = nodes.map(({ access }) => access.directory);
    const names = Array.from({ length: 10 }, (_, number) => `viewer ${number}`);
    await Promise.all(names.map((name, at) => [a, b][at % 2].edit((file) => file.add(name, "viewer", "hash", 0))));
    expect((await shared.read()).accounts).toHaveLength(13);

    await a.edit((file) => file.change("fitter", { role: "admin" }));
    const removals = [a.edit((file) => file.remove("planner")), b.edit((file) => file.remove("fitter"))];
    expect((await Promise.allSettled(removals)).map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  it("keeps a session that is used on one node only", async () => {
    const { spec, shared } = await open();
    const a = await openNode(spec);
    const b = await openNode(spec, { clock: a.clock });
    const { cookie } = await a.signIn("wall");
    a.clock.nowUs += 10 * DAY_US;
    await statusOf(a, { cookie });
    a.access.directory.tick();
    await expect.poll(async () => (await shared.read()).sessions[0].usedUs).toBe(a.clock.nowUs);
    await b.access.directory.catchUp();
    a.clock.nowUs += 10 * DAY_US;
    expect(await statusOf(b, { cookie })).toBe(200);
  });

  it("admits nobody after a minute without JetStream, and everyone again when it is back", async () => {
    const { spec, tokens } = await open();
    const node = await openNode(spec);
    const statusAfter = async (seconds: number) => {
      node.clock.nowUs += seconds * 1e6;
      await node.access.directory.catchUp();
      return statusOf(node, { token: tokens.wall });
    };
    const cut = vi.spyOn(node.cluster.connection, "request").mockRejectedValue(new Error("cut off"));
    expect([await statusAfter(0), await statusAfter(59), await statusAfter(1)]).toEqual([200, 200, 401]);
    expect((await node.signIn("wall")).status).toBe(503);
    cut.mockRestore();
    expect(await statusAfter(1)).toBe(200);
  });

  it("never opens by itself: not off loopback, nor when the accounts are lost, damaged or newer", async () => {
    const { spec, cluster, shared, folder, bucket } = await open({ withAccounts: false });
    await expect(openNode(spec, { host: "0.0.0.0" })).rejects.toThrow(/raceway user add NAME --cluster ".*plant.yaml"/);
    const node = await openNode(spec);
    expect(await statusOf(node)).toBe(200);
    await moveAccountsIn(cluster, folder);
    expect((await node.signIn("planner")).status).toBe(200);
    expect(await statusOf(node)).toBe(401);

    const restart = () => openNode(spec, { dataFolder: node.dataFolder });
    await bucket.put("document", '{"format":2}');
    await expect(restart()).rejects.toThrow("newer Raceway (format 2");
    await bucket.put("document", '{"format":1,"content":{');
    await expect(restart()).rejects.toThrow("are damaged");
    await bucket.delete("document");
    await expect(restart()).rejects.toThrow("will not do without login by itself");
    await shared.reset();
    await node.access.directory.catchUp();
    expect([await statusOf(node), await statusOf(await restart())]).toEqual([401, 200]);
  });

  it("stays within max_payload: it refuses more tokens, and ends the stalest sessions so that an admin gets in", async () => {
    const { shared, warnings } = await open();
    const addTokens = (count: number) =>
      shared.edit((file) =>
        Array.from({ length: count }, (_, number) => file.addToken("wall", `${number}`, "viewer", 0)),
      );
    await expect(addTokens(100)).rejects.toThrow("raise max_payload");
    await addTokens(50);
    const signIn = (file, name: string, nowUs: number) => digestOf(file.startSession(file.named(name), nowUs));
    const [oldest] = await shared.edit((file) =>
      Array.from({ length: 150 }, (_, nowUs) => signIn(file, "wall", nowUs)),
    );
    const admins = await shared.edit((file) => signIn(file, "planner", 150));
    const digests = (await shared.read()).sessions.map(({ digest }) => digest);
    expect([digests.includes(admins), digests.includes(oldest)]).toEqual([true, false]);
    expect(warnings[0]).toContain("the sessions that were used longest ago end");
  });

  it("moves accounts in and out, in the released format", async () => {
    const { cluster, folder, bucket } = await open({ withAccounts: false });
    expect([await moveAccountsIn(cluster, scratchFolder()), await moveAccountsOut(cluster, folder)]).toEqual([
      "none",
      "none",
    ]);
    expect(await moveAccountsIn(cluster, folder)).toEqual({ accounts: 3, tokens: 3 });
    expect(await moveAccountsIn(cluster, (await folderWithAccounts()).folder)).toBe("kept");
    const back = scratchFolder();
    await moveAccountsOut(cluster, back);
    const contentOf = (of: string) => editAccounts(of, (file) => file.read());
    expect(contentOf(back)).toEqual(contentOf(folder));
    await expect(moveAccountsOut(cluster, back)).rejects.toThrow("has accounts already");

    const account = '{"key":"fitter","name":"Fitter","role":"ROLE","passwordHash":"h","createdUs":1767600000000001}';
    const session = '{"digest":"s","account":"fitter","createdUs":2,"usedUs":3}';
    const token =
      '{"digest":"t","account":"fitter","createdUs":4,"usedUs":null,"id":"007","name":"1e3","role":"viewer"}';
    const text = `{"format":1,"content":{"id":"i","accounts":[${account}],"sessions":[${session}],"tokens":[${token}]}}`;
    await bucket.put("document", text.replace("ROLE", "viewer"));
    await (await ClusterAccounts.open(cluster)).edit((file) => file.change("fitter", { role: "admin" }));
    expect((await bucket.get("document")).string()).toBe(text.replace("ROLE", "admin"));
  });
});
