import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { axisWith } from "../axis.fixture.ts";
import { readTrace } from "./read-trace.ts";
import { read } from "./trace.fixture.ts";

const NAN = Number.NaN;
const CLEAN = "time,position,force\n0,1.5,1200\n0.25,2.5,-30.5\n0.5,4,7\n";
const MICRONS = "time,position (µm),force\n0,1500,1200\n0.25,2500,-30.5\n0.5,4000,7\n";
const rows = (count: number, row: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => row(at)).join("\n");

describe("however it was saved, a table reads like the clean one", () => {
  it.each<[string, string | Buffer]>([
    ["clean", CLEAN],
    ["CRLF and a byte-order mark", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
    ["CR alone", CLEAN.replaceAll("\n", "\r")],
    ["semicolons and decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",")],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["aligned with spaces", "# time [s]  position [mm] force\n 0  1.5  1200\n 0.25  2.5  -30.5\n 0.5  4  7"],
    ["UTF-16", Buffer.from(`\uFEFF${MICRONS}`, "utf16le")],
    ["big-endian UTF-16 with no mark", Buffer.from(MICRONS, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(MICRONS, "latin1")],
    ["UTF-8 with a stray byte", Buffer.concat([Buffer.from(`${MICRONS}# `), Buffer.from([0xe9])])],
    ["units in capitals", MICRONS.toUpperCase()],
    ["full-width brackets", MICRONS.replace("(µm)", "（µm）")],
    ["descriptions, then units", MICRONS.replace(" (µm),force", ",force\nClock,Scale,Load cell\ns,µm,N")],
    ["a units row of dashes", CLEAN.replace("force", "force\n-,-,[]")],
    ["gzip", gzipSync(CLEAN)],
    ["NUL padding", `${CLEAN}\0\0\0\0`],
    ["a title that names the signals", `Mill 1\nSignals:,time,position,force\n\n${CLEAN}`],
    ["a sep= line", `sep=|\n${CLEAN.replaceAll(",", "|")}`],
    ["a units row", "time,position,force\nms,[cm],kN\n0,0.15,1.2\n250,0.25,-0.0305\n500,0.4,0.007"],
    ["blank rows, comments and trailing separators", CLEAN.replaceAll("\n", ",,\n\n,,,\n# note\n")],
    ["quoted cells", '"time", "position","force"\n"0","1,5","1.200,0"\n"0,25","2,5","-30,5"\n"0,5","4","7"'],
    ["a note over two lines", 'time,note,position,force\n0,"a,\n""b""",1.5,1200\n0.25,"5,2.5,-30.5\n0.5,,4,7'],
    ["capitals and spaces", CLEAN.replace("time,position,force", " TIME , Position in mm,Force / N")],
    ["thousands separators", 'time,position,force\n0,1.5,"1,200"\n0.25,2.5,−30.5\n0.5,4,7'],
    ["a negative in brackets", CLEAN.replace("-30.5", "(30.5)")],
    ["a trailing minus", CLEAN.replace("-30.5", "30.5-")],
    ["full-width digits", CLEAN.replace("0.25,2.5", "０．２５,２.５")],
    ["a Markdown fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ["units in the cells", "time,position,force\n0 s,1.5 mm,1.2 kN\n250 ms,2.5mm,-30.5 N\n0.5 s,0.4 cm,7 N"],
    ["the header again", CLEAN.replace("0.5,", "time,position,force\n0.5,")],
    ["newest first", "time,position,force\n0.5,4,7\n0.25,2.5,-30.5\n0,1.5,1200"],
  ])("%s", async (_, content) => {
    expect(await read(content)).toEqual({
      timeUs: [0, 250_000, 500_000],
      position: [0.0015, 0.0025, 0.004],
      force: [1200, -30.5, 7],
      dated: false,
      rejected: 0,
      warnings: "",
    });
  });

  it.each([false, true])("a long file, newest first: %s", async (reversed) => {
    const count = 40_000;
    const body = rows(count, (at) => ((n) => `${n},"a\r\nb",${n * 1000}\r`)(reversed ? count - 1 - at : at));
    const { timeUs, position } = await read(`time [ms],note,position\r\n${body}`);
    expect(position).toEqual(Array.from({ length: count }, (_, at) => at));
    expect(timeUs).toEqual(Array.from({ length: count }, (_, at) => at * 1000));
  });
});

describe("columns", () => {
  it("reads SinuTrace, whose brackets are an axis index", async () => {
    const [current, position] = ["+/Nck/!SD/curr [u1; 2]", "+/Nck/!SD/pos [u1; 2]"];
    const file = `time,+/Nck/!SD/curr [u1; 1],${current},${position}\r\n0.000000,9,0.5,235.5\r\n0.002000,9,,235.6\r\n`;
    const signals = { position: { from: position, unit: "mm" }, current: { from: current, unit: "A" } };
    expect(await read(file, { signals })).toMatchObject({
      position: [0.2355, 0.2356],
      current: [0.5, 0.5],
      warnings: "",
    });
    expect((await read(file, { signals: { position: { from: position } } })).warnings).toContain("not a known unit");
  });

  it("reads Grafana's CSV, with its labels and whole seconds", async () => {
    const body = ["00,1", "00,2", "01,3", "01,undefined"].map((row) => `2025-12-20 05:20:${row}\r\n`).join("");
    const file = `\uFEFFsep=,\r\n"Time","feed {axis=""x"", field=""speed""}"\r\n${body}`;
    expect(await read(file, { signals: { speed: { from: 'feed {axis="x", field="speed"}' } } })).toMatchObject({
      timeUs: [0, 0.5, 1, 1.5].map((seconds) => (1_766_208_000 + seconds) * 1e6),
      speed: [0.001, 0.002, 0.003, NAN],
      warnings: "",
    });
  });

  it("reads only what signals lists, in its unit rather than the header's", async () => {
    const trace = await read("time,Pos [mm],force\n0,1,5\n1,2,5", {
      signals: { position: { from: "pos", unit: "in" } },
    });
    expect(trace.position).toEqual([0.0254, 0.0508]);
    expect(trace).not.toHaveProperty("force");
  });

  it("warns of a column that looks like a signal and was not read, and of an empty one", async () => {
    const { warnings } = await read("time,position,force_kN,torque\n0,1,5,\n1,2,5,");
    expect(warnings).toMatch(/"force_kN" was not read.*"torque" holds no numbers/s);
  });

  it("names a missing column, and lists those there are", async () => {
    await expect(read(CLEAN, { signals: { position: { from: "ActPos" } } })).rejects.toThrow(
      /trace.csv:1: there is no column "ActPos" \(signals.position.from\).*"time", "position", "force"/s,
    );
  });
});

describe("time", () => {
  const US = 1_766_208_000e6; // 20 December 2025, 05:20 UTC

  it.each([
    ["1766208000", "1766208000.5"],
    ["1766208000000", "1766208000500"],
    ["1766208000000000000", "1766208000500000000"],
    ["2025-12-20T05:20:00Z", "2025-12-20T05:20:00.5Z"],
    ["12/20/2025 5:20:00 AM", "12/20/2025 5:20:00.500 AM"],
  ])("is a date: %s", async (first, second) => {
    expect(await read(`time,speed\n${first},1\n${second},1`)).toMatchObject({
      dated: true,
      timeUs: [US, US + 500_000],
    });
  });

  it("joins a date column to a time of day, in the configured zone", async () => {
    const signals = { speed: {}, time: { timeZone: "Europe/Berlin" } };
    expect((await read("Date;Time;speed\n20.12.2025;06:20:00;1", { signals })).timeUs).toEqual([US]);
  });

  it("finds a timestamp column also where only its zone is stated", async () => {
    const signals = { speed: {}, time: { timeZone: "Europe/Berlin" } };
    expect((await read("timestamp,speed\n2025-12-20 06:20:00,1", { signals })).timeUs).toEqual([US]);
  });

  it("reads a spreadsheet's day numbers or seconds when told, and seconds that count up from 0 untold", async () => {
    const signals = { speed: {}, time: { unit: "d", timeZone: "Europe/Berlin" } };
    expect((await read("time,speed\n46011.2638888889,1", { signals })).timeUs).toEqual([US]);
    expect((await read("time [s],speed\n46011.001,1\n46011.002,1")).timeUs).toEqual([46_011_001e3, 46_011_002e3]);
    const seconds = [0, 10, 20, 30, 40, 50, 60, 70].map((thousands) => thousands * 1000);
    expect((await read(`time,speed\n${seconds.join(",1\n")},1`)).timeUs).toEqual(seconds.map((one) => one * 1e6));
  });

  it("runs on through midnight when there is only a time of day", async () => {
    expect(await read("time,speed\n23:59:59,1\n00:00:01,1")).toMatchObject({
      dated: false,
      timeUs: [86_399e6, 86_401e6],
    });
  });

  it("takes the order of day and month from the configuration, or from any row", async () => {
    const file = `time,speed\n${rows(30_000, () => "01/02/2026 10:00:00,1.5")}`;
    const first = async (trace: Promise<Record<string, unknown>>) => ((await trace).timeUs as number[])[0]! / 1000;
    await expect(read(file)).rejects.toThrow(/:2: "01\/02\/2026 10:00:00".*signals.time.dateOrder/);
    expect(await first(read(file, { signals: { speed: {}, time: { dateOrder: "dmy" } } }))).toBe(
      Date.UTC(2026, 1, 1, 10),
    );
    expect(await first(read(`${file}\n01/13/2026 10:00:00,1`))).toBe(Date.UTC(2026, 0, 2, 10));
  });

  it("comes from samplePeriod without a column, and a bad row leaves its hole", async () => {
    expect((await read("position\n1,5\n2\noops\n4", { period: 0.1 })).timeUs).toEqual([0, 100_000, 300_000]);
  });

  it("spreads rows with one stamp over its tick, but not over a gap", async () => {
    const { timeUs } = await read("time,speed\n0,1\n0,2\n1,3\n1,4\n2,5\n2,6\n60,7\n60,8");
    expect(timeUs).toEqual([0, 0.5, 1, 1.5, 2, 2.5, 60, 60.5].map((seconds) => seconds * 1e6));
  });

  it("passes repeated rows on with the times they had", async () => {
    const file = `time,speed\n0,0\n${[0, 1, 2, 3, 4, 5, 6, 4, 5, 6, 7].map((n) => `${n},${n}`).join("\n")}`;
    expect((await read(file)).timeUs).toEqual([0, 0, 1, 2, 3, 4, 5, 6, 4, 5, 6, 7].map((seconds) => seconds * 1e6));
  });

  it("makes one sample of rows that each hold a different channel", async () => {
    expect(await read("time,speed,force\n0,1000,\n0,,5\n1,2000,\n1,,6")).toMatchObject({
      speed: [1, 2],
      force: [5, 6],
    });
  });
});

describe("cells", () => {
  it("holds a slower load channel for a while, and never a position", async () => {
    const file = "time,position,speed,force\n0,0,0,\n1,1000,0,5\n2,,0,\n3,3000,0,\n4,4000,0,";
    expect(await read(file, { maxGap: 2 })).toMatchObject({ position: [0, 1, NAN, 3, 4], force: [NAN, 5, 5, 5, NAN] });
  });

  it("ends a hold at a value that is written as unknown", async () => {
    expect((await read("time,speed,force\n0,1,5\n1,1,NaN\n2,1,\n3,1,#N/A")).force).toEqual([5, NAN, NAN, NAN]);
  });

  it("counts bad rows and names their lines", async () => {
    const good = rows(5, (at) => `${at},1,1`);
    const trace = await read(`Title\ntime,speed,force\n${good}\n\nsoon,1,1\n6,0x10,1\n7,1,5,1\n8,1`);
    expect(trace).toMatchObject({ rejected: 4, force: [1, 1, 1, 1, 1] });
    expect(trace.warnings).toMatch(
      /line 9 has "soon" for a time; line 10 has "0x10" in column "speed".*line 11 has 4 cells/,
    );
  });

  it("lets a late row settle what 1,234 means", async () => {
    const file = `time;speed\n${rows(40_000, (at) => `${at};1,234`)}\n40000;`;
    expect(((await read(`${file}0,5`)).speed as number[])[0]).toBe(0.001234);
    expect(((await read(`${file}0.5`)).speed as number[])[0]).toBe(1.234);
  });

  it.each([
    ["comma", 0.001234],
    ["point", 1.234],
  ])("takes the decimal mark to be a %s when told", async (decimalMark, speed) => {
    expect(await read("time;speed\n0;1,234", { signals: { speed: { decimalMark } } })).toMatchObject({
      speed: [speed],
    });
  });

  it("says so when it takes a comma for thousands on another column's evidence", async () => {
    expect(await read("time;speed\n0.5;1,234")).toMatchObject({
      speed: [1.234],
      warnings: expect.stringContaining("read as 1234, not 1.234"),
    });
  });
});

describe("a file that cannot be trusted is refused", () => {
  it.each<[string, string | Buffer, RegExp]>([
    ["empty", "\n", /is empty/],
    ["only a header", "time,position\n", /no data rows/],
    ["no header", "0,1\n1,2\n", /not a table with a header/],
    ["prose", "Dear all,\nthe trace follows.", /not a table/],
    ["no motion", "time,force\n0,1", /no position or speed column/],
    ["no time", "position\n1", /samplePeriod/],
    ["two positions", "time,position,position\n0,1,2", /column 2.*column 3/],
    ["an unknown unit", "time,position [ticks]\n0,1", /"ticks".*signals.position.unit/],
    ["a unit of something else", "time,position [kg]\n0,1", /:1: column "position \[kg\]".*not a unit of position/],
    ["an unknown unit of time", "time [cycles],position\n0,1", /signals.time.unit/],
    [
      "an ambiguous comma",
      "time;position\n0;1,234\n1;1,250",
      /:2: "1,234".*1.234 or 1234.*signals.position.decimalMark/,
    ],
    ["an ambiguous point", "time;position\n0;950\n1;1.050", /:3: "1.050".*1.050 or 1050/],
    ["decimal commas between commas", "time,position\n0,0,1,5\n0,5,2,5", /2 of 2 rows cannot be read/],
    ["mostly junk", "time,position\n0,1\n1,a\n2,b", /2 of 3 rows.*line 3/s],
    ["a frozen clock", "time,position\n5,1\n5,2", /stands still/],
    ["sorted by value", `time,position\n${[3, 1, 4, 0, 5, 2, 7, 6].map((n, at) => `${n},${at}`).join("\n")}`, /Sort/],
    ["spreadsheet days", "time,position\n46011.5,1\n46011.5000116,2", /day numbers/],
    ["an endless line", `time,position\n${"1".repeat(1.1e6)}\n`, /over 1 MiB/],
    ["too many columns", `time,position${",a".repeat(16_383)}\n0,1`, /:1 has over 16,384 columns/],
    ["gzip that unpacks to too much", gzipSync(`${CLEAN}${`#${"-".repeat(50_000)}\n`.repeat(400)}`), /over 200 times/],
    ["spreadsheet days, 10 s apart", "time,position\n46011.5,1\n46011.50012,2", /signals.time.unit to d/],
    ["spreadsheet days, an hour apart", "time,position\n46011.5,1\n46011.54167,2", /day numbers/],
    ["spreadsheet days, 6 hours apart", "time,position\n46011.25,1\n46011.5,2", /signals.time.unit to d/],
    ["spreadsheet days, 90 s apart", "time,position\n46011.25,1\n46011.25104,2", /signals.time.unit to d/],
    ["whole spreadsheet days, after a 0", "time,position\n0,0\n46011,1\n46012,2\n46013,3", /signals.time.unit to d/],
    ["cells in a unit of something else", "time,position\n0,1 kg\n1,2 kg", /"1 kg" in column "position"/],
    ["binary", Buffer.from([1, 2, 3, 0, 0, 9]), /not text/],
    ["cut gzip", gzipSync(CLEAN).subarray(0, 30), /cut short/],
    ["JSON", '{"time": 1}', /is JSON/],
  ])("%s", async (_, content, message) => {
    await expect(read(content)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
  });

  it("missing, or a folder", async () => {
    await expect(readTrace("nowhere.csv", axisWith())).rejects.toThrow("nowhere.csv: there is no such file");
    await expect(readTrace(".", axisWith())).rejects.toThrow("is a folder");
  });
});
