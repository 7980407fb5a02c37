import { describe, expect, it } from "vitest";
import { parseConfig } from "./load-config.ts";

const AXES = "axes: [{ id: x, screw: { dynamicRating: 10 kN, lead: 10 mm } }]";
const webOf = (block: string) => parseConfig(`version: 1\n${AXES}\nweb: ${block}`).web;

describe("web", () => {
  it.each([
    ["HTTPS://Raceway.Plant.example:443/#/", "https://raceway.plant.example"],
    ["http://mill-pc:3408/raceway/", "http://mill-pc:3408/raceway"],
  ])("reads the public address %s", (written, publicUrl) => {
    expect(webOf(`{ publicUrl: "${written}" }`)?.publicUrl).toBe(publicUrl);
  });

  it.each([
    ['{ publicUrl: "mill-pc:3408" }', /publicUrl: .*is no web address/],
    ['{ publicUrl: "https://fitter:s3cret@mill-pc" }', /^(?!.*s3cret).*has a user name or a password/],
    ["{ trustedProxies: [proxy] }", /trustedProxies\[0\]: .*is no IP address/],
    ["{ tls: { cert: a, key: b, keepPlainMqtt: true } }", /no effect without mqttPort/],
  ])("refuses %s", (block, fault) => {
    expect(() => webOf(block)).toThrow(fault);
  });
});
