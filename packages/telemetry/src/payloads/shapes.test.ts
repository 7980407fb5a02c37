import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bench, T0 } from "../gateway/bench.fixture.ts";
import { EACH_GATEWAY, strokes } from "../gateway/gateways.fixture.ts";
import { PayloadSurvey } from "./survey.ts";

const AT = "2025-12-20T05:20:00.250Z";
const LATER = "2025-12-20T05:20:03Z";
const BAD = Number.NaN;

function read(payload: unknown, from = "F", more = "") {
  const axis = bench(`topic: "gw/#", signals: {position: {}, force: {from: "${from}"}}${more}`);
  axis.send([["gw/F", typeof payload === "string" ? payload : JSON.stringify(payload)]], T0 + 5000);
  return { force: axis.values("force"), rejected: axis.rejections(), remarks: axis.topics().remarks() };
}

describe("OPC UA PubSub JSON", () => {
  const set = (F: unknown, more = {}) => ({ DataSetWriterId: 4, Timestamp: LATER, Payload: { F }, ...more });
  const network = (...Messages: unknown[]) => ({
    MessageId: "a",
    MessageType: "ua-data",
    PublisherId: "plc",
    Messages,
  });

  it.each([
    ["a DataValue, by its own time", network(set({ Value: 5, SourceTimestamp: AT })), 250, 5],
    ["a raw value, by its message's time", network(set(5)), 3000, 5],
    ["a Variant", network(set({ Type: 11, Body: 5 })), 3000, 5],
    ["a Variant in a DataValue", network(set({ Value: { Type: 8, Body: "-5" }, SourceTimestamp: AT })), 250, -5],
    ["the encoding of 1.05", network(set({ UaType: 10, Value: 5, SourceTimestamp: AT })), 250, 5],
    ["one message in place of a list", { MessageType: "ua-data", Messages: set(5) }, 3000, 5],
    ["no network header", set(5), 3000, 5],
    ["a list with no network header", [set(5)], 3000, 5],
    ["no header at all", { F: { Value: 5, SourceTimestamp: AT } }, 250, 5],
    ["no message header", network({ F: { Value: 5, SourceTimestamp: AT } }), 250, 5],
    ["a source time of 1601", set({ Value: 5, SourceTimestamp: "1601-01-01T00:00:00Z", ServerTimestamp: AT }), 250, 5],
    ["a good status with info bits", set({ Value: 5, StatusCode: { Code: 0x400 } }), 3000, 5],
    [
      "a bad status with the last value",
      set({ Value: 5, StatusCode: { Code: 0x8005_0000, Symbol: "Bad" } }),
      3000,
      BAD,
    ],
    ["an uncertain status by name", set({ Value: 5, Status: "UncertainLastUsableValue" }), 3000, BAD],
    ["a status in place of the value", set({ Type: 19, Body: 0x8005_0000 }), 3000, BAD],
    ["a bad message of raw values", set(5, { Status: 0x8000_0000 }), 3000, BAD],
  ])("reads %s", (_, payload, ms, value) => {
    expect(read(payload).force).toEqual([[ms, value]]);
  });

  it("reads a member of a structure, and one writer of two", () => {
    expect(read(set({ Type: 22, Body: { TypeId: 1, Body: { a: { b: 5 } } } }), "F.a.b").force).toEqual([[3000, 5]]);
    const two = network(set(5), set(6, { DataSetWriterId: 9 }));
    expect(read(two, "F", ", where: {DataSetWriterId: 9}").force).toEqual([[3000, 6]]);
  });

  it("passes over metadata", () => {
    expect(read({ MessageType: "ua-metadata", MetaData: {}, F: 1 })).toMatchObject({ force: [], rejected: [] });
  });
});

describe("Telegraf", () => {
  it.each([1, 1e3, 1e6, 1e9])("has the unit of its time told by size: %d in a second", (count) => {
    expect(read({ name: "m", fields: { F: 5 }, tags: {}, timestamp: (T0 / 1000 + 2) * count }).force).toEqual([
      [2000, 5],
    ]);
  });

  it("has the status that its OPC UA input adds", () => {
    const metric = (Quality: string) => read({ name: "m", fields: { F: 5, Quality }, timestamp: T0 }).force;
    expect(metric("The operation succeeded. StatusGood (0x0)")).toEqual([[0, 5]]);
    expect(metric("StatusBadNoCommunication (0x80310000)")).toEqual([[0, BAD]]);
  });

  it("has line protocol with escapes, text, integers and comments", () => {
    const lines = `# a\r\nm\\ 1,k=a\\,b note="x, F=9 \\" \n y",F\\ a=-3i,on=t ${T0}250000\r\n\nm\\ 1,k=c F\\ a=4u ${T0}500000`;
    expect(read(lines, "m 1.F a", ', where: {k: "a,b"}').force).toEqual([[0.25, -3]]);
    expect(read("m F=1 17\nm F=").rejected).toEqual([expect.stringContaining("Line 2 of the message")]);
  });
});

describe("a single value", () => {
  it("that is bare has its time of receipt, and a remark says so", () => {
    const { force, remarks } = read("23.5\n\0");
    expect(force).toEqual([[5000, 23.5]]);
    expect(remarks).toMatchObject([{ signal: "force", message: expect.stringContaining("time of receipt") }]);
  });

  it.each(["nan", "12.", "1,5", "null", '""', "true"])("of %s ends the hold, and is never 0", (text) => {
    expect(read(text)).toMatchObject({ force: [[5000, BAD]], rejected: [expect.stringContaining('"F"')] });
  });

  it("on a signal's own topic needs no name", () => {
    const axis = bench("signals: {position: {topic: a/17}, lubricated: {topic: a/18}}");
    axis.send([
      ["a/17", `{"value":"412.5","timestamp_ms":${T0}}`],
      ["a/18", `{"value":true,"timestamp_ms":${T0}}`],
    ]);
    expect([axis.values("position"), axis.values("lubricated")]).toEqual([[[0, 0.4125]], [[0, 1]]]);
  });
});

it("reads a list as a block that ends at its time, or as one value for each axis", () => {
  const payload = { values: [{ id: "F", v: [1, 2, 3], q: true, t: T0 }] };
  expect(read(payload, "F", ", samplePeriod: 2 ms").force).toEqual([
    [-4, 1],
    [-2, 2],
    [0, 3],
  ]);
  expect(read(payload, "F[1]").force).toEqual([[0, 2]]);
  expect(read(payload).rejected).toEqual([expect.stringContaining("set samplePeriod")]);
});

it("refuses a message of another shape than format says, and reads one that only format can tell", () => {
  expect(read({ time: T0, F: 5 }, "F", ", format: kepware").rejected).toEqual([
    expect.stringContaining("format, kepware"),
  ]);
  expect(read({ F: 5 }, "F", ", format: opcua-pubsub").force).toEqual([[5000, 5]]);
});

it.each([
  ["Windows-1252", (text: string) => Buffer.from(text, "latin1")],
  ["UTF-16", (text: string) => Buffer.from(`\uFEFF${text}\0`, "utf16le")],
  ["decomposed UTF-8", (text: string) => Buffer.from(text.normalize("NFD"))],
])("finds a name with accents in %s", (_, encoded) => {
  const payload = encoded(`{"values":[{"id":"Größe","v":5,"t":${T0}}]}`);
  const axis = bench("topic: gw, signals: {position: {from: Größe}}");
  axis.send([["gw", ""]], T0, { payload });
  expect(axis.values("position")).toEqual([[0, 0.005]]);
});

it("survives any damage to a gateway's message", () => {
  const junk = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(T0, 1e300, -1, [], {}, [[]], [{}]));
  const token = /"[^"]*"(?!:)|[\d.]+|true/g;
  const damage = fc.array(fc.tuple(fc.nat(25), junk), { maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...EACH_GATEWAY), damage, (shape, changes) => {
      const [, gateway] = shape;
      const axis = bench(gateway.keys);
      const survey = new PayloadSurvey();
      for (const [topic, whole] of [
        ...(gateway.birth ? [gateway.birth] : []),
        ...gateway.messages(strokes(T0, 0, 3)),
      ]) {
        let count = 0;
        const text = whole.replace(token, (same) => {
          const change = changes.find(([at]) => at === count);
          count++;
          return change ? JSON.stringify(change[1]) : same;
        });
        axis.send([[topic, text]]);
        survey.hear(topic, Buffer.from(text), false);
      }
      const stampsUs = axis.changes().flatMap(({ series }) => series.flatMap(({ timeUs }) => Array.from(timeUs)));
      expect(stampsUs.every(Number.isSafeInteger)).toBe(true);
      expect(survey.topics.length).toBeGreaterThan(0);
    }),
    { numRuns: 300 },
  );
});
