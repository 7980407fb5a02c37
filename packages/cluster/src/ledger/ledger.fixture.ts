import { fileURLToPath } from "node:url";
import { parseConfig } from "@raceway/config";
import { type FleetStore, Outbox } from "@raceway/store";
import { AxisTwin, countInto, HOUR_US, rollUpStep } from "@raceway/twin";
import { of } from "rxjs";
import { runnable } from "../../../../scripts/runnable.js";
import { decodeHistograms } from "../../../store/src/histogram-blob.ts";

const START_US = Date.UTC(2026, 0, 5) * 1000;
/** Each step is an hour's work at 0.1 m/s, seven hours after the one before. */
export const METRES_A_STEP = 360;
export const AWKWARD = "a\0b \ud800 \ufeff'\"";

const { axes: AXES } = parseConfig(`version: 1
axes:
  - { id: mill, maxGap: 1 h, screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 } }
  - { id: saw, maxGap: 1 h, screw: { dynamicRating: 20 kN, lead: 10 mm, loadFactor: 1 } }`);

let thread: Promise<URL> | undefined;

/** The options that leave out every page that can be, with a thread that Node can run. */
export async function sparingly() {
  thread ??= runnable(fileURLToPath(new URL("key-thread.ts", import.meta.url)));
  return { graceMs: 0, sparePages: 0, threadUrl: await thread };
}

export function databaseOf(store: FleetStore) {
  return store.annex((database) => ({ database, hasChanges: () => false, write() {}, saved() {} })).database;
}

/** A twin that has been read back may name a sum's terms in another order. */
function sorted(hex: string) {
  return JSON.stringify(JSON.parse(Buffer.from(hex, "hex").toString()), (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}

/** And a histogram's bins. */
function sortedBins(hex: string) {
  const histograms = decodeHistograms(Uint8Array.from(Buffer.from(hex, "hex")).buffer);
  return Object.entries(histograms)
    .flatMap(([name, bins]) => [...bins].map((bin) => `${name} ${bin}`))
    .sort()
    .join();
}

/** Every cell as SQLite has it, read without the code that copies rows. */
export function dumpOf(store: FleetStore) {
  const database = databaseOf(store);
  const tables = database.all<{ name: string }>(
    "SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name <> 'store' ORDER BY name",
  );
  const linesOf = (table: string) => {
    const cells = database
      .all<{ name: string }>("SELECT name FROM pragma_table_info(?) WHERE name <> 'journal_segment'", table)
      .map(({ name }) => `iif(typeof(${name}) = 'text', 't' || hex(${name}), quote(${name}))`);
    const sql = `SELECT ${cells.join(" || ' ' || ")} AS line FROM ${table} ORDER BY ${table === "outbox" ? "rowid" : 1}`;
    return database
      .all<{ line: string }>(sql)
      .map(({ line }) => line.replace(/t(7B22\w+)/g, (_, hex) => sorted(hex)))
      .map((line) => (table === "buckets" ? line.replace(/X'(\w+)'$/, (_, hex) => sortedBins(hex)) : line));
  };
  return Object.fromEntries(tables.map(({ name }) => [name, linesOf(name)]));
}

/** Two twins on a store. What a step does depends on its number alone, so any holder can take it. */
export function workshop(store: FleetStore) {
  const outbox = store.annex((database) => new Outbox(database));
  const axes = AXES.map((axis) => {
    const stored = store.axis(axis.id);
    const archive = stored?.archive ?? store.newArchive();
    const twin = new AxisTwin(axis, START_US, stored?.state, archive);
    twin.recordWaveforms();
    return { twin, archive };
  });
  return {
    axes,
    /** An hour's work on one of three days long past, to be committed by the next step. */
    late(number: number) {
      const fromUs = START_US - (24 * 100 * (1 + (number % 3)) - 3 * number) * HOUR_US;
      const timeUs = Float64Array.from({ length: 5 }, (_, at) => fromUs + (at / 4) * HOUR_US);
      const frame = { timeUs, columns: { speed: timeUs.map(() => 0.1), force: timeUs.map(() => 1000) } };
      of({ type: "frame", frame, receivedUs: START_US + 7 * number * HOUR_US } as const)
        .pipe(countInto(axes[0]!.twin))
        .subscribe();
    },
    step(number: number) {
      const timeUs = Float64Array.from({ length: 5 }, (_, at) => START_US + (7 * number + at / 4) * HOUR_US);
      const nowUs = timeUs.at(-1)!;
      const temperature = timeUs.map(() => (number % 5 === 3 ? 95 : 30));
      const frame = { timeUs, columns: { speed: timeUs.map(() => 0.1), force: timeUs.map(() => 1000), temperature } };
      const working = number % 3 === 0 ? axes.slice(0, 1) : axes;
      for (const { twin } of working) {
        of({ type: "frame", frame, receivedUs: nowUs } as const)
          .pipe(countInto(twin))
          .subscribe();
        if (number % 4 === 2) twin.service.record({ action: "lubricated", component: "screw", note: AWKWARD }, nowUs);
        rollUpStep(twin.ledger, nowUs, { hour: 1, day: 400 });
      }
      outbox.channels.set(`channel ${100 - number}`, { dropped: number } as never);
      outbox.channels.delete(`channel ${103 - number}`);
      store.commit(working);
      if (number % 7 === 0) axes[0]!.archive.alarms.eraseOld(1);
    },
  };
}
