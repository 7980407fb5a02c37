import { parseConfig } from "@raceway/config";
import { expect, it } from "vitest";
import { explainInflux } from "./influx.ts";

function explain(keys: string) {
  const axes = "axes: [{ id: x, screw: { dynamicRating: 10 kN, lead: 10 mm } }]";
  return explainInflux(parseConfig(`version: 1\n${axes}\ninflux: { ${keys} }`)).join("\n");
}

it("says where points go and how long they stay, without a credential", () => {
  const first = explain("url: http://host:8086, username: writer, password: s3cret, retention: 2 weeks");
  expect(first).toMatch(/raceway at http:\/\/host:8086, with a password, unencrypted.*10 s.*5 min.*200 MB.*for 14 d;/s);
  const second = explain("url: https://host, token: s3cret");
  expect(second).toMatch(/with a token\..*are left to you/s);
  expect(first + second).not.toContain("s3cret");
});
