import { gzipSync } from "node:zlib";
import { parseConfig } from "@raceway/config";
import { readTraces } from "@raceway/telemetry/recordings";
import { analyzeFrames, type Frame } from "@raceway/twin";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { AXIS, second, T0 } from "../fleet/fleet.fixture.ts";
import { voidService } from "../service/service-log.ts";
import { previewImport, runImport } from "./orders.ts";
import { at, csv, DAY, importing, LIFE_A_SECOND } from "./recordings.fixture.ts";
import { startUsOf } from "./start-time.ts";

const skips = ({ summary }) => summary.skipped.map(({ reason, samples }) => `${reason} ${samples}`);
const codes = ({ summary }) => summary.warnings.map(({ code }) => code);

function steady(from: number, to: number, period: number, more = {}): Frame {
  const timeUs = Float64Array.from({ length: Math.round((to - from) / period) + 1 }, (_, index) =>
    Math.round(T0 + (from + index * period) * 1e6),
  );
  const columns = Object.entries({ speed: () => 0.1, force: () => 1000, ...more }).map(([name, signal]) => [
    name,
    timeUs.map((us) => signal((us - T0) / 1e6)),
  ]);
  return { timeUs, columns: Object.fromEntries(columns) };
}

describe("an import", () => {
  it("adds the life of a hand calculation once, and survives a crash", async () => {
    const axis = importing();
    const { id, summary } = await axis.add(csv(0, 20, { force: 2000 }));
    expect(summary).toMatchObject({ from: at(0), to: at(20), samples: 201, skipped: [] });
    expect(summary.parts[0]!.consumedLife! / LIFE_A_SECOND).toBeCloseTo(160, 6);
    axis.crash();
    const before = axis.report();
    expect(axis.wear()).toBeCloseTo(160, 6);
    expect(before).toMatchObject({ latest: null, coverage: 1, samples: { accepted: 201 } });

    const again = await axis.add(csv(0, 20, { force: 2000 }));
    expect(again).toMatchObject({ id: null, summary: { skipped: [{ reason: "import", import: id, seconds: 20 }] } });
    expect(axis.report()).toEqual(before);
    expect(axis.twin().imports.list()).toMatchObject([{ id: 1, by: "fitter", files: ["visit.csv"], undone: null }]);
  });

  it("gives an empty axis the life that analyze gives, and none of its alarms", async () => {
    const axis = importing(
      "id: x, screw: { model: R20-05K4-DEB-x, preload: 3 %, mounting: supported-supported, span: 1000 mm }, drive: { inertia: 4 kg cm2 }",
    );
    const rows = Array.from({ length: 3000 }, (_, index) => {
      const seconds = index * 0.004 + (index > 1700 ? 5 : 0);
      return `${at(seconds)},${(60 * Math.sin(6 * seconds)).toFixed(3)},${-2 * Math.sin(6 * seconds)}`;
    });
    const order = axis.orderOf(`time,position [mm],torque [Nm]\n${rows.join("\n")}`);
    await runImport(axis.fleet(), order);
    const spec = axis.twin().axis;
    const analyzed = await analyzeFrames(spec, (await readTraces([order.files[0]!.path], spec)).frames);
    expect(axis.screw().consumedLife! / analyzed.components.screw!.consumedLife!).toBeCloseTo(1, 12);
    expect(axis.report().observedSeconds).toBeCloseTo(analyzed.observedSeconds, 9);
    expect(analyzed.alarms.map(({ kind }) => kind)).toContain("critical-speed");
    expect(axis.alarms()).toEqual([]);
  });

  it("skips what live data counted, also while it was being read", async () => {
    const axis = importing();
    axis.live(5, 10);
    const order = axis.orderOf(csv(0, 30));
    const preview = await previewImport(axis.fleet(), order);
    axis.live(20, 25);
    const result = await runImport(axis.fleet(), order, {}, preview);
    expect(skips(result)).toEqual(["live 100"]);
    // 0 to 4.9, 10 to 19.9 and 25 to 30, beside twice 4.99 s of live data.
    expect(result.summary.observedSeconds).toBeCloseTo(19.8, 9);
    expect(axis.wear()).toBeCloseTo(19.8 + 9.98, 6);
  });

  it("keeps later live data for its time from wearing or stepping the clock, and lets it raise alarms", async () => {
    const axis = importing();
    const { id } = await axis.add(csv(10, 50, { force: 2000 }));
    axis.live(8, 12);
    axis.live(12, 14, 5);
    expect(axis.alarms()).toEqual(["nut-speed alarm"]);
    axis.crash();
    axis.live(49, 52);
    // A gateway replays the imported time at the pace of a clock, and nothing else comes.
    for (let number = 20; number < 35; number++) {
      axis.clock.nowUs += 1e6;
      axis.send(second(number));
    }
    expect(axis.warnings()).not.toContain("clock-step");
    expect(axis.wear()).toBeCloseTo(320 + 1.99 + 1.98, 6);
    expect(axis.undo(id).undone!.notes).toEqual([expect.stringContaining("2,001 live samples")]);
    expect((await axis.add(csv(10, 50))).summary.observedSeconds).toBeCloseTo(40, 9);
  });

  it("leaves nothing of a file that reaches into the future, is cut short or is given up", async () => {
    const axis = importing();
    const before = axis.report();
    await expect(axis.add(csv(0, 200))).rejects.toThrow(/from the future.*Nothing was imported/);
    await expect(axis.add(csv(0, 20), { signal: AbortSignal.abort() })).rejects.toThrow();
    const packed = gzipSync(csv(-600, 0));
    await expect(axis.add(packed.subarray(0, packed.length - 500))).rejects.toThrow(/^visit\.csv/);
    await expect(axis.add("time,pos\n0,1\n1,2\n")).rejects.toThrow(/^visit\.csv.*pos/s);
    await expect(axis.add(csv(0, 20, { dated: false }))).rejects.toThrow("visit.csv has relative times");
    expect(axis.report()).toEqual(before);
    expect(axis.twin().imports.list()).toEqual([]);
  });

  it("commits nothing of an entry that breaks off", async () => {
    const axis = importing();
    axis.live(0, 2);
    vi.spyOn(axis.twin().counted, "addImported").mockImplementation(() => {
      throw new Error("disk I/O error");
    });
    await expect(axis.add(csv(10, 20))).rejects.toThrow("disk I/O error");
    axis.fleet().commit();
    axis.crash();
    expect(axis.wear()).toBeCloseTo(1.99, 6);
  });

  it("wears the part that was fitted then, though service and ratings change while it is read", async () => {
    const axis = importing();
    const order = axis.orderOf(csv(0, 40));
    const preview = await previewImport(axis.fleet(), order);
    axis.record("replaced", 10);
    axis.record("lubricated", 30);
    const { summary } = await runImport(axis.fleet(), order, {}, preview);
    // A sample stands for half of the interval on each side, so the old part has 0.05 s more.
    expect(summary.parts.map(({ removedAt, travelKm }) => [removedAt, Math.round(travelKm * 1e6)])).toEqual([
      [at(10), 1005],
      [null, 2995],
    ]);
    expect(axis.screw().lubrication!.travelKm * 1e6).toBeCloseTo(995, 6);

    const later = axis.orderOf(csv(45, 55));
    const stale = await previewImport(axis.fleet(), later);
    axis.fleet().reconfigure(parseConfig(`version: 1\naxes: [{ ${AXIS.replace("10 kN", "5 kN")} }]`).axes);
    await runImport(axis.fleet(), later, {}, stale);
    expect(axis.wear()).toBeCloseTo(8 * 39.95, 5);
  });

  it("is not counted on top of an estimate of prior use", async () => {
    const axis = importing();
    axis.live(20, 30);
    const entry = axis.record("prior-use", -DAY, { priorUse: { kind: "life-share", share: 0.4 } });
    const result = await axis.add(csv(0, 40));
    expect(skips(result)).toEqual(["prior-use 200", "live 100"]);
    expect(result.summary.observedSeconds).toBeCloseTo(10, 9);
    voidService(axis.fleet(), axis.fleet().axis("x"), entry.id, { reason: "Recorded after all" });
    expect((await axis.add(csv(0, 40))).summary.observedSeconds).toBeCloseTo(19.9, 9);
  });

  it("from weeks before says so, and leaves coverage and the daily rate alone", async () => {
    const axis = importing();
    axis.send(steady(0, 2 * DAY, 60));
    const result = await axis.add(csv(-20 * DAY, -20 * DAY + 3600, { period: 60 }));
    expect(codes(result)).toEqual(expect.arrayContaining(["import-apart", "import-lubrication"]));
    expect(axis.report().coverage).toBe(1);
    expect(axis.screw().remaining.reliability90.days).toBeCloseTo((1 / LIFE_A_SECOND - 2 * DAY - 3600) / DAY, 3);
  });

  it("of one service visit after another warns that the dates are too late", async () => {
    const axis = importing();
    for (const day of [-20, -10]) await axis.add(csv(day * DAY, day * DAY + 3600, { period: 60 }));
    expect(axis.warnings()).toContain("sparse-imports");
  });

  it("takes the place of an estimate from the measured rate, for its own time", async () => {
    const axis = importing();
    axis.send(steady(0, 2 * DAY, 60));
    axis.record("prior-use", -10 * DAY, { priorUse: { kind: "as-measured" } });
    const result = await axis.add(csv(-10 * DAY - 600, -10 * DAY + 3600, { period: 60 }));
    expect([skips(result), codes(result)]).toEqual([["prior-use 10"], expect.arrayContaining(["import-prior-use"])]);
    expect(axis.wear()).toBeCloseTo(12 * DAY, 2);
  });
});

describe("undoing", () => {
  it("restores the report, the histograms and the alarms, and tells what another import skipped", async () => {
    const axis = importing();
    axis.live(0, 5);
    const state = () => {
      const { ledger } = axis.twin();
      const accounts = [ledger.state.axis, ledger.fitted("screw")!];
      return { ...axis.report(), source: null, measures: accounts.map((account) => ledger.measuresOf(account)) };
    };
    axis.crash();
    const before = state();
    // A second under 50 kN uses 5³ · 0.1 m ÷ 10 km of the life, so 800 s end it.
    const { id } = await axis.add(csv(-2000, -1000, { force: 50_000, period: 1 }));
    expect(axis.alarms()).toContain("life alarm");
    const other = await axis.add(csv(-1010, -990));
    expect(axis.undo(id).undone).toMatchObject({
      by: "planner",
      notes: [expect.stringContaining("Import 2 skipped 10 s")],
    });
    expect(axis.wear()).toBeCloseTo(4.99 + 9.9, 6);
    axis.undo(other.id);
    axis.crash();
    expect(state()).toEqual(before);
    expect(axis.twin().imports.list()).toMatchObject([{ id: 2 }, { id: 1, observedSeconds: 1000, undone: {} }]);
    expect(() => axis.undo(7)).toThrow('Axis x has no import "7".');
  });

  it("restores an interval that the pump began", async () => {
    const axis = importing();
    axis.send(steady(0, 10, 0.1, { lubricated: (seconds) => Number(seconds > 4.95) }));
    const before = axis.screw().lubrication!.travelKm;
    const { id } = await axis.add(csv(-20, 30));
    expect((axis.screw().lubrication!.travelKm - before) * 1e6).toBeCloseTo(1990, 6);
    axis.undo(id);
    expect(axis.screw().lubrication!.travelKm).toBeCloseTo(before, 12);
  });
});

it("counts each instant once, in any order of imports, undoing, live data and crashes", async () => {
  const span = fc.tuple(fc.nat(24), fc.integer({ min: 1, max: 8 }));
  const step = fc.oneof(
    { arbitrary: fc.record({ add: span, meanwhile: fc.option(span) }), weight: 3 },
    { arbitrary: fc.record({ live: span }), weight: 3 },
    { arbitrary: fc.record({ undo: fc.nat() }), weight: 2 },
    fc.constant({ crash: true }),
  );
  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 10 }), async (steps) => {
    const axis = importing();
    // Who counted each second. Every source samples a second at 0, 10, … 990 ms.
    const owners = new Map<number, number | "live">();
    const claim = ([from, length], owner) => {
      for (let number = from; number < from + length; number++) if (!owners.has(number)) owners.set(number, owner);
    };
    const live = ([from, length]) => {
      axis.live(from, from + length);
      claim([from, length], "live");
    };
    let made = 0;
    for (const one of steps) {
      if ("live" in one) live(one.live);
      if ("crash" in one) axis.crash();
      if ("undo" in one && made > 0) {
        const { id } = axis.undo(1 + (one.undo % made));
        for (const [number, owner] of owners) if (owner === id) owners.delete(number);
      }
      if ("add" in one) {
        const [from, length] = one.add;
        const order = axis.orderOf(csv(from, from + length - 0.01, { force: 2000, period: 0.01 }));
        const preview = await previewImport(axis.fleet(), order);
        if (one.meanwhile) live(one.meanwhile);
        made = (await runImport(axis.fleet(), order, {}, preview)).id ?? made;
        claim(one.add, made);
      }
    }
    const imported = [...owners.values()].filter((owner) => owner !== "live").length;
    const { observedSeconds, samples } = axis.report();
    expect(samples.accepted).toBe(100 * owners.size);
    // A second holds 0.99 s, and 0.01 s more where it joins the one before. Imported ones wear 8 times as much.
    for (const [figure, most] of [
      [observedSeconds, owners.size],
      [axis.wear(), owners.size + 7 * imported],
    ]) {
      expect(figure).toBeLessThanOrEqual(most + 1e-6);
      expect(figure).toBeGreaterThanOrEqual(0.99 * most - 1e-6);
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.IMPORT_RUNS ?? 8) });
});

it("reads a start in its own zone or the plant's, and refuses what could be two times", () => {
  const utc = (text: string) => new Date(startUsOf(text, "Europe/Berlin") / 1000).toISOString();
  expect(utc("2026-07-01 14:30")).toBe("2026-07-01T12:30:00.000Z");
  expect(utc("2026-10-25T02:30:01.5+01:00")).toBe("2026-10-25T01:30:01.500Z");
  for (const text of ["2026-10-25T02:30", "2026-03-29T02:30"]) expect(() => utc(text)).toThrow("Add its offset");
  for (const text of ["01/02/2026 10:00", "2026-02-30T10:00", "2026-02-03", "1970-01-01T00:00Z"]) {
    expect(() => utc(text)).toThrow("is no date and time");
  }
});
