import { setImmediate as nextTurn } from "node:timers/promises";
import { encodeRecord, LEAD, sendOrder } from "@raceway/cluster";
import { NEVER } from "rxjs";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { startNats } from "../../../../../test/support/nats.ts";
import { describeWith } from "../../../../../test/support/programs.ts";
import { openFleet, second, T0 } from "../../fleet/fleet.fixture.ts";
import { openWorker, plantOf, SCREW } from "./partition.fixture.ts";
import { checkPlacements } from "./share.ts";

const [X, Y] = ["id: x, partition: 0", "id: y, partition: 0"];
const at = (seconds: number) => T0 + seconds * 1e6;
/** 2,400 rpm, where 1,934 are permissible. */
const TOO_FAST = 0.4;

/** To ten digits, since a forecast's last bits can differ. */
const rounded = (report) =>
  JSON.parse(JSON.stringify(report, (_, value) => (typeof value === "number" ? Number(value.toPrecision(10)) : value)));

/** The record of one second of an axis. */
function moving(number: number, { axis = "x", speed = 0.1, aheadS = 0 } = {}) {
  const heardUpToUs = at(number + 1 + aheadS);
  const deliveries = [{ axis, frame: second(number + aheadS, speed) }];
  return { heardUpToUs, batches: [{ receivedUs: heardUpToUs, deliveries }] };
}

/** x sends single samples, too fast in its third second. y sends on change. */
function mixed(number: number) {
  const batches = Array.from({ length: 100 }, (_, step) => {
    const timeUs = at(number + step / 100);
    const columns = { speed: Float64Array.of(number === 2 ? TOO_FAST : 0.1), force: Float64Array.of(1000 + step) };
    const series = [
      { signal: "position", timeUs: [timeUs], values: [0.1 + 0.05 * Math.sin(number + step / 100)] },
      ...(step % 30 === 0 ? [{ signal: "force", timeUs: [timeUs], values: [500 + step] }] : []),
    ];
    const deliveries = [
      { axis: "x", frame: { timeUs: Float64Array.of(timeUs), columns } },
      { axis: "y", changes: { series, completeUs: timeUs - 50_000 } },
    ];
    return { receivedUs: timeUs + 2000, deliveries };
  });
  return { heardUpToUs: at(number + 0.999), batches };
}

describeWith(["nats-server"], "a partition", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  beforeAll(async () => {
    nats = await startNats();
  });
  afterAll(() => nats.stop());
  const open = (axes = [X]) => openWorker(nats.spec(), axes);

  it("comes to a single monitor's result through a lost lease, repeated records and a hand-over", async () => {
    const worker = await open([X, Y]);
    const records = [0, 1, 2, 3, 4, 5].map((number) => ({ ...mixed(number), number: number + 1 }));
    const first = await worker.hold();
    for (const record of records.slice(0, 3)) await worker.publish(record);
    await first.taken(3);
    await first.held.committed();
    await worker.publish(records[3]);
    await first.taken(4);
    await first.lose();
    await expect(first.held.committed()).rejects.toThrow();

    const next = await worker.hold();
    for (const record of records.slice(1)) await worker.publish(record);
    await next.taken(6);
    expect(next.held.progress().repeats).toBe(3);
    await next.recall();
    const marks = await worker.cluster.bucket("marks");
    await expect.poll(async () => (await marks.get("0"))?.json(), { interval: 5 }).toMatchObject({ sequence: 4 + 5 });

    const last = await worker.hold();
    const single = openFleet(["x", "y"].map((id) => `id: ${id}, ${SCREW}`));
    for (const { batches } of records) {
      for (const { deliveries, receivedUs } of batches) single.fleet.receive(deliveries, receivedUs);
      single.fleet.reception.release();
    }
    for (const id of ["x", "y"]) {
      const [ours, theirs] = [last.held.fleet, single.fleet].map((fleet) => fleet.axis(id).twin.report(at(6)));
      expect(rounded(ours)).toEqual(rounded(theirs));
      expect(ours.components.screw.consumedLife).toBeGreaterThan(0);
    }
    expect(last.report("x")).toMatchObject({ samples: { accepted: 600 }, alarms: [{ id: "x-1", occurrences: 1 }] });
    worker.pass(1);
    expect([last.told, last.held.fleet.hasUnsavedEvents()]).toEqual([[], false]);
  });

  it("passes over what is malformed or not the site's to send, and stops at a newer record", async () => {
    const worker = await open([X, "id: y, partition: 1"]);
    const run = await worker.hold();
    await worker.publish(moving(0), { from: "rival" });
    for (const number of [0, 1, 2]) await worker.publish(moving(number, { axis: "y" }));
    await worker.publishBytes(Buffer.from("{}"), { from: "other" });
    await worker.publish(moving(1));
    await run.taken(6);
    const { samples, warnings } = run.report("x");
    expect([samples.accepted, run.held.progress().refusals]).toEqual([100, 5]);
    expect(warnings[0].message).toMatch(/from site rival, but the axis is at site main/);
    expect(worker.lines.filter((line) => /passed over/i.test(line))).toEqual([
      expect.stringContaining('axis "y"'),
      expect.stringContaining("not from a Raceway collector"),
    ]);

    const newer = encodeRecord({ spool: "a", number: 9, ...moving(2) });
    newer[2]++;
    const stopped = expect(run.ended).rejects.toThrow(/Upgrade/);
    await worker.publishBytes(newer);
    await stopped;
    await expect((await worker.hold()).ended).rejects.toThrow(/Upgrade/);
  });

  it.each([0, -3600, 3600])("judges silence by the clock of a collector that is %i s ahead", async (aheadS) => {
    const worker = await open();
    const run = await worker.hold();
    let records = 0;
    const take = async (record, seconds) => {
      await worker.publish(record);
      await run.taken(++records);
      worker.pass(seconds);
    };
    const idle = async (fromS: number, toS: number) => {
      for (let now = fromS; now <= toS; now += 5) await take({ heardUpToUs: at(now + aheadS) }, 5);
    };
    // Nothing is heard, and then a backlog drains slowly.
    worker.pass(70);
    await take(moving(0, { aheadS }), 70);
    await take(moving(1, { aheadS }), 1);
    // The collector was off for 140 s.
    await idle(142, 202);
    expect(run.told).toEqual([]);
    await idle(207, 207);
    expect(run.told).toEqual(["x-1 unacknowledged"]);
  });

  it("leaves a source's outage to the lead's alarm, also when the backlog of it comes after its end", async () => {
    const worker = await open();
    const [lead, run] = [await worker.hold(LEAD), await worker.hold()];
    await worker.publish(moving(0));
    await run.taken(1);
    worker.pass(1);
    worker.setSource("down");
    worker.pass(100);
    expect(lead.told).toEqual(["source.embedded-1 unacknowledged"]);
    worker.sourceAlarms.push(...lead.held.fleet.openAlarms());
    expect(run.report("x").alarms).toMatchObject([{ id: "source.embedded-1" }]);
    await lead.recall();

    const next = await worker.hold(LEAD);
    worker.pass(11);
    worker.setSource("up");
    worker.pass(70);
    for (let now = 5; now <= 110; now += 5) await worker.publish({ heardUpToUs: at(now) });
    await run.taken(23);
    worker.pass(1);
    expect([next.told, run.told]).toEqual([["source.embedded-1 returned"], []]);
  });

  it("commits an alarm within a second, samples within ten, and no axis for the clock alone", async () => {
    const worker = await open();
    const run = await worker.hold();
    const { fleet } = run.held;
    // Not by polling, which moves the intervals on.
    const uncommitted = async () => {
      await nextTurn();
      await nextTurn();
      return run.held.progress().uncommitted;
    };
    await run.held.committed();
    await worker.publish(moving(0));
    await run.taken(1);
    worker.pass(10);
    expect(await uncommitted()).toBe(0);
    await run.held.committed();

    const before = [fleet.store.commits.count, run.held.progress().commits.count + 1];
    await worker.publish({ heardUpToUs: at(2) });
    await run.taken(2);
    worker.pass(10);
    expect(await uncommitted()).toBe(0);
    await Promise.all([run.held.committed(), run.held.committed()]);
    expect([fleet.store.commits.count, run.held.progress().commits.count]).toEqual(before);

    await worker.publish(moving(1, { speed: TOO_FAST }));
    await run.taken(3);
    worker.pass(1);
    expect(await uncommitted()).toBe(0);
  });

  it("gives orders in their place in the stream, and does nothing once a pause has outlasted the lease", async () => {
    const worker = await open();
    const seen = [];
    const attach = ({ fleet }) => ({
      takeOrder: ([order]) => seen.push([order, fleet.reception.totals.samples]),
      stop: () => void seen.push("stopped"),
    });
    await worker.publish(moving(0));
    await sendOrder(worker.cluster, 0, Uint8Array.of(7));
    await worker.publish(moving(1));
    const run = await worker.hold(0, [attach]);
    await run.held.caughtUp;
    const reports = [];
    run.held.fleet.axis$.subscribe((report) => reports.push(report));
    run.outlastLease();
    worker.pass(10);
    await run.ended;
    expect([seen, reports, run.held.progress().commits.count]).toEqual([[[7, 100], "stopped"], [], 0]);
  });

  it("counts once a record or an order that was stored twice, also after a restart of its collector and a takeover", async () => {
    const worker = await open();
    const orders = [];
    const attach = () => ({ takeOrder: ([order]) => orders.push(order), stop() {} });
    const first = await worker.hold(0, [attach]);
    await sendOrder(worker.cluster, 0, Uint8Array.of(7));
    await worker.publish({ ...moving(0), spool: "a", number: 1 });
    await worker.publish({ ...moving(1), spool: "b", number: 1 });
    await first.taken(2);
    await first.recall();

    for (const order of [7, 8]) await sendOrder(worker.cluster, 0, Uint8Array.of(order));
    await worker.publish({ ...moving(0), spool: "a", number: 1 });
    const next = await worker.hold(0, [attach]);
    await next.taken(1);
    expect([orders, next.held.progress()]).toMatchObject([[7, 8], { repeats: 1, losses: 0 }]);
    expect(next.report("x").samples).toMatchObject({ accepted: 200, duplicate: 0 });
    await next.recall();
    expect((await (await worker.cluster.bucket("ledger-heads")).get("0"))?.json().position).toEqual({
      sequence: 6,
      sites: { main: { spool: "b", number: 1, before: [{ spool: "a", number: 1 }] } },
      // How the SHA-256 of the bytes 7 and 8 begin.
      orders: ["yjWHWPbSfmz0", "vurXeZTPVzNB"],
      lostUs: {},
      axes: { bySite: { main: ["x"] }, addedUs: expect.any(Number) },
    });
  });

  it("tells of records that the stream has lost, on that site's axes and for a week", async () => {
    const worker = await open([X, `${Y}, site: south`]);
    const warned = (run) =>
      ["x", "y"].filter((id) => run.report(id).warnings.some(({ code }) => code === "samples-lost"));
    const first = await worker.hold();
    await worker.publish({ ...moving(0), number: 1 });
    await worker.publish({ heardUpToUs: at(2), number: 1 });
    await worker.publish({ ...moving(3), number: 4 });
    await worker.publish({ heardUpToUs: at(5), number: 5 });
    await first.taken(4);
    expect([first.held.progress().losses, warned(first)]).toEqual([2, ["x"]]);
    expect(worker.lines.join()).toMatch(/lost 2 of site main's records.*lost 1 of site main's records/);
    await first.recall();

    const second = await worker.hold();
    expect(warned(second)).toEqual(["x"]);
    await second.recall();
    worker.skip(7 * 86_400);
    for (const order of [1, 2, 3]) await sendOrder(worker.cluster, 0, Uint8Array.of(order));
    const third = await worker.hold();
    expect(warned(third)).toEqual([]);
    await third.lose();

    await worker.cluster.manager.streams.purge(`${worker.cluster.spec.name}-in`, { seq: 7 });
    const last = await worker.hold();
    await last.held.caughtUp;
    expect([last.held.progress().losses, warned(last)]).toEqual([1, ["x", "y"]]);
    expect(worker.lines.join()).toMatch(/lost its messages 5 to 6/);
  });

  it("is left to another by a worker whose file lacks an axis, until that is a removal", async () => {
    const worker = await open([X]);
    // The worker's succession goes on believing that it has only read the older file.
    const holdWithY = async () => {
      const newer = plantOf([X, Y]);
      const value = vi.spyOn(worker.plant$, "value", "get").mockReturnValue(newer);
      const changes = vi.spyOn(worker.plant$, "pipe").mockReturnValue(NEVER);
      const run = await worker.hold();
      await run.held.axesCommitted();
      return { ...run, leave: () => run.recall().finally(() => [value, changes].map((spy) => spy.mockRestore())) };
    };
    await (await holdWithY()).leave();
    await worker.publish(moving(0, { axis: "y", speed: TOO_FAST }));
    worker.plant$.next(plantOf([X]));
    worker.differing.push("newer");
    await expect(worker.hold()).rejects.toThrow(/lacks axes .*: y at site main\..*the same file as newer/);
    worker.differing.pop();
    await expect(worker.hold()).rejects.toThrow(/If its file is out of date/);

    const back = await holdWithY();
    await back.taken(1);
    expect(back.report("y")).toMatchObject({ samples: { accepted: 100 }, alarms: [{ id: "y-1", active: true }] });
    await back.leave();
    worker.plant$.next(plantOf([X]));
    const removed = await worker.hold();
    expect(removed.held.fleet.openAlarms()).toEqual([]);
    await removed.recall();

    // Its file is now older than the axis, though it has met no other worker.
    await (await holdWithY()).leave();
    await expect(worker.hold()).rejects.toThrow(/ten minutes/);
    worker.skip(600);
    expect((await worker.hold()).held.fleet.axes).toHaveLength(1);
  });

  it("follows a renaming, and counts no axis that is placed away from its history", async () => {
    const worker = await open();
    const home = await worker.hold(0);
    await worker.publish(moving(0, { speed: TOO_FAST }));
    await home.taken(1);
    worker.plant$.next(plantOf(["id: z, formerId: x, partition: 0"]));
    await expect.poll(() => home.held.fleet.axes[0].twin.axis.id, { interval: 5 }).toBe("z");
    await worker.publish(moving(1, { speed: TOO_FAST }));
    await home.taken(2);
    await home.recall();
    await checkPlacements(worker.cluster, worker.plant$.value);

    worker.plant$.next(plantOf(["id: z, partition: 1"]));
    await expect(checkPlacements(worker.cluster, worker.plant$.value)).rejects.toThrow("Give the axis partition: 0.");
    const [stored, placed] = [await worker.hold(0), await worker.hold(1)];
    expect(placed.held.fleet.axes).toEqual([]);
    expect(stored.report("z")).toMatchObject({ samples: { accepted: 200 }, alarms: [{ id: "z-1", active: true }] });
  });
});
