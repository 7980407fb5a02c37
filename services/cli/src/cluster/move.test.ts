import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Cluster, holdLeases, LEAD, PartitionLedger, storedAxes } from "@raceway/cluster";
import { type ClusterSpec, hashedPartition, parseConfig } from "@raceway/config";
import { Accounts, Outbox, Store } from "@raceway/store";
import pino from "pino";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { startNats } from "../../../../test/support/nats.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { AXIS, openFleet, scratchFolder, second, T0 } from "../../../monitor/src/fleet/fleet.fixture.ts";
import { Fleet } from "../../../monitor/src/fleet/fleet.ts";
import { serviceLog } from "../../../monitor/src/service/service-log.ts";
import { AXES, START_US } from "../../../monitor/src/stored-formats/plant.fixture.ts";
import { dataFolderOf, FORMATS } from "../../../monitor/src/stored-formats/released.fixture.ts";
import { moveIn } from "./move-in.ts";
import { moveOut } from "./move-out.ts";

const log = pino({ enabled: false });
const named = (id: string) => AXIS.replace("id: x", `id: ${id}`);
const specsOf = (axes: string[]) => parseConfig(`version: 1\naxes: [${axes.map((axis) => `{ ${axis} }`)}]`).axes;

/** A stopped monitor's folder, whose axes have each counted so many seconds of 100 samples. */
function folderWith(seconds: Record<string, number>) {
  const run = openFleet(Object.keys(seconds).map(named));
  for (const [id, count] of Object.entries(seconds)) for (let at = 0; at < count; at++) run.send(second(at), id);
  return run.crash();
}

describeWith(["nats-server"], "moving between a monitor and a cluster", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  beforeAll(async () => {
    nats = await startNats();
  });
  afterAll(() => nats.stop());

  async function clusterOf(axes: string[], partitions: Record<string, number>, changes: Partial<ClusterSpec> = {}) {
    const placements = Object.fromEntries(
      Object.entries(partitions).map(([id, partition]) => [id, { site: "main", partition }]),
    );
    const spec = nats.spec({ placements, ...changes });
    const cluster = await Cluster.open(spec);
    onTestFinished(() => cluster.close());
    const run = async (move: typeof moveIn, folder: string) => {
      const lines: string[] = [];
      await move({ spec, axes: specsOf(axes), folder, nowUs: START_US + 30e6, tell: (line) => void lines.push(line) });
      return lines.join("\n");
    };
    return {
      cluster,
      moveIn: (folder: string) => run(moveIn, folder),
      moveOut: (folder: string) => run(moveOut, folder),
      /** What a worker does with a partition. */
      async work(partition: number, own: string[], steps: (fleet: Fleet) => void = () => {}) {
        const ledger = await PartitionLedger.open(cluster, { partition, epoch: 1 }, scratchFolder());
        onTestFinished(() => ledger.close());
        const fleet = new Fleet(ledger.store, specsOf(own), () => T0 + 60e6, log);
        steps(fleet);
        fleet.commit();
        await ledger.commit({ sequence: 7, sites: {} });
        return { ledger, accepted: fleet.reports().map(({ samples }) => samples.accepted) };
      },
    };
  }

  it.each(FORMATS)("a folder of format %s gives the same reports after going in and out", async (name) => {
    const [folder, untouched, out] = [await dataFolderOf(name), await dataFolderOf(name), join(scratchFolder(), "new")];
    const plant = await clusterOf(AXES.slice(0, 2), { mill: 1, arm: 1 });
    const told = await plant.moveIn(folder);
    expect(told).toMatch(/mill: 0.0 h observed, 2 service entries, 0 imports, \d alarms?, to partition 1\./);
    expect(told).toMatch(/saw: 4.0 h observed, 0 service entries, 4 imports, .* \(not configured\)/);
    expect(await storedAxes(plant.cluster)).toEqual(
      new Map(Object.entries({ mill: 1, arm: 1, saw: hashedPartition("saw", 2) })),
    );
    expect(readFileSync(join(folder, "moved-to-cluster"), "utf8").trim()).toBe(plant.cluster.id);
    await plant.moveOut(out);

    const [expected, ...copies] = [untouched, out, folder].map((data) => {
      const { fleet } = openFleet(AXES, data, { nowUs: START_US + 30e6 });
      const accounts = existsSync(join(data, "accounts.db")) ? new Accounts(data) : undefined;
      onTestFinished(() => accounts?.close());
      return {
        reports: fleet.axes.map((axis) => fleet.report(axis, { withMaps: true })),
        logs: fleet.axes.map((axis) => serviceLog(axis)),
        history: fleet.axes.map(({ twin }) =>
          twin.history({ resolution: "day", fromUs: START_US - 1e13, toUs: START_US + 1e9 }),
        ),
        waveform: fleet.store.alarms.waveform("mill", 1),
        waiting: fleet.store
          .annex((database) => new Outbox(database))
          .waiting("office")
          .values(),
        people: accounts?.list(),
      };
    });
    // The last 500 of these were only in the journal.
    expect(expected!.reports[0]!.samples.accepted).toBe(3000);
    expect(copies).toEqual([expected, expected]);
  });

  it("changes the number of partitions by way of a folder and another name", async () => {
    const ids = ["a", "b", "c", "d"];
    const hashed = (partitions: number) => Object.fromEntries(ids.map((id) => [id, hashedPartition(id, partitions)]));
    const before = await clusterOf(ids.map(named), hashed(2), { partitions: 2 });
    await before.moveIn(folderWith({ a: 1, b: 2, c: 3, d: 4 }));
    const beside = (partitions: number, id: string) =>
      ids.filter((one) => hashed(partitions)[one] === hashed(partitions)[id]);
    await before.work(hashed(2).a!, beside(2, "a").map(named), (fleet) =>
      fleet.receive({ axis: "a", frame: second(7) }),
    );
    await expect(Cluster.open({ ...before.cluster.spec, partitions: 5 })).rejects.toThrow(/was made with 2/);

    const folder = scratchFolder();
    await before.moveOut(folder);
    const after = await clusterOf(ids.map(named), hashed(5), { partitions: 5 });
    await after.moveIn(folder);
    expect(hashed(5)).not.toEqual(hashed(2));
    expect(Object.fromEntries(await storedAxes(after.cluster))).toEqual(hashed(5));
    const accepted: number[] = [];
    for (const id of ids) {
      const counted = await after.work(hashed(5)[id]!, beside(5, id).map(named));
      accepted.push(counted.accepted[beside(5, id).indexOf(id)]!);
    }
    expect(accepted).toEqual([200, 200, 300, 400]);
  });

  it("takes several folders, in place of axes that workers made and never counted", async () => {
    const renamed = `${named("c")}, formerId: b`;
    const plant = await clusterOf([named("a"), renamed], { a: 0, c: 1 });
    await plant.work(1, [named("a"), renamed]);
    await plant.moveIn(folderWith({ a: 2 }));
    await plant.moveIn(folderWith({ b: 3 }));
    const [first, other] = [await plant.work(0, [named("a")]), await plant.work(1, [renamed])];
    expect([first.accepted, other.accepted]).toEqual([[200], [300]]);
    expect([first.ledger.store.axisIds(), other.ledger.store.axisIds()]).toEqual([["a"], ["c"]]);
  });

  it("refuses before writing anything if an axis has counted in the cluster", async () => {
    const plant = await clusterOf([named("a"), named("b")], { a: 0, b: 1 });
    const { ledger } = await plant.work(1, [named("b")], (fleet) => fleet.receive({ axis: "b", frame: second(9) }));
    const folder = folderWith({ a: 1, b: 2 });
    await expect(plant.moveIn(folder)).rejects.toThrow(/other counts or service entries for b, .* Nothing was moved/s);
    expect([...(await storedAxes(plant.cluster)).keys()]).toEqual(["b"]);
    expect(existsSync(join(folder, "moved-to-cluster"))).toBe(false);
    // Neither that nor a copy takes the partition from its holder.
    await plant.moveOut(scratchFolder());
    await ledger.commit({ sequence: 8, sites: {} });
  });

  it("goes on after breaking off, and keeps what has been counted since", async () => {
    const plant = await clusterOf([named("a"), named("b")], { a: 0, b: 1 });
    const folder = folderWith({ a: 1, b: 2 });
    const { commit } = PartitionLedger.prototype;
    const breaking = vi.spyOn(PartitionLedger.prototype, "commit").mockRejectedValue(new Error("Cut off."));
    breaking.mockImplementationOnce(commit);
    await expect(plant.moveIn(folder).finally(() => breaking.mockRestore())).rejects.toThrow(
      /Cut off.\n.*Run it again/,
    );
    await plant.work(0, [named("a")], (fleet) => fleet.receive({ axis: "a", frame: second(1) }));

    expect(await plant.moveIn(folder)).toMatch(/a: was moved before.*Moved 1 axis/s);
    expect(await plant.moveIn(folder)).toMatch(/Moved 0 axes/);
    const [a, b] = [await plant.work(0, [named("a")]), await plant.work(1, [named("b")])];
    expect([a.accepted, b.accepted]).toEqual([[200], [200]]);
  });

  it("keeps the alarms of two monitors' sources of one name, once each", async () => {
    const plant = await clusterOf([named("a"), named("b")], { a: 0, b: 0 });
    for (const id of ["a", "b"]) {
      const run = openFleet([named(id)]);
      run.fleet.storeWatch.failed(new Error(`disk of ${id}`));
      run.fleet.commit();
      const folder = run.crash();
      await plant.moveIn(folder);
      await plant.moveIn(folder);
    }
    const lead = await PartitionLedger.open(plant.cluster, { partition: LEAD }, scratchFolder());
    onTestFinished(() => lead.close());
    const fleet = new Fleet(lead.store, [], () => T0, log);
    expect(fleet.openAlarms()).toMatchObject([
      { id: "raceway.monitor-1", message: expect.stringContaining("disk of a") },
    ]);
    expect(lead.store.alarms.ended({ words: [] }, 9, 0)).toMatchObject([
      { record: { number: 2, message: expect.stringContaining("disk of b") } },
    ]);
    expect(fleet.sourceAlarms.monitorBook.state.raised).toBe(2);
  });

  it("refuses a running worker, a running monitor, and folders that are not what they should be", async () => {
    const plant = await clusterOf([named("a")], { a: 0 }, { leaseSeconds: 3 });
    const [running, empty] = [openFleet([named("a")]), scratchFolder()];
    await expect(plant.moveIn(running.folder)).rejects.toThrow(/A monitor is using/);
    await expect(plant.moveIn(empty)).rejects.toThrow(/holds no ledger/);
    await expect(plant.moveOut(running.folder)).rejects.toThrow(/is not an empty folder/);
    await expect(plant.moveOut(empty)).rejects.toThrow(/holds no axes/);
    expect(readdirSync(empty)).toEqual([]);

    const folder = running.crash();
    const leases = await holdLeases(plant.cluster, { name: "north", log }, async ({ recalled }) => {
      await new Promise((resolve) => recalled.addEventListener("abort", resolve));
    });
    await expect(plant.moveIn(folder)).rejects.toThrow(/The worker north is running/);
    await leases.stop();
    await plant.moveIn(folder);

    await plant.cluster.manager.streams.purge(`KV_${plant.cluster.spec.name}-ledger-open`);
    await expect(plant.moveOut(empty)).rejects.toThrow(/belongs to axis a, is missing/);
    expect(readdirSync(empty)).toEqual([]);
    writeFileSync(join(empty, "unfinished-move"), "");
    expect(() => Store.open(empty)).toThrow(/A move into .* has not finished/);
  });
});
