import { expect, test } from "vitest";
import { faultsOf, OWN_SCREW, withAxis } from "../config.fixture.ts";
import { parseConfig } from "../load-config.ts";
import { nodeReferenceOf } from "./opcua-node.ts";

const SIGNALS = 'signals: { position: { from: "ns=3;i=1" } }';
const plant = (keys: string, axis = SIGNALS) =>
  `${withAxis(OWN_SCREW, "source: plc", axis)}sources:\n  plc: { type: opcua, ${keys} }\n`;

test("an address has one spelling, and the standard's names may be written loosely", () => {
  const { plc } = parseConfig(
    plant("url: OPC.TCP://PLC/, security: Sign & Encrypt, securityPolicy: basic256sha256"),
  ).sources;
  expect(plc).toMatchObject({
    url: "opc.tcp://plc:4840",
    security: "SignAndEncrypt",
    securityPolicy: "Basic256Sha256",
  });
});

test.each([
  [
    'nsu=http://a.example/b;s="DB"."Pos[1]";x',
    { namespace: "http://a.example/b", identifier: 's="DB"."Pos[1]";x' },
    [],
  ],
  ["i=2258", { namespace: 0, identifier: "i=2258" }, []],
  ["ns=4;s=a->b -> Drives[2].Torque", { namespace: 4, identifier: "s=a->b" }, ["Drives", 2, "Torque"]],
  ["/Objects/3:PLC/a&/b -> [0]", { path: [{ namespace: 3, name: "PLC" }, { name: "a/b" }] }, [0]],
])("%s names a node", (from, node, part) => {
  expect(nodeReferenceOf(from)).toEqual({ node, part });
});

test.each([
  ["url: plc:4840", SIGNALS, /no OPC UA address/],
  ["url: opc.tcp://plc, security: Encrypt", SIGNALS, /Use None, Sign or SignAndEncrypt/],
  ["url: opc.tcp://plc, password: x", SIGNALS, /Add username/],
  ["url: opc.tcp://plc, security: None, securityPolicy: Basic256", SIGNALS, /has no effect/],
  ["url: opc.tcp://plc, userCertificate: { cert: none.pem }", SIGNALS, /key: is missing.*not a file/s],
  ["url: opc.tcp://plc", "name: X", /signals: is missing/],
  ["url: opc.tcp://plc", "signals: { position: { unit: mm } }", /position.from: is missing/],
  ["url: opc.tcp://plc", "signals: { position: { from: Position } }", /"Position" is no OPC UA node/],
  ["url: opc.tcp://plc", "signals: { position: { from: ns=3;i=x } }", /is no OPC UA node/],
  ["url: opc.tcp://plc", 'signals: { position: { from: "/a -> " } }', /no member or element/],
  ["url: opc.tcp://plc", "signals: { position: { from: /a }, time: { from: /t } }", /needs a samplePeriod/],
])("%s with %s is refused", (keys, axis, message) => {
  expect(faultsOf(plant(keys, axis))).toMatch(message);
});

test("two sources on one endpoint must agree on its session, and no error shows a password", () => {
  const text = `${plant("url: opc.tcp://plc")}  again: { type: opcua, url: "opc.tcp://plc:4840", username: me, password: hunter2 }\n`;
  expect(faultsOf(text)).toMatch(/sources.again: shares one session with plc.*same username and password\.$/);
  expect(faultsOf(plant('url: "opc.tcp://me:hunter2@plc"'))).toMatch(/url: the value has a user in it/);
});
