import fc from "fast-check";
import { expect, it } from "vitest";
import { axisWith } from "../axis.fixture.ts";
import { Topics } from "../mqtt/topics.ts";
import { TOPIC } from "../source.fixture.ts";
import { scanFlatJson } from "./flat-json.ts";

const scan = (text: string) => scanFlatJson(Buffer.from(text), ["a", "bc"]);
const number = fc.oneof(
  fc.stringMatching(/^-?(0|[1-9]\d{0,9})(\.\d{1,12})?([eE][+-]?[012]?\d)?$/),
  fc.double({ min: -1e6, max: 1e6, noNaN: true }).map(String),
  fc.integer().map((whole) => String(whole / 7919)),
);

it("reads the usual ways of writing a message, without giving up", () => {
  expect(scan(' {"id":"x-1", "ok":true,\r\n\t"a": [1, -0.25,null ,1E3], "z":[2],"bc":-0}\n\0\0')).toEqual([
    Float64Array.of(1, -0.25, Number.NaN, 1000),
    -0,
  ]);
  expect(scan('{"a":null}')).toEqual([null, undefined]);
  expect(scan('{"a":0.30000000000000004,"bc":1766208000000.123}')).toEqual([0.1 + 0.2, 1766208000000.123]);
});

it("gives each number the bits that JSON.parse does", () => {
  const given = fc.sample(number, 5000).map((text) => [scan(`{"a":${text}}`)?.[0], JSON.parse(text), text]);
  const scanned = given.filter(([value]) => value !== undefined);
  expect(scanned.filter(([value, parsed]) => !Object.is(value, parsed))).toEqual([]);
  expect(scanned.length).toBeGreaterThan(2500);
});

it.each(["9007199254740993", "4503599627370497.5", "1e23", "1e999", "0.12345678901234567891"])(
  "leaves %s, whose rounding it cannot be sure of",
  (text) => expect(scan(`{"a":${text}}`)).toBeUndefined(),
);

it("never reads what is not JSON, or reads it otherwise", () => {
  const sound = '{"a":[1.5,-2e1,null,0],"t":"x","u":false,"bc":10.25,"a":[7]}';
  const edit = fc.tuple(fc.nat(sound.length), fc.nat(2), fc.constantFrom("", ...'019.eE+-,:"\\[]{} \nnx\u0001é'));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const text = edits.reduce((so, [at, cut, put]) => so.slice(0, at) + put + so.slice(at + cut), sound);
      const values = scan(text);
      if (!values) return;
      const { a, bc } = JSON.parse(text);
      const asScanned = (value) =>
        Array.isArray(value) ? Float64Array.from(value, (one) => one ?? Number.NaN) : value;
      expect(values).toEqual([a, bc].map(asScanned));
    }),
    { numRuns: 3000 },
  );
});

it("gives an axis the same frame or rejection as the general reader", () => {
  const item = fc.oneof({ weight: 8, arbitrary: number }, fc.constantFrom("null", "40000", "70000"));
  const list = (length: number) => fc.array(item, { minLength: length, maxLength: length }).map((all) => `[${all}]`);
  const value = fc.oneof({ weight: 4, arbitrary: list(3) }, item, list(2));
  const time = fc.constantFrom("1766208000000", "1766208000000.25", "[1766208000000,1766208000001,1766208000003]", "5");
  const fields = fc.record(
    { time, periodMs: fc.constantFrom("1", "0.25", "null", "0"), position: value, torque: value, current: value },
    { requiredKeys: ["time"] },
  );
  const words = { position: { scale: -2, offset: 3 }, torque: { bits: 16 }, current: { unit: "%" } };
  fc.assert(
    fc.property(fields, fc.constantFrom(undefined, words), (message, signals) => {
      const pairs = Object.entries(message).map(([key, text]) => `"${key}":${text}`);
      const [flat, general] = ["", ',"other":{}'].map((more) =>
        new Topics([axisWith({ signals })])
          .decode({ topic: TOPIC, payload: Buffer.from(`{${pairs}${more}}`) })!
          .map((step) =>
            "rejected" in step ? step.rejected.replace(/ Received: .*/, "") : (step.frame ?? step.changes),
          ),
      );
      expect(flat).toEqual(general);
    }),
    { numRuns: 300 },
  );
});
