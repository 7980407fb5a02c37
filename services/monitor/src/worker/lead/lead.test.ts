import { cpSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { LEAD } from "@raceway/cluster";
import mqtt from "mqtt";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { startMosquitto } from "../../../../../test/support/mosquitto.ts";
import { startNats } from "../../../../../test/support/nats.ts";
import { describeWith } from "../../../../../test/support/programs.ts";
import { scratchFolder } from "../../fleet/fleet.fixture.ts";
import { axis, openReceiver } from "../../notifications/notifier.fixture.ts";
import { openWorkers, soon, TOO_FAST } from "../news/news.fixture.ts";
import { leadDuties } from "./lead.ts";
import { SharedTopicList } from "./topic-list.ts";

type Workers = ReturnType<typeof openWorkers>;

async function takeLead({ worker, beats$ }: Workers, folder?: string, known?: Awaited<ReturnType<typeof worker>>) {
  const { site, view, hold } = known ?? (await worker());
  const duties = leadDuties(site, view, () => "http://127.0.0.1:8080", beats$);
  return { ...(await hold(LEAD, { folder, beside: [duties.attach] })), duties, view };
}

describeWith(["nats-server"], "the lead", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  beforeAll(async () => {
    nats = await startNats();
  });
  afterAll(() => nats.stop());

  async function withWebhook() {
    const receiver = await openReceiver();
    const more = `notifications: { channels: { office: { type: webhook, url: "${receiver.url}", returnToNormal: true } } }`;
    const workers = openWorkers(nats.spec(), { more });
    const events = () => receiver.requests.flatMap(({ body }) => body.events);
    const told = () => events().map(({ type, alarm }) => `${alarm.id} ${type}`);
    return { ...workers, holder: await workers.worker(), events, told };
  }

  it("tells what happened between two leads, and nothing again of a partition that it hears late", async () => {
    const run = await withWebhook();
    const [x, y] = [await run.holder.hold(0), await run.holder.hold(1)];
    const first = await takeLead(run);
    x.run("x", TOO_FAST);
    await run.beatUntil(() => expect(first.duties.notifier.statuses()).toMatchObject([{ state: "working" }]));
    await first.leave();
    await x.leave();
    await expect(first.duties.notifier.test("office")).rejects.toMatchObject({ statusCode: 503 });

    y.run("y", TOO_FAST);
    const second = await takeLead(run, first.folder);
    await run.beatUntil(() => expect(second.duties.notifier.statuses()[0]!.recent).toHaveLength(2));
    await run.holder.hold(0, { folder: x.folder });
    await run.beatUntil(() => expect(second.view.knowsOf("x-1")).toBe(true));
    await run.beat(2);
    expect(second.duties.notifier.statuses()).toMatchObject([{ waiting: 0 }]);
    await second.leave();

    // The next lead has clients, so it sees this alarm end before it has a notifier.
    const next = await run.worker();
    await next.view.follow().heard;
    for (let count = 0; count < 8; count++) y.run("y", 0.1);
    y.acknowledge("y");
    await soon(() => expect(next.view.openAlarms()).toMatchObject([{ id: "x-1" }]));
    await takeLead(run, first.folder, next);
    await run.beatUntil(() => expect(run.told()).toEqual(["x-1 raised", "y-1 raised", "y-1 returned"]));
  });

  it("sends nothing once its lease has run out, and its successor repeats under the same id what was not committed", async () => {
    const run = await withWebhook();
    const [x, y] = [await run.holder.hold(0), await run.holder.hold(1)];
    const first = await takeLead(run);
    first.fleet.commit();
    const committed = scratchFolder();
    cpSync(first.folder, committed, { recursive: true });
    x.run("x", TOO_FAST);
    await run.beatUntil(() => expect(first.duties.notifier.statuses()).toMatchObject([{ state: "working" }]));

    first.loseLease();
    y.run("y", TOO_FAST);
    await run.beat(15);
    expect(first.duties.notifier.statuses()).toMatchObject([{ waiting: 1 }]);
    await expect(first.duties.notifier.test("office")).rejects.toMatchObject({ statusCode: 503 });

    await takeLead(run, committed);
    await run.beatUntil(() => expect(run.told().sort()).toEqual(["x-1 raised", "x-1 raised", "y-1 raised"]));
    expect(new Set(run.events().map(({ id }) => id)).size).toBe(2);
  });

  it("raises the monitor's alarm after 30 s without a holder, keeps it through a handover, and clears it", async () => {
    const run = await withWebhook();
    await run.holder.hold(0);
    let lead = await takeLead(run);
    await soon(() => expect(lead.view.knowsOf("x-1")).toBe(true));
    const ticks = run.beats$.subscribe(() => lead.fleet.tick());
    onTestFinished(() => ticks.unsubscribe());
    await run.beat(29);
    expect(lead.fleet.openAlarms()).toEqual([]);
    await run.beat(1);
    const [raised] = lead.fleet.openAlarms();
    expect(raised).toMatchObject({ id: "raceway.monitor-1", kind: "store-fault", active: true });
    expect(raised!.message).toMatch(/on axis y\. The samples wait in the stream/);
    await run.beatUntil(() => expect(run.told()).toEqual(["raceway.monitor-1 raised"]));

    await lead.leave();
    lead = await takeLead(run, lead.folder);
    await run.beat(10);
    expect(lead.fleet.openAlarms()).toEqual([raised]);
    await run.holder.hold(1);
    await run.beatUntil(() => expect(lead.fleet.openAlarms()).toMatchObject([{ active: false, occurrences: 1 }]));
    expect(run.told()).toHaveLength(1);
  });

  it("stores its list of retained topics in parts, and leaves a newer format alone", async () => {
    const { cluster } = (await openWorkers(nats.spec()).worker()).site;
    const list = new SharedTopicList(cluster, "broker");
    const many = Array.from({ length: 12_000 }, (_, index) => `out/axes/a${index}`);
    await list.write(many);
    expect(await list.read()).toEqual(many);
    await list.write(["out/online"]);
    expect(await list.read()).toEqual(["out/online"]);

    const bucket = await cluster.bucket("topics");
    expect(String(gunzipSync((await bucket.get("broker.0"))!.value))).toBe('{"format":1,"topics":["out/online"]}');
    await bucket.put("broker.0", gzipSync('{"format":2}'));
    await expect(list.write([])).rejects.toThrow("format 2, from a newer Raceway");
  });

  describeWith(["mosquitto"], "with an MQTT output", () => {
    it("shows an axis without a holder as unknown, and clears what an earlier lead left", async () => {
      const { url } = await startMosquitto();
      const more = `sources: { hall: { type: mqtt, url: "${url}" } }\noutputs: { mqtt: { source: hall, prefix: out } }`;
      const client = await mqtt.connectAsync(url, { reconnectPeriod: 0 });
      onTestFinished(() => void client.end(true));
      const topics: Record<string, string> = {};
      client.on("message", (topic, payload) => Object.assign(topics, { [topic]: String(payload) }));
      await client.subscribeAsync("out/#");

      const spec = nats.spec();
      const before = openWorkers(spec, { more, axes: [[axis("x"), axis("gone")], [axis("y")]] });
      const holder = await before.worker();
      const held = [await holder.hold(0), await holder.hold(1)];
      const first = await takeLead(before);
      held[1]!.run("y", 0.1);
      await soon(() => expect(topics).toMatchObject({ "out/online": "1", "out/axes/y/health": "normal" }));
      await held[1]!.leave();
      await before.beatUntil(() =>
        expect(topics).toMatchObject({ "out/axes/y/health": "unknown", "out/axes/y/counting": "0" }),
      );
      first.loseLease();
      await held[0]!.leave();
      await client.publishAsync("out/axes/y/screw/lubrication-due", "1", { retain: true, qos: 1 });

      const after = openWorkers(spec, { more });
      const second = await takeLead(after);
      await soon(() => expect(second.duties.outputs.reports()).toMatchObject([{ state: "up" }]));
      await soon(() => expect(first.duties.outputs.reports()[0]!.detail).toContain("another worker is taking over"));
      await soon(() =>
        expect(topics).toMatchObject({
          "out/online": "1",
          "out/axes/gone/health": "",
          "out/axes/y/screw/lubrication-due": "unknown",
          "out/axes/y/active-alarms": "-1",
        }),
      );
    });
  });
});
