import { crc32, deflateRawSync } from "node:zlib";
import { SIGNAL_NAMES } from "@raceway/config";
import { expect, it } from "vitest";
import { MalformedRecord, readEntries } from "./entry-reader.ts";
import { EntryWriter } from "./entry-writer.ts";
import { decodeRecord, encodeRecord, NewerRecord, packRecord } from "./record.ts";

const T0 = 1_700_000_000_000_000;
const HEAD = { spool: "s1", number: 7, heardUpToUs: T0 };
const of = (...values: number[]) => Float64Array.from(values);
const recordOf = (...deliveries) => ({ ...HEAD, batches: [{ receivedUs: T0, deliveries }] });
const double = (value: number) => Buffer.from(of(value).buffer).toString("hex");

/** Around a body that is given as it is sent. */
function sealed(body: Buffer, packing = "00") {
  const rest = Buffer.concat([Buffer.from(`${double(7)}${double(T0)}027331`, "hex"), body]);
  const head = Buffer.from(`525701${packing}00000000`, "hex");
  head.writeUInt32LE(crc32(rest), 4);
  return Buffer.concat([head, rest]);
}

const hex = (text: string) => Buffer.from(text.replaceAll(" ", ""), "hex");
const X = `01 78 ${double(T0)}`;

const FORMAT_1 = [
  [
    { axis: "x", frame: { timeUs: of(T0, T0 + 1000), periodUs: 1000, columns: { force: of(1, 2) } } },
    `${X} 01 ${double(1000)} 01 02000000 01 ${double(T0)} e8030000 02 ${double(1)} ${double(2)}`,
  ],
  [
    {
      axis: "x",
      changes: {
        series: [{ signal: "speed", timeUs: of(5, 6, 4), values: of(1, 2, 3), periodUs: 2, isBlock: true }],
        completeUs: 9,
        ends: true,
      },
    },
    `${X} 02 02 ${double(9)} 01000000 01 01 ${double(2)} 03000000 02 ${double(5)} 01000000 feffffff ${double(1)} ${double(2)} ${double(3)}`,
  ],
  [{ axis: "x", rejected: "né", signal: "torque" }, `${X} 00 03 03000000 6ec3a9`],
] as const;

it.each(FORMAT_1)("reads and writes format 1 as it was released (%#)", (delivery, bytes) => {
  expect(Buffer.from(encodeRecord(recordOf(delivery)))).toEqual(sealed(hex(bytes)));
  expect(decodeRecord(sealed(hex(bytes)))).toEqual(recordOf(delivery));
  expect(decodeRecord(sealed(deflateRawSync(hex(bytes)), "01"))).toEqual(recordOf(delivery));
});

it("gives back every value and time as it was", () => {
  const odd = [Number.NaN, -0, Number.MIN_VALUE, Number.POSITIVE_INFINITY, 0.1 + 0.2];
  const times = [
    of(),
    of(T0),
    of(T0, T0 + 333, T0 + 667),
    of(T0, T0 + 2 ** 31),
    of(0.5, 1.75),
    of(1, -0),
    of(...Array(40).keys()),
  ];
  const frames = times.map((timeUs) => {
    const values = timeUs.map((_, at) => odd[at % odd.length]!);
    return {
      axis: "a-1_B",
      frame: { timeUs, columns: Object.fromEntries(SIGNAL_NAMES.map((name) => [name, values])) },
    };
  });
  const bare = { axis: "x", frame: { timeUs: of(...Array(9000).keys()), columns: {} } };
  const proof = { axis: "y", changes: { series: [], followsLoss: true, historical: true } };
  const batches = [
    { receivedUs: T0, deliveries: [...frames, bare] },
    { receivedUs: T0 + 1, deliveries: [proof, { axis: "y", rejected: "No time." }] },
  ];
  expect(decodeRecord(encodeRecord({ ...HEAD, batches }))).toEqual({ ...HEAD, batches });
  expect(decodeRecord(encodeRecord({ ...HEAD, batches: [] })).batches).toEqual([]);
});

function throughRecords(delivery) {
  const writer = new EntryWriter();
  const ends = [0];
  writer.put(delivery, T0, () => ends.push(writer.length));
  return ends.slice(1).flatMap((end, index) => {
    const entries = writer.bytes(ends[index], end);
    expect(entries.length).toBeLessThan(1e6);
    return readEntries(entries)[0]!.deliveries;
  });
}

const joined = (parts: Float64Array[]) => Buffer.concat(parts.map((part) => new Uint8Array(part.slice().buffer)));

it("splits the largest block that a source takes, and loses nothing", () => {
  const timeUs = Float64Array.from({ length: 100_000 }, (_, at) => T0 + 100 * at);
  const values = timeUs.map((_, at) => Math.sin(at));
  const columns = Object.fromEntries(SIGNAL_NAMES.map((name) => [name, values]));
  const frames = throughRecords({ axis: "x", frame: { timeUs, periodUs: 100, columns } }).map(({ frame }) => frame);
  expect(joined(frames.map((frame) => frame.timeUs)).equals(joined([timeUs]))).toBe(true);
  expect(joined(frames.map((frame) => frame.columns.mass)).equals(joined([values]))).toBe(true);
  expect(new Set(frames.map(({ periodUs }) => periodUs))).toEqual(new Set([100]));
});

it.each([100, 0])("splits changes %i µs apart, with the loss first and the proof last", (stepUs) => {
  const timeUs = Float64Array.from({ length: 70_000 }, (_, at) => T0 + stepUs * at);
  const values = timeUs.map((_, at) => at);
  const series = ["position", "force"].map((signal) => ({ signal, timeUs, values, isBlock: true }));
  const changes = { series, completeUs: T0 + 9e6, followsLoss: true, ends: true };
  const parts = throughRecords({ axis: "x", changes }).map((delivery) => delivery.changes);
  expect(parts.map(({ series: _, ...rest }) => rest)).toEqual([
    { followsLoss: true },
    { completeUs: T0 + 9e6, ends: true },
  ]);
  const forces = parts.flatMap((part) => part.series).filter(({ signal }) => signal === "force");
  expect(joined(forces.map((one) => one.values)).equals(joined([values]))).toBe(true);
  if (stepUs > 0) expect(parts[1].series.map((one) => one.timeUs[0])).toEqual([T0 + 3.5e6, T0 + 3.5e6]);
});

it.each([
  [Buffer.from("{}"), /not from a Raceway collector/],
  [sealed(hex(FORMAT_1[0][1])).subarray(0, 60), /cut short or damaged/],
  [sealed(hex(`${X} 09`)), /unknown kind 9/],
  [sealed(hex(`${X} 00 63 00000000`)), /unknown signal 99/],
  [sealed(hex(`01 2e ${double(T0)} 00 ff 00000000`)), /an axis whose id is none/],
  [sealed(hex(`01 78 ${double(Number.NaN)} 00 ff 00000000`)), /NaN as a time of its collector's clock/],
  [sealed(hex(`${X} 01 ${double(1)} 01 ffffffff 01 ${double(T0)} 01000000`)), /more times than values/],
  [sealed(hex(`${X} 02 00 ${double(1)} ffffffff`)), /ends in the middle/],
  [sealed(deflateRawSync(Buffer.alloc(2e6)), "01"), /holds more than 1000000 bytes/],
  [sealed(hex("ffff"), "01"), /cannot be inflated/],
  [packRecord({ ...HEAD, number: 0.5 }, hex("")), /0.5 as its number/],
])("says what is wrong with a malformed record (%#)", (bytes, message) => {
  expect(() => decodeRecord(bytes)).toThrow(message);
  expect(() => decodeRecord(bytes)).toThrow(MalformedRecord);
});

it("throws nothing else, whichever byte is wrong", () => {
  const body = hex(FORMAT_1.map(([, bytes]) => bytes).join(""));
  const faults = new Set<string>();
  for (let at = 0; at < body.length; at++) {
    for (const wrong of [
      body.subarray(0, at),
      ...[0, 2, 127, 255].map((value) => Buffer.from(body).fill(value, at, at + 1)),
    ]) {
      try {
        decodeRecord(sealed(wrong));
      } catch (error) {
        faults.add((error as Error).name);
      }
    }
  }
  expect([...faults]).toEqual(["MalformedRecord"]);
});

it("tells a newer format from a malformed record", () => {
  expect(() => decodeRecord(hex("525702"))).toThrow(NewerRecord);
});
