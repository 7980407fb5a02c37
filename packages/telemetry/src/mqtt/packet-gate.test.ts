import fc from "fast-check";
import { expect, it } from "vitest";
import { bytesSent, PacketGate } from "./packet-gate.ts";

const PING = Buffer.from([0xc0, 0]);
const TOPIC_AND_ID = Buffer.from([0, 3, ...Buffer.from("a/b"), 0x12, 0x34]);
const SMALL = Buffer.concat([Buffer.from([0x32, 9]), TOPIC_AND_ID, Buffer.from("{}")]);
// A remaining length of 3 × 128³ bytes, of which the topic and id take 7.
const HUGE_HEAD = Buffer.concat([Buffer.from([0x32, 0x80, 0x80, 0x80, 3]), TOPIC_AND_ID]);
const HUGE_BYTES = 3 * 128 ** 3 - 7;

it("swaps an oversized message for a stand-in and passes the rest, wherever the stream is cut", () => {
  const stream = Buffer.concat([SMALL, HUGE_HEAD, Buffer.alloc(HUGE_BYTES, 0x32), PING, SMALL]);
  const cut = fc.oneof(fc.nat(40), fc.integer({ min: stream.length - 30, max: stream.length }));
  fc.assert(
    fc.property(fc.array(cut, { maxLength: 30 }), (cuts) => {
      const gate = new PacketGate(4);
      const edges = [0, ...cuts.sort((a, b) => a - b), stream.length];
      const out = Buffer.concat(edges.slice(1).map((end, at) => gate.pass(stream.subarray(edges[at], end))));
      const standIn = out.subarray(SMALL.length, -PING.length - SMALL.length);
      expect(out).toEqual(Buffer.concat([SMALL, standIn, PING, SMALL]));
      expect([...standIn.subarray(0, 9)]).toEqual([0x32, standIn.length - 2, ...TOPIC_AND_ID]);
      expect(bytesSent(standIn.subarray(9))).toBe(HUGE_BYTES);
    }),
  );
});

it("refuses a huge CONNECT, and a length that MQTT cannot have", () => {
  expect(() => new PacketGate(4).pass(Buffer.from([0x10, 0x80, 0x80, 0x80, 3]))).toThrow("too large");
  expect(() => new PacketGate(4).pass(Buffer.from([0x30, 0xff, 0xff, 0xff, 0xff]))).toThrow("does not speak MQTT");
});
