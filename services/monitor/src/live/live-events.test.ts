import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { parseConfig } from "@raceway/config";
import { Subject } from "rxjs";
import { io } from "socket.io-client";
import { expect, it, onTestFinished, vi } from "vitest";
import { AXIS, openFleet, second } from "../fleet/fleet.fixture.ts";
import { viewOf } from "../fleet/fleet-view.ts";
import { LiveEvents } from "./live-events.ts";

// The nut may turn at 70,000 ÷ 35 = 2,000 rpm, which is 0.333 m/s.
const TOO_FAST = 0.5;
const axisNamed = (id: string) => AXIS.replace("id: x", `id: ${id}`);

/** A fleet of x and y behind a real server, whose intervals the test runs. */
async function serve() {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const plant = openFleet([AXIS, axisNamed("y")]);
  const tokens = new Set([undefined, "good"]);
  const access = {
    changed$: new Subject<void>(),
    admit({ headers }: IncomingMessage, token?: string) {
      if (headers.origin) return { status: 403 as const, reason: "Foreign." };
      if (!tokens.has(token)) return { status: 401 as const, reason: "Log in." };
      return { actor: { name: null, role: "viewer" as const } };
    },
  };
  const http = createServer().listen(0, "127.0.0.1");
  await once(http, "listening");
  const events = new LiveEvents(http, viewOf(plant.fleet), access);
  onTestFinished(() => {
    events.close();
    http.close().closeAllConnections();
    vi.useRealTimers();
  });
  const url = `http://127.0.0.1:${(http.address() as AddressInfo).port}`;

  function connect(auth: object = {}) {
    const socket = io(url, { auth, reconnection: false, forceNew: true, transports: ["websocket"] });
    onTestFinished(() => void socket.close());
    const heard: string[] = [];
    socket.onAny((name) => heard.push(name));
    // biome-ignore lint/suspicious/noExplicitAny: each event has its own arguments
    const next = (name: string) => new Promise<any[]>((resolve) => socket.once(name, (...all) => resolve(all)));
    /** Pulses until an update comes: the last one's answer may still be on its way. */
    async function update() {
      let arrived: Awaited<ReturnType<typeof next>> | undefined;
      void next("update").then((all) => (arrived = all));
      while (!arrived) {
        vi.advanceTimersByTime(250);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
      return arrived;
    }
    return { socket, heard, next, update };
  }

  let seconds = 0;
  function move(speed: number, axes = ["x", "y"]) {
    for (const axis of axes) plant.send(second(seconds, speed), axis);
    seconds++;
    plant.fleet.tick();
  }
  return { ...plant, url, events, access, tokens, connect, move };
}

const idsOf = (axes: { axis: string }[]) => axes.map(({ axis }) => axis);

it("sends a plain client a snapshot, then reports and alarms, and a new snapshot when the axes change", async () => {
  const { connect, move, fleet } = await serve();
  const { next } = connect();
  expect(idsOf((await next("snapshot"))[0].axes)).toEqual(["x", "y"]);
  const [alarm, report] = [next("alarm"), next("axis")];
  move(TOO_FAST, ["x"]);
  expect((await alarm)[0]).toMatchObject({ axis: "x", kind: "nut-speed" });
  expect((await report)[0].axis).toMatch(/^[xy]$/);

  fleet.reconfigure(parseConfig(`version: 1\naxes: [{ ${AXIS} }, { ${axisNamed("z")} }]`).axes);
  expect((await next("snapshot"))[0]).toMatchObject({ axes: [{ axis: "x" }, { axis: "z" }], alarms: [{ axis: "x" }] });
});

it("makes no report for a client that connects", async () => {
  const { connect, move, fleet } = await serve();
  move(0.1);
  const report = vi.spyOn(fleet, "report");
  await Promise.all([connect().next("snapshot"), connect({ watch: { fleet: true } }).next("update")]);
  expect(report).not.toHaveBeenCalled();
});

it("sends a browser the rows in view, and another only when its standing changes", async () => {
  const { connect, move, clock } = await serve();
  move(0.1);
  move(0.1);
  const browser = connect({ watch: { fleet: true, visible: ["x", "gone"] } });
  let [update, taken] = await browser.next("update");
  expect([idsOf(update.summaries), update.report]).toEqual([["x", "y"], undefined]);

  move(0.2);
  taken();
  [update, taken] = await browser.update();
  // 0.2 m/s on a lead of 10 mm.
  expect(update.summaries).toMatchObject([{ axis: "x", data: "live", rotation: { speedRpm: 1200 } }]);

  clock.nowUs += 16e6;
  taken();
  [update] = await browser.update();
  expect(update.summaries).toMatchObject([{ data: "stale" }, { axis: "y", data: "stale" }]);
  expect(new Set(browser.heard)).toEqual(new Set(["roster", "update"]));
});

it("sends the report of the axis that a browser turns to", async () => {
  const { connect } = await serve();
  const browser = connect({ watch: { axis: "x" } });
  const [first, taken] = await browser.next("update");
  expect([first.report.axis, idsOf(first.summaries)]).toEqual(["x", ["x"]]);
  browser.socket.emit("watch", "nonsense").emit("watch", { axis: "y" });
  taken();
  const [next] = await browser.update();
  expect([next.report.axis, idsOf(next.summaries)]).toEqual(["y", ["y"]]);
});

it("lets a slow browser skip to the latest instead of lagging ever further, and holds back no alarm", async () => {
  const { connect, move } = await serve();
  const browser = connect({ watch: { axis: "x" } });
  const [, taken] = await browser.next("update");
  for (const speed of [0.1, 0.2, 0.1, 0.25]) {
    move(speed);
    vi.advanceTimersByTime(1000);
  }
  move(TOO_FAST, ["y"]);
  expect((await browser.next("alarm"))[0]).toMatchObject({ axis: "y", kind: "nut-speed" });
  expect(browser.heard.filter((name) => name === "update")).toHaveLength(1);

  taken();
  expect((await browser.update())[0].report.latest.speedMmPerS).toBeCloseTo(250);
});

it("tells a browser that an open alarm has become worse", async () => {
  const { connect, move } = await serve();
  move(TOO_FAST, ["x"]);
  const browser = connect({ watch: {} });
  const messages: string[] = [];
  browser.socket.on("alarm", ({ message }) => messages.push(message));
  await browser.next("roster");
  move(0.6, ["x"]);
  const [{ alarms }] = await browser.update();
  expect([...messages, ...alarms.map(({ message }: { message: string }) => message)].join()).toMatch(/3,?600 rpm/);
});

it("drops a browser that stops answering, and gives it the alarm that it missed when it returns", async () => {
  const { connect, move, events } = await serve();
  const browser = connect({ watch: { fleet: true } });
  await browser.next("update");
  vi.advanceTimersByTime(29_000);
  expect(events.droppedClients).toBe(0);
  vi.advanceTimersByTime(1000);
  await browser.next("disconnect");
  expect(events.droppedClients).toBe(1);

  move(TOO_FAST, ["y"]);
  browser.socket.connect();
  expect((await browser.next("roster"))[0].alarms).toMatchObject([{ axis: "y", kind: "nut-speed", active: true }]);
});

it("refuses a foreign Origin at the handshake, and a bad token or watch with the reason", async () => {
  const { url, connect, tokens } = await serve();
  tokens.delete(undefined);
  const handshake = await fetch(`${url}/socket.io/?EIO=4&transport=polling`, {
    headers: { origin: "http://a.example" },
  });
  expect(handshake.status).toBe(403);
  const refusal = async (auth: object) => (await connect(auth).next("connect_error"))[0];
  expect(await refusal({ token: "bad" })).toMatchObject({ message: "Log in.", data: { status: 401 } });
  expect(await refusal({ token: ["good"] })).toMatchObject({ data: { status: 401 } });
  expect((await refusal({ token: "good", watch: { axis: 5 } })).message).toContain("auth.watch must be");
});

it("ends a connection whose token is withdrawn, or whose session has run out", async () => {
  const { connect, tokens, access } = await serve();
  const [script, browser] = [connect({ token: "good" }), connect()];
  await Promise.all([script.next("snapshot"), browser.next("snapshot")]);
  tokens.delete("good");
  access.changed$.next();
  await script.next("disconnect");
  expect(browser.socket.connected).toBe(true);

  tokens.clear();
  vi.advanceTimersByTime(60_000);
  expect((await browser.next("disconnect"))[0]).toBe("io server disconnect");
});
