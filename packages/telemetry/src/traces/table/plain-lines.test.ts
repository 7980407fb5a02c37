import fc from "fast-check";
import { expect, it } from "vitest";
import { axisWith } from "../../axis.fixture.ts";
import { traceFile } from "../trace.fixture.ts";
import { type Grid, textGrid } from "./grid.ts";
import { NOT_PLAIN, PlainLines } from "./plain-lines.ts";
import { readTable } from "./table.ts";

const digits = (least: number, most: number) => fc.stringMatching(new RegExp(`^[0-9]{${least},${most}}$`));
const number = fc
  .tuple(
    fc.constantFrom("", "", "-", "+"),
    fc.oneof(digits(1, 4), digits(1, 20)),
    fc.oneof(
      fc.constant(""),
      fc.oneof(digits(0, 4), digits(0, 24)).map((fraction) => `.${fraction}`),
    ),
    fc.oneof(fc.constant(""), fc.stringMatching(/^[eE][+-]?[0-9]{1,2}$/)),
  )
  .map((parts) => parts.join(""));

it("a plain number is the very double that Number() gives, with either mark", () => {
  const examples = ["-0", ".5", "9007199254740993", "900719925474099.3", "1e22", "1e23", "1e-400", "4.35"];
  fc.assert(
    fc.property(number, (text) => {
      const plain = new PlainLines(";", [".", ","], 2);
      const line = `${text};${text.replace(".", ",")}\r\n`;
      plain.load(line);
      expect(plain.read(0)).toBe(line.length);
      expect([...plain.numbers]).toEqual([Number(text), Number(text)]);
    }),
    { numRuns: 1000, examples: examples.map((text) => [text]) },
  );
});

it.each(["1", "1,2,3", "1,-", "1,.", "1,1e", "1,2 N", "1,1 000", '1,"2', '1,"2"3', "#1,2", "1,0x10", "1,２"])(
  "%s is no plain line of two cells",
  (line) => {
    const plain = new PlainLines(",", [undefined, "."], 2);
    plain.load(`${line}\n`);
    expect(plain.read(0)).toBe(NOT_PLAIN);
  },
);

const iso = (row: number) => new Date(Date.UTC(2025, 0, 13, 23, 59, 58) + 70 * row).toISOString();
const CLOCKS: [names: string[], cellsOf: (row: number) => string[]][] = [
  [[], () => []],
  [["time"], (row) => [(row / 100).toFixed(2)]],
  [["time"], (row) => [String(1.7e15 + row * 1000)]],
  [["time"], (row) => [iso(row)]],
  [["time"], (row) => [iso(row).slice(11, 23)]],
  [["date", "time"], (row) => iso(row).slice(0, -1).split("T")],
];
const ODD_CELLS = ["", " ", "NaN", "-", "1 kN", "1,234.5", "1e999", "(3)", "position", "# note", "é", "\x01", ";", ","];
const QUOTES = ['"', '""', '"a\nb"', '"1,5"', ' "2"', '"2" ', '"a""b"', '"a;b"', "\n", "\r"];
const spelling = fc.oneof(
  { weight: 30, arbitrary: fc.constant((cell: string) => cell) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      (cell: string) => `"${cell}"`,
      (cell: string) => ` ${cell} `,
    ),
  },
  { weight: 2, arbitrary: fc.constantFrom(...ODD_CELLS, ...QUOTES).map((odd) => () => odd) },
);
const table = fc.record({
  clock: fc.constantFrom(...CLOCKS),
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  mark: fc.constantFrom(".", ","),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  rows: fc.array(fc.tuple(number, fc.array(spelling, { minLength: 6, maxLength: 6 })), {
    minLength: 30,
    maxLength: 90,
  }),
});

async function outcomeOf(grid: Grid) {
  try {
    const trace = await readTable(grid, axisWith({ period: 0.01 }), {});
    const frames = [];
    for await (const frame of trace.frames) frames.push(frame);
    return { frames, rejected: trace.rejectedRows, warnings: trace.warnings };
  } catch (error) {
    return { error: String(error) };
  }
}

/** In pieces of a few lines, so that quoted cells cross from one to the next. */
async function* inSmallPieces(pieces: AsyncIterable<string>) {
  for await (const text of pieces) yield* text.match(/(?:[^\r\n]*(?:\r\n|\r|\n)){1,7}/g) ?? [];
}

it("a table reads the same with plain lines taken directly as with every line split into cells", async () => {
  let tablesRead = 0;
  await fc.assert(
    fc.asyncProperty(table, async ({ clock: [names, timeOf], delimiter, mark, lineEnd, rows }) => {
      const lines = rows.map(([force, spellings], row) =>
        ["run", ...timeOf(row), `${row}.25`, force]
          .map((cell, at) => spellings[at]!(delimiter === "," ? cell : cell.replace(".", mark)))
          .join(delimiter),
      );
      const header = ["note", ...names, "position", "force"].join(delimiter);
      const grid = await textGrid(traceFile(["# Export", header, ...lines].join(lineEnd)));
      const general = await outcomeOf({ ...grid, text: undefined });
      expect(await outcomeOf({ ...grid, text: () => inSmallPieces(grid.text!()) })).toEqual(general);
      if (general.frames) tablesRead++;
    }),
    { numRuns: 40 },
  );
  expect(tablesRead).toBeGreaterThan(15);
});
