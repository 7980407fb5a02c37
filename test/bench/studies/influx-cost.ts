// The processor time that telemetry costs, from settled rows to a real influxd, for 1,000 axes at 1 kHz.
// From the repository's root: node scripts/run-ts.js test/bench/studies/influx-cost.ts
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseConfig } from "@raceway/config";
import type { Rows } from "@raceway/twin";
import { Connection } from "../../../services/monitor/src/influx/connection.ts";
import { setUpDatabase } from "../../../services/monitor/src/influx/database-setup.ts";
import { Decimator } from "../../../services/monitor/src/influx/decimator.ts";
import { type Point, pointOf } from "../../../services/monitor/src/influx/point.ts";
import { PointBuffer } from "../../../services/monitor/src/influx/point-buffer.ts";
import { launchInfluxd } from "../../support/influxd-process.ts";

const [AXES, SECONDS] = [1000, 60];
const influxd = await launchInfluxd();
const folder = mkdtempSync(join(tmpdir(), "raceway-cost-"));
try {
  const { axes, influx } = parseConfig(
    `version: 1\ninflux: { url: "${influxd.url}" }\naxes: [{ id: x, screw: { dynamicRating: 10 kN, lead: 10 mm } }]`,
  );
  const [axis] = axes;
  if (!axis || !influx) throw new Error("The configuration lacks its axis or its InfluxDB.");
  const connection = new Connection(influx);
  await setUpDatabase(connection, influx);
  const buffer = new PointBuffer(folder, () => undefined);
  const points: Point[] = [];
  const signal = (size: number) => Float64Array.from({ length: 100 }, () => size * Math.random());
  const fleet = Array.from({ length: AXES }, (_, index) => ({
    decimator: new Decimator({ ...axis, id: `a${index}` }, 10e6, (reading) => points.push(pointOf(reading) as Point)),
    window: {
      timeUs: new Float64Array(0),
      position: signal(1),
      speed: signal(1),
      force: signal(5e3),
      temperature: signal(50),
    },
  }));

  const startUs = Math.floor(Date.now() / 10_000) * 10e6;
  const before = process.cpuUsage();
  for (let block = 0; block <= 10 * SECONDS; block++) {
    const timeUs = Float64Array.from({ length: 100 }, (_, row) => startUs + 1e5 * block + 1e3 * row);
    for (const { decimator, window } of fleet) {
      window.timeUs = timeUs;
      decimator.add({ window: window as Rows["window"], from: 0, to: 100 }, false, 0);
    }
    if (block % 10 === 0) await buffer.add(points.splice(0));
  }
  const { count, bytes } = buffer;
  for (let taken = await buffer.take(); taken; taken = await buffer.take()) {
    await connection.write(taken.points, "telemetry");
    await buffer.settle(taken.batch, true);
  }
  const { user, system } = process.cpuUsage(before);
  const [stored] = await influxd.query("SELECT count(samples) FROM telemetry.telemetry");
  console.log(`${stored?.count} of ${count} points stored, ${Math.round(bytes / count)} B each in the buffer.`);
  console.log(`${((user + system) / SECONDS / 1e4).toFixed(1)} % of one core.`);
} finally {
  await influxd.remove();
  rmSync(folder, { recursive: true, force: true });
}
