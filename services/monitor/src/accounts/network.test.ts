import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { DAY_US } from "@raceway/twin";
import mqtt from "mqtt";
import { describe, expect, it, onTestFinished } from "vitest";
import { makeCertificate } from "../../../../test/support/certificate.ts";
import { freePort } from "../../../../test/support/ports.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { scratchFolder } from "../fleet/fleet.fixture.ts";
import { urlHostOf } from "./loopback.ts";
import { cheapHash, editAccounts, folderWithAccounts, openMonitor, passwordOf } from "./monitor.fixture.ts";

const TOPIC = "raceway/x/telemetry";
const sample = () => JSON.stringify({ time: Date.now(), speed: 100, force: 1000 });
const patiently = { timeout: 20_000 };

async function onTheNetwork(yaml = "", more = {}) {
  const { folder, tokens } = await folderWithAccounts();
  return { folder, tokens, ...(await openMonitor(folder, { host: "0.0.0.0", yaml, ...more })) };
}

async function connect(url: string, options = {}) {
  const client = await mqtt.connectAsync(url, { reconnectPeriod: 0, ...options });
  onTestFinished(() => void client.end(true));
  return client;
}

const as = (username: string) => ({ username, password: passwordOf(username) });

/** MQTT 3.1.1 refuses a message by hanging up. */
function isTaken(client, topic: string) {
  const acknowledged = client.publishAsync(topic, sample(), { qos: 1 }).then(
    () => true,
    () => false,
  );
  return Promise.race([acknowledged, once(client, "close").then(() => false)]);
}

describe("the embedded broker off loopback", () => {
  it("takes samples from a maintainer only, and outputs from nobody but the monitor", async () => {
    const { brokerUrl, tokens, call, log, heard } = await onTheNetwork("outputs: { mqtt: {} }");
    const url = brokerUrl();
    const impostor = { username: "raceway monitor", password: `rwy_${"x".repeat(43)}` };
    for (const wrong of [{}, { username: "fitter" }, { username: "fitter", password: "not this one" }, impostor]) {
      await expect(connect(url, wrong)).rejects.toThrow(/not authorized/i);
    }
    const plc = await connect(url, { username: "plc", password: tokens.fitter, clientId: "plc1" });
    const viewer = await connect(url, { ...as("wall"), clientId: "plc1", will: { topic: "will", payload: "1" } });
    const seen = [];
    plc.on("message", (topic, payload) => seen.push(`${topic} ${payload}`));
    await plc.subscribeAsync(["raceway-out/online", "will"]);
    await viewer.subscribeAsync("#");
    await expect.poll(() => seen, patiently).toContain("raceway-out/online 1");

    expect(await isTaken(viewer, TOPIC)).toBe(false);
    expect(await isTaken(await connect(url, as("planner")), "raceway-out/online")).toBe(false);
    expect(await isTaken(plc, TOPIC)).toBe(true);
    const { samples, source } = (await call("/api/v1/axes/x", { token: tokens.wall })).body;
    expect(samples).toEqual({ accepted: 1, duplicate: 0, rejected: 0 });
    expect(source.detail).toContain('A message from "wall" was refused: that needs the role maintainer');
    expect(seen.filter((line) => !/online [01]$/.test(line))).toEqual([]);
    expect(log()).toMatch(/without TLS, so passwords.*takes plain MQTT, so passwords/s);
    for (const secret of [tokens.fitter, passwordOf("wall"), "not this one"])
      expect(log() + heard()).not.toContain(secret);
  });

  it("drops those whose credentials end, but not a PLC while the accounts file is damaged", async () => {
    const { brokerUrl, tokens, folder, statusOfAxes } = await onTheNetwork();
    const url = brokerUrl();
    const byToken = await connect(url, { username: "plc", password: tokens.fitter });
    const [byPassword, staying] = [await connect(url, as("wall")), await connect(url, as("planner"))];
    const passwordHash = await cheapHash("another one");
    editAccounts(folder, (accounts) => {
      accounts.revokeToken(accounts.tokens("fitter")[0].id);
      accounts.change("wall", { passwordHash });
    });
    await expect.poll(() => [byToken.connected, byPassword.connected], patiently).toEqual([false, false]);
    await expect(connect(url, as("wall"))).rejects.toThrow(/not authorized/i);

    writeFileSync(join(folder, "accounts.db"), "");
    expect(await statusOfAxes({ token: tokens.wall })).toBe(401);
    expect(await isTaken(staying, TOPIC)).toBe(true);
    await expect(connect(url, as("planner"))).rejects.toThrow(/unavailable/i);
  });

  it("limits guesses, and lets in a line of PLCs that share an account", async () => {
    const url = (await onTheNetwork()).brokerUrl();
    await Promise.all(Array.from({ length: 30 }, () => connect(url, as("fitter"))));
    for (let n = 0; n < 5; n++) await expect(connect(url, { username: "wall", password: `${n}` })).rejects.toThrow();
    await expect(connect(url, as("wall"))).rejects.toThrow(/unavailable/i);
  });

  it("admits the monitor's own Sparkplug host", async () => {
    const axis = "id: y, source: edge, device: g/n, screw: { dynamicRating: 10 kN, lead: 10 mm }";
    const { call, tokens } = await onTheNetwork(`  - { ${axis} }\nsources: { edge: { type: sparkplug } }`);
    expect((await call("/api/v1/axes/y", { token: tokens.wall })).body.source).toMatchObject({ state: "up" });
  });
});

it("names the machine in place of every address", () => {
  const name = hostname().toLowerCase();
  expect(["0.0.0.0", "::", "[::]", "::1", "10.0.0.5"].map(urlHostOf)).toEqual([name, name, name, "[::1]", "10.0.0.5"]);
});

describeWith(["openssl"], "TLS", () => {
  function makeIdentity(passphrase?: string) {
    const { cert, key } = makeCertificate(scratchFolder(), { passphrase });
    return { cert, key, ca: readFileSync(cert, "utf8") };
  }
  const yamlOf = (tls: object) => `web: { tls: ${JSON.stringify({ ...tls, ca: undefined })} }`;

  it("serves the web and the broker, and takes up renewed files once they fit", async () => {
    const [first, second, mqttPort] = [makeIdentity(), makeIdentity(), await freePort()];
    // As Notepad would save it.
    writeFileSync(first.cert, `\ufeff${first.ca.replaceAll("\n", "\r\n")}`, "utf16le");
    const { signIn, log, tokens, statusOfAxes } = await onTheNetwork(yamlOf({ ...first, mqttPort }));
    const publishes = async ({ ca }) =>
      isTaken(await connect(`mqtts://127.0.0.1:${mqttPort}`, { ...as("fitter"), ca }), TOPIC);
    expect((await signIn("wall", undefined, { ca: first.ca })).setCookie).toContain("Secure");
    expect(await publishes(first)).toBe(true);
    expect(log()).toContain(" and mqtt://127.0.0.1:");
    expect(log()).not.toContain("in clear");

    copyFileSync(second.cert, first.cert);
    await expect.poll(log, patiently).toContain("The certificate in use stays");
    expect(await statusOfAxes({ token: tokens.wall, ca: first.ca })).toBe(200);
    copyFileSync(second.key, first.key);
    await expect.poll(log, patiently).toContain("The renewed certificate");
    expect(await statusOfAxes({ token: tokens.wall, ca: second.ca })).toBe(200);
    expect(await publishes(second)).toBe(true);
  });

  it("says what is wrong with its files", async () => {
    const [good, other, locked] = [makeIdentity(), makeIdentity(), makeIdentity("phrase")];
    const start = (tls, more = {}) => openMonitor(scratchFolder(), { yaml: yamlOf(tls), ...more });
    await expect(start({ ...good, cert: `${good.cert}.old` })).rejects.toThrow(/web.tls.cert: .*no such file/);
    await expect(start({ cert: good.key, key: good.cert })).rejects.toThrow(/holds no PEM certificate/);
    await expect(start({ ...good, key: good.cert })).rejects.toThrow(/holds no PEM private key/);
    await expect(start({ ...good, key: other.key })).rejects.toThrow(/is not the key of/);
    await expect(start(locked)).rejects.toThrow(/has a passphrase/);
    await expect(start({ cert: good.cert })).rejects.toThrow(/web.tls.key/);
    const logAfter = async (days) => (await start(good, { clock: { nowUs: Date.now() * 1000 + days * DAY_US } })).log();
    expect(await logAfter(20)).toContain("expires on");
    expect(await logAfter(31)).toContain("expired on");
  });
});
