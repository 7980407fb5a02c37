// Stops influxd for a real minute, and freezes it for another, under the built monitor. Fails on a lost sample or a
// late alarm. From the repository's root: node scripts/run-ts.js test/bench/studies/influx-outage.ts
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connectAsync } from "mqtt";
import { launchInfluxd } from "../../support/influxd-process.ts";
import { freePort } from "../../support/ports.ts";

const AXES = Array.from({ length: 30 }, (_, index) => `a${index}`);
// It may run at 322 mm/s.
const SCREW =
  "{ dynamicRating: 10 kN, lead: 10 mm, nominalDiameter: 25 mm, rootDiameter: 20 mm, mounting: supported-supported, span: 1 m }";

const influxd = await launchInfluxd();
const folder = mkdtempSync(join(tmpdir(), "raceway-outage-"));
const config = join(folder, "plant.yaml");
const axes = AXES.map((id) => `  - { id: ${id}, screw: ${SCREW} }\n`).join("");
writeFileSync(config, `version: 1\ninflux: { url: "${influxd.url}", interval: 1 s }\naxes:\n${axes}`);
const [port, mqttPort] = [await freePort(), await freePort()];
const options = ["--data", join(folder, "data"), "--port", `${port}`, "--mqtt-port", `${mqttPort}`];
const monitor = spawn(process.execPath, ["bin/raceway.js", "serve", config, ...options], {
  stdio: ["ignore", "pipe", "inherit"],
});
const ended = once(monitor, "exit");
// biome-ignore lint/suspicious/noExplicitAny: the monitor's JSON
const get = async (path: string): Promise<any> => (await fetch(`http://127.0.0.1:${port}/api/v1/${path}`)).json();

try {
  await once(monitor.stdout, "data");
  const client = await connectAsync(`mqtt://127.0.0.1:${mqttPort}`);
  const startMs = Math.ceil(Date.now() / 1000) * 1000;
  let block = 0;
  let overspeeds = 0;

  /** Blocks of 100 ms at 1 kHz from every axis. Every 5 s another axis overspeeds for one block. */
  async function feed(phase: string, seconds: number) {
    const delays: number[] = [];
    for (const last = block + 10 * seconds; block < last; block++) {
      const time = startMs + 100 * block;
      await sleep(Math.max(0, time + 100 - Date.now()));
      const fast = block % 50 === 25 ? AXES[overspeeds++] : undefined;
      const send = (id: string) => {
        const [speed, force] = [Array(100).fill(id === fast ? 400 : 100), Array(100).fill(1000)];
        return client.publishAsync(`raceway/${id}/telemetry`, JSON.stringify({ time, periodMs: 1, speed, force }), {
          qos: 1,
        });
      };
      if (fast) {
        const sentMs = performance.now();
        await send(fast);
        const { alarms } = await get(`axes/${fast}`);
        const isRaised = alarms.some(({ kind }: { kind: string }) => kind === "critical-speed");
        if (!isRaised) throw new Error(`${fast} had no alarm when its block was acknowledged.`);
        delays.push(Math.round(performance.now() - sentMs));
      }
      await Promise.all(AXES.filter((id) => id !== fast).map(send));
    }
    const { state, waiting, bufferBytes } = await get("influx");
    console.log(`${phase}: ${state}, ${waiting} points (${bufferBytes} B) wait; ms to each alarm: ${delays.join(" ")}`);
  }

  await feed("Running", 10);
  await influxd.stop();
  await feed("Stopped", 60);
  await influxd.start();
  await feed("Running", 20);
  influxd.freeze();
  await feed("Frozen", 60);
  influxd.thaw();
  const seconds = block / 10;
  for (let waited = 0; waited < 60 && (waited < 8 || (await get("influx")).waiting > 0); waited++) await sleep(1000);
  await client.endAsync();

  // The last rows have not settled, so the last second is left out.
  const range = `time >= ${startMs}ms AND time < ${startMs + 1000 * (seconds - 1)}ms`;
  const sums = await influxd.query(
    `SELECT sum(samples) FROM telemetry.telemetry WHERE ${range} GROUP BY time(1s), axis`,
  );
  const whole = sums.filter(({ sum }) => sum === 1000).length;
  const events = await influxd.query("SELECT * FROM events WHERE kind = 'critical-speed' AND event = 'raised'");
  const expected = AXES.length * (seconds - 1);
  console.log(`Seconds with all 1,000 samples: ${whole} of ${expected}. Alarms: ${events.length} of ${overspeeds}.`);
  console.log("Dropped:", (await get("influx")).dropped);
  if (whole !== expected || events.length !== overspeeds) throw new Error("Points were lost.");
} finally {
  monitor.kill();
  await ended;
  await influxd.remove();
  rmSync(folder, { recursive: true, force: true });
}
