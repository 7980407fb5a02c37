import * as ua from "node-opcua";
import { afterAll, beforeAll, describe, it, type TestContext } from "vitest";
import { opcuaClient, type Setup, sharedFolder } from "./support/opcua-client.ts";
import { NAMESPACE, type Plc, startPlc } from "./support/opcua-plc.ts";

const dataFolder = sharedFolder();
const { StatusCodes, standardUnits } = ua;
let plc: Plc;
let names = 0;

beforeAll(async () => {
  plc = await startPlc();
});
afterAll(() => plc.stop());

const variable: (
  ...rest: Parameters<Plc["variable"]> extends [unknown, ...infer Rest] ? Rest : never
) => ReturnType<Plc["variable"]> = (...rest) => plc.variable(`V${++names}`, ...rest);
const flagged = (status: ua.StatusCode, bits: string) => ({ status: ua.StatusCode.makeStatusCode(status, bits) });
const words = (value: bigint) => [Number(BigInt.asUintN(32, value >> 32n)), Number(BigInt.asUintN(32, value))];

/** Resolves once the position's first value has come. */
async function watch(context: TestContext, signals: Setup["signals"], more: Partial<Setup> = {}) {
  const client = await opcuaClient(context, { url: plc.url, dataFolder, signals, ...more }).start();
  context.expect(client.status()).toEqual({ state: "up", detail: context.expect.any(String) });
  await context.expect.poll(() => client.values("position").length).toBeGreaterThan(0);
  return client;
}

/** Moves by 1 mm each 10 ms, and queues it all at once, with the stamps that `stamps` makes of the true time. */
function move(
  position: ReturnType<Plc["variable"]>,
  fromMm: number,
  toMm: number,
  startMs: number,
  stamps = (ms: number): object => ({ source: new Date(ms) }),
) {
  for (let mm = fromMm + 1; mm <= toMm; mm++) position.push(mm, stamps(startMs + 10 * (mm - fromMm)));
}

describe.concurrent("nodes", () => {
  it("are found by namespace URI, by index and by browse path", async (context) => {
    const folder = plc.namespace.addFolder(plc.space.rootFolder.objects, "Line 1/2");
    const { index } = plc.namespace;
    plc.variable("Heat", 41, { parent: folder });
    const signals = {
      position: variable(5).from,
      force: variable(700).from.replace(`nsu=${NAMESPACE}`, `ns=${index}`),
      temperature: `/Objects/Line 1&/2/${index}:Heat`,
    };
    const client = await watch(context, signals);
    await context.expect
      .poll(() => (["position", "force", "temperature"] as const).map(client.values))
      .toEqual([[0.005], [700], [41]]);
  });

  it("that are unknown are named, do no harm to the others, and are read once they exist", async (context) => {
    const { expect } = context;
    const signals = {
      position: variable(5).from,
      force: `nsu=${NAMESPACE};s=Late`,
      temperature: "/Nowhere/Heat",
      mass: "nsu=urn:none;i=1",
    };
    const client = await watch(context, signals, { silenceMs: 2000 });
    expect(client.status()).toEqual({
      state: "up",
      detail: expect.stringMatching(/force of x, .*s=Late: the server has no such node/),
    });
    await expect
      .poll(client.rejections)
      .toEqual([
        "temperature: /Nowhere/Heat: the server has no Nowhere under Objects.",
        expect.stringMatching(/^mass: .*no such namespace, only .*urn:example:plc/),
        expect.stringMatching(/^force: .*s=Late: .*BadNodeIdUnknown/),
      ]);
    plc.variable("Late", 300);
    await expect.poll(() => client.values("force")).toEqual([300]);
    expect(client.rejections()).toHaveLength(3);
  });

  it("that go unknown with a new PLC program are subscribed again", async (context) => {
    const position = variable(5);
    const client = await watch(context, { position: position.from }, { silenceMs: 2000 });
    const [item] = position.items();
    item!.samplingFunc = () => undefined;
    position.push(null, { status: StatusCodes.BadNodeIdUnknown });
    position.set(6);
    await context.expect.poll(() => client.values("position")).toEqual([0.005, Number.NaN, 0.006]);
    context.expect(position.items()).toHaveLength(1);
  });
});

describe.concurrent("values", () => {
  it.for([
    ["SByte", -128, -128],
    ["Byte", 255, 255],
    ["Int16", -32_768, -32_768],
    ["UInt16", 65_535, 65_535],
    ["Int32", -2_000_000_000, -2e9],
    ["UInt32", 4_000_000_000, 4e9],
    ["Float", 1.5, 1.5],
    ["Int64", [0xffff_fffe, 0xffff_fff9], -(2 ** 32) - 7],
    ["UInt64", [1, 0xffff_ffff], 2 ** 33 - 1],
  ] as const)("of the type %s are read", async ([type, raw, value], context) => {
    const client = await watch(context, { position: variable(0).from, force: variable(raw, { type }).from });
    await context.expect.poll(() => client.values("force")).toEqual([value]);
  });

  it("of a flag are 1 and 0, and text is no number", async (context) => {
    const pump = variable(false, { type: "Boolean" });
    const signals = {
      position: variable(0).from,
      lubricated: pump.from,
      force: variable("7", { type: "String" }).from,
    };
    const client = await watch(context, signals);
    pump.push(true);
    await context.expect.poll(() => client.values("lubricated")).toEqual([0, 1]);
    context.expect(client.rejections()).toEqual([context.expect.stringMatching(/^force: .*a String, not a number/)]);
  });

  it.for([
    ["Int64", -(2n ** 62n) + 12_345n],
    ["UInt64", 2n ** 64n - 10n],
    ["Int64", 2n ** 63n - 10n],
  ] as const)("of a %s position near %s keep their last digits", async ([type, start], context) => {
    const position = variable(words(start), { type });
    const client = await watch(context, { position: { from: position.from, unit: "µm" } });
    for (const step of [1n, 4n, 21n]) position.push(words(start + step));
    const steps = () =>
      client
        .series("position")
        .flatMap(({ values }) => Array.from(values))
        .map((value, _, all) => Math.round((value - all[0]!) * 1e6));
    await context.expect.poll(steps).toEqual([0, 1, 4, 21]);
  });

  it("in an array of two are not taken for an Int64, nor an array of Int64 for pairs", async (context) => {
    const pair = variable([1, 2], { type: "UInt32", isArray: true });
    const longs = variable([words(-3n), words(9n)], { type: "Int64", isArray: true });
    const client = await watch(context, {
      position: `${pair.from} -> [1]`,
      force: `${longs.from} -> [0]`,
      mass: pair.from,
      temperature: `${pair.from} -> [2]`,
    });
    await context.expect.poll(() => [client.values("position"), client.values("force")]).toEqual([[0.002], [-3]]);
    context
      .expect(client.rejections().join("\n"))
      .toMatch(/temperature: .*has 2 elements.*\nmass: .*is an array. Give the axis a samplePeriod/);
    context.expect(pair.items()).toHaveLength(1);
  });

  it("take their unit from EngineeringUnits, unless one is configured, and never from one that does not fit", async (context) => {
    const client = await watch(context, {
      position: variable(2, { unit: ua.makeEUInformation("INH", "Zoll", "Zoll") }).from,
      force: { from: variable(2, { unit: standardUnits.newton }).from, unit: "kN" },
      temperature: variable(2, { unit: standardUnits.bar }).from,
      mass: variable(2).from,
    });
    await context.expect
      .poll(() => (["position", "force", "temperature", "mass"] as const).map(client.values))
      .toEqual([[0.0508], [2000], [], [2]]);
    context
      .expect(client.rejections())
      .toEqual([context.expect.stringMatching(/"bar" is not a unit of temperature. Set signals.temperature.unit/)]);
    context.expect(client.codes()).toEqual(["signal-unreadable", "unit-assumed"]);
  });

  it("are read in the new unit after SemanticsChanged", async (context) => {
    const position = variable(1000, { unit: standardUnits.millimetre });
    const client = await watch(context, { position: position.from });
    position.setUnit(standardUnits.metre);
    position.push(1, flagged(StatusCodes.Good, "SemanticChanged"));
    position.set(1);
    await context.expect.poll(() => client.values("position")).toEqual([1, Number.NaN, 1]);
  });
});

describe.concurrent("a status", () => {
  it.for([
    ["Bad with the last good value", 700, StatusCodes.BadSensorFailure],
    ["Bad with null", null, StatusCodes.BadNoCommunication],
    ["Uncertain", 700, StatusCodes.UncertainLastUsableValue],
  ] as const)("that is %s ends the hold, and is never zero", async ([, value, status], context) => {
    const source = new Date(Date.now() - 3_600_000);
    const force = variable(700, { source });
    const client = await watch(context, { position: variable(0).from, force: force.from });
    force.push(value, { status, source });
    force.push(700, { source });
    await context.expect.poll(() => client.values("force")).toEqual([700, Number.NaN, 700]);
    const [first, bad, good] = client.timesMs("force") as [number, number, number];
    context.expect(first < bad && bad < good).toBe(true);
    context.expect(client.rejections()).toEqual([context.expect.stringContaining(status.name)]);
  });

  it("that is Bad leaves its time unobserved", async (context) => {
    const position = variable(0);
    const client = await watch(context, { position: position.from, force: variable(1000).from });
    position.push(0, { status: StatusCodes.BadSensorFailure });
    const badMs = Date.now();
    await context.expect.poll(() => (client.changes().at(-1)?.completeUs ?? 0) / 1000).toBeGreaterThan(badMs + 2000);
    context
      .expect(client.report().observedSeconds)
      .toBeLessThanOrEqual((badMs - client.timesMs("position")[0]!) / 1000 + 0.1);
  });

  it("that is Uncertain counts where the user accepts it", async (context) => {
    const position = variable(5, { status: StatusCodes.UncertainSensorNotAccurate });
    const client = await watch(context, { position: position.from }, { source: { acceptUncertain: true } });
    context.expect(client.values("position")).toEqual([0.005]);
  });

  it("that is Good with further bits is good", async (context) => {
    const position = variable(1);
    const client = await watch(context, { position: position.from });
    position.push(2, flagged(StatusCodes.Good, "InfoTypeDataValue"));
    position.push(3, flagged(StatusCodes.Good, "Overflow"));
    position.push(4, { status: StatusCodes.GoodLocalOverride });
    await context.expect.poll(() => client.values("position")).toEqual([0.001, 0.002, 0.003, 0.004]);
    context.expect(client.changes().some(({ followsLoss }) => followsLoss)).toBe(false);
  });

  it("of GoodOverload is degraded sampling: a repeated value is no rest, and a new one counts", async (context) => {
    const position = variable(1);
    const client = await watch(context, { position: position.from });
    position.push(1, { status: StatusCodes.GoodOverload });
    position.push(3, { status: StatusCodes.GoodOverload });
    await context.expect.poll(() => client.values("position")).toEqual([0.001, Number.NaN, 0.003]);
    context.expect(client.codes()).toContain("server-overload");
    context.expect(client.rejections()).toEqual([]);
  });
});

describe.concurrent("sampling", () => {
  it("that is slower than requested is shown, and warned of once", async (context) => {
    const slow = () => variable(1, { fastestMs: 100 }).from;
    const client = await watch(context, { position: slow(), speed: slow(), force: slow() });
    context
      .expect(client.remarks())
      .toContain("Sampling: 100 ms granted, 10 ms requested. Queue: 200 granted, 200 requested.");
    context.expect(client.codes().filter((code) => code === "slow-sampling")).toHaveLength(1);
    context.expect(client.remarks()).toContain("Also too slow: speed, force.");
  });

  it("of single values, slower than the axis's samplePeriod, is warned of", async (context) => {
    const client = await watch(context, { position: variable(1).from }, { axis: { samplePeriod: "2 ms" } });
    context.expect(client.remarks()).toContain("is sampled every 10 ms, but samplePeriod is 2 ms");
    context.expect(client.codes()).toContain("slow-sampling");
  });

  it("loses nothing between publishes, and records the loss before an overflow", async (context) => {
    const { expect } = context;
    const position = variable(0);
    const client = await watch(context, { position: position.from });
    move(position, 0, 100, Date.now());
    await expect.poll(() => client.values("position")).toHaveLength(101);
    expect(client.codes()).not.toContain("queue-overflow");
    // The queue holds 200, so the first 50 of these are pushed out.
    for (let mm = 101; mm <= 350; mm++) position.push(mm);
    await expect.poll(() => client.values("position").at(-1)).toBe(0.35);
    expect(client.changes().find(({ followsLoss }) => followsLoss)?.series[0]?.values[0]).toBeCloseTo(0.151);
    expect(client.codes()).toContain("queue-overflow");
  });

  it("by a gateway that fetches less often than it grants makes no false speed", async (context) => {
    const position = variable(0);
    const client = await watch(context, { position: position.from, force: variable(1000).from });
    // 10 mm each 100 ms is 600 rpm on a lead of 10 mm.
    const startMs = Date.now();
    for (let step = 1; step <= 8; step++) {
      position.push(10 * step, { source: new Date(startMs + 100 * step) });
      await context.expect.poll(() => client.values("position")).toHaveLength(step + 1);
    }
    await context.expect.poll(client.travelMm).toBe(80);
    context.expect(client.report().speed.peakRpm).toBeLessThan(660);
  });

  it("holds a value that never changes, so a parked axis is observed and a steady load counts", async (context) => {
    const source = new Date(Date.now() - 86_400_000);
    const position = variable(0, { source });
    const client = await watch(context, { position: position.from, force: variable(1000, { source }).from });
    await context.expect.poll(() => client.report().observedSeconds).toBeGreaterThan(1);
    move(position, 0, 40, Date.now());
    await context.expect.poll(client.travelMm).toBe(40);
    const report = client.report();
    // (1 kN / 10 kN)³ · 40 mm / 10 km
    context.expect(report.components.screw!.consumedLife! / 4e-9).toBeCloseTo(1, 2);
    context.expect(report).toMatchObject({ gapSeconds: 0, alarms: [] });
    context.expect(report.observedSeconds).toBeLessThan(600);
  });
});

describe.concurrent("time", () => {
  const frozen = new Date(Date.now() - 5000);
  it.for([
    ["1601", new Date("1601-01-01T00:00:00Z"), "missing"],
    ["frozen", frozen, "frozen"],
  ] as const)("is the server's when source time is %s", async ([, source, fault], context) => {
    const position = variable(0, { source });
    const client = await watch(context, { position: position.from });
    const startMs = Date.now();
    move(position, 0, 20, startMs, (ms) => ({ source, server: new Date(ms) }));
    await context.expect.poll(client.travelMm).toBe(20);
    context.expect(client.timesMs("position").slice(1, 4)).toEqual([startMs + 10, startMs + 20, startMs + 30]);
    context.expect(client.remarks()).toContain(`Timed by server time, since source time is ${fault}.`);
  });

  it("is the source's when the server gives none", async (context) => {
    const position = variable(0, { server: null });
    const client = await watch(context, { position: position.from });
    const startMs = Date.now();
    move(position, 0, 2, startMs, (ms) => ({ source: new Date(ms), server: null }));
    await context.expect.poll(() => client.timesMs("position").slice(1)).toEqual([startMs + 10, startMs + 20]);
    context.expect(client.remarks()).toContain("Timed by source time.");
  });

  it("is that of receipt when neither stamp moves", async (context) => {
    const stamps = { source: frozen, server: frozen };
    const position = variable(0, stamps);
    const client = await watch(context, { position: position.from });
    move(position, 0, 20, 0, () => stamps);
    await context.expect.poll(client.travelMm).toBe(20);
    context.expect(client.codes()).toContain("receipt-time");
  });

  it("from a device whose clock is an hour behind its gateway's keeps its spacing, and the offset is shown", async (context) => {
    const position = variable(0, { source: new Date(Date.now() - 3_600_000) });
    const client = await watch(context, { position: position.from });
    move(position, 0, 30, Date.now(), (ms) => ({ source: new Date(ms - 3_600_000) }));
    await context.expect.poll(client.travelMm).toBe(30);
    const times = client.timesMs("position");
    context.expect(times[30]! - times[1]!).toBeCloseTo(290, 2);
    context.expect(client.remarks()).toMatch(/stamps are (60 min|1 h).* behind/);
  });

  it("from the far future, once, does not shut out the samples after it", async (context) => {
    const position = variable(0);
    const client = await watch(context, { position: position.from });
    const startMs = Date.now();
    move(position, 0, 30, startMs, (ms) => ({
      source: new Date(ms === startMs + 100 ? "2099-01-01" : ms),
      server: new Date(ms),
    }));
    await context.expect.poll(client.travelMm).toBe(30);
    context.expect(client.timesMs("position").slice(9, 12)).toEqual([startMs + 90, startMs + 100, startMs + 110]);
  });
});

describe.concurrent("arrays", () => {
  const axis = { samplePeriod: "2 ms" };
  /** 50 samples, at 100 mm/s. */
  const block = (number: number) => Array.from({ length: 50 }, (_, at) => 10 * number + 0.2 * (at + 1));
  const array = (first: number[]) => variable(first, { isArray: true });

  it.for([
    ["last", 98],
    ["first", 0],
  ] as const)("are blocks, stamped with their %s sample", async ([blockStamp, stampMs], context) => {
    const [position, force] = [array(block(-1)), array(Array(50).fill(1000))];
    const client = await watch(
      context,
      { position: position.from, force: force.from },
      { axis, source: { blockStamp } },
    );
    const startMs = Date.now() + 10;
    for (const number of [0, 1, 2, 3])
      position.push(block(number), { source: new Date(startMs + 100 * number + stampMs) });
    // From 0.2 mm to 40 mm. The block that was there before may have been counted, so it is not.
    await context.expect.poll(client.travelMm).toBe(39.8);
    context.expect(client.series("position")[1]).toMatchObject({ isBlock: true, periodUs: 2000 });
    context.expect(client.timesMs("position")[1]).toBe(startMs);
    context.expect(client.report().components.screw!.meanLoadN).toBeCloseTo(1000);
  });

  it("start at the time in another node, which may come a message later", async (context) => {
    const [position, time] = [array(block(-1)), variable(new Date(), { type: "DateTime" })];
    const client = await watch(context, { position: position.from, time: time.from }, { axis });
    const startMs = Date.now();
    const source = new Date(startMs + 130);
    position.push(block(0), { source });
    await context.expect.poll(() => position.items()[0]!.queue).toHaveLength(0);
    time.push(new Date(startMs), { source });
    await context.expect.poll(() => client.timesMs("position")[1]).toBe(startMs);
  });

  it("and other members of a structure are read from one item, and count once whatever else in it changes", async (context) => {
    const field = (name: string, type: ua.DataType, valueRank = -1) => ({
      name,
      dataType: ua.coerceNodeId(type),
      valueRank,
    });
    const define = (browseName: string, partialDefinition: object[]) => {
      const type = plc.namespace.createDataType({
        browseName,
        isAbstract: false,
        subtypeOf: "Structure",
        partialDefinition,
      });
      const encoding = plc.namespace.addObject({
        browseName: new ua.QualifiedName({ name: "Default Binary" }),
        typeDefinition: "DataTypeEncodingType",
      });
      type.addReference({ referenceType: "HasEncoding", nodeId: encoding.nodeId });
      return type;
    };
    const drive = define("Drive", [field("Force", ua.DataType.Int64)]);
    const type = define("Buffer", [
      field("StartMs", ua.DataType.UInt64),
      field("Position", ua.DataType.Double, 1),
      field("Cycle", ua.DataType.Int32),
      { name: "Drive", dataType: drive.nodeId },
    ]);
    // The server learnt its types at its start.
    Object.assign(plc.space, { $$extraDataTypeManager: undefined });
    await ua.ensureDatatypeExtracted(plc.space);
    // The PLC counts its milliseconds from its start.
    const buffer = (number: number, cycle: number) =>
      plc.space.constructExtensionObject(type, {
        startMs: words(BigInt(5000 + 100 * number)),
        position: block(number),
        cycle,
        drive: { force: words(-1000n) },
      });
    const node = variable(buffer(-1, 0), { type: "ExtensionObject" });
    const signals = {
      position: `${node.from} -> Position`,
      force: `${node.from} -> Drive.Force`,
      time: `${node.from} -> StartMs`,
      mass: `${node.from} -> Mass`,
    };
    const client = await watch(context, signals, { axis });
    const startMs = Date.now() + 100;
    for (const [at, number] of [0, 0, 1, 1, 2].entries())
      node.push(buffer(number, at + 1), { source: new Date(startMs + 53 * at) });
    await context.expect.poll(client.travelMm).toBe(29.8);
    context
      .expect(
        client
          .series("position")
          .slice(1)
          .map(({ timeUs }) => timeUs[0]! / 1000 - startMs),
      )
      .toEqual([-98, 2, 102]);
    context.expect(client.values("force")).toEqual([-1000]);
    context
      .expect(client.rejections())
      .toEqual([context.expect.stringMatching(/no member Mass, only StartMs, Position, Cycle, Drive/)]);
    context.expect(node.items()).toHaveLength(1);
  });
});
