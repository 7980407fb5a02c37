import { describe, expect, it } from "vitest";
import { axisAt, bench, changesOf, ms, plantOf, positionAt } from "./host.fixture.ts";
import { bdSeq, packed, TYPE } from "./wire.fixture.ts";

// Each 10 s of the duty is 0.4 m under 1 kN: 4e-8 of the life.
const lifeOf = (plant: ReturnType<typeof bench>) => plant.report().components.screw!.consumedLife!;
const history = (from: number, to: number) =>
  [...axisAt(positionAt(from)).map((one) => ({ ...one, time: ms(from) })), ...changesOf(from, to)].map((one) => ({
    ...one,
    historical: true,
  }));

describe("a duty that is sent by exception", () => {
  it.each([0.02, 0.2, 10, 40])("counts in full when it is published every %s s", (every) => {
    const plant = bench().birth().run(120, every).until(200);
    expect(lifeOf(plant)).toBeCloseTo(48e-8, 11);
    expect(plant.report()).toMatchObject({ gapSeconds: 0, samples: { rejected: 0, duplicate: 0 } });
    expect(plant.report().movingSeconds).toBeCloseTo(48, 0);
    expect(plant.hadNoData).toBe(false);
  });

  it("is counted within seconds, although the force never changes", () => {
    expect(bench().birth().run(7).until(10).metres()).toBeCloseTo(0.4, 9);
  });

  it("is not overtaken by a temperature that is sent at once, while the motion comes in batches", () => {
    const plant = bench().birth([...axisAt(0), { name: "temperature", alias: 3, type: TYPE.Float, float: 20 }]);
    for (let second = 1; second <= 60; second++) {
      plant.until(second).send("DDATA", [{ alias: 3, time: ms(second), float: 20 + second / 10 }]);
      if (second % 10 === 0) plant.send("DDATA", changesOf(second - 10, second));
    }
    expect(lifeOf(plant.until(80))).toBeCloseTo(24e-8, 11);
    expect(plant.report()).toMatchObject({ gapSeconds: 0, samples: { duplicate: 0 } });
  });

  it.each([-3600, 45])("counts under a node's clock that is %s s off", (error) => {
    const plant = bench();
    plant.clockError = error;
    expect(plant.birth().run(20).until(300).run(320).until(330).metres()).toBeCloseTo(1.6, 6);
    expect(plant.report().gapSeconds).toBe(0);
  });

  it("counts in packed blocks, which stop while the axis rests", () => {
    const block = (start: number) => packed(Array.from({ length: 500 }, (_, at) => positionAt(start + at / 1000)));
    const plant = bench("", "samplePeriod: 1 ms").birth([
      { name: "position", alias: 1, type: TYPE.DoubleArray, bytes: block(0) },
      axisAt(0)[1]!,
    ]);
    for (let start = 0.5; start < 20; start += 0.5) {
      plant.until(start + 0.5);
      if (!block(start).equals(block(start - 0.5)))
        plant.send("DDATA", [{ alias: 1, time: ms(start), bytes: block(start) }]);
    }
    expect(lifeOf(plant.until(150))).toBeCloseTo(8e-8, 11);
    expect(plant.report().gapSeconds).toBe(0);
    expect(plant.report().observedSeconds).toBeGreaterThan(90);
    expect(plant.hadNoData).toBe(false);
  });

  it("shows no leap where a birth comes just before the next sample", () => {
    const birth = axisAt(positionAt(4)).map((one) => ({ ...one, time: ms(4) }));
    const plant = bench().until(4.019).birth(birth).until(4.02).send("DDATA", changesOf(4, 4.02)).run(10.02);
    expect(plant.report().speed.peakRpm).toBeCloseTo(600, 3);
  });
});

describe("a parked axis", () => {
  it.each([0, 10])("stays observed without no-data, after %s s of work, and its next move counts", (worked) => {
    const plant = bench()
      .birth()
      .run(worked)
      .until(600 + worked);
    expect(plant.report().observedSeconds).toBeGreaterThan(540);
    plant.run(610 + worked).until(615 + worked);
    expect(plant.metres()).toBeCloseTo(0.4 + 0.04 * worked, 9);
    expect(plant.report().gapSeconds).toBe(0);
    expect(plant.hadNoData).toBe(false);
  });

  it("raises no no-data where the node polls only every 4 s", () => {
    const plant = bench().birth();
    for (let step = 1; step <= 10; step++)
      plant.until(4 * step).send("DDATA", [{ alias: 1, time: ms(4 * step), double: step }]);
    expect(plant.until(400).hadNoData).toBe(false);
  });

  it("is observed up to its device's death, and no further", () => {
    const plant = bench().birth().run(10).until(100).send("DDEATH").until(300);
    expect(plant.report().observedSeconds).toBeCloseTo(100, 0);
    expect(plant.remarks()).toMatchObject([{ code: "device-offline", axis: "x" }]);
    expect(plant.hadNoData).toBe(true);
  });
});

describe("a node that freezes without closing its socket", () => {
  it.each([
    ["", 50],
    ["nodeKeepAlive: 60 s", 95],
  ])("leaves a gap for its history to fill, once, although the broker is late (%s)", (source, noticed) => {
    const plant = bench(source)
      .birth()
      .run(15)
      .until(15 + noticed)
      .send("NDEATH", [bdSeq(0)]);
    plant.until(125).birth(undefined, 1).run(130);
    expect(plant.report().gapSeconds).toBeCloseTo(110, -0.5);
    for (const _ of ["once", "again"]) plant.send("DDATA", history(15, 125));
    expect(lifeOf(plant.until(140)) / 52e-8).toBeCloseTo(1, 2);
    expect(plant.report().gapSeconds).toBeLessThan(0.1);
  });

  it.each([9, 41])("and goes on in sequence after %s s leaves a gap, not a rest and a leap", (frozen) => {
    const plant = bench()
      .birth()
      .run(4)
      .until(4 + frozen)
      .run(4 + frozen + 10)
      .until(70);
    expect(plant.report().gapSeconds).toBeCloseTo(frozen, 0);
    expect(plant.report().speed.peakRpm).toBeCloseTo(600, 3);
  });

  it("has no travel made up from the speed that it last sent", () => {
    const plant = bench("", "samplePeriod: 100 ms").birth([{ name: "speed", alias: 1, type: TYPE.Float, float: 0 }]);
    plant
      .until(1)
      .send("DDATA", [{ alias: 1, float: 100 }])
      .until(200)
      .send("NDEATH", [bdSeq(0)]);
    expect(plant.metres()).toBeLessThan(0.011);
  });
});

describe("a node that restarts", () => {
  it("counts again at once, under other aliases, with the gap on record", () => {
    const plant = bench()
      .birth()
      .run(17)
      .send("NDEATH", [bdSeq(0)])
      .until(40);
    const swapped = axisAt(0).map((one) => ({ ...one, alias: 3 - one.alias! }));
    plant
      .birth(swapped, 1)
      .until(47)
      .send(
        "DDATA",
        changesOf(40, 47).map((one) => ({ ...one, alias: 2 })),
      );
    expect(lifeOf(plant.until(55))).toBeCloseTo(12e-8, 11);
    expect(plant.report().gapSeconds).toBeCloseTo(40 - 17, 2);
  });
});

describe("history that is mixed with live data", () => {
  it("raises no alarm and leaves the present alone", () => {
    const plant = bench()
      .birth([...axisAt(0), { name: "temperature", alias: 3, type: TYPE.Float, float: 20 }])
      .run(7);
    plant
      .send("NDEATH", [bdSeq(0)])
      .until(20)
      .birth([...axisAt(0), { name: "temperature", alias: 3, type: TYPE.Float, float: 21 }], 1)
      .run(25);
    const hot = { alias: 3, time: ms(7), float: 150, historical: true };
    plant
      .until(25.2)
      .send("DDATA", [hot, ...changesOf(25, 25.2), ...history(7, 20).reverse()])
      .run(30)
      .until(35);
    expect(plant.metres()).toBeCloseTo(1.2, 6);
    expect(plant.report()).toMatchObject({ alarms: [], latest: { positionMm: 400, temperatureC: 21 } });
  });
});

describe("messages that are lost", () => {
  it("leave a gap where they covered seconds", () => {
    const plant = bench().birth().run(4).until(16);
    plant.seq += 30;
    plant.run(20).until(25);
    expect(plant.report().gapSeconds).toBeCloseTo(12, 0);
    expect(plant.metres()).toBeCloseTo(0.1 + 0.098, 6);
  });

  it("are not taken for a rest when another device shows the loss", () => {
    const plant = bench().birth().send("DBIRTH", [], "Y").run(10).until(30);
    plant.seq += 3;
    plant.send("DDATA", [], "Y").until(200);
    expect(plant.report().gapSeconds).toBeGreaterThan(22);
    expect(plant.report().observedSeconds).toBeGreaterThan(110);
  });
});

describe("a value of bad quality", () => {
  it("ends the hold, even under the stamp of the last good one", () => {
    const plant = bench()
      .birth()
      .run(7)
      .until(8)
      .send("DDATA", [{ alias: 1, time: ms(7), double: 400, quality: 0 }]);
    plant
      .until(110)
      .send("DDATA", [{ alias: 1, time: ms(7), double: 400 }])
      .run(120)
      .until(125);
    expect(plant.report().gapSeconds).toBeGreaterThan(101);
    expect(plant.metres()).toBeCloseTo(0.8, 6);
  });
});

describe("a change of the axes", () => {
  const [x] = plantOf().axes;
  const other = { ...x, id: "other" };
  const [remapped] = plantOf("", "signals: { position: { from: position }, force: { from: force, scale: 2 } }").axes;

  it("does not disturb an axis that is read as before", () => {
    const plant = bench().birth().run(15);
    plant.step({ type: "reconfigured", axes: [other, { ...x, name: "X" }] });
    plant.run(25).step({ type: "reconfigured", axes: [x] });
    plant.run(40).until(120);
    expect([plant.metres(), lifeOf(plant) * 1e8]).toEqual([expect.closeTo(1.6, 6), expect.closeTo(16, 2)]);
    expect(plant.report().gapSeconds).toBe(0);
  });

  it("counts an added axis at once, under a force that only the birth had", () => {
    const plant = bench();
    plant.step({ type: "reconfigured", axes: [other] });
    plant
      .birth()
      .run(10)
      .until(600)
      .step({ type: "reconfigured", axes: [other, x] });
    expect(plant.remarks()).toEqual([]);
    plant.run(610, 0.2, (time) => 400 - positionAt(time)).until(700);
    expect([plant.metres(), lifeOf(plant) * 1e8]).toEqual([expect.closeTo(0.4, 6), expect.closeTo(4, 2)]);
  });

  it.each([0.2, 5])("remaps an axis in mid-stroke, which publishes each %s s, with no travel lost", (every) => {
    const plant = bench().birth().run(15, every);
    plant.step({ type: "reconfigured", axes: [remapped] });
    plant.run(30, every).until(120);
    // 0.6 m under 1 kN, and 0.6 m under 2 kN, which wears eight times as much.
    expect([plant.metres(), lifeOf(plant) * 1e8]).toEqual([expect.closeTo(1.2, 6), expect.closeTo(54, 0)]);
  });

  it("gives an added axis nothing of a device that has died", () => {
    const plant = bench().birth().run(10).send("DDEATH");
    plant.step({ type: "reconfigured", axes: [x, other] });
    expect(plant.deliveries.filter(({ axis }) => axis === "other")).toEqual([]);
    expect(plant.remarks().map(({ code }) => code)).toEqual(["device-offline", "device-offline"]);
  });
});
