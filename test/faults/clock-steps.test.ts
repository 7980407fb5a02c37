import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Alarm } from "@raceway/api";
import { expect, it } from "vitest";
import { scratchFolder, startMonitor } from "../support/monitor.ts";
import { connectPlc } from "../support/plant.ts";
import { expectSteadyBlocks, SCREW } from "./steady-plant.ts";

const HOUR_MS = 3_600_000;
const PATIENT = ["steady", "forward", "back"];

/** At 10 mm/s and 10 Hz, so 1 mm a sample. */
function run(time: number, seconds: number, force = 1000) {
  const all = (value: number) => Array(10 * seconds).fill(value);
  return { time, periodMs: 100, speed: all(10), force: all(force) };
}

it("each sample counts once when the host's or a PLC's clock steps an hour, and silence is still timed right", async () => {
  const file = join(scratchFolder(), "offset");
  const clock = new URL(`../support/settable-clock.js?${new URLSearchParams({ file })}`, import.meta.url);
  const axes = [...PATIENT.map((id) => [id, "10 min"]), ["watched", "1 s"]].map(
    ([id, noData]) => `  - { id: ${id}, ${SCREW}, thresholds: { noData: ${noData} } }\n`,
  );
  const monitor = await startMonitor(`version: 1\naxes:\n${axes.join("")}`, {
    node: [process.execPath, "--import", clock.href],
  });
  const plc = await connectPlc(monitor.brokerUrl);
  const alarms = async (): Promise<Alarm[]> => (await monitor.request("/api/v1/alarms?state=all")).body;
  const startMs = Date.now() - 4_100_000;
  let seconds = 0;
  for (; seconds < 4000; seconds += 500) {
    for (const axis of PATIENT) await plc.send(run(startMs + 1000 * seconds, 500), axis);
  }

  // From here on two PLCs are an hour off, one of them in time that has been counted under another force.
  const sendMore = async () => {
    const time = startMs + 1000 * seconds;
    for (const axis of ["steady", "watched"]) await plc.send(run(time, 10), axis);
    await plc.send(run(time + HOUR_MS, 10), "forward");
    await plc.send(run(time - HOUR_MS, 10, 1234), "back");
    seconds += 10;
  };
  for (const offsetMs of [HOUR_MS, 0]) {
    await sendMore();
    writeFileSync(file, `${offsetMs}`);
    process.kill(monitor.pid(), "SIGUSR2");
    await expect.poll(monitor.log).toContain(`off by ${offsetMs} ms`);
    await expect.poll(alarms).toMatchObject([{ axis: "watched", kind: "no-data", active: true }]);
  }
  await sendMore();

  await expectSteadyBlocks(monitor, "steady", seconds);
  for (const axis of PATIENT) {
    const { samples, travelKm, warnings } = await monitor.report(axis);
    expect(samples, axis).toEqual({ accepted: 10 * seconds, duplicate: 0, rejected: 0 });
    expect(travelKm * 1e6, axis).toBeCloseTo(10 * seconds - 1, 4);
    expect(JSON.stringify(warnings).includes("clock-step"), axis).toBe(axis !== "steady");
  }
  expect(await alarms()).toMatchObject([{ axis: "watched" }]);
});
