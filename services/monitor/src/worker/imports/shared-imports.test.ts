import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { startNats } from "../../../../../test/support/nats.ts";
import { describeWith } from "../../../../../test/support/programs.ts";
import { scratchFolder } from "../../fleet/fleet.fixture.ts";
import { at, csv, LIFE_A_SECOND } from "../../imports/recordings.fixture.ts";
import { openNode } from "../shared-node.fixture.ts";
import { sendImportTaskToCluster } from "./command.ts";

describeWith(["nats-server"], "imports in a cluster", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  beforeAll(async () => {
    nats = await startNats();
  });
  afterAll(() => nats.stop());

  async function twoNodes() {
    const spec = nats.spec();
    const [a, b] = await Promise.all([openNode(spec), openNode(spec)]);
    const upload = (text: string) => b.call("POST", `uploads?name=${encodeURIComponent("ü *.>.csv")}`, text);
    const job = (id: string) => b.call("GET", `axes/x/import-jobs/${id}`);
    const settled = (id: string) =>
      vi.waitFor(
        async () => {
          const { body } = await job(id);
          expect(["reading", "importing"]).not.toContain(body.state);
          return body;
        },
        { timeout: 20_000, interval: 10 },
      );
    return {
      a,
      b,
      upload,
      job,
      settled,
      preview: async (uploads: string[]) => settled((await b.call("POST", "axes/x/import-jobs", { uploads })).body.id),
      wear: async () => (await b.call("GET", "axes/x")).body.components.screw.consumedLife / LIFE_A_SECOND,
    };
  }

  it("imports at the holder what another node received, through a move, and undoes it", async () => {
    const { a, b, upload, job, settled, preview, wear } = await twoNodes();
    const leave = await b.hold(1);
    // Two chunks.
    const uploads = [(await upload(csv(0, 30, { period: 0.005 }))).body.id];
    const first = await preview(uploads);
    expect(first).toMatchObject({ state: "previewed", summary: { files: ["ü *.>.csv"], to: at(30) } });
    await leave();
    expect(readdirSync(join(b.dataFolder, "imports", "fetched"))).toEqual([]);

    const leaveAgain = await a.hold(2);
    expect(await job(first.id)).toMatchObject({ status: 404, body: { detail: expect.stringContaining("has moved") } });
    const { id } = await preview(uploads);
    for (const node of [b, a]) await node.call("POST", `axes/x/import-jobs/${id}/confirm`, { by: "fitter" });
    expect(await settled(id)).toMatchObject({ state: "done", import: 1 });
    expect((await a.call("POST", "axes/x/import-jobs", { uploads })).status).toBe(404);
    await leaveAgain();

    await b.hold(3);
    expect(await wear()).toBeCloseTo(30, 6);
    expect((await a.call("POST", "axes/x/imports/1/undo", { by: "planner" })).body.undone.by).toBe("planner");
    expect((await a.call("GET", "axes/x/imports")).body).toMatchObject([{ by: "fitter", undone: { by: "planner" } }]);
  });

  it("does not call a job done whose commit is outstanding or failed, and keeps its upload", async () => {
    const { a, b, upload, job, settled, preview } = await twoNodes();
    let fail: ((error: Error) => void) | undefined;
    const committed = () =>
      new Promise((_, reject) => {
        fail = reject;
      });
    const doubtful = {};
    await a.hold(1, ({ lease, fleet, caughtUp }) => Object.assign(doubtful, { lease, fleet, caughtUp, committed }));
    const uploads = [(await upload(csv(0, 10))).body.id];
    const { id } = await preview(uploads);
    await b.call("POST", `axes/x/import-jobs/${id}/confirm`);
    await expect.poll(() => fail).toBeDefined();
    expect((await job(id)).body.state).toBe("importing");
    fail(new Error("fenced"));
    expect(await settled(id)).toMatchObject({
      state: "failed",
      fault: expect.stringContaining("See whether it is listed"),
    });
    expect((await preview(uploads)).state).toBe("previewed");
  });

  it("bounds uploads in size and age, and keeps nothing of one that it refuses", async () => {
    const { a, b, upload } = await twoNodes();
    await a.hold(1);
    const stream = () => a.cluster.manager.streams.info(`OBJ_${a.cluster.spec.name}-uploads`);
    const kept = (await upload("x".repeat(4.9e6))).body.id;
    const { state, config } = await stream();
    const described = await a.cluster.manager.streams.getMessage(config.name, { seq: state.last_seq });
    expect(described.json().metadata).toEqual({ format: "1", name: "ü *.>.csv", begunUs: String(b.clock.nowUs) });
    expect([config.max_bytes, config.max_age]).toEqual([5e6, 7200e9]);
    expect((await upload("x".repeat(2e5))).status).toBe(507);
    expect((await upload("x".repeat(5.1e6))).body.detail).toContain("larger than 5 MB");
    expect((await stream()).state.bytes).toBe(state.bytes);

    a.clock.nowUs += 3601e6;
    for (const id of [kept, "*.>"])
      expect((await b.call("POST", "axes/x/import-jobs", { uploads: [id] })).status).toBe(404);
    await a.call("DELETE", `uploads/${kept}`);
    expect((await stream()).state.bytes).toBeLessThan(1000);
  });

  it("takes raceway import the same way", async () => {
    const { a, b, wear } = await twoNodes();
    await a.hold(1);
    const path = join(scratchFolder(), "visit.csv");
    writeFileSync(path, csv(0, 10, { dated: false }));
    const plant = b.plant$.value;
    const run = (task: object) =>
      sendImportTaskToCluster(
        { axis: "x", by: "fitter", ...task },
        { plant, spec: plant.cluster, log: b.log, nowUs: b.nowUs },
      );
    const [files, startUs] = [[{ path, name: path }], Date.parse(at(5)) * 1000];
    expect(await run({ action: "import", files })).toMatchObject({ fault: { kind: "start" } });
    expect(await run({ action: "preview", files, startUs })).toMatchObject({ result: { id: null } });
    expect(await run({ action: "import", files, startUs })).toMatchObject({
      result: { id: 1, summary: { to: at(15) } },
    });
    expect(await wear()).toBeCloseTo(10, 6);
    expect(await run({ action: "undo", id: "2" })).toMatchObject({ fault: { kind: "input" } });
  });
});
