import { describe, expect, it } from "vitest";
import { listChannels } from "../read-trace.ts";
import { read, traceFile } from "../trace.fixture.ts";
import { STYLE, styled, workbook, workbookParts, zipped } from "./workbook.fixture.ts";

const US = 1_766_208_000e6; // 20 December 2025, 05:20 UTC: day 46011 and two ninths
const SHEET = "xl/worksheets/sheet0.xml";
const NO = undefined;
const table = (force) => [
  ["time", "position", "force"],
  [0, 1, force],
  [1, 2, force],
];
const formula = (value) => ({ xml: `<f>A1*2</f><v>${value}</v>` });

it("reads every kind of cell as the same table in CSV", async () => {
  const rich = "<is><r><t>posi</t></r><r><t>tion_x000D_</t></r><rPh><t>ichi</t></rPh></is>";
  const book = workbook({
    Data: [
      ["Mill 1"],
      [],
      [NO, "time", { attributes: 't="inlineStr"', xml: rich }, "force"],
      [NO, "s", "mm", "kN"],
      [NO, 0, 1.234, formula(2), NO, "a note beside the table"],
      [NO, 0.25, styled(STYLE.withUnit, 2.125)],
      [],
      [NO, 0.5, "3.5", { attributes: 't="e"', xml: "<f>NA()</f><v>#N/A</v>" }],
      [NO, 0.75, { attributes: 't="str"', xml: "<f>B1</f><v>4.5</v>" }, { xml: "<v>1E-3</v>" }],
    ],
  });
  const trace = await read(book);
  expect(trace).toEqual(await read("time,position,force [kN]\n0,1.234,2\n0.25,2.125,\n0.5,3.5,#N/A\n0.75,4.5,0.001"));
  expect(trace).toMatchObject({ position: [0.001234, 0.002125, 0.0035, 0.0045], force: [2000, 2000, Number.NaN, 1] });
});

it("reads a long sheet whose elements have prefixes and no references", async () => {
  const rows = Array.from({ length: 1500 }, (_, at) => [at, at * 1000]);
  const parts = workbookParts({ Data: [["time", "position"], ...rows] });
  parts[SHEET] = parts[SHEET].replace(/ r="\w+"/g, "").replace(/<(\/?)/g, "<$1x:");
  expect((await read(zipped(parts))).position).toEqual(rows.map(([at]) => at));
});

it.each([
  ["1900", STYLE.dateTime, "46011.2222222222", "46011.2222280093", ""],
  ["1904", STYLE.dateTime, "44549.2222222222", "44549.2222280093", '<workbookPr date1904="1"/>'],
  ["1900, shown as minutes only", STYLE.minutes, "46011.222222222219", "46011.222228009261", ""],
])("reads day numbers of %s", async (_, style, first, second, settings) => {
  const book = workbook(
    {
      Data: [
        ["time", "speed"],
        [styled(style, first), 1],
        [styled(style, second), 1],
      ],
    },
    settings,
  );
  expect(await read(book)).toMatchObject({ dated: true, timeUs: [US, US + 500_000] });
});

it("joins a date to a time of day, which alone is relative", async () => {
  const rows = [
    ["Date", "Time", "speed"],
    [styled(STYLE.date, 46_011), styled(STYLE.minutes, 2 / 9), 1],
  ];
  expect(await read(workbook({ Data: rows }))).toMatchObject({ dated: true, timeUs: [US] });
  expect(await read(workbook({ Data: rows.map((row) => row.slice(1)) }))).toMatchObject({
    dated: false,
    timeUs: [19_200e6],
  });
});

it("takes a cell shown as 50 % for 50 %, and never for 0.5", async () => {
  const book = (name) =>
    workbook({
      Data: [
        ["time", "speed", name],
        [0, 1, styled(STYLE.percent, 0.5)],
      ],
    });
  expect((await read(book("torque [%]"))).torque).toEqual([4]);
  await expect(read(book("force"))).rejects.toThrow('"50%" in column "force"');
});

it("leaves out and names rows with an error, or a number that became a date", async () => {
  const error = { attributes: 't="e"', xml: "<v>#DIV/0!</v>" };
  const rows = [
    ["force", "time", "speed"],
    [1, 0, 1],
    [error, 1, 1],
    [styled(STYLE.date, 45_778), 2, 1],
    [2, 3, 1],
  ];
  expect(await read(workbook({ Data: rows }))).toMatchObject({
    force: [1, 2],
    warnings: expect.stringMatching(/line 3 has "#DIV\/0!".*line 4 has "2025-05-01/),
  });
});

describe("of several sheets", () => {
  const runs = workbook({ "Run 1": table(5), "Run 2": table(7) });

  it("reads the one with the axis's columns, and a shown one before a hidden one", async () => {
    const book = workbook({ Notes: [["speed", "high"]], Empty: [], ".Old": table(1), Data: table(5) });
    expect((await read(book)).force).toEqual([5, 5]);
  });

  it("asks which of two, and takes the answer", async () => {
    await expect(read(runs)).rejects.toThrow(/"Run 1" and "Run 2".*from: "Run 1!position"/);
    expect((await read(runs, { signals: { position: { from: "run 2!position" }, force: {} } })).force).toEqual([7, 7]);
    const signals = { position: { from: "Run 2!position" }, force: { from: "Run 1!force" } };
    await expect(read(runs, { signals })).rejects.toThrow("read from one");
  });

  it("lists what each has when none fits", async () => {
    await expect(read(runs, { signals: { speed: {} } })).rejects.toThrow(/no sheet.*"Run 2": The columns are "time"/s);
  });

  it("lists channels under the names that read them", async () => {
    const { channels } = await listChannels(traceFile(runs));
    expect(channels.map(({ name, most }) => `${name} ${most}`)).toEqual([
      "Run 1!position 2",
      "Run 1!force 5",
      "Run 2!position 2",
      "Run 2!force 7",
    ]);
  });
});

describe("refuses", () => {
  const edited = (from, to) => {
    const parts = workbookParts({ Data: table(5) });
    return zipped({ ...parts, [SHEET]: parts[SHEET].replace(from, to) });
  };
  const stating = (bytes) => {
    const book = workbook({ Data: table(5) });
    // The unpacked size lies 22 bytes before a part's name in the zip's directory.
    book.writeUInt32LE(bytes, book.lastIndexOf(SHEET) - 22);
    return book;
  };
  const changedDigit = () => {
    const book = zipped(workbookParts({ Data: table(555) }), 0);
    book.write("9", book.indexOf("555"));
    return book;
  };

  it.each([
    ["formulas with no result", () => workbook({ Data: table(formula("")) }), /no saved result/],
    [
      "formulas that a program left at 0",
      () => workbook({ Data: table(formula(0)) }, '<calcPr fullCalcOnLoad="1"/>'),
      /no saved result/,
    ],
    [
      "text that could be thousands",
      () =>
        workbook({
          Data: [
            ["time", "speed"],
            [0.5, "1,234"],
          ],
        }),
      /signals.speed.decimalMark/,
    ],
    ["an old workbook", () => Buffer.from("d0cf11e0a1b11ae1", "hex"), /old Excel workbook \(.xls\).*CSV/],
    ["OpenDocument", () => zipped({ "content.xml": "<a/>" }), /OpenDocument.*Save it as .xlsx/],
    ["another zip", () => zipped({ "trace.csv": "time" }), /Unpack it/],
    ["a cut file", () => workbook({ Data: table(5) }).subarray(0, 500), /cut short/],
    ["a changed digit", changedDigit, /wrong checksum/],
    ["a sheet that unpacks to too much", () => stating(4e9), /over 200 times its size/],
    ["a sheet that is larger than it says", () => stating(10), /damaged/],
    ["a column beyond the last", () => edited('r="C2"', 'r="XFE2"'), /:2 has over 16,384 columns/],
    ["an endless cell", () => edited("<v>5", `<v>${"5".repeat(1.2e6)}`), /over 1 MiB/],
  ])("%s", async (_, content, message) => {
    await expect(read(content())).rejects.toThrow(message);
  });
});
