import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { notificationPayload } from "@raceway/api";
import { describe, expect, it } from "vitest";
import { axis, openNotifier, openReceiver } from "./notifier.fixture.ts";

async function withReceiver(more = "", options?: Parameters<typeof openNotifier>[1]) {
  const receiver = await openReceiver();
  const channel = `hook: { type: webhook, url: "${receiver.url}", ${more} }`;
  return { receiver, requests: receiver.requests, channel, plant: openNotifier(channel, options) };
}

describe("what is sent", () => {
  it("sends an overspeed in 3 s, once however often it comes and goes, and its return once that lasts", async () => {
    const { plant, requests } = await withReceiver("returnToNormal: true", { axes: [axis("x", "name: Lift")] });
    plant.run(0.5);
    await plant.pass(2);
    expect(requests).toEqual([]);
    await plant.pass(1);
    const { type, title, url, events } = notificationPayload.parse(requests[0]!.body);
    expect([type, title, url]).toEqual(["alarm", "Alarm: nut speed on Lift", "http://127.0.0.1:8080/#/axes/x"]);
    expect(events[0]!.alarm).toEqual(plant.fleet.openAlarms()[0]);
    expect(events[0]!.alarm).toMatchObject({ value: expect.closeTo(3000), limit: expect.closeTo(2000), unit: "rpm" });

    for (let stroke = 0; stroke < 40; stroke++) plant.run(stroke % 20 < 2 ? 0.55 : 0.1);
    expect(plant.fleet.openAlarms()).toMatchObject([{ state: "returned", occurrences: 2 }]);
    await plant.pass(250);
    expect(requests).toHaveLength(1);
    await plant.pass(60);
    expect(requests.map(({ body }) => body.title).slice(1)).toEqual(["Back to normal: nut speed on Lift"]);
    expect(plant.status()).toMatchObject({ state: "working", waiting: 0, lastError: null });
  });

  it("filters by severity, machine and kind, and takes a source's alarm for that of its axes' machines", async () => {
    const { url, requests } = await openReceiver();
    const filters = { grave: "minSeverity: alarm", saw: "machines: [Saw]", heat: "kinds: [temperature]" };
    const plant = openNotifier(
      Object.entries(filters)
        .map(([id, filter]) => `${id}: { type: webhook, url: "${url}/${id}", ${filter}, returnToNormal: true }`)
        .join(),
      { axes: [axis("x", "machine: Press"), axis("y", "machine: Saw")] },
    );
    plant.announce({ severity: "warning" });
    plant.announce({ severity: "alarm" });
    plant.announce({ id: "y-1", axis: "y", severity: "warning" });
    plant.announce({ id: "x-2", kind: "temperature", severity: "warning" });
    plant.announce({ id: "down", axis: null, source: "embedded", kind: "no-data", severity: "warning" });
    plant.announce({ state: "ended", active: false, acknowledged: true, clearedAt: "2026-01-05T09:01:00.000Z" });
    await plant.pass(3);
    const told = requests.map(({ path, body }) => {
      const { events } = body as ReturnType<typeof notificationPayload.parse>;
      return [path, events.map(({ alarm, type }) => `${alarm.id} ${type}`)];
    });
    expect(Object.fromEntries(told)).toEqual({
      "/grave": ["x-1 escalated", "x-1 returned"],
      "/saw": ["y-1 raised", "down raised"],
      "/heat": ["x-2 raised"],
    });
  });

  it("withdraws what waits when its alarm is shelved", async () => {
    const { plant, requests } = await withReceiver();
    plant.announce();
    plant.announce({ state: "shelved" });
    await plant.pass(20);
    expect(requests).toEqual([]);
  });

  it("does not call it a return to normal when an axis is removed", async () => {
    const { plant, requests, channel } = await withReceiver("returnToNormal: true");
    plant.run(0.5);
    await plant.pass(3);
    plant.configure(channel, "", [axis("y")]);
    plant.fleet.tick();
    await plant.pass(20);
    expect(requests.map(({ body }) => body.title)).toEqual(["Alarm: nut speed on x"]);
  });

  it("says nothing again when an axis is renamed", async () => {
    const { plant, requests, channel } = await withReceiver();
    plant.run(0.5);
    await plant.pass(3);
    plant.configure(channel, "", [axis("lift", "formerId: x")]);
    await plant.pass(20);
    expect(plant.fleet.openAlarms()).toMatchObject([{ axis: "lift" }]);
    expect(requests).toHaveLength(1);
  });

  it("sends what waited through a rename under the new id", async () => {
    const { plant, requests, channel } = await withReceiver();
    plant.run(0.5);
    plant.configure(channel, "", [axis("lift", "formerId: x")]);
    await plant.pass(4);
    expect(requests.flatMap(({ body }) => body.events)).toMatchObject([
      { alarm: { id: "lift-1", axis: "lift" }, url: expect.stringMatching(/axes\/lift$/) },
    ]);
  });

  it("drops what waited for an axis that was removed while the monitor was stopped", async () => {
    const { plant, requests, channel } = await withReceiver();
    plant.run(0.5);
    plant.fleet.commit();
    const again = openNotifier(channel, { axes: [axis("y")], folder: plant.crash(), nowUs: plant.clock.nowUs });
    await again.pass(4);
    expect([requests, again.status().waiting]).toEqual([[], 0]);
  });

  it("announces an alarm whose shelving ended while the monitor was stopped, after a reload too", async () => {
    const { plant, requests, channel } = await withReceiver();
    plant.run(0.5);
    await plant.pass(4);
    const { nowUs } = plant.clock;
    const { alarms } = plant.fleet.axis("x").twin;
    alarms.shelve(alarms.state.open[0]!, nowUs + 20e6, { atUs: nowUs, note: "Trial" });
    plant.fleet.keep(plant.fleet.axis("x"));
    plant.configure(channel, "", [axis("x", "name: Lift")]);
    const again = openNotifier(channel, { folder: plant.crash(), nowUs: nowUs + 30e6 });
    again.fleet.tick();
    await again.pass(4);
    expect(requests.map(({ body }) => body.events[0].type)).toEqual(["raised", "resumed"]);
  });
});

describe("a flood", () => {
  it("of 1,000 alarms is one digest, worst first", async () => {
    const { plant, requests } = await withReceiver();
    for (let count = 0; count < 1000; count++) {
      plant.announce({ id: `x-${count}`, severity: count === 700 ? "alarm" : "warning" });
      if (count % 200 === 199) await plant.pass(1);
    }
    await plant.pass(120);
    expect(requests.map(({ body }) => [body.type, body.title])).toEqual([["digest", "1 alarm, 999 warnings"]]);
    expect(requests[0]!.body.events[0].alarm.id).toBe("x-700");
  });

  it("that trickles becomes one digest a minute, and a lone alarm after it goes at once", async () => {
    const { plant, requests } = await withReceiver();
    for (let count = 0; count < 29; count++) {
      plant.announce({ id: `x-${count}` });
      await plant.pass(5);
    }
    await plant.pass(120);
    plant.announce({ id: "x-99" });
    await plant.pass(3);
    expect(requests.map(({ body }) => body.events.length)).toEqual([1, 1, 1, 1, 1, 12, 12, 1]);
  });

  it("beyond the outbox's 2,000 drops the least first, counts that, and says so", async () => {
    const { plant, requests } = await withReceiver();
    plant.announce({ id: "x-0" });
    for (let count = 1; count < 2005; count++) plant.announce({ id: `x-${count}`, severity: "warning" });
    expect(plant.status()).toMatchObject({ waiting: 2000, dropped: 5 });
    await plant.pass(10);
    const events = requests.flatMap(({ body }) => body.events);
    expect([events.length, events[0].alarm.id, events[1].alarm.id]).toEqual([2000, "x-0", "x-6"]);
    expect(requests.map(({ body }) => body.dropped)).toEqual([5, 0]);
    for (const { text } of requests) expect(Buffer.byteLength(text)).toBeLessThan(2 ** 20);
  });

  it("is split for a receiver that finds it too large", async () => {
    const { plant, receiver } = await withReceiver();
    const taken: unknown[] = [];
    receiver.answer = (response, text) => {
      if (text.length < 5000) taken.push(...JSON.parse(text).events);
      response.writeHead(text.length < 5000 ? 200 : 413).end();
    };
    for (let count = 0; count < 40; count++) plant.announce({ id: `x-${count}` });
    await plant.pass(20);
    expect(taken).toHaveLength(40);
    expect(plant.status()).toMatchObject({ state: "working", waiting: 0, dropped: 0 });
  });
});

describe("a receiver's fault", () => {
  it("is tried again ever more slowly under one id, and the backlog is one digest", async () => {
    const { plant, receiver, requests } = await withReceiver();
    receiver.answerWith(503);
    plant.announce();
    await plant.pass(1000);
    const times = requests.map(({ headers }) => Number(headers["webhook-timestamp"]));
    expect(times.slice(1).map((time, index) => time - times[index]!)).toEqual([5, 10, 20, 40, 80, 160, 300, 300]);
    expect(new Set(requests.map(({ headers }) => headers["webhook-id"])).size).toBe(1);
    expect(plant.status()).toMatchObject({
      state: "failing",
      waiting: 1,
      recent: [{ error: expect.stringContaining("503") }],
    });

    plant.announce({ state: "acknowledged", acknowledged: true });
    plant.announce({ id: "x-2" });
    receiver.answerWith(202);
    await plant.pass(300);
    expect(requests.slice(9).map(({ body }) => body.events)).toMatchObject([
      [{ alarm: { id: "x-2" } }, { id: requests[0]!.body.id, stateNow: "acknowledged" }],
    ]);
  });

  it.each([
    [429, { "retry-after": "120" }, 120],
    [503, { "retry-after": "Wed, 01 Jan 2020 00:01:30 GMT", date: "Wed, 01 Jan 2020 00:00:00 GMT" }, 90],
    [429, { "retry-after": "99999999" }, 3600],
    [429, { "retry-after": "soon" }, 5],
    [404, {}, 900],
    [307, { location: "/elsewhere" }, 900],
  ])("%i with %o is tried again after %i s", async (status, headers, seconds) => {
    const { plant, receiver, requests } = await withReceiver();
    receiver.answerWith(status, headers);
    plant.announce();
    await plant.pass(3 + seconds - 1);
    expect(requests).toHaveLength(1);
    await plant.pass(1);
    expect(requests.map(({ path }) => path)).toEqual(["/", "/"]);
  });

  it("gives up a message that is refused five times", async () => {
    const { plant, receiver, requests } = await withReceiver();
    receiver.answerWith(400);
    plant.announce();
    await plant.pass(1000);
    expect(requests).toHaveLength(5);
    expect(plant.status()).toMatchObject({ state: "failing", waiting: 0, dropped: 1 });
  });

  it("holds up no other channel by hanging, and is given 30 s", async () => {
    const [slow, quick] = [await openReceiver(), await openReceiver()];
    slow.answer = () => undefined;
    const plant = openNotifier(`a: { type: webhook, url: "${slow.url}" }, b: { type: webhook, url: "${quick.url}" }`);
    plant.announce();
    plant.clock.nowUs += 3e6;
    void plant.notifier.tick();
    await expect.poll(() => [slow.requests.length, plant.status(1).state], { timeout: 20_000 }).toEqual([1, "working"]);
    expect(plant.status(0).state).toBe("untried");
    plant.clock.nowUs += 29e6;
    await plant.pass(1);
    expect(plant.status(0)).toMatchObject({
      waiting: 1,
      lastError: { message: "The server did not answer within 30 s." },
    });
  });

  it("is not read to its end, and shows no secret that it repeats", async () => {
    const receiver = await openReceiver();
    const secrets = "headers: { Authorization: Bearer hush1 }, signingSecret: hush2";
    const plant = openNotifier(`a: { type: webhook, format: slack, url: "${receiver.url}/hush3", ${secrets} }`);
    receiver.answer = (response) => response.writeHead(500, "hush1").write("hush1 hush2 hush3 ".repeat(100));
    plant.announce();
    await plant.pass(3);
    expect(receiver.requests[0]).toMatchObject({ path: "/hush3", headers: { authorization: "Bearer hush1" } });
    receiver.close();
    await plant.pass(5);
    expect(plant.status().recent.map(({ error }) => error)).toEqual([
      "Nothing is listening at that address and port.",
      "The server answered 500 Internal Server Error. The fault is on its side.",
    ]);
    plant.fleet.commit();
    const folder = plant.crash();
    const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
    const stored = files.map(({ name }) => readFileSync(join(folder, name), "latin1")).join();
    expect(stored).toContain("Nothing is listening");
    expect([stored, ...plant.logged, JSON.stringify(plant.status())].join()).not.toContain("hush");
  });
});

describe("a restart", () => {
  it("keeps what waits, and repeats nothing that was delivered", async () => {
    const { plant, receiver, requests, channel } = await withReceiver();
    receiver.answerWith(500);
    plant.run(0.5);
    await plant.pass(3);
    plant.fleet.commit();
    receiver.answerWith(200);

    const second = openNotifier(channel, { folder: plant.crash(), nowUs: plant.clock.nowUs });
    expect(second.status()).toMatchObject({ state: "failing", waiting: 1 });
    await second.pass(1);
    await second.notifier.stop();
    second.fleet.commit();
    second.close();

    const third = openNotifier(channel, { folder: second.folder, nowUs: second.clock.nowUs });
    await third.pass(20);
    expect(requests.map(({ body }) => body.id)).toEqual([requests[0]!.body.id, requests[0]!.body.id]);
    expect(third.status()).toMatchObject({ state: "working", waiting: 0 });
  });

  it.each([0, 3])("after a crash %i s after an uncommitted alarm sends it, under one id", async (seconds) => {
    const { plant, requests, channel } = await withReceiver();
    plant.run(0.5);
    await plant.pass(seconds);
    await openNotifier(channel, { folder: plant.crash(), nowUs: plant.clock.nowUs + 60e6 }).pass(20);
    expect(requests).toHaveLength(seconds === 0 ? 1 : 2);
    expect(new Set(requests.map(({ body }) => body.id)).size).toBe(1);
  });
});

describe("a change of configuration", () => {
  it("sends what waits to a mended address at once, with the plant's links and time zone", async () => {
    const { plant, receiver } = await withReceiver();
    receiver.answerWith(404);
    plant.announce();
    await plant.pass(3);
    const { url, requests } = await openReceiver();
    plant.configure(
      `hook: { type: webhook, format: slack, url: "${url}" }`,
      "maintenance: { timeZone: Europe/Berlin }\nweb: { publicUrl: https://raceway.example.com }",
    );
    await plant.pass(1);
    expect(requests[0]!.text).toMatch(/5 Jan 2026.{1,4}10:00:00 CET.*<https:\/\/raceway.example.com\/#\/axes\/x\|/);
  });

  it("discards what waits for a removed channel, and says so", async () => {
    const { plant, requests, channel } = await withReceiver();
    plant.announce();
    plant.fleet.commit();
    plant.configure("");
    plant.fleet.commit();
    expect(plant.logged.join()).toContain("Channel hook was removed. Waiting notifications discarded: 1.");
    await openNotifier(channel, { folder: plant.crash() }).pass(20);
    expect(requests).toEqual([]);
  });
});

it("tells a test's outcome, and sends what waits once one succeeds", async () => {
  const { plant, receiver, requests } = await withReceiver("format: slack");
  receiver.answerWith(410, {}, "channel_is_archived");
  plant.announce();
  await plant.pass(3);
  expect((await plant.notifier.test("hook")).error).toBe(
    "The server answered 410 Gone. The Slack channel is archived.",
  );
  receiver.answerWith(200);
  expect((await plant.notifier.test("hook")).error).toBeNull();
  await plant.pass(1);
  expect(requests.slice(2).map(({ body }) => body.text)).toEqual(["Test message", "Alarm: nut speed on x"]);
  await expect(plant.notifier.test("constructor")).rejects.toMatchObject({ statusCode: 404 });
});
