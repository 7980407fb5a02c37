import { axisBlocks, EdgeNode, JsonLink, mixedDutyAxis, OpcUaLink, Plc, systemClock } from "@raceway/simulators";
import { describe, expect, it, onTestFinished } from "vitest";
import { startMonitor } from "./support/monitor.ts";

const SAMPLE_PERIOD = 0.002;
const SAMPLES = 12_000;
const TAGS = [
  { name: "position", unit: "mm" },
  { name: "torque", unit: "N m" },
];
const MILL = `samplePeriod: 2 ms, screw: { dynamicRating: 30.9 kN, lead: 10 mm, preload: 927 N, loadFactor: 1.2 },
      drive: { inertia: 25 kg cm2, frictionTorque: 0.6 N m, viscousFriction: 0.001 N m s/rad, efficiency: 0.9, backEfficiency: 0.8 },
      load: { mass: 300 kg, orientation: horizontal, friction: 0.003, resistance: 15 N }`;

/** Every axis runs the same duty, each on a PLC and a source of its own. */
const AXES = [
  { id: "json", type: "mqtt" },
  { id: "sparkplug-changes", type: "sparkplug" },
  { id: "sparkplug-arrays", type: "sparkplug", arrays: true },
  { id: "opcua-changes", type: "opcua" },
  { id: "opcua-arrays", type: "opcua", arrays: "last" },
  { id: "sparkplug-off", type: "sparkplug", fault: { kind: "off", seconds: 4 } },
  { id: "sparkplug-restart", type: "sparkplug", fault: { kind: "restart", seconds: 4 } },
  { id: "opcua-restart", type: "opcua", arrays: "last", fault: { kind: "restart", seconds: 4 } },
];
const FAULT_AT = 3;

function configOf(servers) {
  const sources = AXES.flatMap(({ id, type }) => {
    if (type === "opcua") return `  ${id}: { type: opcua, url: "${servers.get(id).address}", samplingInterval: 2 ms }`;
    return type === "sparkplug" ? `  ${id}: { type: sparkplug }` : [];
  });
  const axes = AXES.map(({ id, type }) => {
    const prefix = type === "opcua" ? "nsu=urn:raceway:simulator:plc;s=" : "";
    const signals = TAGS.map(({ name }) => `${name}: { from: "${prefix}${name}" }`).join(", ");
    const wiring = { mqtt: "", sparkplug: `source: ${id}, device: Test/${id}/X,`, opcua: `source: ${id},` }[type];
    return `  - { id: ${id}, ${wiring} signals: { ${signals} }, ${MILL} }`;
  });
  return ["version: 1", "sources:", ...sources, "axes:", ...axes].join("\n");
}

async function runSideBySide() {
  const clock = systemClock;
  const links = new Map();
  onTestFinished(async () => void (await Promise.all([...links.values()].map((link) => link.close()))));
  for (const { id, arrays } of AXES.filter(({ type }) => type === "opcua")) {
    links.set(id, await OpcUaLink.open([{ tags: TAGS, samplePeriod: SAMPLE_PERIOD, arrays }], { clock, port: 0 }));
    await links.get(id).ready();
  }
  const monitor = await startMonitor(configOf(links));
  const broker = { url: monitor.brokerUrl };
  for (const { id, type, arrays } of AXES) {
    if (type === "opcua") await links.get(id).subscribed();
    else if (type === "mqtt")
      links.set(id, await JsonLink.open(broker, [{ topic: `raceway/${id}/telemetry`, tags: TAGS }], { clock }));
    else
      links.set(
        id,
        await EdgeNode.open(broker, [{ device: "X", tags: TAGS, arrays }], { clock, group: "Test", node: id }),
      );
  }

  const startMs = clock.now();
  const encode = ({ position, torque }, timeMs, periodMs) => ({
    timeUs: timeMs * 1000,
    periodUs: periodMs * 1000,
    values: { position, torque },
  });
  const [truth] = await Promise.all(
    AXES.map(async ({ id, fault }) => {
      const axis = mixedDutyAxis({ seed: 7, samplePeriod: SAMPLE_PERIOD });
      const plc = new Plc(links.get(id), { clock });
      if (fault) plc.inject(fault, FAULT_AT);
      await plc.run([axisBlocks(axis, { startMs, samples: SAMPLES, encode })]);
      await links.get(id).close();
      return axis.truth;
    }),
  );
  const lagging = async () => {
    const fleet = (await monitor.request("/api/v1/axes")).body;
    const seconds = SAMPLES * SAMPLE_PERIOD - 0.15;
    return fleet.flatMap(({ axis, observedSeconds, gapSeconds }) =>
      observedSeconds + gapSeconds < seconds ? [{ axis, observedSeconds, gapSeconds }] : [],
    );
  };
  await expect.poll(lagging, { interval: 250 }).toEqual([]);
  const reports = Object.fromEntries(
    (await monitor.request("/api/v1/axes")).body.map((report) => [report.axis, report]),
  );
  return { truth, reports };
}

describe("one mixed duty over every protocol at once", () => {
  it("gives one life, and a PLC's outage costs only its own axis", async () => {
    const { truth, reports } = await runSideBySide();
    const lifeOf = (id) => reports[id].components.screw.consumedLife;
    const whole = AXES.filter(({ fault }) => fault?.kind !== "restart").map(({ id }) => id);
    const shares = Object.fromEntries(AXES.map(({ id }) => [id, lifeOf(id) / truth.consumedLife]));
    for (const id of whole) {
      expect.soft(reports[id], id).toMatchObject({ loadSource: "torque", samples: { rejected: 0 } });
      expect.soft(reports[id].gapSeconds, `gaps of ${id}`).toBeLessThan(0.01);
      expect.soft(Math.abs(shares[id] - 1), `${id} against the truth`).toBeLessThan(0.02);
      expect.soft(Math.abs((reports[id].travelKm * 1000) / truth.travel - 1), `travel of ${id}`).toBeLessThan(0.002);
    }
    const lives = whole.map(lifeOf);
    expect(Math.max(...lives) / Math.min(...lives), JSON.stringify(shares)).toBeLessThan(1.01);

    // 4 s are gone for good, and the axis was seen again afterwards, or it would still be lagging.
    for (const id of ["sparkplug-restart", "opcua-restart"]) {
      expect(reports[id].gapSeconds, id).toBeGreaterThan(3.9);
      expect(lifeOf(id), id).toBeLessThan(lifeOf("json"));
    }
  });
});
