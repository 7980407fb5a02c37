// Prints the figures under "Size" in docs/history.md.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseConfig } from "@raceway/config";
import { mixedDutyAxis } from "@raceway/simulators";
import { Store } from "@raceway/store";
import { AxisTwin, addSimulatedHistory, DAY_US, HOUR_US, rollUpStep, twinOfRecording } from "@raceway/twin";

const SAMPLES = 900_000;
const YEARS = 3;
const START_US = Date.UTC(2026, 0, 1) * 1000;
const [axis] = parseConfig(`version: 1
axes:
  - id: x
    screw: { model: R32-10K5-DEB-x, preload: 3 % }
    support: { dynamicRating: 29 kN, preload: 2 kN }
    drive: { inertia: 25 kg cm2, frictionTorque: 0.6 N m, viscousFriction: 0.001 N m s/rad }`).axes;

const { position, torque, temperature } = mixedDutyAxis({ samplePeriod: 0.002 }).next(SAMPLES);
const sample = await twinOfRecording(axis, [
  {
    timeUs: Float64Array.from(position, (_, index) => index * 2000),
    columns: {
      position: Float64Array.from(position, (mm) => mm / 1000),
      torque: Float64Array.from(torque),
      temperature: Float64Array.from(temperature),
    },
  },
]);

const folder = mkdtempSync(join(tmpdir(), "raceway-size-"));
const store = Store.open(folder);
const archive = store.newArchive();
const twin = new AxisTwin(axis, START_US, undefined, archive);
const { database } = store.annex((database) => ({ database, hasChanges: () => false, write() {}, saved() {} }));
const stepsMs = [];
for (let day = 1; day <= 365 * YEARS; day++) {
  const [fromUs, nowUs] = [START_US + (day - 1) * DAY_US, START_US + day * DAY_US];
  for (let hourUs = fromUs; hourUs < nowUs; hourUs += HOUR_US) twin.counted.mark(hourUs, 1, false);
  twin.counted.add(fromUs, nowUs - 1);
  addSimulatedHistory(twin.ledger, sample.ledger, [{ fromUs, toUs: nowUs, working: 1 }]);
  if (day % 7 === 0) {
    const time = new Date((nowUs - 10.5 * HOUR_US) / 1000).toISOString();
    twin.service.record({ action: "lubricated", component: "screw", time }, nowUs);
  }
  for (let hasMore = true; hasMore; ) {
    const before = process.cpuUsage();
    hasMore = rollUpStep(twin.ledger, nowUs);
    const { user, system } = process.cpuUsage(before);
    if (hasMore) stepsMs.push((user + system) / 1000);
  }
  store.commit([{ twin, archive }]);
  if (day % 365 > 0) continue;
  database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  console.log(`After ${day / 365} years: ${(statSync(join(folder, "ledger.db")).size / 1e6).toFixed(1)} MB`);
}
stepsMs.sort((a, b) => a - b);
console.log(`A step: median ${stepsMs[stepsMs.length >> 1]} ms, at most ${stepsMs.at(-1)} ms of processor time`);
console.table(
  database.all(
    "SELECT resolution, count(*) AS rows, sum(length(tally) + length(histograms)) AS bytes FROM buckets GROUP BY 1",
  ),
);
store.close();
rmSync(folder, { recursive: true });
