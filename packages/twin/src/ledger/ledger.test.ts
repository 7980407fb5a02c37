import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DAY_US } from "../time.ts";
import { blocksOf, liveTwin, sampled, T0 } from "../twin.fixture.ts";
import { BinSums } from "./bin-sums.ts";
import { Histogram, NO_BIN } from "./histogram.ts";
import { LogScale } from "./log-scale.ts";
import { newTally } from "./tally.ts";

describe("the ledger", () => {
  it("adds single milliseconds to ten years without rounding them away", () => {
    const live = liveTwin();
    const { ledger } = live.twin;
    const perSecond = { observed: 1, travel: 0.1, positiveFlank: 0.1 * 1000 ** 3 };
    const tenYears = Object.entries(perSecond).map(([name, rate]) => [name, rate * 3652.5 * 86_400]);
    const tally = { ...newTally(), sums: Object.fromEntries(tenYears) };
    ledger.add(ledger.fitted("screw")!, "live", T0 - DAY_US, { tally, histograms: {} });

    // Each look at the ledger enters what has come, so every sample meets the total alone.
    const totals = blocksOf(sampled(0, 1.2, 0.001, { speed: 0.1, force: 1000 }), 1).map((sample) => {
      live.send(sample);
      return { ...ledger.fitted("screw")!.totals.live!.sums };
    });
    for (const [name, rate] of Object.entries(perSecond)) {
      expect((totals[1200]![name]! - totals[200]![name]!) / rate, name).toBeCloseTo(1, 6);
    }
  });

  it("keeps the load along the stroke up to date, also when a past day gets more", () => {
    const live = liveTwin();
    const { ledger } = live.twin;
    const metres = () => [...ledger.loadByPosition(ledger.fitted("screw")!)].reduce((sum, [, [m]]) => sum + m, 0);
    const run = (fromS: number, atS?: number) => {
      live.send(sampled(fromS, fromS + 1, 0.01, { position: (time) => 0.1 * (time - fromS), force: 1000 }), atS);
      // A lone sample after a gap settles those before it.
      live.send(sampled(fromS + 100, fromS + 100, 0.01, { position: 0, force: 0 }), atS);
      return metres();
    };
    const seen = [run(0), run(86_400), run(90_000), run(3600, 90_200)];
    expect(seen).toEqual([0.1, 0.2, 0.3, 0.4].map((expected) => expect.closeTo(expected, 9)));
  });
});

describe("a histogram", () => {
  it("takes a batch as it would take its samples one by one", () => {
    // The last two share a cell of the batch's sums with 0.
    const bin = fc.oneof(fc.integer({ min: -40, max: 40 }), fc.constantFrom(NO_BIN, 0, 2048, -4096));
    const batch = fc.array(fc.tuple(bin, fc.nat(1000), fc.nat(1000)), { maxLength: 64 });
    const sums = new BinSums(64);
    fc.assert(
      fc.property(fc.array(batch, { maxLength: 4 }), fc.nat(3), (batches, times) => {
        const [together, singly] = [new Histogram(), new Histogram()];
        for (const samples of batches) {
          const column = (at: number) => Float64Array.from(samples, (sample) => sample[at]!);
          sums.fill(Int32Array.from(column(0)), column(1), column(2), samples.length).enterIn(together, times);
          for (const [bin, first, second] of samples)
            if (bin !== NO_BIN) singly.add(bin, first * times, second * times);
        }
        expect([...together]).toEqual([...singly]);
      }),
      { numRuns: 50 },
    );
  });

  it("keeps each of many bins apart as it grows, and lists them in order", () => {
    const bins = Array.from({ length: 1500 }, (_, at) => (at - 700) * (at % 3 === 0 ? 64 : 1));
    const distinct = [...new Set(bins)].sort((a, b) => a - b);
    const histogram = new Histogram();
    for (const bin of [...distinct.toReversed(), ...distinct]) histogram.add(bin, 1, bin / 2);
    expect([...histogram]).toEqual(distinct.map((bin) => [bin, [2, bin]]));
    expect([histogram.size, histogram.get(1e6)]).toEqual([distinct.length, undefined]);
  });
});

describe("a logarithmic scale", () => {
  it.each([
    [1, 8],
    [0.001, 2],
    [0.05, 4],
  ])("from %s with %s bins an octave gives the formula's bins, also beside each edge", (smallest, perOctave) => {
    const nudges = [0, 2e-16, 4e-16, 1e-12, 1e-9, 1e-6, 5e-4, 1e-3, 0.03].flatMap((by) => [1 + by, 1 - by]);
    const edges = Array.from({ length: 30 * perOctave }, (_, at) => smallest * 2 ** (at / perOctave - 1));
    const values = edges.flatMap((edge) => nudges.flatMap((nudge) => [edge * nudge, -edge * nudge]));
    const formula = (value: number) =>
      Math.abs(value) < smallest
        ? 0
        : Math.sign(value) * (1 + Math.floor(perOctave * Math.log2(Math.abs(value) / smallest)));
    const bins = new Int32Array(values.length + 2);
    new LogScale(smallest, perOctave).binsOf(Float64Array.of(0, Number.NaN, ...values), bins.length, bins);
    expect(bins.join()).toBe([0, NO_BIN, ...values.map(formula)].join());
  });
});
