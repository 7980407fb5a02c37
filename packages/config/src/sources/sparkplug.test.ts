import { describe, expect, it } from "vitest";
import { faultsOf, OWN_SCREW, withAxis } from "../config.fixture.ts";
import { parseConfig } from "../load-config.ts";

function plant(source: string, ...axis: string[]) {
  return `${withAxis(OWN_SCREW, "source: p", ...axis)}sources: { p: { type: sparkplug, ${source} } }`;
}

describe("a Sparkplug source", () => {
  it("uses the embedded broker, and asks for no rebirth, unless it is told to", () => {
    const { sources, axes } = parseConfig(plant("", "device: Hall 1/Mill"));
    expect(sources.p).toEqual({ type: "sparkplug", publishState: true, requestRebirth: false, deathDelay: 55 });
    expect([axes[0]!.device, axes[0]!.thresholds.noData]).toEqual(["Hall 1/Mill", undefined]);
  });

  it("takes a broker's address as MQTT does, and gives a long keep-alive time before no-data", () => {
    const { sources, axes } = parseConfig(plant('url: "mqtt://u:pw@broker", nodeKeepAlive: 1 min', "device: a/b/c"));
    expect(sources.p).toMatchObject({ type: "sparkplug", url: "mqtt://broker", username: "u", password: "pw" });
    expect(axes[0]!.thresholds.noData).toBe(90 + 10 + 5);
  });

  it.each([
    ["", [], /Add device: GROUP\/NODE/],
    ["", ["device: Mill"], /should be GROUP\/NODE/],
    ["", ["device: a/+"], /has a wildcard/],
    ["", ["device: spBv1.0/Hall/DDATA/Mill/X"], /Write Hall\/Mill\/X\./],
    ["", ["device: a/b", "signals: { position: {}, time: { from: t } }"], /its own timestamp/],
    ["hostId: a/b", ["device: a/b"], /cannot be part of a topic/],
    ["hostId: a, publishState: false", ["device: a/b"], /has no effect with publishState/],
    ["username: u", ["device: a/b"], /no effect on the embedded broker/],
  ])("with { %s } and %o is refused", (source, axis, fault) => {
    expect(faultsOf(plant(source, ...axis))).toMatch(fault);
  });
});
