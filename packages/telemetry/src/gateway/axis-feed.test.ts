import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { bench, T0 } from "./bench.fixture.ts";
import {
  EACH_GATEWAY,
  EDGE_IDS,
  edgeData,
  edgeMetadata,
  GATEWAYS,
  type Sent,
  strokes,
  type Value,
} from "./gateways.fixture.ts";

const { Kepware: kepware, "Industrial Edge": edge } = GATEWAYS;
type Bench = ReturnType<typeof bench>;

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "raceway-gateway-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Each batch is sent when its last value has been taken. */
function play(axis: Bench, messages: (values: Value[]) => Sent[], values: Value[], batch = 20) {
  for (let at = 0; at < values.length; at += batch) {
    const part = values.slice(at, at + batch);
    axis.send(messages(part), part.at(-1)!.ms + 50);
  }
}

const heartbeats = (fromMs: number, seconds: number) =>
  Array.from({ length: seconds }, (_, at): Value => ({ name: "other", ms: fromMs + 1000 * (at + 1), value: at + 1 }));

describe.each(EACH_GATEWAY)("%s", (_, gateway) => {
  function started() {
    const axis = bench(gateway.keys);
    if (gateway.birth) axis.send([gateway.birth], T0, { isRetained: true });
    play(axis, gateway.messages, strokes(T0, 0, 401));
    return axis;
  }

  it("gives the life of the hand calculation, with the last values after a silence", () => {
    const { travelKm, components, samples } = started().report();
    expect(samples).toMatchObject({ accepted: 401, rejected: 0, duplicate: 0 });
    // The deadband keeps 0.01 mm of each stroke.
    expect(travelKm * 1000).toBeCloseTo(0.4, 4);
    expect(components.screw!.consumedLife! * 1e7).toBeCloseTo(0.4, 4);
  });

  it.each([
    ["observed while another tag shows the gateway alive", 60, 68, 0],
    ["a gap when the gateway says nothing", 0, 8, 60],
  ])("has a minute of standstill %s", (_, beats, observed, gap) => {
    const axis = started();
    play(axis, gateway.messages, heartbeats(T0 + 4000, beats), 1);
    play(axis, gateway.messages, strokes(T0 + 60_000, 401, 801));
    const { observedSeconds, gapSeconds, components } = axis.report();
    expect([Math.round(observedSeconds), Math.round(gapSeconds)]).toEqual([observed, gap]);
    expect(components.screw!.consumedLife! * 1e7).toBeCloseTo(0.8, 2);
  });

  if (!gateway.hasQuality) return;
  it("has a bad value end the hold, and says so once", () => {
    const axis = started();
    const bad = (ms: number): Value => ({ name: "load", ms: T0 + ms, value: 1000, bad: true });
    play(axis, gateway.messages, [bad(4001), bad(4002), ...strokes(T0, 401, 801)]);
    // The twin bridges a missing load for a second, which is 0.1 m.
    expect(axis.report().components.screw!.consumedLife! * 1e7).toBeCloseTo(0.4 + 0.1, 2);
    expect(axis.rejections()).toEqual([expect.stringMatching(/load" has (a )?bad/)]);
  });
});

describe("a gateway's proofs", () => {
  it("do not overtake motion that comes in batches of 10 s, beside a tag that comes each second", () => {
    const axis = bench(kepware.keys);
    for (let second = 1; second <= 60; second++) {
      axis.send(kepware.messages(heartbeats(T0 + 1000 * (second - 1), 1)), T0 + 1000 * second);
      if (second % 10 === 0) axis.send(kepware.messages(strokes(T0, 100 * (second - 10), 100 * second)));
    }
    const { samples, travelKm } = axis.report();
    expect(samples).toMatchObject({ accepted: 6000, duplicate: 0 });
    expect(travelKm * 1000).toBeCloseTo(5.999, 3);
  });

  it("are PubSub keep-alives and key frames too, which repeat values with their old times", () => {
    const pubsub = GATEWAYS["OPC UA PubSub"];
    const axis = bench(pubsub.keys);
    play(axis, pubsub.messages, strokes(T0, 0, 401));
    const held = (Value: number, ms: number) => ({ Value, SourceTimestamp: new Date(T0 + ms).toISOString() });
    for (let second = 5; second <= 64; second++) {
      const head = { Timestamp: new Date(T0 + 1000 * second).toISOString(), DataSetWriterId: 1 };
      const set =
        second % 10 ? { MessageType: "ua-keepalive" } : { Payload: { pos: held(0, 4000), load: held(1000, 0) } };
      axis.send(
        [["gw", JSON.stringify({ MessageType: "ua-data", Messages: [{ ...head, ...set }] })]],
        T0 + 1000 * second,
      );
    }
    const { observedSeconds, samples } = axis.report();
    expect(observedSeconds).toBeGreaterThan(61);
    expect(samples.duplicate).toBe(0);
  });

  it("are neither retained messages nor another machine's under a wildcard", () => {
    const axis = bench(kepware.keys.replace("topic: gw", 'topic: "+"'));
    play(axis, kepware.messages, strokes(T0, 0, 401));
    for (const beat of heartbeats(T0 + 4000, 60)) {
      axis.send(kepware.messages([beat]), beat.ms, { isRetained: true });
      axis.send(kepware.messages([beat]).map(([, text]) => ["elsewhere", text]));
    }
    expect(axis.report().observedSeconds).toBeCloseTo(4, 2);
  });

  it("begin where a first value is known to hold, not at its last change", () => {
    const axis = bench(kepware.keys);
    axis.send(kepware.messages([{ name: "pos", ms: T0 - 86_400_000, value: 5 }, ...heartbeats(T0 - 1000, 1)]));
    play(axis, kepware.messages, heartbeats(T0, 60), 1);
    const { observedSeconds, gapSeconds } = axis.report();
    expect([axis.values("position"), gapSeconds]).toEqual([[[0, 0.005]], 0]);
    expect(observedSeconds).toBeGreaterThan(30);
    expect(observedSeconds).toBeLessThan(60);
  });
});

describe("an outage of 20 s is a gap and no rest", () => {
  it.each([
    [
      "where the position leaps",
      "position",
      (step: number) => (step < 200 ? step : step - 2000 + 150 - (step - 2200) * 2),
    ],
    ["where the gateway repeats values that have not changed", "position", () => 5],
    ["where a speed was held", "speed", (step: number) => 100 + (step % 2)],
  ])("%s", (_, signal, valueAt) => {
    const axis = bench(`topic: gw, signals: {${signal}: {from: Ch.Dev.pos}}`);
    const values = (from: number) =>
      Array.from(
        { length: 200 },
        (_, at): Value => ({ name: "pos", ms: T0 + 10 * (from + at), value: valueAt(from + at) }),
      );
    play(axis, kepware.messages, [...values(0), ...values(2200)]);
    const { observedSeconds, gapSeconds } = axis.report();
    expect([Math.round(observedSeconds), Math.round(gapSeconds)]).toEqual([4, 20]);
  });

  it("where it lies inside one forwarded batch of an hour", () => {
    const axis = bench(kepware.keys);
    axis.send(kepware.messages([...strokes(T0, 0, 201), ...strokes(T0 + 3_600_000, 201, 401)]), T0 + 3_605_000);
    expect(axis.report().observedSeconds).toBeCloseTo(4, 1);
  });

  it("where the message counter skips", () => {
    const axis = bench(edge.keys);
    axis.send([edge.birth]);
    for (let seq = 0; seq < 10; seq++)
      axis.send(edgeData(strokes(T0, 20 * seq, 20 * seq + 20), EDGE_IDS, { seq }), T0 + 200 * seq);
    axis.send(
      edgeData(
        strokes(T0 + 20_000, 200, 220).map((one, at) => ({ ...one, value: 199 - at })),
        EDGE_IDS,
        { seq: 12 },
      ),
      T0 + 22_200,
    );
    expect(Math.round(axis.report().gapSeconds)).toBe(20);
  });
});

describe("Industrial Edge", () => {
  const swapped = { pos: "102", load: "101", other: "103" };

  it("follows ids that change, and waits for the metadata of a new version", () => {
    const axis = bench(edge.keys);
    axis.send([edge.birth, ...edgeData(strokes(T0, 0, 201))], T0 + 2000);
    axis.send(edgeData(strokes(T0, 201, 301), swapped, { mdHashVer: 2 }), T0 + 3000);
    axis.send([edgeMetadata(swapped, 2), ...edgeData(strokes(T0, 301, 401), swapped)], T0 + 4000);
    expect(axis.values("force")).toEqual([[0, 1000]]);
    expect(axis.report().samples.accepted).toBe(401);
  });

  it("keeps data that came before any metadata, and then the names, over restarts", () => {
    const axis = bench(edge.keys, scratch());
    axis.send(edgeData(strokes(T0, 0, 201)), T0 + 2000);
    expect(axis.restart().remarks()).toMatchObject([{ code: "waiting-for-metadata" }]);
    axis.send([edge.birth], T0 + 3000, { isRetained: true });
    expect(axis.restart().remarks()).toEqual([]);
    axis.send(edgeData(strokes(T0, 201, 401)), T0 + 4000);
    expect(axis.report().samples).toMatchObject({ accepted: 401, duplicate: 0 });
  });
});

describe("after a restart", () => {
  it("the values that the twin still held are counted, though nothing more comes", () => {
    const axis = bench(kepware.keys, scratch());
    play(axis, kepware.messages, strokes(T0, 0, 401));
    axis.restart().resume("queued");
    expect(axis.report().samples.accepted).toBe(401);
  });

  it.each([
    ["queued", 1, false],
    ["queued", 0, true],
    ["lost", 1, true],
  ] as const)("a session that was %s, at QoS %i, ends the holds: %s", (kind, qos, ends) => {
    const axis = bench(kepware.keys, scratch());
    play(axis, kepware.messages, strokes(T0, 0, 201));
    axis.restart().resume(kind);
    axis.send(kepware.messages(strokes(T0, 201, 401)), T0 + 4000, { qos });
    expect(axis.report().components.screw!.consumedLife! * 1e7).toBeCloseTo(ends ? 0.2 + 0.1 : 0.4, 2);
  });

  it.each(["queued", "unsure"] as const)("a gateway that returns late and repeats itself loses nothing: %s", (kind) => {
    const axis = bench(kepware.keys, scratch());
    play(axis, kepware.messages, strokes(T0, 0, 201));
    axis.restart().resume(kind);
    axis.send(kepware.messages(strokes(T0, 191, 401)), T0 + 60_000, { qos: 1 });
    const { samples, components } = axis.report();
    expect(samples).toMatchObject({ accepted: 401, duplicate: 10 });
    expect(components.screw!.consumedLife! * 1e7).toBeCloseTo(0.4, 4);
  });

  it("a speed that may have fallen to 0 unheard is not held", () => {
    const axis = bench("topic: gw, signals: {speed: {from: Ch.Dev.pos}}", scratch());
    play(axis, kepware.messages, strokes(T0, 0, 101));
    axis.restart().resume("unsure");
    play(axis, kepware.messages, heartbeats(T0 + 2000, 60), 1);
    // 0 to 100 mm/s in a second is 50 mm.
    expect(axis.report().travelKm * 1e6).toBeCloseTo(50, 0);
  });

  it("bare numbers that waited at the broker are left out, and live ones count", () => {
    const axis = bench('topic: "x/+"');
    for (let step = 0; step < 5; step++) axis.send([["x/position", `${step}`]], T0, { isEarly: step === 0 });
    for (let step = 0; step <= 100; step++) axis.send([["x/position", `${step}`]], T0 + 1000 + 20 * step);
    const { samples, speed } = axis.report();
    expect(samples).toMatchObject({ accepted: 101, rejected: 5 });
    // 1 mm in 20 ms on a 10 mm lead.
    expect(speed?.peakRpm).toBeCloseTo(300, 0);
  });
});

it("passes a message on again that could not be kept", () => {
  const axis = bench(kepware.keys);
  const messages = kepware.messages(strokes(T0, 0, 1));
  const steps = axis.topics().decode({ topic: "gw", payload: Buffer.from(messages[0]![1]) })!;
  expect(() => axis.topics().keep(steps, () => expect.unreachable("full"))).toThrow("full");
  axis.send(messages);
  expect(axis.values("force")).toEqual([[0, 1000]]);
});

it("reads one of two machines that a wildcard fits, and warns", () => {
  const axis = bench('topic: "plant/+/x"');
  for (let step = 0; step < 100; step++) {
    const sample = (position: number, ms: number) => JSON.stringify({ time: T0 + 10 * step + ms, position });
    axis.send([
      ["plant/a/x", sample(step, 0)],
      ["plant/b/x", sample(900, 5)],
    ]);
  }
  expect(axis.report().travelKm).toBeLessThan(0.1e-3);
  expect(axis.topics().remarks()).toMatchObject([
    { code: "mixed-senders", message: expect.stringMatching(/plant\/a\/x.*plant\/b\/x/) },
  ]);
});

it("names what does come when a signal never does, and times that are too coarse", () => {
  const axis = bench("topic: gw, signals: {position: {from: Pos}, force: {from: load}}");
  axis.send([["gw", `m pos=1,load=1 ${T0 / 1000}\nm pos=2,load=2 ${T0 / 1000}`]]);
  axis.until(T0 + 20_000);
  expect(axis.topics().remarks()).toMatchObject([
    { code: "coarse-times" },
    { code: "motion-not-sent" },
    { signal: "position", message: expect.stringMatching(/"Pos".*do come: pos/) },
  ]);
});

it("records a lubrication when a listed flag rises, and never from a field that is not listed", () => {
  const lubricatedAt = (keys: string) => {
    const axis = bench(keys);
    axis.send(
      [false, true].map((lubricated, at) => ["gw", JSON.stringify({ time: T0 + 1000 * at, position: at, lubricated })]),
      T0 + 1000,
    );
    return axis.report().components.screw!.lubrication!.lastLubricatedAt;
  };
  expect(lubricatedAt("topic: gw, signals: {position: {}, lubricated: {}}")).toBe("2025-12-20T05:20:01.000Z");
  expect(lubricatedAt("topic: gw")).toBeNull();
});
