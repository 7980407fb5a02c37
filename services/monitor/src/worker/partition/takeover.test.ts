import { Cluster, PartitionLedger } from "@raceway/cluster";
import { parseConfig } from "@raceway/config";
import { HOUR_US, rollUpStep, twinOfRecording, typeOf } from "@raceway/twin";
import pino from "pino";
import { expect, it, onTestFinished } from "vitest";
import { dumpOf, sparingly } from "../../../../../packages/cluster/src/ledger/ledger.fixture.ts";
import { startNats } from "../../../../../test/support/nats.ts";
import { describeWith } from "../../../../../test/support/programs.ts";
import { QUESTIONS } from "../../errands/catalogue.ts";
import { scratchFolder } from "../../fleet/fleet.fixture.ts";
import { Fleet } from "../../fleet/fleet.ts";
import { Housekeeper } from "../../history/housekeeper.ts";
import { axisWith, dayUs, KM_A_SHIFT, onDay } from "../../history/years.fixture.ts";
import { recordService, voidService } from "../../service/service-log.ts";

const DAYS = 440;
const log = pino({ enabled: false });
const axesOf = (screw?: string) =>
  parseConfig(`version: 1\naxes: [{ ${axisWith(screw)} }, { ${axisWith().replace("id: x", "id: y")} }]`).axes;

/** Two hours at 0.1 m/s, and the stop after them. */
function shift(day: number, { hour = 6, temperature = 30 } = {}) {
  const timeUs = Float64Array.from({ length: 5 }, (_, index) => dayUs(day) + (hour + index / 2) * HOUR_US);
  const all = (value: number) => timeUs.map(() => value);
  return { timeUs, columns: { speed: all(0.1), force: all(1000), temperature: all(temperature) } };
}

/** Axis x has worked daily, and y every fifth day. Both have been greased, and have run hot, now and then. */
async function age(fleet: Fleet, clock: { nowUs: number }) {
  for (let day = 0; day < DAYS; day++) {
    clock.nowUs = dayUs(day) + 8 * HOUR_US;
    for (const axis of day % 5 === 0 ? fleet.axes : fleet.axes.slice(0, 1)) {
      const { twin } = axis;
      fleet.receive({ axis: twin.axis.id, frame: shift(day, { temperature: day % 10 === 0 ? 95 : 30 }) });
      fleet.reception.release();
      for (const alarm of [...twin.alarms.state.open]) if (day > 10) twin.alarms.withdraw(alarm, "Seen.", clock.nowUs);
      if (day % 5 === 0) twin.service.record({ action: "inspected", component: "screw" }, clock.nowUs);
      if (day % 20 === 0) while (rollUpStep(twin.ledger, clock.nowUs));
    }
    if (day % 20 === 0) fleet.commit();
  }
  const { ledger, axis } = fleet.axis("y").twin;
  const recorded = (await twinOfRecording(axis, [shift(101)])).ledger;
  for (const account of [recorded.state.axis, ...recorded.state.installations]) {
    const own = "component" in account ? ledger.fitted(account.component)! : ledger.state.axis;
    ledger.add(own, "import-1", dayUs(101) + 8 * HOUR_US, recorded.measuresOf(account));
  }
  fleet.keep(...fleet.axes);
}

const ask = (name: string, args?: unknown, axis?: string) => (fleet: Fleet) =>
  QUESTIONS[name].answer({ fleet, written: () => undefined }, args, { axis });
const record = (request: object) => (fleet: Fleet) =>
  recordService(fleet, fleet.axis("x"), { component: "screw", ...request });
const history = (resolution: string) => ask("axis.history", { resolution, from: onDay(DAYS - 360) }, "x");

/** These must do with what a takeover loads. */
const AT_ONCE = {
  "reports and the next samples": (fleet: Fleet) => {
    const before = fleet.reports();
    for (const axis of ["x", "y"]) fleet.receive({ axis, frame: shift(DAYS - 1, { hour: 10, temperature: 95 }) });
    return [before, ask("duty.peers", [typeOf(fleet.axis("x").twin.axis)])(fleet)];
  },
};

const QUERIES = {
  "hourly history": history("hour"),
  "monthly history": history("month"),
  "a report with maps": ask("axis.report", undefined, "x"),
  "a spectrum": ask("axis.spectrum", undefined, "x"),
  "a duty report": ask("duty.report", {}, "x"),
  "the service log": ask("service.log", {}, "y"),
  "an alarm search": ask("alarms.search", { filter: { state: "all" }, page: { limit: 500, offset: 0 } }),
  "an old alarm": ask("alarm.detail", "x-3"),
};

const CHANGES = {
  "late samples": (fleet: Fleet) => {
    // The first day's were counted then.
    for (const frame of [shift(90), shift(100, { hour: 12 }), shift(80, { hour: 12 }), shift(420, { hour: 12 })]) {
      fleet.receive({ axis: "x", frame });
    }
  },
  "a backdated greasing": record({ action: "lubricated", time: onDay(150.3) }),
  "a backdated replacement, and a voided entry": (fleet: Fleet) => [
    record({ action: "replaced", time: onDay(200.3) })(fleet),
    voidService(fleet, fleet.axis("x"), "2", { reason: "Wrong axis" }),
  ],
  "an import that is taken out": (fleet: Fleet) => {
    const axis = fleet.axis("y");
    fleet.change(axis, () => axis.twin.ledger.removeOrigin("import-1"));
  },
  housekeeping: (fleet: Fleet) => {
    const housekeeper = new Housekeeper({ fleet, log });
    while (housekeeper.step());
    fleet.axis("x").archive.alarms.eraseOld(5);
  },
  "a re-rating": (fleet: Fleet) => fleet.reconfigure(axesOf("dynamicRating: 12 kN")),
};

describeWith(["nats-server"], "a partition that has just been taken over", () => {
  it("counts, answers and commits as one that has loaded its whole history", async () => {
    const nats = await startNats();
    onTestFinished(nats.stop);
    const cluster = await Cluster.open(nats.spec({ leaseSeconds: 120 }));
    onTestFinished(() => cluster.close());
    const [clock, folder, options] = [{ nowUs: dayUs(0) }, scratchFolder(), await sparingly()];
    async function takeOver(sparePages = 0, axes = axesOf()) {
      const ledger = await PartitionLedger.open(cluster, { partition: 0 }, folder, { ...options, sparePages });
      onTestFinished(() => ledger.close());
      const fleet = new Fleet(ledger.store, axes, () => clock.nowUs, log);
      const run = (work: (fleet: Fleet) => unknown) => {
        const answer = work(fleet);
        fleet.commit();
        const reports = fleet.reports();
        fleet.commit();
        return structuredClone({ answer, reports });
      };
      return { ledger, fleet, run };
    }
    const first = await takeOver();
    await age(first.fleet, clock);
    await first.ledger.commit(first.ledger.position);
    clock.nowUs = dayUs(DAYS) + 8 * HOUR_US;

    let whole = await takeOver(Infinity);
    for (const [name, work] of Object.entries({ ...AT_ONCE, ...QUERIES, ...CHANGES })) {
      const { ledger, run } = await takeOver();
      const outcome = run(work);
      expect([ledger.isLoaded, ledger.store.absent.fetchedOnTheSpot === 0], name).toEqual([false, name in AT_ONCE]);
      expect(outcome, name).toEqual(whole.run(work));
      if (name in QUERIES) continue;

      if (name === "late samples") {
        // A shift each day, the next one, and three late ones.
        expect(outcome.reports[0]!.components.screw!.travelKm).toBeCloseTo((DAYS + 4) * KM_A_SHIFT, 6);
      }
      await ledger.commit(ledger.position);
      const expected = dumpOf(whole.ledger.store);
      whole = await takeOver(
        Infinity,
        whole.fleet.axes.map(({ twin }) => twin.axis),
      );
      expect(dumpOf(whole.ledger.store), name).toEqual(expected);
    }
    expect(whole.fleet.reports()[0]!.samples).toMatchObject({ accepted: 5 * (DAYS + 4), duplicate: 5 });
  });
});
