import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { axisAt, bench, changesOf, ms, seriesIn, T0_MS, valuesIn } from "./host.fixture.ts";
import { stateOf, subscriptionsOf } from "./host.ts";
import { PROTOC_BIRTH, PROTOC_DATA } from "./protoc.fixture.ts";
import { bdSeq, hex, packed, TYPE, wire } from "./wire.fixture.ts";

const ASKING = "requestRebirth: true";
const force = (int: number) => [{ alias: 2, int }];
const forces = ({ deliveries }: ReturnType<typeof bench>) => valuesIn(deliveries, "force");
const losses = ({ deliveries }: ReturnType<typeof bench>) =>
  deliveries.filter((one) => "changes" in one && one.changes.followsLoss);

describe("the host's STATE", () => {
  const state = (payload: string) =>
    ({ type: "message", topic: "spBv1.0/STATE/twin1", payload: Buffer.from(payload) }) as const;
  const online = {
    topic: "spBv1.0/STATE/twin1",
    qos: 1,
    retain: true,
    payload: Buffer.from(`{"online":true,"timestamp":${T0_MS}}`),
  };

  it("is said again, with the will's time, when an old will overwrites it", () => {
    const plant = bench().until(5);
    plant.step(state(`{"online":true,"timestamp":${T0_MS}}`));
    plant.step(state('{"online":false,"timestamp":1}'));
    expect(plant.published).toMatchObject([online, online]);
    expect(plant.remarks().map(({ code }) => code)).not.toContain("host-id-in-use");
  });

  it("never goes back in time, even where the clock does", () => {
    const plant = bench();
    plant.step({ type: "dialling" }, T0_MS - 3_600_000);
    expect(`${stateOf(plant.host, false)!.payload}`).toBe(`{"online":false,"timestamp":${T0_MS + 1}}`);
  });

  it("shows another host with the same id", () => {
    const plant = bench();
    plant.step(state('{"online":true,"timestamp":5}'));
    expect(plant.remarks()[0]).toMatchObject({ code: "host-id-in-use" });
  });

  it("is left out for an account that may only read", () => {
    const { published, host } = bench("publishState: false").until(100);
    expect([published, stateOf(host, false), subscriptionsOf(host)]).toEqual([
      [],
      undefined,
      ["spBv1.0/Hall/+/Mill/#"],
    ]);
  });
});

describe("a rebirth", () => {
  it("is asked for once for many messages, and ever less of a node that does not answer", () => {
    const plant = bench(ASKING);
    for (let tenth = 1; tenth < 2000; tenth++) plant.until(tenth / 10).send("DDATA", force(tenth));
    expect(plant.requests()).toEqual([1, 11, 31, 71, 151]);
  });

  it("is asked of a silent node each minute, but not of one that is dead or born", () => {
    expect(bench(ASKING).until(130).requests()).toEqual([1, 61, 121]);
    expect(bench(ASKING).birth().until(130).requests()).toEqual([]);
    expect(
      bench(ASKING)
        .birth()
        .send("NDEATH", [bdSeq(0)])
        .until(130)
        .requests(),
    ).toEqual([]);
  });

  it("is asked for no more often when the connection keeps dropping", () => {
    const plant = bench(ASKING);
    for (let second = 2; second < 30; second += 2) {
      plant.until(second).step({ type: "disconnected" });
      plant.step({ type: "subscribed" });
    }
    expect(plant.requests()).toEqual([1, 11, 21]);
  });

  it.each([
    ["an unknown alias", [{ alias: 9, int: 1 }], "X", [5.25]],
    ["an unknown metric", [{ name: "Other", int: 1 }], "X", [5.25]],
    ["a device that no axis reads", force(1), "Y", []],
  ])("after data with %s is asked for at %o", (_, metrics, device, times) => {
    expect(bench(ASKING).birth().until(5).send("DDATA", metrics, device).until(30).requests()).toEqual(times);
  });
});

describe("the sequence", () => {
  it("runs past 255, and through other devices' messages and deaths", () => {
    const plant = bench(ASKING).birth().send("DBIRTH", [], "Y");
    for (let count = 1; count <= 300; count++)
      plant
        .until(count / 100)
        .send("DDATA", force(count))
        .send("NDATA");
    plant.send("DDEATH", [], "Y").until(4).send("DDATA", force(7)).until(10);
    expect([forces(plant).length, losses(plant), plant.requests()]).toEqual([302, [], []]);
  });

  it("is restored where a broker shuffles and repeats messages", () => {
    fc.assert(
      fc.property(fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 1, 3, 5], { minLength: 9 }), (order) => {
        const plant = bench(ASKING).birth();
        const messages = [1, 2, 3, 4, 5, 6].map((count) => plant.until(count / 100).message("DDATA", force(count)));
        for (const at of order) plant.step(messages[at]!);
        expect([forces(plant.until(10)), losses(plant), plant.requests()]).toEqual([[1000, 1, 2, 3, 4, 5, 6], [], []]);
      }),
      { numRuns: 30 },
    );
  });

  it("takes a device's birth that overtook its node's", () => {
    const plant = bench();
    for (const message of [plant.message("NBIRTH"), plant.message("DBIRTH", axisAt(0))].reverse()) plant.step(message);
    expect(forces(plant)).toEqual([1000]);
  });

  it.each([1, 200])("goes on after %i lost messages, once they have been waited for", (lost) => {
    const plant = bench(ASKING).birth().until(5);
    plant.seq += lost;
    expect(forces(plant.send("DDATA", force(1)).until(6.9))).toEqual([1000]);
    expect([forces(plant.until(7)), losses(plant).length, plant.requests()]).toEqual([[1000, 1], 1, [7]]);
    expect(plant.remarks()).toMatchObject([
      { code: "messages-lost", message: expect.stringContaining(`lost: ${lost} since`) },
    ]);
  });
});

describe("a birth", () => {
  it("gives the unit, unless the configuration has one", () => {
    const metrics = [
      { name: "Pos", type: TYPE.Int32, int: 1500, unit: "µm" },
      { name: "Load", type: TYPE.Float, float: 2, unit: "lbf" },
    ];
    const { deliveries } = bench("", "signals: { position: { from: Pos }, force: { from: Load, unit: kN } }").birth(
      metrics,
    );
    expect([valuesIn(deliveries, "position"), valuesIn(deliveries, "force")]).toEqual([[0.0015], [2000]]);
  });

  it("has its unusable metrics named, and the others read", () => {
    const plant = bench("", "signals: { position: {}, speed: { from: Vel }, force: {}, temperature: {} }").birth([
      axisAt(5)[0]!,
      { name: "Drive/vel", type: TYPE.Float, float: 0 },
      { name: "force", type: TYPE.Int16, int: 3, unit: "digits" },
      { name: "temperature", type: TYPE.String, text: "warm" },
    ]);
    expect(plant.remarks()).toMatchObject([
      { signal: "speed", message: expect.stringMatching(/no metric "Vel".*"Drive\/vel"/) },
      { signal: "force", message: expect.stringMatching(/"digits".*signals.force.unit/) },
      { signal: "temperature", message: expect.stringContaining("is String, not a number") },
    ]);
    expect([valuesIn(plant.deliveries, "position"), forces(plant)]).toEqual([[0.005], []]);
  });

  it("with none of the default names says so", () => {
    expect(
      bench()
        .birth([{ name: "ActPos", type: TYPE.Float, float: 0 }])
        .remarks(),
    ).toMatchObject([{ code: "metric-unusable", message: expect.stringContaining("raceway browse") }]);
  });

  it("of other devices only says which there are", () => {
    expect(bench().send("NBIRTH").send("DBIRTH", [], "x").remarks()[0]!.message).toContain('has announced only "x"');
  });

  it("has an old stamp moved up to the present", () => {
    const { deliveries } = bench()
      .until(10)
      .birth(axisAt(0).map((one) => ({ ...one, time: ms(-86_400) })));
    expect(seriesIn(deliveries, "position")[0]!.timeUs).toEqual([ms(9) * 1000]);
  });

  it("that is damaged ends the use of the old aliases", () => {
    const plant = bench().birth();
    plant.step({ ...plant.message("DBIRTH"), payload: PROTOC_BIRTH.subarray(0, 40) });
    expect(forces(plant.until(1).send("DDATA", force(1)).until(5))).toEqual([1000]);
    expect(plant.rejected()).toEqual(["DBIRTH cannot be read: it is damaged, or not Sparkplug B"]);
  });
});

describe("data", () => {
  it("is not read through another device's alias", () => {
    const plant = bench()
      .birth()
      .send("DBIRTH", [{ name: "force", alias: 7, type: TYPE.Int32, int: 5 }], "Y");
    plant
      .until(1)
      .send("DDATA", [{ alias: 7, int: 6 }], "Y")
      .send("DDATA", [{ alias: 7, int: 7 }]);
    expect([forces(plant), plant.rejected()]).toEqual([[1000], ["data has alias 7, which no birth explains"]]);
  });

  it("that is null is unknown, and said to be so once", () => {
    const plant = bench().birth();
    for (const second of [1, 2]) plant.until(second).send("DDATA", [{ alias: 2, isNull: true }]);
    plant
      .until(3)
      .send("DDATA", [{ alias: 2, quality: 192 }])
      .until(4)
      .send("DDATA", [{ alias: 2, int: 4, transient: true }]);
    expect([forces(plant), plant.rejected()]).toEqual([[1000, Number.NaN, Number.NaN, 4], ['"force" is null']]);
  });

  it("of a template that is null as a whole makes its members unknown", () => {
    const plant = bench("", "signals: { position: { from: Axis/position } }").birth([
      { name: "Axis", alias: 5, type: TYPE.Template, members: axisAt(8) },
    ]);
    expect(valuesIn(plant.until(1).send("DDATA", [{ alias: 5, isNull: true }]).deliveries, "position")).toEqual([
      0.008,
      Number.NaN,
    ]);
  });

  it("with several values and no times is spaced by samplePeriod, or else says what it lacks", () => {
    const several = [1, 2, 3].flatMap(force);
    const spaced = bench("", "samplePeriod: 100 ms").birth().until(1).send("DDATA", several);
    expect(seriesIn(spaced.deliveries, "force")[1]).toMatchObject({
      timeUs: [0.8, 0.9, 1].map((time) => ms(time) * 1000),
      values: [1, 2, 3],
    });
    const plain = bench().birth().until(1).send("DDATA", several);
    expect([forces(plain), plain.rejected()]).toEqual([[1000, 3], [expect.stringContaining("Add samplePeriod")]]);
  });

  it("in an array asks for samplePeriod where there is none", () => {
    const plant = bench().birth([
      axisAt(0)[0]!,
      { name: "force", alias: 2, type: TYPE.Int16Array, bytes: hex("0100 0200") },
    ]);
    expect(plant.rejected()).toEqual([expect.stringMatching(/is an array.*Add samplePeriod/)]);
  });

  it("of a Boolean is 0 or 1", () => {
    const plant = bench("", "signals: { position: {}, lubricated: {} }").birth([
      ...axisAt(0),
      { name: "lubricated", alias: 3, type: TYPE.Boolean, flag: false },
    ]);
    expect(valuesIn(plant.until(1).send("DDATA", [{ alias: 3, flag: true }]).deliveries, "lubricated")).toEqual([0, 1]);
  });
});

describe("the host", () => {
  it("leaves the blocks that it has delivered as they were, however many follow", () => {
    const plant = bench("", "samplePeriod: 1 ms").birth([{ name: "position", alias: 1, type: TYPE.DoubleArray }]);
    const millimetres = Array.from({ length: 5000 }, (_, at) => at / 8);
    for (let at = 0; at < millimetres.length; at += 100)
      plant.until((at + 100) / 1000).send("DDATA", [{ alias: 1, bytes: packed(millimetres.slice(at, at + 100)) }]);
    const blocks = plant.deliveries.flatMap((delivery) => ("changes" in delivery ? delivery.changes.series : []));
    expect(blocks.flatMap(({ values }) => Array.from(values))).toEqual(millimetres.map((mm) => mm * 0.001));
    expect(blocks.flatMap(({ timeUs }) => Array.from(timeUs))).toEqual(
      millimetres.map((_, at) => (ms(0) + 1 + at) * 1000),
    );
  });

  it("survives damaged bytes, and counts again after the next birth", () => {
    const block = [{ name: "force", alias: 2, time: ms(1), type: TYPE.FloatArray, bytes: hex("A4709D3F 98AEB242") }];
    const whole = [axisAt(3), changesOf(3, 3.1), block].map((metrics) => wire({ time: ms(1), seq: 2, metrics }));
    const damaged = fc
      .tuple(
        fc.constantFrom(...whole, PROTOC_BIRTH, PROTOC_DATA),
        fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
        fc.option(fc.nat(), { freq: 2 }),
      )
      .map(([bytes, changes, length]) => {
        const copy = Buffer.from(bytes);
        for (const [at, byte] of changes) copy[at % copy.length] = byte;
        return copy.subarray(0, length === null ? undefined : length % copy.length);
      });
    const payload = fc.oneof(
      { arbitrary: damaged, weight: 5 },
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    );
    const verb = fc.constantFrom("DDATA", "DDATA", "DDATA", "DBIRTH", "DDEATH", "NBIRTH", "NDATA", "NDEATH");
    fc.assert(
      fc.property(fc.array(fc.tuple(verb, payload), { minLength: 1, maxLength: 6 }), (messages) => {
        const plant = bench(ASKING, "samplePeriod: 20 ms").birth().until(1);
        for (const [name, bytes] of messages) plant.step({ ...plant.message(name), payload: bytes });
        for (const { timeUs, values } of ["position", "force"].flatMap((signal) =>
          seriesIn(plant.deliveries, signal),
        )) {
          expect(Array.from(timeUs).every(Number.isSafeInteger)).toBe(true);
          expect(Array.from(values).some((value) => Math.abs(value) === Number.POSITIVE_INFINITY)).toBe(false);
        }
        expect(forces(plant.until(4).birth().until(5).send("DDATA", force(77))).at(-1)).toBe(77);
      }),
      { numRuns: 300 },
    );
  });
});
