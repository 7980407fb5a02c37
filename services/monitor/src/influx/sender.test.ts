import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { makeCertificate } from "../../../../test/support/certificate.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { CALM } from "../alarms/plant.fixture.ts";
import { scratchFolder } from "../fleet/fleet.fixture.ts";
import { openWriter } from "./writer.fixture.ts";

const TOKEN = "t0ken-of-the-plant==";
type Answer = [status: number, body?: string, headers?: Record<string, string>];

/** A server for the answers that InfluxDB 1 cannot be made to give. */
async function openWith(answer: (body: string) => Answer) {
  const requests: { url?: string; authorization?: string; body: string }[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    requests.push({ url: request.url, authorization: request.headers.authorization, body });
    const [status, reply, headers] = answer(body);
    response.writeHead(status, headers).end(reply);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const run = openWriter(
    `url: "http://127.0.0.1:${(server.address() as AddressInfo).port}/influx/", token: "${TOKEN}"`,
  );
  run.move(11, CALM);
  await run.tick();
  return { ...run, requests };
}

it("sends a token in the header alone, states the precision, and sets nothing up", async () => {
  const { requests } = await openWith(() => [204]);
  expect(requests.map(({ url, authorization }) => [url, authorization])).toEqual([
    ["/influx/write?db=raceway&precision=ns&rp=telemetry", `Token ${TOKEN}`],
    ["/influx/write?db=raceway&precision=ns&rp=history", `Token ${TOKEN}`],
  ]);
});

it.each<[Answer, RegExp]>([
  [[400, "Client sent an HTTP request to an HTTPS server."], /not InfluxDB's.*https/],
  [[302, "", { location: "/sign-in" }], /HTTP 302/],
  [[404, '{"code":"not found","message":"no dbrp mapping found"}'], /no dbrp mapping/],
  [[502, "<html>Bad gateway</html>"], /HTTP 502/],
  [[500, `{"error":"no space left, for ${TOKEN}"}`], /no space left, for …/],
])("keeps every point through %j", async (answer, detail) => {
  const run = await openWith(() => answer);
  for (let round = 0; round < 8; round++) await run.rest();
  expect(run.status()).toMatchObject({ state: "down", written: 0, dropped: { rejected: 0 } });
  expect(run.status().detail).toMatch(detail);
  expect(JSON.stringify([run.status(), run.logged])).not.toContain(TOKEN);
});

it("waits as long as the server asks", async () => {
  const run = await openWith(() => [429, "", { "retry-after": "40" }]);
  await run.rest(39);
  expect(run.requests).toHaveLength(1);
  await run.rest(1);
  expect(run.requests).toHaveLength(2);
});

it.each([
  ["at once if it is a type conflict", "field type conflict", 1],
  ["once the server has taken another", "internal", 4],
])("gives up a batch that gets HTTP 500 %s", async (_, error, tries) => {
  const isFirst = (body: string) => body.includes("samples=1000");
  const run = await openWith((body) => (isFirst(body) ? [500, JSON.stringify({ error })] : [204]));
  for (let round = 0; round < 5; round++) await run.rest();
  expect(run.requests.filter(({ body }) => isFirst(body))).toHaveLength(tries);
  expect(run.status()).toMatchObject({ state: "up", waiting: 0, dropped: { rejected: 1 } });
});

describeWith(["openssl"], "https", () => {
  it("sends nothing to a server that it does not trust, until tls.ca names the authority", async () => {
    const { key, cert: ca } = makeCertificate(scratchFolder(), { keyType: "ed25519" });
    const identity = { key: readFileSync(key), cert: readFileSync(ca) };
    const server = createSecureServer(identity, (_, response) => response.writeHead(204).end()).listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => void server.close());
    const settings = `url: "https://127.0.0.1:${(server.address() as AddressInfo).port}", create: false`;
    const run = openWriter(settings);
    await run.tick();
    expect(run.status().detail).toMatch(/not trusted.*tls\.ca/);
    run.configure(`${settings}, tls: { ca: '${ca}' }`);
    await run.tick();
    expect(run.status()).toMatchObject({ state: "up", waiting: 0 });
  });
});
