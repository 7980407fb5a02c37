import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { axisWith, rounded } from "../axis.fixture.ts";
import { MAX_BLOCK_SAMPLES, MAX_MESSAGE_BYTES } from "../mqtt/limits.ts";
import { Topics } from "../mqtt/topics.ts";
import { TOPIC } from "../source.fixture.ts";
import type { Delivery } from "../source.ts";

const time = 1_766_208_000_000;
const US = time * 1000;

function decode(message: unknown, ...axes: ReturnType<typeof axisWith>[]) {
  const text = typeof message === "string" ? message : JSON.stringify(message);
  const topics = new Topics((axes.length > 0 ? axes : [axisWith()]).map((axis) => ({ ...axis, topic: TOPIC })));
  const deliveries: Delivery[] = [];
  topics.keep(topics.decode({ topic: TOPIC, payload: Buffer.from(text) })!, (given) =>
    deliveries.push(...[given].flat()),
  );
  return deliveries;
}

function read(message: unknown, axis = axisWith()) {
  const [delivery] = decode(message, axis);
  if (!delivery || "rejected" in delivery) throw new Error(delivery?.rejected);
  const { timeUs, periodUs, columns } = (delivery as Extract<Delivery, { frame: unknown }>).frame;
  const values = Object.entries(columns).map(([signal, column]) => [signal, rounded(column)]);
  return { afterUs: Array.from(timeUs, (us) => us - US), periodUs, ...Object.fromEntries(values) };
}

describe("a good message", () => {
  it("gives one sample in SI", () => {
    expect(read({ time, position: 412.5, torque: 3.1 })).toEqual({ afterUs: [0], position: [0.4125], torque: [3.1] });
  });

  it("gives a block, with a single value applied to every sample", () => {
    expect(read({ time, periodMs: 1.1, position: [412.5, 412.9], temperature: 41 })).toEqual({
      afterUs: [0, 1100],
      periodUs: 1100,
      position: [0.4125, 0.4129],
      temperature: [41, 41],
    });
  });

  it("takes a block's times from a list, or from samplePeriod", () => {
    expect(read({ time: [time + 0.001, "2025-12-20T05:20:01Z"], speed: [1, 2] }).afterUs).toEqual([1, 1e6]);
    expect(read({ time, speed: [1, 2] }, axisWith({ period: 0.004 })).afterUs).toEqual([0, 4000]);
  });

  it("may hold only a temperature", () => {
    expect(read({ time, temperature: 41 })).toEqual({ afterUs: [0], temperature: [41] });
  });

  it("reads numeric text, and never makes 0 of null or empty text", () => {
    const { force } = read({ time: `${time}`, periodMs: "1", speed: 0, force: ["-1.5e2", null, "", " ", 0] });
    expect(force).toEqual([-150, Number.NaN, Number.NaN, Number.NaN, 0]);
  });

  it("may have a byte-order mark and NUL padding", () => {
    expect(read(`\uFEFF{"time":${time},"speed":0,"force":7}\0\0\0`).force).toEqual([7]);
  });

  it("follows the names and units under signals, and reads nothing else", () => {
    const signals = { time: { from: "t", unit: "s" }, speed: { from: "n", unit: "rpm" }, current: { unit: "%" } };
    // 600 rpm × 10 mm is 0.1 m/s, and half of 8 N·m is 4.
    expect(read({ t: time / 1000 + 0.5, n: 600, current: 50, force: true }, axisWith({ signals }))).toEqual({
      afterUs: [500_000],
      speed: [0.1],
      torque: [4],
    });
  });

  it("finds nothing under names that every object inherits", () => {
    const axis = axisWith({ signals: { position: { from: "__proto__" }, force: { from: "constructor" } } });
    expect(read(`{"time":${time},"__proto__":5}`, axis)).toEqual({ afterUs: [0], position: [0.005] });
    expect(decode(`{"time":${time},"__proto__":{"position":1}}`)).toEqual([
      { axis: "x", rejected: expect.stringContaining("none of the fields") },
    ]);
  });

  it("may be as long as the limit", () => {
    expect(read({ time, periodMs: 1, speed: Array(MAX_BLOCK_SAMPLES).fill(1) }).speed).toHaveLength(MAX_BLOCK_SAMPLES);
  });
});

describe("a bad message", () => {
  it.each([
    ['{"time": 1, "position": NaN', /no NaN.*Received: \{"time": 1/],
    ['{"position": 1.}', /not JSON/],
    ["", /empty/],
    ["[1]", /not a JSON object/],
    ["null", /not a JSON object/],
    [{ time, pos: 1 }, /none of the fields position, speed/],
    [{ position: 1 }, /has no "time"/],
    [{ time: time / 1000, position: 1 }, /before 1990.*epoch seconds or an uptime/],
    [{ time: time * 1000, position: 1 }, /too far in the future/],
    [{ time: "1970-01-01T00:10:00Z", position: 1 }, /Set the sender's clock/],
    [{ time: "01/02/2026 10:00", position: 1 }, /dateOrder/],
    [{ time: true, position: 1 }, /"time" is true/],
    [{ time, position: false }, /"position" holds false/],
    [{ time, position: "0x10" }, /holds "0x10"/],
    [{ time, position: "1,5" }, /holds "1,5"/],
    [`{"time":${time},"position":1e999}`, /holds Infinity/],
    [{ time, periodMs: 1, position: [[1]] }, /holds a list/],
    [{ time, periodMs: 1, position: [1, 2], force: [1] }, /"force" has 1 values but "position" has 2/],
    [{ time: [time], position: [1, 2] }, /"time" has 1/],
    [{ time, position: [1, 2] }, /needs "periodMs"/],
    [{ time, periodMs: 0, position: [1, 2] }, /"periodMs" is 0/],
    [{ time, periodMs: 1, position: [] }, /no samples/],
  ])("is rejected: %j", (message, reason) => {
    expect(decode(message)).toEqual([{ axis: "x", rejected: expect.stringMatching(reason) }]);
  });

  it("is rejected past either limit", () => {
    const long = { time, periodMs: 1, force: Array(MAX_BLOCK_SAMPLES + 1).fill(1) };
    expect(() => read(long)).toThrow("100001 samples");
    expect(() => read(" ".repeat(MAX_MESSAGE_BYTES + 1))).toThrow("4194305 bytes");
  });

  it("gives a short reason on one line, whatever it holds", () => {
    const value = fc.oneof(fc.jsonValue(), fc.constant(time), fc.string({ unit: "binary" }));
    const message = fc.record({ time: value, periodMs: value, position: value, force: value }, { requiredKeys: [] });
    fc.assert(
      fc.property(fc.oneof(message, fc.string({ unit: "binary", size: "large" })), (sent) => {
        const [delivery] = decode(sent);
        if ("rejected" in delivery!) expect(delivery.rejected).toMatch(/^\P{Cc}{1,320}$/u);
        else {
          const { timeUs } = "frame" in delivery! ? delivery.frame : delivery!.changes.series[0]!;
          expect(Array.from(timeUs).every(Number.isSafeInteger)).toBe(true);
        }
      }),
      { numRuns: 500 },
    );
  });
});

it("gives each axis on a shared topic only what is its own", () => {
  const axes = ["x", "y"].map((id) => axisWith({ id, signals: { position: { from: id } } }));
  const outcome = (message: unknown) => decode(message, ...axes).map((one) => [one.axis, "frame" in one]);
  expect(outcome({ time, y: 1 })).toEqual([["y", true]]);
  expect(outcome({ time, x: "junk", y: 1 })).toEqual([
    ["x", false],
    ["y", true],
  ]);
  expect(outcome("{")).toEqual([
    ["x", false],
    ["y", false],
  ]);
});
