import { expect, it } from "vitest";
import { faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";
import { parseConfig } from "./load-config.ts";
import { filtersOverlap } from "./outputs.ts";

const PLANT = withAxis(OWN_SCREW);
const BROKER = "sources: {plant: {type: mqtt, url: mqtt://a, clientId: ours}}\n";

it("leaves every output off unless it is listed", () => {
  expect(parseConfig(PLANT).outputs).toBeUndefined();
  expect(parseConfig(`${PLANT}outputs:\n`).outputs).toBeUndefined();
  expect(parseConfig(`${PLANT}outputs: {opcua: {}}`).outputs).toEqual({ opcua: { port: 4840 } });
  expect(parseConfig(`${PLANT}outputs: {mqtt: {}}`).outputs).toEqual({ mqtt: { prefix: "raceway-out" } });
});

it.each([
  ["mqtt: {source: plnt}", /outputs.mqtt.source: "plnt" is not under sources. Use plant/],
  ["mqtt: {source: constructor}", /is not under sources/],
  ["mqtt: {source: plant, clientId: ours}", /clientId: "ours" is in use on this broker/],
  ["mqtt: {prefix: a/+}", /has a wildcard/],
  ["mqtt: {prefix: a/}", /ends with a slash/],
  ["mqtt: {prefix: spBv1.0/a}", /kept for the broker or for Sparkplug/],
  ["mqtt: false", /should be a block of keys/],
  ["opcua: {port: 70000}", /from 1 to 65535/],
  ["opcua: {host: 0.0.0.0}", /unknown key/],
])("refuses %s", (output, fault) => {
  expect(faultsOf(`${PLANT}${BROKER}outputs: {${output}}`)).toMatch(fault);
});

it("refuses a prefix whose topics an axis would read back", () => {
  expect(faultsOf(`${withAxis(OWN_SCREW, "topic: line/axes/x")}outputs: {mqtt: {prefix: line}}`)).toBe(
    "plant.yaml:6  outputs.mqtt.prefix: what is published under line would be read back by axis x, whose topic is line/axes/x. Choose another prefix, or narrow that topic.",
  );
  expect(parseConfig(`${PLANT}outputs: {mqtt: {prefix: raceway}}`).outputs?.mqtt?.prefix).toBe("raceway");
});

it.each([
  'topic: "#"',
  "topic: +/axes/+/screw/+",
  "signals: {speed: {}, lubricated: {topic: raceway-out/axes/x/lubrication-due}}",
])("refuses to feed an axis with %s", (input) => {
  expect(faultsOf(`${withAxis(OWN_SCREW, input)}outputs: {mqtt: {}}`)).toMatch(/would be read back by axis x/);
});

it.each([
  ["#", "out/online", true],
  ["out/online/#", "out/online", true],
  ["+/+/x", "out/axes/+", true],
  ["+/telemetry", "out/online", false],
  ["out/+", "out/axes/+", false],
  ["outer/#", "out/online", false],
])("knows whether %s and %s share a topic", (one, other, expected) => {
  expect([filtersOverlap(one, other), filtersOverlap(other, one)]).toEqual([expected, expected]);
});
