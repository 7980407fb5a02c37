import { statSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { type AxisSpec, parseConfig } from "@raceway/config";
import { Store } from "@raceway/store";
import { AxisTwin, addSimulatedHistory, DAY_US, HOUR_US, rollUpStep, twinOfRecording } from "@raceway/twin";
import { millDuty } from "../load/duty.ts";
import { configurationOf, plantOf } from "../load/plant.ts";
import type { Figure } from "../results/figure.ts";
import { scoped } from "../rig/scope.ts";

const YEARS = 3;
const START_US = Date.UTC(2026, 0, 1) * 1000;

function workDay(twin: AxisTwin, sample: AxisTwin, day: number): void {
  const [fromUs, nowUs] = [START_US + (day - 1) * DAY_US, START_US + day * DAY_US];
  for (let hourUs = fromUs; hourUs < nowUs; hourUs += HOUR_US) twin.counted.mark(hourUs, 1, false);
  twin.counted.add(fromUs, nowUs - 1);
  addSimulatedHistory(twin.ledger, sample.ledger, [{ fromUs, toUs: nowUs, working: 1 }]);
  if (day % 7 === 0) {
    const time = new Date((nowUs - 10.5 * HOUR_US) / 1000).toISOString();
    twin.service.record({ action: "lubricated", component: "screw", time }, nowUs);
  }
  while (rollUpStep(twin.ledger, nowUs));
}

/** One axis round the clock, with a weekly greasing and a daily roll-up and commit, through the checkout's own store. */
export function growth(): Promise<Figure[]> {
  return scoped(async (scope) => {
    const [axis] = parseConfig(configurationOf(plantOf(1))).axes as [AxisSpec];
    const sample = await twinOfRecording(axis, [millDuty()]);
    const folder = scope.folder();
    const store = Store.open(folder);
    scope.defer(() => store.close());
    const archive = store.newArchive();
    const twin = new AxisTwin(axis, START_US, undefined, archive);
    const { database } = store.annex((database) => ({ database, hasChanges: () => false, write() {}, saved() {} }));

    const figures: Figure[] = [];
    let lastMb = 0;
    for (let day = 1; day <= 365 * YEARS; day++) {
      workDay(twin, sample, day);
      store.commit([{ twin, archive }]);
      // Ctrl-C is heard only between turns of the event loop.
      await breathe();
      if (day % 365 > 0) continue;
      database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
      const mb = statSync(join(folder, "ledger.db")).size / 1e6;
      figures.push({
        name: `One axis, in year ${day / 365}`,
        value: mb - lastMb,
        unit: "MB",
        target: { must: "under", limit: 20 },
      });
      lastMb = mb;
    }
    return figures;
  });
}
