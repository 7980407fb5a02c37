import { describe, expect, it } from "vitest";
import { analyzeFrames } from "../analyze.ts";
import {
  alarmsOf,
  axisOf,
  blocksOf,
  codesOf,
  liveTwin,
  PLAIN_SCREW,
  sampled,
  shifted,
  slice,
} from "../twin.fixture.ts";

const run = (from: number, to: number) => sampled(from, to, 0.01, { position: (time) => 0.1 * time, force: 1000 });

/** Sends true time `from` to `to` in real time, stamped by a clock that is `error` seconds off. */
function play(live: ReturnType<typeof liveTwin>, from: number, to: number, error = 0, size = 10) {
  for (const [at, block] of blocksOf(run(from, to), size).entries()) {
    live.send(shifted(block, error), from + 0.01 * (at * size + block.timeUs.length - 1));
  }
}

describe("repeats", () => {
  it("change nothing, however old they are and however they are cut", () => {
    const live = liveTwin();
    play(live, 0, 60);
    for (const block of blocksOf(run(3.33, 50), 7)) live.send(block, 61);
    play(live, 60.01, 70);
    expect(live.report().samples).toEqual({ accepted: 7001, duplicate: 4668, rejected: 0 });
    expect(live.report().travelKm * 1000).toBeCloseTo(7, 9);
  });

  it("are not taken for a clock when they are replayed in real time", () => {
    const live = liveTwin();
    play(live, 0, 30);
    play(live, 40.5, 65, 0, 10);
    for (const [at, block] of blocksOf(run(0.5, 30), 10).entries()) live.send(block, 70 + at / 10);
    expect(live.report().samples.accepted).toBe(3001 + 2451);
    expect(codesOf(live.report())).not.toContain("clock-step");
  });

  it("include a whole buffer that is sent again after a lossy link", () => {
    const live = liveTwin();
    const blocks = blocksOf(run(0, 300), 10);
    for (const block of blocks.filter((_, at) => at % 10 !== 0)) live.send(block);
    const before = live.report();
    for (const block of blocks.slice(1, -1)) live.send(block);
    expect(live.report()).toMatchObject({ travelKm: before.travelKm, samples: { accepted: 27_000, rejected: 0 } });
  });

  it("include a block that was overtaken, whose time has been bridged", () => {
    const live = liveTwin();
    const blocks = blocksOf(run(0, 1), 10);
    for (const at of [0, 1, 2, 4, 3, 5, 6, 7, 8, 9, 10]) live.send(blocks[at]!);
    expect(live.report().travelKm * 1000).toBeCloseTo(0.1, 9);
    expect(live.report().samples).toEqual({ accepted: 91, duplicate: 10, rejected: 0 });
  });
});

describe("a sender's clock", () => {
  it.each([
    ["back by 50 ms", -0.05, 10],
    ["back by 20 s", -20, 10],
    ["back by 20 s, one sample a message", -20, 1],
    ["back by an hour, to before the first sample", -3600, 10],
    ["back to the year 2006", -20 * 365 * 86_400, 10],
    ["forward by an hour", 3600, 10],
  ])("that steps %s loses no sample", (_, error, size) => {
    const live = liveTwin();
    play(live, 0, 60);
    play(live, 60.01, 90, error, size);
    const report = live.report();
    expect(report.samples).toEqual({ accepted: 9001, duplicate: 0, rejected: 0 });
    expect(report.travelKm * 1000).toBeCloseTo(9, 6);
    expect(report.components.screw!.consumedLife! / 9e-7).toBeCloseTo(1, 6);
    expect(report.gapSeconds).toBe(0);
    expect(codesOf(report)).toContain("clock-step");
    expect(report.latest?.positionMm).toBeCloseTo(9000, 6);
  });

  it.each([-20, -14.5, -8.3, 3600])(
    "that stepped by %s s does not let a repeat from before the step count again",
    (error) => {
      const live = liveTwin();
      play(live, 0, 60);
      play(live, 60.01, 70, error);
      for (const block of blocksOf(run(52, 60), 10)) live.send(block, 70);
      play(live, 70.01, 75, error);
      expect(live.report().samples.accepted).toBe(7501);
      expect(live.report().travelKm * 1000).toBeCloseTo(7.5, 6);
    },
  );

  it("that is an hour ahead from the start is moved to the present", () => {
    const live = liveTwin();
    play(live, 0, 10, 3600);
    expect(live.report().samples.accepted).toBe(1001);
    expect(live.report().components.screw?.countedSince).toMatch(/^2026-01-05T08:00:00/);
  });

  it.each([0, 5])("does not shut out real samples with one from the far future, sent after %s s", (after) => {
    const live = liveTwin();
    if (after > 0) play(live, 0, after - 0.01);
    live.send(shifted(run(0, 0), 1e8), after);
    play(live, after, 10);
    expect(live.report()).toMatchObject({ samples: { accepted: 1001, rejected: 1 }, gapSeconds: 0 });
  });

  it("that steps while a block is lost makes no overspeed", () => {
    const live = liveTwin(axisOf(`${PLAIN_SCREW}, nominalDiameter: 35 mm`));
    play(live, 0, 70);
    play(live, 70.11, 75, -60);
    expect(live.report()).toMatchObject({ alarms: [], speed: { peakRpm: expect.closeTo(600, 3) } });
  });

  it("is not moved by one stray sample with a counted time", () => {
    const live = liveTwin();
    play(live, 0, 5);
    live.send(sampled(5, 5, 1, { position: 9, force: 1 }));
    play(live, 5.01, 10);
    expect(live.report().samples).toEqual({ accepted: 1001, duplicate: 0, rejected: 1 });
    expect(codesOf(live.report())).toContain("time-conflict");
  });
});

describe("late data", () => {
  it("fills its gap once, between live messages", () => {
    const live = liveTwin();
    play(live, 0, 10);
    const late = blocksOf(run(9, 21), 10);
    for (const [at, block] of blocksOf(run(20, 44), 10).entries()) {
      live.send(block);
      live.send(late[at % late.length]!);
    }
    expect(live.report().samples.accepted).toBe(4401);
    expect(live.report().gapSeconds).toBeCloseTo(0.02, 9);
    expect(live.report().travelKm * 1000).toBeCloseTo(4.398, 9);
  });

  it("from long before the first sample counts once it is seen to be no clock", () => {
    const live = liveTwin();
    play(live, 3600, 3601);
    for (const block of blocksOf(run(0, 2), 10)) live.send(block);
    play(live, 3601.01, 3602);
    expect(live.report().samples).toEqual({ accepted: 402, duplicate: 0, rejected: 0 });
    expect(live.report().travelKm * 1000).toBeCloseTo(0.4, 9);
  });

  it("wears the part, but raises no alarm about the present", () => {
    const live = liveTwin(axisOf(`${PLAIN_SCREW}, nominalDiameter: 35 mm`));
    play(live, 100, 101);
    live.send(sampled(0, 1, 0.01, { speed: 1, force: 1000 }));
    expect(alarmsOf(live.report())).toEqual([]);
    expect(live.report().speed.peakRpm).toBeCloseTo(6000, 6);
  });
});

describe("a recording", () => {
  it("skips time that it has counted, and warns if the values differ", async () => {
    const other = sampled(0, 10, 0.01, { position: 7, force: 9000 });
    const report = await analyzeFrames(axisOf(), [run(0, 10), other]);
    expect(report.components.screw?.peakLoadN).toBe(1000);
    expect(codesOf(report)).toContain("time-conflict");
  });

  it("rejects a row with a wild date", async () => {
    const all = run(0, 10);
    const report = await analyzeFrames(axisOf(), [slice(all, 0, 500), shifted(run(5, 5), 1e7), slice(all, 500)]);
    expect(report).toMatchObject({ samples: { accepted: 1001, rejected: 1 }, gapSeconds: 0, observedSeconds: 10 });
  });
});
