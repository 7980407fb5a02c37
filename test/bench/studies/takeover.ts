// The time from opening a partition's ledger until its aged axes have counted, reported and committed again.
// From the repository's root: node scripts/run-ts.js test/bench/studies/takeover.ts [AXES [YEARS...]]
import { isMainThread } from "node:worker_threads";
import { type AxisSpec, parseConfig } from "@raceway/config";
import { writeAgedPlant } from "@raceway/monitor/aged-plant";
import type { Frame } from "@raceway/twin";
import { Cluster, PartitionLedger } from "../../../packages/cluster/src/index.ts";
import { copyAxis, Store } from "../../../packages/store/src/index.ts";
import { Fleet } from "../../../services/monitor/src/fleet/fleet.ts";
import { startNats } from "../../support/nats.ts";
import { millDuty } from "../load/duty.ts";
import { configurationOf, plantOf } from "../load/plant.ts";
import { cleanUpOnExit, scoped } from "../rig/scope.ts";

const TAKEOVERS = 4;
const SAMPLES_A_TAKEOVER = 100;
const UNTIL_US = Date.UTC(2026, 5, 17, 13, 20) * 1000;
const CLAIM = { partition: 0 };
const LOG = { debug() {}, info() {}, warn: console.error, error: console.error, child: () => LOG } as never;

function frameOf({ timeUs, columns }: Frame, takeover: number): Frame {
  const cut = (values: Float64Array) =>
    values.slice(takeover * SAMPLES_A_TAKEOVER, (takeover + 1) * SAMPLES_A_TAKEOVER);
  return {
    timeUs: cut(timeUs).map((sinceUs) => UNTIL_US + sinceUs),
    columns: Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, cut(values)])),
  };
}

async function fill(cluster: Cluster, folder: string, axes: AxisSpec[], years: number): Promise<void> {
  await writeAgedPlant(folder, { axes: axes.slice(0, 1), duty: millDuty(), years, untilUs: UNTIL_US });
  const aged = Store.open(folder);
  const { database } = aged.annex((database) => ({ database, hasChanges: () => false, write() {}, saved() {} }));
  const ledger = await PartitionLedger.open(cluster, CLAIM, folder);
  for (const [at, axis] of axes.entries()) {
    database.run("UPDATE axes SET id = ?, spec = ?", axis.id, JSON.stringify(axis));
    copyAxis({ rows: aged.rows, key: 1 }, { rows: ledger.store.rows, key: at + 1 });
    await ledger.commit(ledger.position);
  }
  const [keys, mb] = [ledger.written.keys / axes.length, ledger.written.bytes / axes.length / 1e6];
  console.log(`${axes.length} axes, aged ${years} a: ${keys.toFixed(0)} keys and ${mb.toFixed(2)} MB an axis`);
  ledger.close();
  aged.close();
}

async function timed(what: string, axes: number, work: () => Promise<void>): Promise<void> {
  const [beganMs, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const [ms, { user, system }] = [performance.now() - beganMs, process.cpuUsage(cpu)];
  const each = `${(ms / axes).toFixed(1)} ms an axis (${((user + system) / 1000 / axes).toFixed(1)} ms of the worker's CPU)`;
  console.log(`  ${what}: ${(ms / 1000).toFixed(2)} s, ${each}`);
}

function study(count: number, years: number): Promise<void> {
  return scoped(async (scope) => {
    const nats = await startNats();
    scope.defer(nats.stop);
    const cluster = await Cluster.open(nats.spec());
    scope.defer(() => cluster.close());
    const { axes } = parseConfig(configurationOf(plantOf(count)));
    const [folder, duty] = [scope.folder(), millDuty()];
    await fill(cluster, folder, axes, years);

    for (let takeover = 0; takeover < TAKEOVERS; takeover++) {
      let ledger!: PartitionLedger;
      await timed(`takeover ${takeover + 1}`, count, async () => {
        ledger = await PartitionLedger.open(cluster, CLAIM, folder);
        const frame = frameOf(duty, takeover);
        const fleet = new Fleet(ledger.store, axes, () => UNTIL_US + 1e6, LOG);
        fleet.fatal$.subscribe((error) => console.error(error));
        fleet.receive(axes.map(({ id }) => ({ axis: id, frame })));
        fleet.reception.release();
        fleet.prepareReports();
        fleet.commit();
        await ledger.commit({ sequence: takeover + 1, sites: {} });
      });
      if (takeover === TAKEOVERS - 1) await timed("the rest, at full speed", count, () => ledger.load());
      ledger.close();
    }
  });
}

if (isMainThread) {
  cleanUpOnExit();
  const [count = 100, ...ages] = process.argv.slice(2).map(Number);
  for (const years of ages.length > 0 ? ages : [1, 3]) await study(count, years);
} else {
  // This study is bundled into one file, which is therefore the entry of the ledger's thread too.
  await import("../../../packages/cluster/src/ledger/key-thread.ts");
}
