import { expect, it } from "vitest";
import { faultsOf, OWN_SCREW } from "./config.fixture.ts";
import { parseConfig } from "./load-config.ts";
import { hashedPartition, placementOf, plantAt } from "./placement.ts";

const LOCAL = "servers: [nats://localhost]";
const file = (cluster: string | undefined, axes = ["id: x"], rest = "") =>
  `version: 1\naxes:\n${axes.map((keys) => `  - {${keys}, ${OWN_SCREW}}\n`).join("")}${cluster === undefined ? "" : `cluster: {${cluster}}\n`}${rest}`;

it("keeps the hash that stored ledgers are placed by", () => {
  // SHA-256 of "abc" begins with ba7816bf (FIPS 180-2).
  expect(hashedPartition("abc", 1000)).toBe(0xba7816bf % 1000);
  expect(hashedPartition("mill1-x", 32)).toBe(29);
});

it("needs only servers", () => {
  expect(parseConfig(file("servers: [NATS://LocalHost/, 'nats://[::1]:4333']")).cluster).toEqual({
    servers: ["nats://localhost:4222", "nats://[::1]:4333"],
    name: "raceway",
    partitions: 32,
    replicas: 3,
    leaseSeconds: 6,
    sendSeconds: 0.25,
    streamBytes: 1e9,
    spoolBytes: 1e9,
    placements: { x: { site: "main", partition: 2 } },
  });
});

it("encrypts beyond loopback, unless the file says otherwise", () => {
  expect(parseConfig(file("servers: [tls://a, nats://b]")).cluster?.tls).toEqual({});
  expect(parseConfig(file("servers: [nats://b], tls: {}")).cluster?.tls).toEqual({});
  expect(parseConfig(file("servers: [nats://b], allowUnencrypted: true")).cluster).not.toHaveProperty("tls");
});

it("places a renamed axis by its former id or its pin, and changes nothing without the block", () => {
  const axes = ["id: y, formerId: x, site: north", "id: z, partition: 3"];
  const plant = parseConfig(file(LOCAL, axes));
  expect(plant.cluster?.placements).toEqual({ y: { site: "north", partition: 2 }, z: { site: "main", partition: 3 } });
  expect(placementOf(plant.cluster, "constructor")).toBeUndefined();
  expect(parseConfig(file(undefined, axes))).toEqual(parseConfig(file(undefined, ["id: y, formerId: x", "id: z"])));
});

it("lets two sites use one topic, address and client id, and gives each its own part", () => {
  const broker = "{type: mqtt, url: 'mqtt://10.0.0.1', clientId: edge}";
  const axes = ["id: a, topic: t, site: n", "id: b, topic: t", "id: c, source: one, site: n", "id: d, source: two"];
  const sources = `sources: {one: ${broker}, two: ${broker}}`;
  const north = plantAt(parseConfig(file(LOCAL, axes, sources)), "n");
  expect([north.axes.map(({ id }) => id), Object.keys(north.sources)]).toEqual([["a", "c"], ["one"]]);
  expect(faultsOf(file(undefined, axes, sources))).toMatch(/is also the topic.*is in use on this broker/s);
});

it.each([
  [file("name: a"), /cluster.servers: is missing/],
  [file("servers: nats://localhost"), /should be a list/],
  [file("servers: 'nats://a:s3cret@host'"), /should be a list/],
  [file("servers: ['host:4222']"), /is no server's address/],
  [file("servers: ['tls://a,tls://b']"), /is no server's address/],
  [file("servers: ['tls://a:s3cret@host']"), /has credentials in it/],
  [file("servers: [nats://localhost, nats://127.example]"), /servers\[1\]: is not on loopback, so it needs TLS/],
  [file("servers: [tls://a], allowUnencrypted: true"), /has no effect/],
  [file(`${LOCAL}, password: s3cret`), /only one of username and password/],
  [file(`${LOCAL}, credentials: s3cret`), /credentials: is not a file/],
  [file(`${LOCAL}, tls: {ca: none.pem}`), /is not a file/],
  [file(`${LOCAL}, name: a.b`), /cannot be part of a NATS subject/],
  [file(`${LOCAL}, spoolLimit: 1 kB`), /is outside 1 MB to/],
  [file(LOCAL, ["id: x, site: '*'"]), /cannot be part of a NATS subject/],
  [file(LOCAL, ["id: x, partition: 32"]), /which are 0 to 31/],
  [file(LOCAL, ["id: x", "id: y, site: Main"]), /only in case/],
  [file(LOCAL, ["id: x"], "outputs: {mqtt: {}}"), /needs a source in a cluster/],
  [
    file(LOCAL, ["id: x, source: b", "id: y, source: b, site: n"], "sources: {b: {type: mqtt, url: 'mqtt://b'}}"),
    /is read at site main by axes\[0\], and this axis is at n/,
  ],
  [
    file(LOCAL, ["id: x, site: n"], "sources: {embedded-n: {type: mqtt, url: 'mqtt://b'}}"),
    /built-in broker at site n/,
  ],
])("refuses a faulty cluster (%#), and shows no secret", (text, fault) => {
  expect(faultsOf(text)).toMatch(fault);
  expect(faultsOf(text)).not.toContain("s3cret");
});
