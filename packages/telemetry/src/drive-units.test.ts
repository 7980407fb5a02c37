import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseConfig } from "@raceway/config";
import { analyzeFrames } from "@raceway/twin";
import { describe, expect, it, onTestFinished } from "vitest";
import { bench, T0 } from "./gateway/bench.fixture.ts";
import { axisLine, GATEWAYS, type Value } from "./gateway/gateways.fixture.ts";
import { readTrace } from "./traces/read-trace.ts";

type Row = [ms: number, pos: number, load: number];

const rows = (rowAt: (step: number) => [number, number]) =>
  Array.from({ length: 401 }, (_, step): Row => [T0 + 10 * step, ...rowAt(step)]);
const keysOf = (position: string, load: string) =>
  `topic: gw, drive: {ratedTorque: 10 N m, efficiency: 1, backEfficiency: 1, inertia: 0 kg m2}, signals: {time: {unit: ms}, position: {from: Ch.Dev.pos, ${position}}, ${load.replace("{", "{from: Ch.Dev.load, ")}}`;

async function fromTrace(keys: string, values: Row[]) {
  const folder = mkdtempSync(join(tmpdir(), "raceway-drive-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "trace.csv");
  writeFileSync(path, ["time,Ch.Dev.pos,Ch.Dev.load", ...values].join("\n"));
  const axis = parseConfig(`version: 1\naxes:\n${axisLine(keys)}`).axes[0]!;
  return analyzeFrames(axis, (await readTrace(path, axis)).frames);
}

async function fromJson(keys: string, values: Row[]) {
  const axis = bench(keys);
  for (const [time, pos, load] of values)
    axis.send([["gw", JSON.stringify({ time, Ch: { Dev: { pos, load } } })]], time);
  return analyzeFrames(
    parseConfig(`version: 1\naxes:\n${axisLine(keys)}`).axes[0]!,
    axis.deliveries.flatMap((one) => ("frame" in one ? [one.frame] : [])),
  );
}

async function fromGateway(keys: string, values: Row[]) {
  const axis = bench(keys);
  const tags = ([ms, pos, load]: Row): Value[] => [
    { name: "pos", ms, value: pos },
    { name: "load", ms, value: load },
  ];
  for (const row of values) axis.send(GATEWAYS.Kepware.messages(tags(row)), row[0]);
  return axis.report();
}

describe.each([
  ["a trace", fromTrace],
  ["JSON", fromJson],
  ["a gateway", fromGateway],
])("from %s", (_, analyzed) => {
  const codesOf = ({ warnings }: Awaited<ReturnType<typeof analyzed>>) => warnings.map(({ code }) => code);
  // 2 N·m on a 10 mm lead without losses.
  const FORCE = (2 * Math.PI * 2) / 0.01;

  it.each([
    ["signed", (count: number) => count | 0],
    ["unsigned", (count: number) => count >>> 0],
  ])("a CiA 402 position that wraps as a %s word is all travel", async (_, word) => {
    // A tenth of a turn, or 1 mm, a step: through 2³¹ one way, and through 0 on the other run.
    for (const start of [2 ** 31 - 200_000, -200_000]) {
      const keys = keysOf("preset: cia402, countsPerRev: 10000", "torque: {preset: cia402}");
      const report = await analyzed(
        keys,
        rows((step) => [word(start + 1000 * step), 65_536 - 200]),
      );
      expect(report.travelKm * 1e6).toBeCloseTo(400, 1);
      expect(report.components.screw!.peakLoadN).toBeCloseTo(FORCE, 0);
      expect(codesOf(report)).not.toEqual(expect.arrayContaining([expect.stringMatching(/jumps|clipped/)]));
    }
  });

  it("an encoder that starts over at 4096 counts is unwrapped, and homing is no travel", async () => {
    const keys = keysOf("countsPerMm: 10, wrapsAt: 4096 counts", "force: {}");
    const report = await analyzed(
      keys,
      rows((step) => [(4000 + 10 * step + (step > 200 ? 1500 : 0)) % 4096, 1000]),
    );
    expect(report.travelKm * 1e6).toBeCloseTo(399, 1);
    expect(report.warnings.find(({ code }) => code === "jumps")?.message).toContain("1 jump ");
  });

  it.each([
    ["a PROFIdrive torque", "torque: {preset: profidrive, reference: 4 N m}", 0x2000, 0x7fff],
    ["a negative one", "torque: {preset: profidrive, reference: 4 N m}", 0xe000, 0x8000],
    ["a 32-bit one", "torque: {preset: profidrive, reference: 4 N m, bits: 32}", 0x2000_0000, 0x7fff_ffff],
    ["a current in percent", "current: {unit: percent, clipsAt: 80 %}", 20, 80],
    ["a load cell", "force: {clipsAt: 5 kN}", FORCE, 5000],
  ])("%s at its limit is flagged as clipped", async (_, load, usual, limit) => {
    const calm = await analyzed(
      keysOf("", load),
      rows((step) => [step, usual]),
    );
    expect(calm.components.screw!.peakLoadN).toBeCloseTo(FORCE, 0);
    expect(codesOf(calm)).not.toContain("clipped");
    const { warnings } = await analyzed(
      keysOf("", load),
      rows((step) => [step, step > 300 ? limit : usual]),
    );
    expect(warnings.find(({ code }) => code === "clipped")?.message).toMatch(/ 2[45] % of the travel/);
  });

  it("a 32-bit word that is taken for a 16-bit one is refused", async () => {
    const keys = keysOf("", "torque: {preset: profidrive, reference: 4 N m}");
    const report = await analyzed(
      keys,
      rows((step) => [step, step === 9 ? 0x2000_0000 : 0x2000]),
    );
    expect(report.components.screw!.peakLoadN).toBeCloseTo(FORCE, 0);
  });
});
