// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is how a configuration reads the environment
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { faultsOf, OWN_SCREW, withAxis } from "../config.fixture.ts";
import { parseConfig } from "../load-config.ts";
import type { MqttSourceSpec } from "./mqtt.ts";

const withSource = (source: string) => `${withAxis(OWN_SCREW, "source: plant")}sources:\n  plant: ${source}\n`;
const sourceOf = (keys: string, env = {}, file?: string) =>
  parseConfig(withSource(`{type: mqtt, ${keys}}`), { env, file }).sources.plant as MqttSourceSpec;

test("credentials move out of the URL", () => {
  expect(sourceOf('url: "WSS://me:p%40ss@broker:8084/mqtt", protocolVersion: 5')).toStrictEqual({
    type: "mqtt",
    url: "wss://broker:8084/mqtt",
    username: "me",
    password: "p@ss",
    protocolVersion: "5",
  });
  expect(sourceOf("url: mqtt://me:${PW}@broker", { PW: "a/b#c@d:%" })).toMatchObject({
    url: "mqtt://broker",
    password: "a/b#c@d:%",
  });
});

test("a password that looks like a number stays as typed", () => {
  expect(sourceOf("url: mqtt://broker, username: 007, password: 1e3")).toMatchObject({
    username: "007",
    password: "1e3",
  });
});

test("TLS files are relative to the configuration", () => {
  const folder = mkdtempSync(join(tmpdir(), "raceway-tls-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "ca.pem"), "");
  const { tls } = sourceOf("url: mqtts://broker, tls: {ca: ca.pem}", {}, join(folder, "plant.yaml"))!;
  expect(tls).toEqual({ ca: join(folder, "ca.pem") });
});

test.each([
  ["{type: modbus, url: tcp://plc}", /^[^\n]*type: "modbus" is not known. Use mqtt[^\n]*$/],
  ["{url: mqtt://broker, colour: red}", /type: is missing.*colour: unknown key|colour: unknown key.*type: is missing/s],
  ["{type: mqtt}", /url: is missing/],
  ["{type: mqtt, url: broker:1883}", /no broker address/],
  ['{type: mqtt, url: "wss://broker:443/mqtt?user=a@b.example"}', /may belong to its path/],
  ["{type: mqtt, url: mqtt://broker, password: x}", /Add username/],
  ["{type: mqtt, url: mqtt://me@broker, username: you}", /also in the url/],
  ["{type: mqtt, url: mqtt://broker, tls: {cert: none.pem}}", /not a file.*only one of cert and key.*not encrypted/s],
])("%s is refused", (source, message) => {
  expect(faultsOf(withSource(source))).toMatch(message);
});

test.each([
  "mqtt://me:hunter2@broker",
  '{type: mqtt, url: "http://me:hunter2@broker"}',
  '{type: mqtt, url: "mqtt://me:hunter2@broker:99999"}',
  "{type: mqtt, url: mqtt://broker, username: me, password: a,hunter2}",
  "{type: mqtt, url: mqtt://broker, username: me, password:hunter2}",
  "{type: mqtt, url: mqtt://broker, username: me, pasword: hunter2}",
  "{type: mqtt, url: mqtt://broker, username: me, password: *hunter2}",
  "{type: mqtt, url: mqtt://broker, username: me, password: !hunter2 x}",
  "{type: mqtt, url: mqtt://broker, username: me, password: [hunter2]}",
  "{type: mqtt, url: ${SECRET}, protocolVersion: ${SECRET}}",
])("the error for %s keeps the secret", (source) => {
  expect(faultsOf(withSource(source), { SECRET: "hunter2" })).not.toContain("hunter2");
});
