import { X509Certificate } from "node:crypto";
import { readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import * as ua from "node-opcua";
import { afterAll, beforeAll, describe, expect, it, type TestContext } from "vitest";
import { opcuaClient, sharedFolder } from "./support/opcua-client.ts";
import { keyPair, type Plc, startPlc } from "./support/opcua-plc.ts";

const dataFolder = sharedFolder();
const ownFile = join(dataFolder, "opcua/own/raceway.der");
const { MessageSecurityMode: Mode, SecurityPolicy: Policy } = ua;
const clients = new ua.InMemoryCertificateStore({ autoAcceptUnknown: false });
const users = new ua.OPCUACertificateManager({ rootFolder: join(dataFolder, "users"), disableFileWatchers: true });
const login = { username: "monitor", password: "hunter2" };
let plc: Plc;
let position: string;

beforeAll(async () => {
  plc = await startPlc({
    securityModes: [Mode.None, Mode.Sign, Mode.SignAndEncrypt],
    securityPolicies: [Policy.None, Policy.Basic256Sha256, Policy.Aes256_Sha256_RsaPss],
    serverCertificateManager: clients as unknown as ua.OPCUACertificateManager,
    userCertificateManager: users,
    userManager: {
      isValidUser: (name: string, password: string) => name === login.username && password === login.password,
    },
  });
  position = plc.variable("Position", 5).from;
});
afterAll(() => plc.stop());

function start(context: TestContext, source: object = {}, silenceMs?: number) {
  plc.requests.length = 0;
  return opcuaClient(context, { url: plc.url, dataFolder, signals: { position }, source, silenceMs }).start();
}

const tokens = () =>
  plc.requests.flatMap((request) => (request instanceof ua.ActivateSessionRequest ? [request.userIdentityToken] : []));

it("a password waits for the server to be trusted, even without security", async (context) => {
  const client = await start(context, { security: "None", ...login });
  expect(client.status().detail).toContain("its certificate is not trusted yet");
  expect(tokens()).toEqual([]);
});

it("an unknown certificate is trusted by neither side until its file is moved, and then needs no restart", async (context) => {
  const client = await start(context, {}, 3000);
  const [, thumbprint, file = "", folder = ""] =
    /thumbprint (\w+), move (\S+) into (\S+)\. /.exec(client.status().detail) ?? [];
  expect(client.status()).toEqual({ state: "down", detail: expect.stringContaining(`add ${ownFile} to its trusted`) });
  expect(readFileSync(file)).toEqual(plc.server.getCertificate());
  expect(thumbprint).toBe(
    ua.crypto_utils.makeSHA1Thumbprint(plc.server.getCertificate()).toString("hex").toUpperCase(),
  );

  renameSync(file, join(folder, basename(file)));
  await expect.poll(() => client.status().detail).toContain(`Add ${ownFile} to the PLC's trusted certificates`);
  expect(tokens()).toEqual([]);

  await clients.trustCertificate(readFileSync(ownFile));
  await expect.poll(() => client.values("position")).toEqual([0.005]);
  expect(client.status().detail).toContain("SignAndEncrypt with Aes256_Sha256_RsaPss");
});

describe("once both sides trust each other", () => {
  it.for([
    [{ security: "None" }, Mode.None, Policy.None],
    [{ security: "sign" }, Mode.Sign, Policy.Aes256_Sha256_RsaPss],
    [{ securityPolicy: "Basic256Sha256" }, Mode.SignAndEncrypt, Policy.Basic256Sha256],
  ] as const)("%o is what the channel uses", async ([source, securityMode, securityPolicy], context) => {
    const client = await start(context, source);
    await expect.poll(() => client.values("position")).toEqual([0.005]);
    const { channel } = plc.server.engine.getSessions()[0]!;
    expect([channel?.securityMode, channel?.securityPolicy]).toEqual([securityMode, securityPolicy]);
  });

  it("a policy that is not offered is refused, with those that are", async (context) => {
    const client = await start(context, { securityPolicy: "Basic256" });
    expect(client.status().detail).toMatch(/does not offer Basic256, only None, .*SignAndEncrypt with Basic256Sha256/);
  });

  it("the applicationUri is the certificate's, which has no host name in it and is kept", async (context) => {
    const certificate = readFileSync(ownFile);
    await start(context);
    const request = plc.requests.find((one) => one instanceof ua.CreateSessionRequest)!;
    expect(request.clientDescription.applicationUri).toMatch(/^urn:raceway:[\da-f-]{36}$/);
    expect(new X509Certificate(certificate).subjectAltName).toContain(
      `URI:${request.clientDescription.applicationUri}`,
    );
    expect(request.clientCertificate).toEqual(certificate);
    expect(statSync(ownFile.replace(".der", ".key")).mode & 0o077).toBe(0);
  });

  it.for(["None", "Sign", "SignAndEncrypt"])("a user logs in with a password, under %s", async (security, context) => {
    const client = await start(context, { security, ...login });
    expect(client.status()).toMatchObject({ state: "up" });
    const [token] = tokens() as ua.UserNameIdentityToken[];
    expect(token?.userName).toBe("monitor");
    if (security !== "SignAndEncrypt") expect(token?.password.includes("hunter2")).toBe(false);
  });

  it("a wrong password is told as such, and not shown", async (context) => {
    const { detail } = (await start(context, { ...login, password: "hunter3" })).status();
    expect(detail).toContain("it refused the user");
    expect(detail).not.toContain("hunter");
    await expect.poll(() => plc.server.currentSessionCount).toBe(0);
  });

  it("a user logs in with a certificate", async (context) => {
    const keys = await keyPair("user");
    const userCertificate = { cert: join(dataFolder, "user.der"), key: join(dataFolder, "user.key") };
    writeFileSync(userCertificate.cert, keys.getCertificate());
    writeFileSync(userCertificate.key, ua.crypto_utils.coercePrivateKeyPem(keys.getPrivateKey()));
    expect((await start(context, { userCertificate })).status().detail).toContain("it refused the user");
    await users.trustCertificate(keys.getCertificate());
    const client = await start(context, { userCertificate });
    expect(client.status()).toEqual({ state: "up", detail: expect.stringContaining("SignAndEncrypt") });
    expect(tokens()[0]).toMatchObject({ certificateData: keys.getCertificate() });
  });

  it("a password that the server cannot encrypt is sent only if the user said so", async (context) => {
    for (const endpoint of plc.server.endpoints[0]!.endpointDescriptions())
      for (const token of endpoint.userIdentityTokens ?? []) token.securityPolicyUri = Policy.None;
    const refused = await start(context, { security: "Sign", ...login });
    expect(refused.status().detail).toContain("would cross the network in clear, so it was not sent");
    expect(tokens()).toEqual([]);
    const allowed = await start(context, { security: "Sign", ...login, allowClearPassword: true });
    expect(allowed.status()).toMatchObject({ state: "up" });
  });
});
