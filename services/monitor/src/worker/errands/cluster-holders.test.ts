import { readdirSync } from "node:fs";
import { join } from "node:path";
import { LEAD, sendOrder } from "@raceway/cluster";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { startNats } from "../../../../../test/support/nats.ts";
import { describeWith } from "../../../../../test/support/programs.ts";
import { PLANT } from "../../errands/errand.ts";
import { T0 } from "../../fleet/fleet.fixture.ts";
import { openTwice } from "./cluster-holders.fixture.ts";

const AXES = [
  "id: a, partition: 1, type: Feed, machine: Mill, name: Säge",
  "id: b, partition: 0, type: Feed, machine: Lathe",
  "id: c, partition: 1, machine: Mill",
  "id: d, partition: 0, type: Feed",
];
const [CALM, TOO_FAST] = [0.1, 0.4];
const GREASED = { action: "lubricated", component: "screw", lubricant: "G04" };
const never = () => new Promise<void>(() => {});
const until = (read) => expect.poll(read, { interval: 5, timeout: 15_000 });

describeWith(["nats-server"], "errands in a cluster", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  beforeAll(async () => {
    nats = await startNats();
  });
  afterAll(() => nats.stop());

  it("answers as one fleet does", async () => {
    const plant = await openTwice(nats.spec(), AXES);
    await plant.holdAll();
    async function same(status: number, path: string, payload?: object) {
      const [one, many] = [await plant.ofOne(path, payload), await plant.ofMany(path, payload)];
      expect({ path, ...many }).toEqual({ path, ...one, status });
      return many.body;
    }
    const idsOf = async (query: string) => (await same(200, `alarms?${query}`)).map(({ id }) => id).join(" ");
    const commit = () => plant.fleets().map((fleet) => fleet.commit());

    plant.move(TOO_FAST, "b");
    plant.move(TOO_FAST, "a", "d");
    plant.move(TOO_FAST, "c");
    expect(await idsOf("kind=critical-speed")).toBe("c-1 a-1 d-1 b-1");
    const alarms = ["d-1", "gone-1", "a-1", "?", "b-9", "b-1"].map((id) => ({ id }));
    expect(await same(200, "alarms/acknowledge", { alarms, note: "Seen" })).toMatchObject({
      acknowledged: ["d-1", "a-1", "b-1"],
      refused: [{ id: "gone-1" }, { id: "?" }, { id: "b-9" }],
    });
    for (let round = 0; round < 40; round++) plant.move(CALM, "a", "b", "d");
    commit();
    plant.move(TOO_FAST, "b");
    expect(await idsOf("kind=critical-speed&state=all")).toBe("b-2 c-1 d-1 a-1 b-1");
    for (const state of ["all", "ended", "open"]) {
      for (const page of ["limit=2", "limit=2&offset=1", "limit=1&offset=3", "offset=3", "offset=60000"]) {
        await idsOf(`state=${state}&${page}`);
      }
    }
    expect(await idsOf("state=all&text=säge")).toBe("a-1");

    const tomorrow = new Date(T0 / 1000 + 86_400_000).toISOString();
    await same(200, "alarms/b-2/shelve", { until: tomorrow, reason: "Trial" });
    await same(200, "alarms/out-of-service", { axis: "a", reason: "Rebuild" });
    await same(200, "alarms/out-of-service", { source: "embedded", reason: "Moved" });
    expect((await same(200, "alarms/suppressions")).map(({ axis }) => axis)).toEqual([null, "a", "b"]);
    await same(409, "alarms/return-to-service", { axis: "a", kind: "life" });
    await same(200, "alarms/return-to-service", { axis: "a" });
    await same(400, "alarms/out-of-service", { axis: "gone", source: "embedded", reason: "Both" });
    await same(200, "alarms/b-2/unshelve", {});
    await same(200, "alarms/b-2/acknowledge", { note: "=1+1" });
    const { id } = await same(201, "axes/a/service", GREASED);
    await same(201, "axes/b/service", { action: "replaced", component: "screw" });
    await same(200, `axes/a/service/${id}/void`, { reason: "Wrong axis" });
    await same(400, "axes/a/service", { ...GREASED, component: "spline" });
    await same(404, "axes/a/service/99/void", { reason: "None" });

    expect((await same(200, "axes")).map(({ axis }) => axis)).toEqual(["a", "b", "c", "d"]);
    expect(await same(200, "duty/types")).toMatchObject([{ axes: [{ axis: "a" }, { axis: "b" }, { axis: "d" }] }]);
    const ofAxis = "history trend spectrum layout service service.csv parts duty duty/peers duty/phases.csv".split(" ");
    for (const path of ["", ...ofAxis.map((name) => `/${name}`), "/duty/what-if?loadFactor=1.5"]) {
      await same(200, `axes/a${path}`);
      await same(404, `axes/constructor${path}`);
    }
    for (const path of ["plan", "plan?machine=Mill", "plan.csv", "plan.ics", "alarms.csv?state=all", "influx"]) {
      await same(200, path);
    }
    await same(200, "axes/b/service/mixing?component=screw&lubricant=G05");
    await same(400, "alarms?from=2026-02-01T00:00:00Z&to=2026-01-01T00:00:00Z");
    await same(404, "alarms/gone-1");

    plant.reconfigure(AXES.filter((axis) => !axis.startsWith("id: c")));
    commit();
    expect(await same(200, "alarms/c-1")).toMatchObject({ state: "ended", hasWaveform: true });
    expect(await idsOf("state=all&axis=c")).toBe("c-1");
    await same(200, "alarms/c-1/waveform.csv");
    await same(200, "alarms/c-1/acknowledge", {});
    await same(409, "alarms/c-1/shelve", { until: tomorrow, reason: "Gone" });
  });

  it("keeps what JSON would lose, and joins the workers' InfluxDB writers", async () => {
    const odd = [{ a: undefined, b: Number.NaN, c: -Infinity }];
    const dropped = { overflow: 1, rejected: 0, damaged: 0 };
    const since = "2026-01-05T00:00:00.000Z";
    const counts = { written: 5, waiting: 2, bufferBytes: 10, bufferLimitBytes: 100, dropped, lastError: null };
    const writer = (state, lastWriteAt) => ({
      report: () => ({
        state,
        detail: state,
        since,
        url: "u",
        database: "d",
        lastWriteAt,
        ...counts,
        remarks: ["Old"],
      }),
    });
    const beside = { plant: { outputs: { reports: () => odd } }, influx: writer("up", since) };
    const plant = await openTwice(nats.spec(), AXES, beside);
    await Promise.all([plant.hold(LEAD), plant.hold(0)]);
    plant.beside.influx = writer("down", null);
    await plant.hold(1);

    expect(await plant.newHolders().ask(PLANT, "plant.outputs", undefined)).toStrictEqual(odd);
    expect(plant.worker.holdings().map((holding) => holding.plant !== undefined)).toEqual([true, false, false]);
    expect((await plant.ofMany("influx")).body).toMatchObject({
      state: "down",
      lastWriteAt: since,
      written: 10,
      dropped: { overflow: 2 },
      remarks: ["Old"],
    });
  });

  it("names a partition that does not answer, and waits for one that is catching up", async () => {
    const plant = await openTwice(nats.spec(), AXES);
    const ofMill = plant.impatient({ questionMs: 300 })("plan?machine=Mill");
    expect(await plant.ofMany("axes/gone")).toMatchObject({ status: 404 });
    const { status, body } = await ofMill;
    expect([status, body.detail]).toEqual([
      503,
      expect.stringMatching(/^Partition 1 does not answer: [^.]+\. Try again/),
    ]);

    let catchUp = () => {};
    await Promise.all([plant.hold(0), plant.hold(1, { caughtUp: new Promise((resolve) => (catchUp = resolve)) })]);
    const waiting = plant.ofMany("axes");
    await plant.ofMany("axes/b");
    plant.move(CALM, "a");
    catchUp();
    expect((await waiting).body.map(({ samples }) => samples.accepted)).toEqual([200, 0, 0, 0]);

    plant.configure([...AXES, "id: e, partition: 0"]);
    for (const path of ["axes", "axes/e"]) {
      expect((await plant.ofMany(path)).body).toMatchObject({
        status: 503,
        detail: expect.stringMatching(/^Axis e is/),
      });
    }
  });

  it("answers an order after its commit, by the successor if need be, with the time at which it was given", async () => {
    const plant = await openTwice(nats.spec(), AXES);
    const first = await plant.hold(1, { commit: never });
    const unanswered = plant.impatient({ orderMs: 600 })("axes/c/service", GREASED);
    expect((await unanswered).body).toMatchObject({
      status: 503,
      detail: expect.stringMatching(/was taken|not known/),
    });
    const waiting = plant.ofMany("axes/a/service", GREASED);
    await until(() => first.taken.length).toBe(2);
    await first.lose();

    plant.clock.nowUs += 3600e6;
    await plant.hold(1);
    const entry = { by: "fitter", time: new Date(T0 / 1000).toISOString() };
    expect(await waiting).toMatchObject({ status: 201, body: entry });
    for (const axis of ["a", "c"]) expect((await plant.ofMany(`axes/${axis}/service`)).body).toMatchObject([entry]);
  });

  it("says that an order was not taken when the stream is full", async () => {
    const plant = await openTwice(nats.spec({ streamBytes: 1000 }), AXES);
    await sendOrder(plant.cluster, 0, Buffer.alloc(750));
    const { body } = await plant.ofMany("axes/a/service", GREASED);
    expect(body).toMatchObject({ status: 503, detail: expect.stringMatching(/^This was not taken.* is full/) });
  });

  it("gives up a partition whose order breaks off, and passes over that order next time", async () => {
    const plant = await openTwice(nats.spec(), AXES);
    const commit = vi.fn(async () => {});
    const first = await plant.hold(1, { commit });
    const { service } = first.fleet.axis("a").twin;
    const record = service.record.bind(service);
    vi.spyOn(service, "record").mockImplementation((...args) => record(...args).missing.part);
    const waiting = plant.ofMany("axes/a/service", GREASED);
    expect((await first.feed.failure).message).toMatch(/^The order service.record broke off/);
    first.fleet.commit();
    expect([commit.mock.calls, first.fleet.store.axis("a").state.ledger.serviceEntries]).toEqual([[], 0]);
    await first.lose();

    await plant.hold(1, { by: plant.newWorker() });
    expect((await waiting).body).toMatchObject({ status: 500, detail: expect.stringMatching(/^Nothing was changed/) });
    expect(readdirSync(join(plant.dataFolder, "failed-orders"))).toHaveLength(1);
    expect((await plant.ofMany("axes/a/service", GREASED)).body).toMatchObject({ id: "1" });
  });

  it("passes over malformed orders, and stops at one from a newer Raceway", async () => {
    const plant = await openTwice(nats.spec(), AXES);
    const { feed, fleet } = await plant.hold(1);
    const token = "0".repeat(32);
    const reply = plant.cluster.subjects.answers(token);
    const good = { format: 1, id: token, name: "service.record", atUs: T0, axis: "a", args: GREASED, reply };
    const changes = [{ reply: plant.cluster.subjects.orders(0) }, { atUs: "now" }, { args: {} }, {}, { format: 2 }, {}];
    for (const text of ["{", "null", ...changes.map((change) => JSON.stringify({ ...good, ...change }))]) {
      await sendOrder(plant.cluster, 1, Buffer.from(text));
    }
    expect((await feed.failure).message).toMatch(/has format 2.*upgrade/);
    expect(plant.lines.filter((line) => line.startsWith("An order was passed over"))).toHaveLength(5);
    expect(fleet.axis("a").twin.ledger.state.serviceEntries).toBe(1);
  });
});
