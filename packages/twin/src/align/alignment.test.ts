import { describe, expect, it } from "vitest";
import { alarmsOf, axisOf, codesOf, liveTwin, PLAIN_SCREW, T0 } from "../twin.fixture.ts";
import type { Changes } from "./changes.ts";

// The nut's limit is 333 mm/s. Every 10 s the axis moves for 4 s at 100 mm/s, turning each time: 0.4 m, or 4e-8 of the life.
const AXIS = axisOf(`${PLAIN_SCREW}, nominalDiameter: 35 mm`);
const PERIOD = 0.01;
const us = (seconds: number) => T0 + Math.round(seconds * 1e6);

function positionAt(time: number) {
  const way = 0.1 * Math.min(4, Math.max(0, (time % 10) - 3));
  return Number((Math.floor(time / 10) % 2 === 0 ? way : 0.4 - way).toFixed(6));
}

/** What a server publishes each 200 ms: only what changed, and at first everything. */
function published(from: number, to: number, { error = 0, stated = true } = {}) {
  return Array.from({ length: Math.round((to - from) / 0.2) }, (_, count) => {
    const times = Array.from({ length: 20 }, (_, at) => Math.round((from + 0.2 * count) / PERIOD + at) * PERIOD);
    const changed = times.filter(
      (time, at) => (count === 0 && at === 0) || positionAt(time) !== positionAt(time - PERIOD),
    );
    const periodUs = stated ? 1e4 : undefined;
    const position = {
      signal: "position",
      timeUs: changed.map((time) => us(time + error)),
      values: changed.map(positionAt),
      periodUs,
    } as const;
    const force = { signal: "force", timeUs: [us(from + error)], values: [1000], periodUs } as const;
    const series = [...(changed.length > 0 ? [position] : []), ...(count === 0 ? [force] : [])];
    const changes: Changes = { series, completeUs: us(times.at(-1)! + error) };
    return { changes, at: times.at(-1)! + 0.02 };
  });
}

function play(live: ReturnType<typeof liveTwin>, messages: ReturnType<typeof published>, more: Partial<Changes> = {}) {
  for (const { changes, at } of messages) live.change({ ...changes, ...more }, at);
  return live.report();
}

describe("signals that are sent on change", () => {
  it.each([true, false])("are held through rests, with the period stated: %s", (stated) => {
    const report = play(liveTwin(AXIS), published(0, 60, { stated }));
    expect(report.components.screw?.consumedLife).toBeCloseTo(24e-8, 12);
    expect(report).toMatchObject({ gapSeconds: 0, alarms: [], speed: { peakRpm: expect.closeTo(600, 3) } });
    expect(report.observedSeconds).toBeCloseTo(60, 0);
    expect(report.movingSeconds).toBeCloseTo(24, 1);
  });

  /** Each second: the speed or the load changes, and the position is sent every 10 ms. */
  function alternating(signal: "speed" | "force", [first, second]: number[], periodUs?: number) {
    return Array.from({ length: 61 }, (_, count) => {
      const times = Array.from({ length: 100 }, (_, at) => count + at * PERIOD);
      const other =
        signal === "force"
          ? [{ signal: "position" as const, timeUs: times.map(us), values: times.map((time) => 0.1 * time) }]
          : [{ signal: "force" as const, timeUs: [us(0)], values: [1000] }].slice(count);
      const series = [{ signal, timeUs: [us(count)], values: [count % 2 ? second! : first!], periodUs }, ...other];
      return { changes: { series, completeUs: us(times.at(-1)!) }, at: count + 1 };
    });
  }

  it.each([undefined, 1e6])("hold a load between its changes, with a stated period of %s µs", (periodUs) => {
    // Half the way at 2 kN and half unloaded: 2000 / ∛2.
    const report = play(liveTwin(AXIS), alternating("force", [0, 2000], periodUs));
    expect(report.components.screw!.meanLoadN! / 1587.4).toBeCloseTo(1, 1);
    expect(report.components.screw!.meanLoadN).toBeGreaterThan(1570);
  });

  it.each([undefined, 1e6])("hold a speed between its changes, with a stated period of %s µs", (periodUs) => {
    const report = play(liveTwin(AXIS), alternating("speed", [0.2, -0.2], periodUs));
    // 61 s at 200 mm/s, less the turns.
    expect(report.travelKm * 1000).toBeGreaterThan(0.94 * 12.2);
    expect(report.travelKm * 1000).toBeLessThanOrEqual(12.2);
  });

  it("keep a parked axis observed for as long as the link is proven, and no longer", () => {
    const live = liveTwin(AXIS);
    live.change(published(0, 0.2, { stated: false })[0]!.changes, 0.2);
    for (let second = 1; second <= 100; second++) live.change({ series: [], completeUs: us(second) }, second);
    live.twin.watchSilence(us(100), T0);
    expect(live.report()).toMatchObject({ observedSeconds: 90, gapSeconds: 0, alarms: [] });
    live.change({ series: [], completeUs: us(200) }, 200);
    live.change({ series: [], completeUs: us(220) }, 220);
    expect(live.report().gapSeconds).toBeCloseTo(100, 0);
  });

  it("leave a gap where the link was lost, which history then fills once, without alarms", () => {
    const live = liveTwin(AXIS);
    play(live, published(0, 20));
    live.change({ series: [], ends: true }, 20);
    expect(play(live, published(40, 60)).gapSeconds).toBeCloseTo(20, 1);
    for (const _ of ["once", "again"])
      play(
        live,
        published(19, 41).map((message) => ({ ...message, at: 60 })),
        { historical: true },
      );
    live.change({ series: [] }, 62);
    expect(live.report().components.screw?.consumedLife).toBeCloseTo(24e-8, 12);
    expect(live.report().gapSeconds).toBeLessThan(0.05);
  });

  it("keep, through forwarded history, a load that did not change", () => {
    const live = liveTwin(AXIS);
    const messages = published(0, 40);
    play(live, messages.slice(0, 100));
    live.change({ series: [], ends: true }, 20);
    play(live, published(40, 60));
    play(
      live,
      messages.slice(100).map((message) => ({ ...message, at: 60 })),
      { historical: true },
    );
    live.change({ series: [] }, 62);
    expect(live.report().components.screw!.consumedLife! / 24e-8).toBeCloseTo(1, 2);
  });

  it("count nothing twice when messages come again", () => {
    const live = liveTwin(AXIS);
    const messages = published(0, 60);
    const repeated = messages.flatMap((message, at) => [
      message,
      ...(at % 7 === 6 ? messages.slice(at - 5, at).map((old) => ({ ...old, at: message.at })) : []),
    ]);
    const report = play(live, repeated);
    expect(report.components.screw?.consumedLife).toBeCloseTo(24e-8, 12);
    expect(codesOf(report)).not.toContain("clock-step");
  });

  it("count nothing twice when a repeat comes as slowly as a clock runs", () => {
    const live = liveTwin(AXIS);
    const messages = published(0, 10);
    play(live, messages.slice(0, 30));
    const report = play(
      live,
      messages.slice(25).map((message) => ({ ...message, at: message.at + 3 })),
    );
    expect(report.travelKm * 1000).toBeCloseTo(0.4, 9);
    expect(codesOf(report)).not.toContain("clock-step");
  });

  it("count nothing twice when a repeat comes while the first copy still waits for its proof", () => {
    const live = liveTwin(AXIS);
    const messages = published(0, 10);
    play(live, [...messages.slice(0, 30), { ...messages[29]!, at: 6 }, messages[30]!], { completeUs: undefined });
    const report = play(
      live,
      messages.slice(31).map((message) => ({ ...message, at: message.at + 3 })),
    );
    expect(report.travelKm * 1000).toBeCloseTo(0.4, 9);
    expect(report.components.screw?.consumedLife).toBeCloseTo(4e-8, 12);
    expect(codesOf(report)).not.toContain("clock-step");
  });

  it.each([14.2, 18, 19.6])("count nothing twice when all from %s s is repeated after a lost link", (from) => {
    const live = liveTwin(AXIS);
    const messages = published(0, 40);
    play(live, messages.slice(0, 100));
    live.change({ series: [], ends: true }, 20);
    // The force has not changed, so the repeat lacks it, and its rows differ from those that were counted.
    const repeat = messages.slice(5 * from, 100).map((message) => ({ ...message, at: 20.1 }));
    const report = play(live, [...repeat, ...published(20, 40)]);
    expect(report.travelKm * 1000).toBeCloseTo(1.6, 6);
    expect(report.components.screw?.consumedLife).toBeCloseTo(16e-8, 12);
    expect(codesOf(report)).not.toContain("clock-step");
  });

  /** Arrays of 20 positions at 100 mm/s, beside a force that is sent once. */
  function arrays(from: number, to: number, error = 0) {
    return Array.from({ length: 5 * (to - from) }, (_, count) => {
      const times = Array.from({ length: 20 }, (_, at) => from + 0.2 * count + at * PERIOD);
      const timeUs = times.map((time) => us(time + error));
      const position = { signal: "position", timeUs, values: times.map((time) => 0.1 * time), periodUs: 1e4 } as const;
      const force = { signal: "force", timeUs: [timeUs[0]!], values: [1000] } as const;
      const series = [{ ...position, isBlock: true }, ...(count === 0 ? [force] : [])];
      return { changes: { series, completeUs: timeUs.at(-1) }, at: times.at(-1)! + 0.02 };
    });
  }

  it.each([10, 17, 19.6])("count nothing twice when arrays from %s s are repeated without a held signal", (from) => {
    const live = liveTwin(AXIS);
    play(live, arrays(0, 20));
    live.change({ series: [], ends: true }, 20);
    const repeat = arrays(0, 20).map((message) => ({ ...message, at: 20.1 }));
    const report = play(live, [...repeat.slice(5 * from), ...arrays(20, 30)]);
    expect(report.travelKm * 1000).toBeCloseTo(2.999, 6);
    expect(codesOf(report)).not.toContain("clock-step");
  });

  it("count on when the clock of such arrays is set back", () => {
    const report = play(liveTwin(AXIS), [...arrays(0, 20), ...arrays(20, 30, -15)]);
    expect(report.travelKm * 1000).toBeCloseTo(2.999, 2);
    expect(codesOf(report)).toContain("clock-step");
  });

  it.each([
    ["values", published, false, 1.6],
    ["arrays", arrays, false, 3.999],
    ["arrays after a lost link", arrays, true, 3.999],
  ] as const)("count nothing twice when 10 s of %s are repeated at the clock's pace", (_, send, isLost, metres) => {
    const live = liveTwin(AXIS);
    play(live, send(0, 20));
    if (isLost) live.change({ series: [], ends: true }, 20);
    const delayed = [...send(0, 20).slice(50), ...send(20, 40)].map((one) => ({ ...one, at: one.at + 10 }));
    expect(play(live, delayed).travelKm * 1000).toBeCloseTo(metres, 6);
  });

  it("count on when the clock was set back into counted time while the link was lost", () => {
    const live = liveTwin(AXIS);
    play(live, published(0, 40));
    live.change({ series: [], ends: true }, 40);
    const report = play(live, published(40, 60, { error: -35 }));
    expect(report.components.screw?.consumedLife).toBeCloseTo(24e-8, 12);
    expect(codesOf(report)).toContain("clock-step");
  });

  it("are not held after a bad status", () => {
    const live = liveTwin(AXIS);
    play(live, published(0, 10));
    live.change({ series: [{ signal: "position", timeUs: [us(10)], values: [Number.NaN] }] }, 10);
    for (let second = 11; second < 20; second++) live.change({ series: [], completeUs: us(second) }, second);
    expect(play(live, published(20, 30)).gapSeconds).toBeCloseTo(10, 1);
  });

  it.each([
    ["are skipped", {}],
    ["are known to be lost", { followsLoss: true }],
  ])("make no stop and leap where samples %s", (_, more) => {
    const live = liveTwin(AXIS);
    const messages = published(0, 10);
    play(live, messages.slice(0, 22));
    play(live, messages.slice(23, 24), more);
    const report = play(live, messages.slice(24));
    expect(report.travelKm * 1000).toBeCloseTo(0.4, 9);
    expect(report.speed.peakRpm).toBeCloseTo(600, 3);
  });

  it.each([-3600, -27.35, 3600])("keep counting after the clock steps by %s s", (error) => {
    const live = liveTwin(AXIS);
    play(live, published(0, 60));
    const later = published(50, 120, { error }).slice(50);
    const report = play(live, later);
    expect(report.travelKm * 1000).toBeCloseTo(4.8, 1);
    expect(report.components.screw!.consumedLife! / 48e-8).toBeCloseTo(1, 1);
    expect(alarmsOf(report)).toEqual([]);
    expect(report.gapSeconds).toBeLessThan(10);
  });

  it("are not shut out by one stamp from the far future", () => {
    const live = liveTwin(AXIS);
    const messages = published(0, 20);
    play(live, messages.slice(0, 25));
    live.change({ series: [{ signal: "position", timeUs: [us(1e7)], values: [0.2] }], completeUs: us(1e7) }, 5);
    expect(play(live, messages.slice(25)).travelKm * 1000).toBeCloseTo(0.8, 9);
  });

  it("find a clock step while the axis is parked", () => {
    const live = liveTwin(AXIS);
    play(live, published(0, 10));
    for (let second = 10; second <= 100; second++) live.change({ series: [], completeUs: us(second - 3600) }, second);
    live.twin.watchSilence(us(100), T0);
    expect(live.report()).toMatchObject({ alarms: [], gapSeconds: 0, observedSeconds: expect.closeTo(100, 0) });
  });

  it("keep little state while the position is bad and the force goes on", () => {
    const live = liveTwin(AXIS);
    live.change({ series: [{ signal: "position", timeUs: [us(0)], values: [Number.NaN] }] }, 0);
    for (let second = 1; second < 1000; second++) {
      live.change(
        { series: [{ signal: "force", timeUs: [us(second)], values: [second] }], completeUs: us(second) },
        second,
      );
    }
    expect(live.twin.changes().state.alignment.present.tracks.force?.values).toEqual([999]);
  });

  it("make no leaps of a position that is sampled more slowly than the speed", () => {
    const live = liveTwin(AXIS);
    for (let step = 0; step <= 300; step++) {
      const speed = {
        signal: "speed",
        timeUs: [us(step * PERIOD)],
        values: [0.1 + step * 1e-9],
        periodUs: 1e4,
      } as const;
      const position = { ...speed, signal: "position", values: [0.001 * step], periodUs: 1e5 } as const;
      live.change(
        { series: step % 10 === 0 ? [position, speed] : [speed], completeUs: us(step * PERIOD) },
        step * PERIOD,
      );
    }
    expect(live.report()).toMatchObject({ jumps: 0, samplePeriodMs: 100, travelKm: expect.closeTo(0.0003, 9) });
  });

  it("take a speed that a deadband left just above 0 for a standstill", () => {
    const live = liveTwin(AXIS);
    live.change({ series: [{ signal: "speed", timeUs: [us(0)], values: [0.0005], periodUs: 1e4 }] }, 0);
    for (let second = 1; second <= 60; second++) live.change({ series: [], completeUs: us(second) }, second);
    expect(live.report()).toMatchObject({ travelKm: 0, movingSeconds: 0, observedSeconds: expect.closeTo(60, 0) });
  });

  it("count history that is forwarded one signal after another under its own load", () => {
    const live = liveTwin(AXIS);
    play(live, published(0, 20));
    live.change({ series: [], ends: true }, 20);
    play(live, published(40, 60));
    play(
      live,
      published(0, 40)
        .slice(100)
        .map((message) => ({ ...message, at: 60 })),
      { historical: true },
    );
    live.change({ series: [{ signal: "force", timeUs: [us(21)], values: [2000] }], historical: true }, 60);
    live.change({ series: [] }, 62);
    expect(live.report().components.screw!.consumedLife! / (16e-8 + 64e-8)).toBeCloseTo(1, 2);
  });

  it("are aligned by their own times", () => {
    // The force is sampled 4 ms after the position, and rises by 1 kN each second.
    const live = liveTwin(AXIS);
    for (let step = 0; step <= 200; step++) {
      const time = step * PERIOD;
      live.change({ series: [{ signal: "force", timeUs: [us(time + 0.004)], values: [1000 * (time + 0.004)] }] }, time);
      live.change(
        { series: [{ signal: "position", timeUs: [us(time)], values: [0.1 * time] }], completeUs: us(time - 0.1) },
        time,
      );
    }
    expect(live.report().latest).toMatchObject({ positionMm: expect.closeTo(200, 6), forceN: expect.closeTo(2000, 3) });
  });
});

describe("blocks that a PLC buffered", () => {
  const block = (signal: "position" | "force", start: number, lateMs: number) => {
    const times = Array.from({ length: 20 }, (_, at) => start + at * PERIOD);
    const values = times.map((time) =>
      signal === "position" ? positionAt(time) : positionAt(time) < 0.2 ? 1000 : 2000,
    );
    return { signal, timeUs: times.map((time) => us(time + lateMs / 1000)), values, periodUs: 1e4, isBlock: true };
  };

  it("are kept in order when one signal's block comes after the other's next", () => {
    const live = liveTwin(AXIS);
    live.change({ series: [block("position", 2.6, 0), block("force", 2.6, 0)] }, 3);
    live.change({ series: [block("position", 3, 0), block("force", 2.8, 0), block("force", 3, 0)] }, 3.2);
    expect(live.report().samples).toEqual({ accepted: 60, duplicate: 0, rejected: 0 });
  });

  it("are paired although they come apart, and held while they do not change", () => {
    const live = liveTwin(AXIS);
    const last = {};
    for (let count = 0; count < 100; count++) {
      for (const signal of ["force", "position"] as const) {
        const next = block(signal, 0.2 * count, (count * count + signal.length) % 7);
        const isNew = String(next.values) !== last[signal];
        last[signal] = String(next.values);
        live.change({ series: isNew ? [next] : [], completeUs: us(0.2 * count - 0.2) }, 0.2 * count + 0.2);
      }
    }
    // 0.4 m under 1 kN, and 0.4 m under 2 kN.
    expect(live.report().components.screw!.consumedLife! / 36e-8).toBeCloseTo(1, 1);
    expect(live.report()).toMatchObject({ gapSeconds: 0, alarms: [], travelKm: expect.closeTo(0.0008, 9) });
  });
});

describe("a signal that reports a greasing", () => {
  it("records one for each rise, but none for its first value or a repeat", () => {
    const live = liveTwin(AXIS);
    const pump = (time: number, value: number) =>
      live.change({ series: [{ signal: "lubricated", timeUs: [us(time)], values: [value] }] }, 90);
    pump(0, 7);
    play(live, published(0, 80));
    for (const [time, value] of [
      [60, 8],
      [0, 7],
      [60, 8],
      [61, 9],
    ])
      pump(time, value);
    expect(live.twin.changes().service).toMatchObject([{ action: "lubricated", cutUs: us(60) }]);
    expect(live.report().components.screw?.lubrication?.travelKm).toBeCloseTo(0.0008, 5);
  });
});
