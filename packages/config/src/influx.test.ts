import { expect, it } from "vitest";
import { faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";
import { parseConfig } from "./load-config.ts";

const withInflux = (keys: string) => `${withAxis(OWN_SCREW)}influx: {${keys}}`;

it("needs only a url, and sets the database up unless there is a token", () => {
  expect(parseConfig(withInflux("url: HTTP://Host:8086/")).influx).toEqual({
    url: "http://host:8086",
    database: "raceway",
    create: true,
    initialRetentionSeconds: 2_592_000,
    intervalSeconds: 10,
    lifeIntervalSeconds: 300,
    bufferBytes: 200e6,
  });
  const { influx } = parseConfig(withInflux('url: https://host, token: 007, bufferLimit: "1,5 GB"'));
  expect(influx).toMatchObject({ token: "007", create: false, bufferBytes: 1.5e9 });
});

it.each([
  ["database: a", /url/],
  ["url: host:8086", /is no server's address/],
  ['url: "http://a:s3cret/@host"', /has credentials in it/],
  ['url: "http://host/write?p=s3cret"', /goes on past the server's address/],
  ["url: http://host, password: s3cret", /only one of username and password/],
  ["url: http://host, token: s3cret, username: a, password: s3cret", /both a token and a user/],
  ["url: http://host, token: Token s3cret", /Give the token alone/],
  ["url: http://host, token: s3cret, retention: 7 d", /retention: has no effect/],
  ["url: http://host, database: a b", /cannot be an id/],
  ["url: http://host, interval: 1.5 s", /whole number of seconds/],
  ["url: http://host, bufferLimit: 200", /needs kB, MB or GB/],
  ["url: https://host, tls: {ca: none.pem}", /is not a file/],
])("refuses %s, and shows no secret", (keys, fault) => {
  expect(faultsOf(withInflux(keys))).toMatch(fault);
  expect(faultsOf(withInflux(keys))).not.toContain("s3cret");
});
