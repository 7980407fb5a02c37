import { describe, expect, it } from "vitest";
import { axisBlocks, mixedDutyAxis, Publisher, systemClock } from "../index.ts";
import { startBroker } from "./broker.fixture.ts";

const START = 1_766_208_000_000;

function virtualClock() {
  let now = START;
  const timers = new Set();
  return {
    timers,
    now: () => now,
    after(delayMs, callback) {
      const timer = { at: now + delayMs, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    advance(ms) {
      now += ms;
      for (const timer of timers) if (timer.at <= now && timers.delete(timer)) timer.callback();
    },
  };
}

/** Blocks that are all due, with a count of those that were taken. */
function numbered(count) {
  const feed = { made: 0, blocks: Array.from({ length: count }, () => ({ dueMs: 0, payload: () => [feed.made++] })) };
  return feed;
}

describe("a publisher", () => {
  it("sends an axis's samples as timed blocks at QoS 1", async () => {
    const broker = await startBroker();
    const publisher = await Publisher.connect(broker, { clock: virtualClock(), fast: true });
    await publisher.play("mill/x", axisBlocks(mixedDutyAxis(), { startMs: START, samples: 250 }));
    expect(await publisher.close()).toEqual({ unacknowledged: 0 });

    expect(broker.received.map(({ topic, qos, body }) => [topic, qos, body.time, body.periodMs])).toEqual([
      ["mill/x", 1, START, 1],
      ["mill/x", 1, START + 100, 1],
      ["mill/x", 1, START + 200, 1],
    ]);
    expect(broker.received.flatMap(({ body }) => body.torque)).toEqual(mixedDutyAxis().next(250).torque);
  });

  it("holds each block until its last sample has happened, and stops in the middle of a wait", async () => {
    const [broker, clock, stop, axis] = [await startBroker(), virtualClock(), new AbortController(), mixedDutyAxis()];
    const publisher = await Publisher.connect(broker, { clock, signal: stop.signal });
    const playing = publisher.play("x", axisBlocks(axis, { startMs: START }));
    const nextWake = () => [...clock.timers][0]?.at;
    await expect.poll(nextWake).toBe(START + 99);
    expect(axis.truth.travel).toBe(0);
    clock.advance(298);
    await expect.poll(nextWake).toBe(START + 299);
    stop.abort();
    await playing;
    await publisher.close();

    expect(broker.received).toHaveLength(2);
    const sent = mixedDutyAxis();
    sent.next(200);
    expect(axis.truth).toEqual(sent.truth);
  });

  it("sends no more than 16 messages to a frozen broker, and says so when stopped", async () => {
    const [broker, clock, stop, feed] = [await startBroker(), virtualClock(), new AbortController(), numbered(100)];
    const publisher = await Publisher.connect(broker, { clock, signal: stop.signal });
    broker.stall();
    const playing = publisher.play("x", feed.blocks);
    await expect.poll(() => broker.received.length).toBe(16);
    stop.abort();
    await playing;
    const closing = publisher.close();
    clock.advance(2000);
    expect(await closing).toEqual({ unacknowledged: 16 });
    expect(feed.made).toBe(16);
  });

  it("sends again, in order, what a restarted broker never acknowledged", async () => {
    const [first, links] = [await startBroker(), []];
    const publisher = await Publisher.connect(first, { clock: systemClock, onLink: (up) => links.push(up) });
    first.stall();
    const playing = publisher.play("x", numbered(100).blocks);
    await expect.poll(() => first.received.length).toBe(16);
    await first.stop();
    await expect.poll(() => links).toEqual([false]);
    const second = await startBroker({ port: first.port });
    await playing;

    expect(await publisher.close()).toEqual({ unacknowledged: 0 });
    expect(second.received.flatMap(({ body }) => body)).toEqual([...Array(100).keys()]);
    expect(links).toEqual([false, true]);
  });

  it("stops while the broker is away", async () => {
    const [broker, stop] = [await startBroker(), new AbortController()];
    const options = { clock: virtualClock(), signal: stop.signal, onLink: () => stop.abort() };
    const publisher = await Publisher.connect(broker, options);
    broker.stall();
    await publisher.play("x", numbered(3).blocks);
    const closing = publisher.close();
    await broker.stop();
    expect(await closing).toEqual({ unacknowledged: 3 });
  });

  it("says that nothing is listening, without the password in the address", async () => {
    const { port, stop } = await startBroker();
    await stop();
    await expect(
      Publisher.connect({ url: `mqtt://plc:secret@127.0.0.1:${port}` }, { clock: systemClock }),
    ).rejects.toThrow(`Cannot connect to mqtt://127.0.0.1:${port}: nothing is listening there.`);
  });

  it("logs in, and says when the password is wrong", async () => {
    const { url } = await startBroker({ password: "right" });
    const login = (password) => Publisher.connect({ url, username: "plc", password }, { clock: systemClock });
    await expect(login("wrong")).rejects.toThrow("Check the user name and password");
    expect(await (await login("right")).close()).toEqual({ unacknowledged: 0 });
  });
});
