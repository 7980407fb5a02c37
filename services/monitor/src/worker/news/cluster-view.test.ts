import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Alarm } from "@raceway/api";
import { LEAD } from "@raceway/cluster";
import { Subject } from "rxjs";
import { io } from "socket.io-client";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { startNats } from "../../../../../test/support/nats.ts";
import { describeWith } from "../../../../../test/support/programs.ts";
import { LiveEvents } from "../../live/live-events.ts";
import { axis } from "../../notifications/notifier.fixture.ts";
import type { ClusterView } from "./cluster-view.ts";
import { encodeNews } from "./format.ts";
import { openWorkers, soon, TOO_FAST } from "./news.fixture.ts";

async function serveEvents(view: ClusterView) {
  const http = createServer().listen(0, "127.0.0.1");
  await once(http, "listening");
  const access = { changed$: new Subject<void>(), admit: () => ({ actor: { name: null, role: "viewer" as const } }) };
  const events = new LiveEvents(http, view, access);
  onTestFinished(() => {
    events.close();
    http.close().closeAllConnections();
  });
  return (auth = {}) => {
    const url = `http://127.0.0.1:${(http.address() as AddressInfo).port}`;
    const socket = io(url, { auth, reconnection: false, forceNew: true, transports: ["websocket"] });
    onTestFinished(() => void socket.close());
    const heard: Record<string, ReturnType<JSON["parse"]>[]> = { alarm: [], axis: [], update: [] };
    socket.onAny((name, payload, taken) => {
      heard[name] = [...(heard[name] ?? []), payload];
      taken?.();
    });
    return { socket, heard };
  };
}

async function followed(view: ClusterView) {
  const alarms: Alarm[] = [];
  view.alarm$.subscribe((alarm) => alarms.push(alarm));
  const following = view.follow();
  await soon(() => expect(view.latestReport("x")?.source?.state).toBe("up"));
  return { alarms, following };
}

const metresOf = (view: ClusterView, id = "x") => 1000 * view.latestReport(id)!.components.screw!.travelKm;

describeWith(["nats-server"], "a worker's view of the cluster", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  beforeAll(async () => {
    // A dozen reports are more than this.
    nats = await startNats({ config: "max_payload: 16KB" });
  });
  afterAll(() => nats.stop());

  it("serves socket.io clients from a worker that holds nothing, and shows an axis that nobody holds", async () => {
    const { worker, beatUntil } = openWorkers(nats.spec());
    const [holder, node] = [await worker(), await worker()];
    const held = await holder.hold(0);
    held.run("x", 0.1);
    const connect = await serveEvents(node.view);
    const [plain, page] = [connect(), connect({ watch: { fleet: true } })];

    await soon(() =>
      expect(plain.heard.snapshot![0].axes).toMatchObject([{ axis: "x", latest: { speedMmPerS: 100 } }]),
    );
    await soon(() => expect(page.heard.roster![0].axes).toMatchObject([{ axis: "x" }, { axis: "y" }]));
    await soon(() =>
      expect(page.heard.update![0].summaries).toMatchObject([
        { axis: "x", data: "live" },
        { axis: "y", data: "earlier", receivedAt: null, parts: [] },
      ]),
    );

    held.run("x", TOO_FAST);
    for (const { heard } of [plain, page]) {
      await soon(() => expect(heard.alarm![0]).toMatchObject({ id: "x-1", kind: "nut-speed", active: true }));
    }
    await soon(() => expect(plain.heard.axis!.at(-1).alarms).toMatchObject([{ id: "x-1" }]));

    await held.leave();
    await beatUntil(() => expect(plain.heard.axis!.at(-1).source.state).toBe("connecting"));
    expect(plain.heard.axis!.at(-1)).toMatchObject({ alarms: [{ id: "x-1", active: true }] });
    expect(plain.heard.axis!.at(-1).warnings[0].code).toBe("old-news");
  });

  it("makes up for lost messages, also the last ones, and for an alarm that ended unseen", async () => {
    const { worker, beatUntil } = openWorkers(nats.spec());
    const [holder, node] = [await worker(), await worker()];
    const held = await holder.hold(0);
    const { alarms } = await followed(node.view);

    await holder.losing(() => held.run("x", TOO_FAST));
    await beatUntil(() => expect(alarms).toMatchObject([{ id: "x-1", state: "unacknowledged" }]));
    await beatUntil(() => expect(metresOf(node.view)).toBeCloseTo(0.5, 1));

    await holder.losing(() => {
      for (let count = 0; count < 8; count++) held.run("x", 0.1);
      held.acknowledge("x");
    });
    await beatUntil(() => expect(alarms.at(-1)).toMatchObject({ state: "ended", acknowledgedBy: "fitter" }));
    expect(alarms).toHaveLength(2);
    expect(node.view.openAlarms()).toEqual([]);
    expect(node.view.latestReport("x")!.alarms).toEqual([]);
  });

  it("hears a new holder only once it has caught up, and the one before no more", async () => {
    const { worker, beat, beatUntil, settle } = openWorkers(nats.spec());
    const [first, next, node] = [await worker(), await worker(), await worker()];
    const before = await first.hold(0);
    for (let count = 0; count < 3; count++) before.run("x", 0.1);
    const { alarms } = await followed(node.view);
    const metres: number[] = [];
    node.view.reported$.subscribe(() => metres.push(metresOf(node.view)));

    before.loseLease();
    before.run("x", TOO_FAST);
    let catchUp = () => {};
    const after = await next.hold(0, { caughtUp: new Promise((resolve) => (catchUp = resolve)) });
    for (let count = 0; count < 4; count++) {
      after.run("x", 0.1);
      await beat();
    }
    catchUp();
    await beatUntil(() => expect(metres.at(-1)).toBeCloseTo(0.4, 1));
    expect(Math.min(...metres)).toBeGreaterThan(0.29);

    // As if it had been on its way all this time.
    const { connection, subjects } = first.site.cluster;
    connection.publish(
      subjects.news("alarms", 0),
      encodeNews({ epoch: 1, number: 1, items: before.fleet.openAlarms() }),
    );
    await settle();
    expect(before.fleet.openAlarms()).toHaveLength(1);
    expect(alarms).toEqual([]);
  });

  it("gets more reports than fit in a message, without a second snapshot", async () => {
    const ids = ["x", ...Array.from({ length: 29 }, (_, index) => `a${index}`)];
    const { worker, clock } = openWorkers(nats.spec(), { axes: [ids.map((id) => axis(id))] });
    const [holder, node] = [await worker(), await worker()];
    const { fleet } = await holder.hold(0);
    await followed(node.view);
    expect(node.view.reports()).toHaveLength(30);
    expect(JSON.stringify(node.view.reports()).length).toBeGreaterThan(2 * 16_384);

    const reported: string[] = [];
    node.view.reported$.subscribe(({ axis }) => reported.push(axis));
    clock.nowUs += 10e6;
    fleet.tick();
    for (const _ of [1, 2]) fleet.step();
    await soon(() => expect(reported).toEqual(ids));
  });

  it("follows only the lead's alarms until someone looks, and lets its wishes lapse", async () => {
    const { worker, beat, beatUntil, clock } = openWorkers(nats.spec());
    const [holder, node] = [await worker(), await worker()];
    const [held, lead] = [await holder.hold(0), await holder.hold(LEAD)];
    held.run("x", TOO_FAST);
    lead.fleet.storeWatch.failed(new Error("no room"));
    lead.fleet.keep();
    const idsOpen = () => node.view.openAlarms().map(({ id }) => id);
    await beatUntil(() => expect(idsOpen()).toEqual(["raceway.monitor-1"]));
    expect(node.view.latestReport("x")).toBeUndefined();

    const { following } = await followed(node.view);
    expect(idsOpen()).toContain("x-1");
    const noteWatched = vi.spyOn(held.fleet, "noteWatched");
    const reader = node.view.axis$.subscribe();
    for (let count = 0; count < 100; count++) node.view.noteWatched("x");
    await beat(2);
    expect(held.fleet.axis$.observed).toBe(true);
    expect(noteWatched).toHaveBeenCalledTimes(1);

    reader.unsubscribe();
    following.stop();
    await beat(30);
    expect(held.fleet.axis$.observed).toBe(false);
    expect(noteWatched).toHaveBeenCalledTimes(4);
    expect(idsOpen()).toEqual(["raceway.monitor-1"]);
    expect(node.view.latestReport("x")).toBeUndefined();

    await beat(5);
    const publish = vi.spyOn(holder.site.cluster.connection, "publish");
    clock.nowUs += 10e6;
    held.run("x", 0.1);
    await Promise.resolve();
    expect(publish.mock.calls.filter(([subject]) => subject.includes("reports"))).toEqual([]);
  });

  it("does not call a source up while the count lags behind its collector", async () => {
    const { worker } = openWorkers(nats.spec());
    const node = await worker();
    const held = await node.hold(0);
    await followed(node.view);
    vi.spyOn(held.fleet, "lagUs").mockReturnValue(60e6);
    held.run("x", 0.1);
    await soon(() => expect(node.view.latestReport("x")!.source).toMatchObject({ state: "connecting" }));
  });
});
