import { parseConfig } from "@raceway/config";
import { mixedDutyAxis } from "@raceway/simulators";
import { AxisTwin, analyzeFrames, DAY_US, rollUpStep, twinOfRecording } from "@raceway/twin";
import { expect, it } from "vitest";
import { mergeHistograms } from "../packages/twin/src/ledger/histogram.ts";

const START_US = Date.UTC(2026, 0, 28, 8) * 1000;
const NOW_US = START_US + 10 * DAY_US;
const METHODS = ["iso3408", "larger-direction", "pooled"];

/** 20 s of a mill's duty on each of five days, of which four are in January. */
const mill = mixedDutyAxis({ samplePeriod: 0.01 });
const frames = [0, 1, 2, 3, 4].map((day) => {
  const { position, force } = mill.next(2000);
  return {
    timeUs: Float64Array.from(position, (_, index) => START_US + day * DAY_US + index * 1e4),
    columns: { position: Float64Array.from(position, (mm) => mm / 1000), force: Float64Array.from(force) },
  };
});

function axisWith(rating: number, preload: number, method: string) {
  const part = `dynamicRating: ${rating} kN, preload: ${preload} N, method: ${method}, loadFactor: ${rating / 25}`;
  const parts = `screw: { ${part}, lead: 10 mm }, support: { ${part}, radialLoad: ${10 * rating} N }`;
  return parseConfig(`version: 1\naxes: [{ id: x, ${parts} }]`).axes[0];
}

function restarted(twin: AxisTwin, axis) {
  const changes = twin.changes();
  const state = structuredClone(changes.state);
  const buckets = changes.buckets.map(({ histograms, ...rest }) => ({
    ...structuredClone(rest),
    histograms: mergeHistograms({}, histograms),
  }));
  return new AxisTwin(axis, NOW_US, state, {
    countedHour: () => undefined,
    bucket: (key) =>
      buckets.find((one) =>
        ["installation", "origin", "resolution", "startUs"].every((name) => one[name] === key[name]),
      ),
    tallies: ({ installation, resolution, fromUs = -Infinity, toUs = Infinity }) =>
      buckets.filter(
        (one) =>
          one.installation === installation &&
          one.resolution === resolution &&
          one.startUs >= fromUs &&
          one.startUs < toUs,
      ),
  });
}

it("re-rates from the stored spectrum within 1 % of running the samples again, also after roll-up", async () => {
  const counted = [];
  for (const preload of [0, 1500]) {
    const [plain, rolled] = [0, 1].map(() => twinOfRecording(axisWith(25, preload, "iso3408"), frames));
    while (rollUpStep((await rolled).ledger, NOW_US, { hour: 0, day: 0 }));
    expect((await rolled).history({ resolution: "day", fromUs: START_US, toUs: NOW_US })).toHaveLength(2);
    counted.push(await plain, await rolled);
  }

  const errors = [];
  for (const preload of [0, 300, 900, 2400]) {
    for (const method of METHODS) {
      const axis = axisWith(31, preload, method);
      const again = await analyzeFrames(axis, frames);
      for (const twin of counted) {
        const { components } = restarted(twin, axis).report(NOW_US);
        for (const name of ["screw", "support"])
          errors.push(Math.abs(components[name].consumedLife / again.components[name].consumedLife - 1));
      }
    }
  }
  const worst = Math.max(...errors);
  if (process.env.FIGURES) console.log(`The worst of ${errors.length}: ${(100 * worst).toPrecision(2)} %`);
  expect(worst).toBeLessThan(0.01);
}, 60_000);
