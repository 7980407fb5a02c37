import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { nkeys } from "@nats-io/transport-node";
import { type ClusterSpec, InputError } from "@raceway/config";
import { pino } from "pino";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { makeCertificate } from "../../../test/support/certificate.ts";
import { startNats } from "../../../test/support/nats.ts";
import { freePort } from "../../../test/support/ports.ts";
import { describeWith } from "../../../test/support/programs.ts";
import { Cluster } from "./cluster.ts";
import { ensureStream } from "./feed/stream.ts";

const SECRET = "a-secret-password";
const KEYS = nkeys.createUser();
const ACCOUNTS = `accounts {
  plant { jetstream { max_file: 100MB }, users: [
    { user: worker, password: ${SECRET} }
    { nkey: ${KEYS.getPublicKey()} }
    { user: site, password: ${SECRET}, permissions { publish: "site.>" } }
  ] }
  plain { users: [{ user: plain, password: ${SECRET} }] }
}`;

async function refusalOf(spec: ClusterSpec) {
  const error = await Cluster.open(spec, undefined, { patienceMs: 0 })
    .then((cluster) => ensureStream(cluster).finally(() => cluster.close()))
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(inspect(error)).not.toContain(SECRET);
  return error.message;
}

describeWith(["nats-server", "openssl"], "opening a cluster", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  let folder: string;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "raceway-cluster-"));
    nats = await startNats({ config: ACCOUNTS });
  });
  afterAll(async () => {
    await nats.stop();
    rmSync(folder, { recursive: true });
  });
  const specOf = (changes: Partial<ClusterSpec> = {}) =>
    nats.spec({ username: "worker", password: SECRET, ...changes });

  it("gives workers that start at once one id, and holds later ones to its settings", async () => {
    const spec = specOf({ streamBytes: 1e6 });
    const clusters = await Promise.all([1, 2, 3, 4].map(() => Cluster.open(spec)));
    onTestFinished(async () => void (await Promise.all(clusters.map((cluster) => cluster.close()))));
    await Promise.all(clusters.map(ensureStream));
    const { id } = clusters[0]!;
    expect(clusters.map((cluster) => cluster.id)).toEqual(Array(4).fill(expect.stringMatching(/^[0-9a-f]{12}$/)));
    expect(new Set(clusters.map((cluster) => cluster.id)).size).toBe(1);
    const settings = await clusters[0]!.bucket("settings");
    expect((await settings.get("cluster"))?.string()).toBe(`{"format":1,"id":"${id}","partitions":2}`);

    expect(await refusalOf({ ...spec, partitions: 3 })).toMatch(/partitions is 3, .* Set it back to 2/);
    await settings.put("cluster", '{"format":2}');
    expect(await refusalOf(spec)).toMatch(/newer Raceway, in format 2/);
    await settings.put("cluster", "{");
    expect(await refusalOf(spec)).toMatch(/damaged/);
  });

  it.each([
    [{ password: `${SECRET}!` }, /refused the credentials. Check cluster.username and cluster.password/],
    [{ username: "plain" }, /JetStream is off for this user's account/],
    [{ username: "site" }, /does not let this user publish to \$JS.API/],
    [{ replicas: 3 }, /cluster.replicas is 3, but .* fewer JetStream servers/],
    [{ streamBytes: 1e9 }, /too little storage for a stream of 1000000000 bytes/],
    [{ tls: {} }, /does not offer TLS/],
  ])("names the cause for %o", async (changes, message) => {
    expect(await refusalOf(specOf(changes))).toMatch(message);
  });

  it("signs in with a credentials file, however it was saved", async () => {
    const block = (name: string, value: string) => `-----BEGIN ${name}-----\n${value}\n------END ${name}------`;
    const text = `${block("NATS USER JWT", "a.b.c")}\n\n${block("USER NKEY SEED", `${Buffer.from(KEYS.getSeed())}`)}`;
    const windows = `\ufeff${text.replaceAll("\n", "\r\n")}\r\n`;
    const spec = nats.spec({ credentials: join(folder, "saved.creds") });
    for (const bytes of [`${text}\n`, text, windows, Buffer.from(windows, "utf16le")]) {
      writeFileSync(spec.credentials!, bytes);
      const cluster = await Cluster.open(spec, undefined, { patienceMs: 5000 });
      expect(cluster.id).toMatch(/^[0-9a-f]{12}$/);
      await cluster.close();
    }
  });

  it("names a credentials file that is missing or is none", async () => {
    const credentials = join(folder, "worker.creds");
    expect(await refusalOf(nats.spec({ credentials }))).toMatch(/cannot be read: .*worker.creds/);
    writeFileSync(credentials, SECRET);
    expect(await refusalOf(nats.spec({ credentials }))).toMatch(/worker.creds a NATS credentials file/);
  });

  it("names servers that cannot be reached", async () => {
    const servers = [`nats://127.0.0.1:${await freePort()}`];
    expect(await refusalOf(specOf({ servers }))).toContain(`Cannot reach NATS at ${servers[0]}`);
  });

  it("names a certificate that is not trusted, and a server without JetStream", async () => {
    const { cert: ca, key } = makeCertificate(folder);
    const secured = await startNats({
      config: `jetstream: false\ntls { cert_file: ${JSON.stringify(ca)}, key_file: ${JSON.stringify(key)} }`,
    });
    onTestFinished(secured.stop);
    expect(await refusalOf(secured.spec({ tls: {} }))).toMatch(/not trusted \(self.signed.*cluster.tls.ca/);
    expect(await refusalOf(secured.spec({ tls: { ca } }))).toMatch(/JetStream is off on NATS/);
  });

  it("waits for a server that is starting, and logs a lost connection once", async () => {
    const server = nats.servers[0]!;
    const lines: string[] = [];
    const log = pino({}, { write: (line) => void lines.push(JSON.parse(line).msg) });
    await server.kill();
    const opening = Cluster.open(specOf(), log);
    await expect.poll(() => lines.length).toBe(1);
    await server.start();
    const cluster = await opening;
    onTestFinished(() => cluster.close());
    await server.kill();
    await server.start();
    await expect
      .poll(() => lines)
      .toEqual([
        "NATS cannot be reached yet; waiting for it",
        "Lost the connection to NATS; reconnecting",
        "Connected to NATS again",
      ]);
  });
});
