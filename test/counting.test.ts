import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { axisBlocks, mixedDutyAxis, Publisher, systemClock } from "@raceway/simulators";
import { describe, expect, it } from "vitest";
import { raceway, scratchFolder, startMonitor } from "./support/monitor.ts";

function millAxis({ preload = 927, orientation = "horizontal", ratio = 1 } = {}) {
  return `version: 1
axes:
  - id: x
    screw: { model: R32-10K5-DEB-x, preload: ${preload} N }
    drive: { ratio: ${ratio}, inertia: 25 kg cm2, frictionTorque: 0.6 N m, viscousFriction: 0.001 N m s/rad }
    load: { orientation: ${orientation} }
    signals: { position: {}, torque: {} }
`;
}

describe("life from torque, through MQTT", () => {
  it.each([
    { seed: 1, preload: 927, orientation: "horizontal", ratio: 1 },
    { seed: 2, preload: 0, orientation: "horizontal", ratio: 1 },
    { seed: 3, preload: 0, orientation: "vertical", ratio: 2 },
  ])("is within 2 % of the simulator's truth: $orientation, $preload N of preload", async (duty) => {
    const monitor = await startMonitor(millAxis(duty));
    const { seed, preload, ratio } = duty;
    const axis = mixedDutyAxis({
      seed,
      screw: { preload },
      drive: { ratio },
      load: { incline: duty.orientation === "vertical" ? Math.PI / 2 : 0 },
    });
    const publisher = await Publisher.connect({ url: monitor.brokerUrl }, { clock: systemClock, fast: true });
    await publisher.play("raceway/x/telemetry", axisBlocks(axis, { startMs: Date.now() - 120_000, samples: 120_000 }));
    await publisher.close();

    const report = await monitor.report("x");
    expect(report).toMatchObject({ loadSource: "torque", samples: { accepted: 120_000 } });
    expect(Math.abs(report.components.screw.consumedLife / axis.truth.consumedLife - 1)).toBeLessThan(0.02);
    expect((report.travelKm * 1000) / axis.truth.travel).toBeCloseTo(1, 3);
  });

  it("is the same for a recording that is replayed as for one that is analyzed", async () => {
    const monitor = await startMonitor(millAxis());
    const { position, torque } = mixedDutyAxis({ seed: 4 }).next(20_000);
    const trace = join(scratchFolder(), "trace.csv");
    writeFileSync(
      trace,
      `time,position,torque\n${position.map((mm, at) => `${at / 1000},${mm},${torque[at]}`).join("\n")}`,
    );
    const analyzed = JSON.parse((await raceway("analyze", monitor.configPath, trace, "--json")).stdout);
    await raceway("simulate", monitor.configPath, "--broker", monitor.brokerUrl, "--fast", "--replay", trace);
    const served = await monitor.report("x");
    expect(served.samples).toEqual(analyzed.samples);
    expect(served.components.screw.consumedLife / analyzed.components.screw.consumedLife).toBeCloseTo(1, 9);

    const { stdout } = await raceway("analyze", monitor.configPath, trace);
    expect(stdout).toMatch(/20,000 samples, every 1 ms[\s\S]*Screw R32-10K5-DEB-x[\s\S]*not enough data/);
  });
});
