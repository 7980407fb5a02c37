import { describe, expect, it } from "vitest";
import { read } from "../trace.fixture.ts";
import { edge, FILES, LONG_HEADER, list, SCOPE_BODY, SIGNALS, START_US, scope, stamp } from "./exports.fixture.ts";

const signals = SIGNALS;
const position = { position: { from: "Pos", unit: "m" } };
const MM = [0.0015, 0.0025, 0.004, 0.00625];
const ms = (trace: Record<string, unknown>) => (trace.timeUs as number[]).map((us) => (us - START_US) / 1000);
const names = async (file: string) => (await list(file)).channels.map(({ name }) => name);

describe("Sinumerik Edge", () => {
  const block = (...cycles: number[]) => ({ HFData: cycles.map((cycle) => [cycle, 1, cycle]) });

  it("leaves a gap where the counter jumps, and tells of one that steps back", async () => {
    const trace = await read(edge([block(100, 101), block(402, 403, 50)]), { signals });
    expect(ms(trace)).toEqual([0, 10, 3020, 3030, -500]);
    expect(trace.warnings).toMatch(/jumps once: 3 s.*steps back once/s);
  });

  it("places slow values by their counter", async () => {
    const slow = { LFData: [{ HFProbeCounter: 101, address: "/temp", value: "41.5", timestamp: stamp(-3.6e6) }] };
    const file = edge([block(100, 101, 102), slow], { SignalListLFData: [{ path: "/temp" }] });
    const trace = await read(file, { signals: { ...signals, temperature: { from: "/temp" } } });
    expect(trace.temperature).toEqual([Number.NaN, 41.5, 41.5]);
  });

  it("leaves out a short row, and passes the recorder's errors on", async () => {
    const file = edge([block(100, 101), { HFData: [[102, 7]] }], {}, { ErrorMessages: ["buffer full"] });
    const { warnings, rejected } = await read(file, { signals });
    expect([rejected, warnings]).toEqual([1, expect.stringMatching(/buffer full.*row 3 has 2 values/s)]);
  });

  it("refuses rows without a time, and an endless block", async () => {
    await expect(read(edge([block(1)], { CycleTimeMs: null }), { signals })).rejects.toThrow("CycleTimeMs");
    await expect(read(edge([{ note: "a".repeat(4.5e6) }]), { signals })).rejects.toThrow("over 4 MiB");
  });
});

describe("MTConnect SHDR", () => {
  const log = (...lines: [number, string][]) => lines.map(([s, items]) => `${stamp(s * 1000)}|${items}\n`).join("");
  const seconds = (trace: Record<string, unknown>) => ms(trace).map((time) => time / 1000);

  it("rests until one poll before a change, and holds the load", async () => {
    const trace = await read(log([0, "Pos|0|Trq|5"], [1, "Pos|1000"], [2, "Pos|2000"], [6, "Pos|3000|Trq|9"]), {
      signals,
    });
    expect(seconds(trace)).toEqual([0, 1, 2, 3, 4, 5, 6]);
    expect(trace).toMatchObject({ position: [0, 1, 2, 2, 2, 2, 3], torque: [5, 5, 5, 5, 5, 5, 9] });
  });

  it("ends a hold at UNAVAILABLE, and knows nothing of a long silence", async () => {
    const file = log(
      [-864_000, "Pos|UNAVAILABLE"],
      [0, "Pos|0|Trq|5"],
      [1, "Pos|1|Trq|UNAVAILABLE"],
      [2, "Pos|UNAVAILABLE"],
      [30, "Pos|2"],
      [31, "Pos|3"],
      [900, "clock|1"],
      [902, "clock|2"],
    );
    const trace = await read(file, { signals });
    expect(seconds(trace)).toEqual([0, 1, 30, 31, 900, 901, 902]);
    expect((trace.torque as number[]).slice(0, 2)).toEqual([5, Number.NaN]);
  });

  it("sorts spliced runs and drops their repeats, but refuses two that lie over each other", async () => {
    const run = (from: number, x: number) =>
      log(...[0, 1, 2, 3].map((n): [number, string] => [from + n, `Pos|${x + n}`]));
    const spliced = await read(run(3, 3) + run(0, 0), { signals: position });
    expect(spliced.position).toEqual([0, 1, 2, 3, 4, 5, 6]);
    await expect(read(run(0, 0) + run(0.5, 70), { signals: position })).rejects.toThrow("the same time twice");
  });

  it("takes no number from a condition, a message, a time series or an asset", async () => {
    const others = ["servo|Fault|416|2|HIGH|Pos", "msg|12|Pos", "wave|3|100|1 2 3", "@ASSET@|T1|Pos|7"];
    const file = `* shdrVersion: 2\n${log([0, "Pos|1"], ...others.map((items): [number, string] => [0, items]))}<Tool id="a|b"/>\n`;
    const { channels, warnings } = await list(file);
    expect(channels.map(({ name, samples }) => `${name} ${samples}`)).toEqual(["Pos 1", "servo 0", "msg 0", "wave 0"]);
    expect(warnings).toEqual([]);
  });

  it("makes the user choose between two machines", async () => {
    const file = log([0, "m1:Pos|1|m2:Pos|7"], [1, "m1:Pos|2|m2:Pos|8"]);
    await expect(read(file, { signals: position })).rejects.toThrow(/"Pos{device=m1}", "Pos{device=m2}"/);
    expect((await read(file, { signals: { position: { from: "m2:Pos", unit: "m" } } })).position).toEqual([7, 8]);
  });

  it("leaves a table with bars to the tables", async () => {
    const file = `time|state|speed\n${log([0, "run|1000"], [1, "run|2000"])}`;
    expect((await read(file)).speed).toEqual([1, 2]);
  });
});

describe("TwinCAT Scope", () => {
  const keyed = `Name|Load cell|Name|Pos|Trq
Data-Type|REAL32|Data-Type|REAL64|REAL32
SampleTime[ms]|20,5|SampleTime[ms]|10|10
ScaleFactor|1|ScaleFactor|1|0.5
Unit|kN (Force)|Unit|cm (Length)|(None)
Unit ScaleFactor|1|Unit ScaleFactor|1|1

0|2|0|0.15|3\n20|4|10|0.25|4\n | |20|0.4|5\n | |30|0.625|6\nEOF`;

  it.each(["\t", ";", ",", ":", " "])(
    "reads key rows, shared times and padding with %j between cells",
    async (mark) => {
      const trace = await read(scope(keyed, mark), { signals: { ...signals, force: { from: "Load cell" } } });
      expect(trace).toMatchObject({ position: MM, torque: [3, 4, 5, 6], force: [2000, 2000, 4000, 4000], rejected: 0 });
      expect(trace.warnings).toMatch(/^[^\n]*"Trq" has a ScaleFactor[^\n]*$/);
      expect((await read(scope(SCOPE_BODY, mark), { signals })).position).toEqual(MM);
    },
  );

  it("reads a decimal comma, unless commas part the cells too", async () => {
    expect((await read(scope(SCOPE_BODY.replaceAll(".", ",")), { signals })).position).toEqual(MM);
    await expect(read(scope(SCOPE_BODY.replaceAll(".", ","), ","), { signals })).rejects.toThrow("decimal mark");
  });

  it("refuses names that spaces have run together", async () => {
    await expect(list(scope("Name|Act Pos|Trq\n\n0|1|2", " "))).rejects.toThrow("Export with tabs");
  });

  it("reads full time stamps, and does without a start that a spreadsheet has rounded", async () => {
    const full = scope("Name|Pos\n\n134106816000000010|1\n134106816000300010|2");
    expect((await read(full, { signals: position })).timeUs).toEqual([START_US + 1, START_US + 30_001]);
    const rounded = await read(FILES.scope.replace(/\d{18}/g, "1,34107E+17"), { signals });
    expect(rounded).toMatchObject({ dated: false, position: MM, warnings: expect.stringContaining("relative") });
  });

  it("knows by the header's end that whole rows are missing", async () => {
    expect((await read(scope(SCOPE_BODY, ";", 530), { signals })).warnings).toContain("stops 0.5 s before the end");
  });
});

describe("CODESYS", () => {
  it.each([
    FILES.codesysCsv.replace("Flags; 16", "Flags; 33"),
    FILES.codesysText.replace("Timestamp(ms)", "Marca de tiempo(µs)"),
    FILES.codesysXml.replace("False", "True"),
  ])("reads microseconds: %#", async (file) => {
    expect((await read(file, { signals })).timeUs).toEqual([0, 10, 20, 30]);
  });

  it("keeps an index in its name", async () => {
    expect(await names(FILES.codesysText.replace("Pos", "aPos[1, 2]"))).toEqual(["aPos[1, 2]", "Trq"]);
  });

  it("sees that the last block is short", async () => {
    expect((await read(FILES.codesysCsv.replace(/; 20; 7\n.*\n/, ""), { signals })).warnings).toContain("cut off");
  });

  it.each([
    [FILES.codesysCsv.replace("Flags; 16", "Flags; 0"), /ms \(16\) or µs/],
    [FILES.codesysXml.replace("1.5", "1,5"), /"Pos" has not as many values as times/],
    [`<!DOCTYPE Trace [<!ENTITY a "1.5">]>${FILES.codesysXml.replace("1.5", "&a;")}`, /DOCTYPE/],
    [FILES.codesysXml.replace("1.5", "&a;"), /undefined entity/],
    [FILES.codesysXml.replace("<TraceRecord>", "<a>".repeat(200)), /nested/],
  ])("refuses what it would have to guess: %#", async (file, message) => {
    await expect(read(file, { signals })).rejects.toThrow(message);
  });
});

describe("InfluxDB", () => {
  const table = (machine: string, ...points: [number, number][]) =>
    `${LONG_HEADER}\n${points.map(([at, x]) => `,,0,${stamp(at)},${x},Pos,axis,${machine}\n`).join("")}\n`;
  const two = table("m1", [0, 1], [10, 2]) + table("m2", [5, 7], [15, 8]);

  it("makes the user choose a series, by its listed name or by where", async () => {
    await expect(read(two, { signals: position })).rejects.toThrow(/fits 2 channels.*where: { "machine": "m1" }/);
    const from = (await names(two))[1];
    expect(from).toBe("Pos{_measurement=axis,machine=m2}");
    for (const choice of [{ from }, { from: "Pos", where: { machine: "m2" } }]) {
      expect((await read(two, { signals: { position: { ...choice, unit: "m" } } })).position).toEqual([7, 8]);
    }
  });

  it("still tells machines apart once they are ungrouped, and refuses them once their tag is dropped", async () => {
    await expect(read(two.replaceAll("true", "false"), { signals: position })).rejects.toThrow("fits 2 channels");
    const dropped = table("", [0, 1], [0, 7], [10, 2], [10, 8]);
    await expect(read(dropped, { signals: position })).rejects.toThrow("the same time twice");
  });

  it("joins the tables of one series, newest first too, and fills in defaults", async () => {
    const file = table("m1", [30, 4], [20, 3]) + table("", [10, 2], [0, 1]).replace(",,,,,,\n", ",,,,,,m1\n");
    expect((await read(file, { signals: position })).position).toEqual([1, 2, 3, 4]);
  });

  it("reads under a title, and says when a query found nothing", async () => {
    expect((await read(`sep=,\nPress 4, 12" die\n${FILES.influxWide}`, { signals })).position).toEqual(MM);
    await expect(read(table("m1"), { signals })).rejects.toThrow("no samples, only a header");
  });

  it("reads a response without annotations", async () => {
    expect((await read(FILES.influxLong.replace(/^#.*\n/gm, ""), { signals })).position).toEqual(MM);
  });

  it("refuses a response that ends in an error", async () => {
    const file = `${table("m1", [0, 1])}#datatype,string,string\n,error,reference\n,out of memory,\n`;
    await expect(read(file, { signals: position })).rejects.toThrow(/query failed.*out of memory/);
  });
});
