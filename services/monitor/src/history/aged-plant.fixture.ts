import { componentName } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { type Sqlite, Store } from "@raceway/store";
import { AxisTwin, addSimulatedHistory, DAY_US, type Frame, HOUR_US, RETENTION, twinOfRecording } from "@raceway/twin";

const GREASING_DAYS = 7;
const HOURS_OF_MARKS = 7 * 24;
const COPIED_TABLES = ["buckets", "counted_hours", "hour_marks", "service"];

export interface AgedPlant {
  /** Alike but for their ids and names: each gets the first one's past. */
  axes: AxisSpec[];
  /** A sample of the duty, with times from 0. It is repeated round the clock. */
  duty: Frame;
  years: number;
  untilUs: number;
}

/** Fills a new data folder with years of history and a weekly greasing, as the roll-up would have left them. */
export async function writeAgedPlant(folder: string, { axes, duty, years, untilUs }: AgedPlant): Promise<void> {
  const [first, ...others] = axes as [AxisSpec, ...AxisSpec[]];
  const twin = await agedTwin(first, duty, untilUs - Math.round(years * 365) * DAY_US, untilUs);
  const store = Store.open(folder);
  try {
    store.commit([{ twin, archive: store.newArchive() }]);
    const { database } = store.annex((database) => ({ database, hasChanges: () => false, write() {}, saved() {} }));
    // A folder that is half made is thrown away, so nothing needs to be written twice.
    database.exec("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
    for (const axis of others) copyFirstAxis(database, axis);
  } finally {
    store.close();
  }
}

async function agedTwin(axis: AxisSpec, duty: Frame, fromUs: number, untilUs: number): Promise<AxisTwin> {
  const sample = await twinOfRecording(axis, [duty]);
  const twin = new AxisTwin(axis, fromUs);
  const oldDay = new Date((untilUs - (RETENTION.day + 1) * DAY_US) / 1000);
  twin.ledger.state.keptFromUs = {
    hour: (Math.floor(untilUs / DAY_US) - RETENTION.hour - 1) * DAY_US,
    day: Date.UTC(oldDay.getUTCFullYear(), oldDay.getUTCMonth()) * 1000,
  };
  const greased = componentName.options.filter((name) => axis[name]?.lubrication);
  for (let weekUs = fromUs; weekUs < untilUs; weekUs += GREASING_DAYS * DAY_US) {
    const time = new Date(weekUs / 1000).toISOString();
    for (const component of greased) twin.service.record({ action: "lubricated", component, time }, weekUs);
    const toUs = Math.min(untilUs, weekUs + GREASING_DAYS * DAY_US);
    addSimulatedHistory(twin.ledger, sample.ledger, [{ fromUs: weekUs, toUs, working: 1 }]);
  }
  for (let hours = 1; hours <= HOURS_OF_MARKS; hours++) twin.counted.mark(untilUs - hours * HOUR_US, 1, false);
  twin.counted.add(fromUs, untilUs - 1);
  return twin;
}

function copyFirstAxis(database: Sqlite, axis: AxisSpec): void {
  const copy = "INSERT INTO axes (id, spec, state) SELECT ?, ?, state FROM axes WHERE key = 1";
  const key = database.run(copy, axis.id, JSON.stringify(axis));
  for (const table of COPIED_TABLES) {
    const columns = database.all<{ name: string }>("SELECT name FROM pragma_table_info(?) WHERE name <> 'axis'", table);
    const names = columns.map(({ name }) => name).join(", ");
    database.run(`INSERT INTO ${table} (axis, ${names}) SELECT ?, ${names} FROM ${table} WHERE axis = 1`, key);
  }
}
