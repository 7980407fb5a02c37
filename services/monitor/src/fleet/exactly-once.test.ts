import { parseConfig } from "@raceway/config";
import { analyzeFrames, type Frame } from "@raceway/twin";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openFleet, T0 } from "./fleet.fixture.ts";

const SCREW = "id: x, screw: { model: R20-05K4-DEB-x, preload: 3 %, mounting: supported-supported, span: 1000 mm }";
const KINDS = [
  { axis: `${SCREW}, drive: { inertia: 4 kg cm2, frictionTorque: 0.2 N m }`, signals: ["position", "torque"] },
  { axis: `${SCREW}, drive: { inertia: 4 kg cm2 }`, signals: ["position", "speed", "torque"] },
  { axis: `${SCREW}, load: { mass: 80 kg }`, signals: ["position"] },
  { axis: SCREW, signals: ["speed", "force", "temperature"] },
];
const SAMPLES = 1500;

/** Overspeeding strokes across the top of an hour, with encoder steps, and now and then a hole, gap, jump or null. */
const duty = fc
  .record({
    kind: fc.constantFrom(...KINDS),
    periodUs: fc.constantFrom(1000, 4000, 50_000),
    faults: fc.array(fc.tuple(fc.nat(SAMPLES - 1), fc.constantFrom("hole", "gap", "jump", "null")), { maxLength: 12 }),
  })
  .map(({ kind, periodUs, faults }) => {
    const faultAt = new Map(faults);
    let [clockUs, home] = [2.5e6, 0];
    const rows = Array.from({ length: SAMPLES }, (_, index) => {
      const fault = faultAt.get(index);
      clockUs += periodUs * (fault === "hole" ? 5 : 1) + (fault === "gap" ? 3e6 : 0);
      home += fault === "jump" ? 2 : 0;
      const phase = (6 * clockUs) / 1e6;
      const load = fault === "null" ? Number.NaN : -Math.sin(phase) + 0.05 * Math.sin(index * index);
      const position = home + Math.round(25_000 * Math.sin(phase)) / 1e6;
      return {
        timeUs: T0 + clockUs,
        position,
        speed: 0.15 * Math.cos(phase),
        torque: load,
        force: 3000 * load,
        temperature: 60 + index / 100,
      };
    });
    const frame = (from: number, to: number): Frame => {
      const column = (name: string) => Float64Array.from(rows.slice(from, to), (row) => row[name]);
      return {
        timeUs: column("timeUs"),
        columns: Object.fromEntries(kind.signals.map((name) => [name, column(name)])),
      };
    };
    return { axis: kind.axis, frame };
  });

const cuts = fc
  .uniqueArray(fc.integer({ min: 1, max: SAMPLES - 1 }), { maxLength: 60, size: "max" })
  .map((inner) => [0, ...inner.sort((a, b) => a - b), SAMPLES]);

/** What must not depend on delivery, with sums to nine digits since they are added in another order. */
function outcome(report) {
  const { consumedLife, meanLoadN, peakLoadN, lubrication } = report.components.screw;
  const { travelKm, observedSeconds, movingSeconds, gapSeconds, jumps, speed, samples } = report;
  const figures = {
    consumedLife,
    meanLoadN,
    peakLoadN,
    travelKm,
    observedSeconds,
    movingSeconds,
    gapSeconds,
    counted: lubrication.countedKm,
  };
  return {
    figures,
    exact: {
      jumps,
      speed,
      accepted: samples.accepted,
      rejected: samples.rejected,
      alarms: report.alarms.map(({ id: _, ...alarm }) => alarm).sort((a, b) => a.kind.localeCompare(b.kind)),
    },
  };
}

function expectSame(report, reference) {
  const [got, wanted] = [outcome(report), outcome(reference)];
  expect(got.exact).toEqual(wanted.exact);
  expect(wanted.figures.consumedLife).toBeGreaterThan(0);
  for (const [name, value] of Object.entries(wanted.figures)) {
    expect(Math.abs(got.figures[name] - value), name).toBeLessThanOrEqual(1e-9 * value);
  }
}

function undisturbed({ axis, frame }) {
  const run = openFleet([axis]);
  run.send(frame(0, SAMPLES));
  const report = run.report();
  run.close();
  return report;
}

describe("the result does not depend on", () => {
  it("the size of the frames, down to single samples", async () => {
    await fc.assert(
      fc.asyncProperty(
        duty,
        fc.oneof(cuts, fc.constant([...Array(SAMPLES + 1).keys()])),
        async ({ axis, frame }, edges) => {
          const spec = parseConfig(`version: 1\naxes: [{ ${axis} }]`).axes[0]!;
          const frames = edges.slice(1).map((to, at) => frame(edges[at]!, to));
          expectSame(await analyzeFrames(spec, frames), await analyzeFrames(spec, [frame(0, SAMPLES)]));
        },
      ),
      { numRuns: 40 },
    );
  });

  it("whether the samples come live or from a recording", async () => {
    await fc.assert(
      fc.asyncProperty(duty, async (given) => {
        const spec = parseConfig(`version: 1\naxes: [{ ${given.axis} }]`).axes[0]!;
        expectSame(undisturbed(given), await analyzeFrames(spec, [given.frame(0, SAMPLES)]));
      }),
      { numRuns: 20 },
    );
  });

  it("redelivery, commits, or a crash at any point", () => {
    const mishap = fc.oneof(
      { weight: 6, arbitrary: fc.constant("none") },
      { weight: 1, arbitrary: fc.constantFrom("commit", "commit and crash", "crash", "report") },
      { weight: 3, arbitrary: fc.tuple(fc.nat(SAMPLES), fc.integer({ min: 1, max: 400 })) },
    );
    fc.assert(
      fc.property(duty, cuts, fc.infiniteStream(mishap), (given, edges, mishaps) => {
        let run = openFleet([given.axis]);
        let repeats = 0;
        for (const [at, to] of edges.slice(1).entries()) {
          run.send(given.frame(edges[at]!, to));
          const next = mishaps.next().value;
          if (Array.isArray(next)) {
            const repeat = given.frame(next[0] % to, Math.min(to, (next[0] % to) + next[1]));
            run.send(repeat);
            repeats += repeat.timeUs.length;
          }
          if (next === "report") run.report();
          if (next.includes("commit")) run.fleet.commit();
          if (next.includes("crash")) run = openFleet([given.axis], run.crash(), run.clock);
        }
        const report = run.report();
        run.close();
        expectSame(report, undisturbed(given));
        expect(report.samples).toMatchObject({ accepted: SAMPLES, duplicate: repeats });
      }),
      { numRuns: 30 },
    );
  });
});

it("signals that are sent on change give the same result through a crash at any point", () => {
  const AXIS = `${SCREW}, drive: { inertia: 4 kg cm2 }`;
  const MESSAGES = 60;
  // A stroke of 2 s, then a rest of 2 s, in messages of 100 ms. Torque comes 3 ms after position, and temperature only once.
  const message = (number: number) => {
    const times = Array.from({ length: 10 }, (_, at) => number / 10 + at / 100).filter((time) => time % 4 <= 2);
    const stamps = (delay: number) => times.map((time) => T0 + Math.round((time + delay) * 1e6));
    const series = [
      { signal: "position", timeUs: stamps(0), values: times.map((time) => 0.05 * (1 - Math.cos(Math.PI * time))) },
      { signal: "torque", timeUs: stamps(0.003), values: times.map((time) => 1 + Math.cos(Math.PI * time)) },
      { signal: "temperature", timeUs: number === 0 ? [T0] : [], values: number === 0 ? [85] : [] },
    ] as const;
    return { series: series.filter(({ values }) => values.length > 0), completeUs: T0 + number * 1e5 };
  };
  const reportAfter = (mishaps: Map<number, string>) => {
    let run = openFleet([AXIS]);
    for (let number = 0; number < MESSAGES; number++) {
      run.clock.nowUs = T0 + (number + 1) * 1e5;
      run.fleet.receive({ axis: "x", changes: message(number) });
      const mishap = mishaps.get(number);
      if (mishap?.includes("commit")) run.fleet.commit();
      if (!mishap?.includes("crash")) continue;
      run = openFleet([AXIS], run.crash(), run.clock);
      run.fleet.receive({ axis: "x", changes: message(number) });
    }
    const report = run.report();
    run.close();
    return report;
  };
  const reference = reportAfter(new Map());
  const mishap = fc.tuple(fc.nat(MESSAGES - 2), fc.constantFrom("commit", "crash", "commit and crash"));
  fc.assert(
    fc.property(fc.array(mishap, { minLength: 1, maxLength: 6 }), (mishaps) =>
      expectSame(reportAfter(new Map(mishaps)), reference),
    ),
    { numRuns: 20 },
  );
});
