import { deflateSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { MAX_MESSAGE_BYTES } from "../mqtt/limits.ts";
import { readBirth, readMetrics } from "./birth.ts";
import { metricValue } from "./datatypes.ts";
import { decodePayload, type Payload, rebirthRequest } from "./payload.ts";
import { PROTOC_BIRTH, PROTOC_DATA, PROTOC_REBIRTH } from "./protoc.fixture.ts";
import { hex, TYPE, type WireMetric, wire } from "./wire.fixture.ts";

const decoded = (bytes: Buffer) => decodePayload(bytes, 0) as Payload;

function read(birth: Buffer, data = birth) {
  return readMetrics(decoded(data), readBirth(decoded(birth))).readings.map(({ declared, metric, flaw, ...rest }) => ({
    ...declared,
    ...rest,
    value: flaw ?? metricValue(metric, declared.datatype),
  }));
}

/** As data has it: by alias, and with no datatype. */
function sentAs(type: number, value: WireMetric) {
  const birth = wire({ metrics: [{ name: "m", alias: 1, type, isNull: true }] });
  const { value: result } = read(birth, wire({ metrics: [{ alias: 1, ...value }] }))[0]!;
  return result instanceof Float64Array ? [...result] : result;
}

describe("bytes that protoc made", () => {
  it("give a birth's names, units and values, past fields that are not read", () => {
    expect(decoded(PROTOC_BIRTH)).toMatchObject({ timeUs: 1_766_208_000_000_000, seq: 7 });
    expect(read(PROTOC_BIRTH)).toMatchObject([
      { name: "Position", unit: "µm", value: -12 },
      { name: "Torque", unit: undefined, value: -1 },
      { name: "Recipe", value: { problem: "is DataSet, not a number" } },
      { name: "X/Speed", value: -1.5 },
      { name: "X/Pump", value: 1 },
    ]);
  });

  it("give data by aliases that differ only in the last of 64 bits", () => {
    expect(read(PROTOC_BIRTH, PROTOC_DATA)).toMatchObject([
      { name: "Position", value: 5e9, timeUs: 1_766_208_000_050_000, isHistorical: false },
      { name: "Torque", value: -12, timeUs: undefined, isHistorical: true },
      { name: "X/Speed", value: "is null" },
    ]);
  });

  it("are what a rebirth request is: by name, true, and without seq", () => {
    expect(rebirthRequest(1_766_208_000_000)).toEqual(PROTOC_REBIRTH);
  });

  it("are what the tests' own bytes are", () => {
    const time = 1_766_208_000_000;
    expect(wire({ time, metrics: [{ name: "Node Control/Rebirth", time, type: 11, flag: true }] })).toEqual(
      PROTOC_REBIRTH,
    );
  });
});

describe("a value", () => {
  it.each([
    ["Int8", { int: 0xe9 }, -23],
    ["Int8", { int: 0xffff_ffe9 }, -23],
    ["Int16", { int: 0xffff }, -1],
    ["Int16", { int: 0xffff_ffff }, -1],
    ["Int16", { int: 0x7fff }, 32_767],
    ["Int32", { int: 4_294_967_284 }, -12],
    // Ten bytes, from an encoder that took the field for signed.
    ["Int32", { int: -12n }, -12],
    ["Int32", { long: -12n }, -12],
    ["UInt8", { int: 0xffff_ffff }, 255],
    ["UInt16", { int: 0xffff }, 65_535],
    ["UInt32", { int: 4_000_000_000 }, 4e9],
    ["UInt32", { long: 4_000_000_000 }, 4e9],
    ["Int64", { long: -(2n ** 53n) + 1n }, -9_007_199_254_740_991],
    ["UInt64", { long: 2n ** 40n }, 1_099_511_627_776],
    ["Float", { float: 0.25 }, 0.25],
    ["Double", { double: 0 }, 0],
    ["Boolean", { flag: false }, 0],
    ["Int64", { long: 2n ** 53n + 1n }, { problem: expect.stringContaining("2^53") }],
    ["UInt64", { long: 2n ** 64n - 5n }, { problem: expect.stringContaining("2^53") }],
    ["Float", { int: 3 }, { problem: "is declared as Float, but holds something else" }],
    ["String", { text: "12" }, { problem: "is String, not a number" }],
  ] as const)("that the birth declared as %s, sent as %o, is %o", (type, value, expected) => {
    expect(sentAs(TYPE[type], value)).toEqual(expected);
  });

  it.each([
    [22, "E9 7B", [-23, 123]],
    [23, "D0 8A 30 75", [-30_000, 30_000]],
    [24, "FF FF FF FF 00 00 01 00", [-1, 65_536]],
    [25, "FE FF FF FF FF FF FF FF 00 00 00 00 01 00 00 00", [-2, 2 ** 32]],
    [26, "17 FA", [23, 250]],
    [27, "1E 00 00 FF", [30, 65_280]],
    [28, "00 00 00 80", [2 ** 31]],
    [29, "01 00 00 00 00 01 00 00", [2 ** 40 + 1]],
    [30, "A4 70 9D 3F 98 AE B2 42", [Math.fround(1.23), Math.fround(89.341)]],
    [31, "00 00 00 00 00 00 F8 3F 00 00 00 00 00 00 00 C0", [1.5, -2]],
    [32, "0A 00 00 00 34 C0", [0, 0, 1, 1, 0, 1, 0, 0, 1, 1]],
    [30, "A4 70 9D", { problem: "has 3 bytes, which is no whole FloatArray" }],
    [32, "FF FF FF FF 00", { problem: expect.stringContaining("BooleanArray") }],
    [33, "41 00", { problem: "is StringArray, not a number" }],
  ])("that is a packed array of datatype %i, %s, is %o", (type, bytes, expected) => {
    expect(sentAs(type, { bytes: hex(bytes) })).toEqual(expected);
  });

  it.each([
    [192, 5],
    [216, 5],
    [0, "has Quality 0 (bad)"],
    [500, "has Quality 500 (stale)"],
    [64, "has Quality 64"],
    [0x8000_00c0, "has Quality -2147483456"],
  ])("with Quality %i is %o", (quality, expected) => {
    expect(sentAs(TYPE.Double, { double: 5, quality })).toEqual(expected);
  });
});

describe("a template's member", () => {
  it("has its definition's datatype and unit, and its instance's time", () => {
    const model = [{ name: "Torque", type: TYPE.Int16, unit: "%" }];
    const instance = {
      name: "X",
      alias: 4,
      type: TYPE.Template,
      instanceOf: "Axis",
      members: [{ name: "Torque", int: 0 }],
    };
    const birth = wire({
      metrics: [{ name: "Axis", type: TYPE.Template, isDefinition: true, members: model }, instance],
    });
    const data = wire({ metrics: [{ alias: 4, time: 9, members: [{ name: "Torque", int: 0xfffe }] }] });
    expect(read(birth, data)).toMatchObject([{ name: "X/Torque", unit: "%", value: -2, timeUs: 9000 }]);
  });
});

describe("an alias that two metrics claim", () => {
  it("is given to neither", () => {
    const birth = readBirth(
      decoded(wire({ metrics: ["a", "b"].map((name) => ({ name, alias: 3, type: TYPE.Double })) })),
    );
    expect(readMetrics(decoded(wire({ metrics: [{ alias: 3, double: 1 }] })), birth)).toEqual({
      readings: [],
      unknown: "alias 3",
    });
  });
});

describe("a compressed payload", () => {
  const wrapped = (body: Buffer) => wire({ uuid: "SPBV1.0_COMPRESSED", body });

  it.each([gzipSync, deflateSync])("reads like a plain one: %o", (compress) => {
    expect(read(PROTOC_BIRTH, wrapped(compress(PROTOC_DATA)))).toEqual(read(PROTOC_BIRTH, PROTOC_DATA));
    expect(decoded(wrapped(compress(PROTOC_DATA))).seq).toBe(8);
  });

  it("is refused by name when it unpacks beyond the limit, or not at all", () => {
    expect(decoded(wrapped(gzipSync(Buffer.alloc(MAX_MESSAGE_BYTES + 1))))).toBe(
      "its SPBV1.0_COMPRESSED body unpacks to more than 4 MiB",
    );
    expect(decoded(wrapped(PROTOC_DATA))).toBe("its SPBV1.0_COMPRESSED body is neither GZIP nor DEFLATE");
  });
});

describe("what is no payload", () => {
  it.each([
    ["it is empty", Buffer.alloc(0)],
    ["it is JSON, which needs a source of type mqtt", Buffer.from('{"position": 1}')],
    ["it is damaged, or not Sparkplug B", PROTOC_BIRTH.subarray(0, 40)],
    ["it is larger than 4 MiB", Buffer.alloc(MAX_MESSAGE_BYTES + 1)],
    [
      "it is damaged, or not Sparkplug B",
      wire({
        metrics: [
          Array(500)
            .fill(0)
            .reduce((inner) => ({ members: [inner] }), {}),
        ],
      }),
    ],
  ])("is refused: %s", (reason, bytes) => {
    expect(decoded(bytes)).toBe(reason);
  });
});
