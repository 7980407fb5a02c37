import fc from "fast-check";
import { expect, it } from "vitest";
import { type Published, PublishShortcut } from "./publish-shortcut.ts";

const CONNACK = Buffer.from([0x20, 3, 0, 0, 0]);
const PINGRESP = Buffer.from([0xd0, 0]);
const TOPIC = [0, 4, ...Buffer.from("a/ä")];
const AT_LEAST_ONCE = Buffer.from([0x32, 11, ...TOPIC, 0x12, 0x34, 0, ...Buffer.from("{}")]);
// 0xcf, 1 is a length of 207.
const RETAINED = Buffer.from([0x31, 0xcf, 1, ...TOPIC, 0, ...Buffer.alloc(200, 0x32)]);
const FOR_THE_CLIENT = {
  "a property": Buffer.from([0x30, 9, ...TOPIC, 2, 1, 1]),
  "QoS 2": Buffer.from([0x34, 9, ...TOPIC, 0, 1, 0]),
  "a topic longer than itself": Buffer.from([0x30, 3, 0, 9, 0x61]),
  "no topic": Buffer.from([0x30, 0]),
};

function connected(version: 4 | 5 = 5, accepts = () => true) {
  const taken: Published[] = [];
  const shortcut = new PublishShortcut(version, (message) => accepts() && taken.push(message) > 0);
  expect(shortcut.pass(CONNACK)).toEqual(CONNACK);
  shortcut.noteHandled();
  return { shortcut, taken };
}

it("takes messages up to another packet, and passes on the rest, wherever the stream is cut", () => {
  const rest = Buffer.concat([PINGRESP, RETAINED, CONNACK, AT_LEAST_ONCE]);
  const stream = Buffer.concat([AT_LEAST_ONCE, RETAINED, rest]);
  fc.assert(
    fc.property(fc.array(fc.nat(stream.length), { maxLength: 200, size: "max" }), (cuts) => {
      const { shortcut, taken } = connected();
      const edges = [0, ...cuts.sort((a, b) => a - b), stream.length];
      const passed = edges.slice(1).map((end, at) => shortcut.pass(stream.subarray(edges[at], end)));
      expect(Buffer.concat(passed)).toEqual(rest);
      expect(taken).toEqual([
        { topic: "a/ä", payload: Buffer.from("{}"), qos: 1, retain: false, messageId: 0x1234 },
        { topic: "a/ä", payload: Buffer.alloc(200, 0x32), qos: 0, retain: true },
      ]);
    }),
  );
});

it.each(Object.entries(FOR_THE_CLIENT))("leaves one with %s to the client, and waits for it", (_, packet) => {
  const { shortcut, taken } = connected();
  expect(shortcut.pass(packet)).toEqual(packet);
  expect(shortcut.pass(AT_LEAST_ONCE)).toEqual(AT_LEAST_ONCE);
  shortcut.noteHandled();
  shortcut.noteHandled();
  expect([shortcut.pass(RETAINED).length, taken.length]).toEqual([0, 1]);
});

it("passes on a message that is declined", () => {
  expect(connected(5, () => false).shortcut.pass(AT_LEAST_ONCE)).toEqual(AT_LEAST_ONCE);
});

it("looks for no properties in MQTT 3.1.1", () => {
  const { shortcut, taken } = connected(4);
  shortcut.pass(AT_LEAST_ONCE);
  expect(taken[0]?.payload.toString()).toBe("\0{}");
});
