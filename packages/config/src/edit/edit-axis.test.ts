// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the configuration's variables
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { parseConfigBytes } from "../load-config.ts";
import { editAxis, writtenAxis } from "./edit-axis.ts";

const FILE = `# The plant
version: 1
x-usual: &usual # shared
  machine: Mill 1
  drive: &drive { inertia: 25 kg cm2, ratedTorque: 12 N m }
axes:
  # first
  - id: x # lasting
    name: 'X axis'
    screw:
        model: R32-10K5-DEB-x   # from the drawing
        # measured
        span: 1100 mm
    load: &load { mass: 300 kg, friction: 0.003 }

  # second
  - <<: *usual
    id: y
    name: "\${LINE} Y"
    screw: { model: R32-10K5-DEB-x, preload: 3 % } # as x
    load: *load
    signals:
      position:
      torque: { unit: % }

  - {
      id: z, # flow
      drive: *drive,
      screw: { dynamicRating: 10 kN, lead: 10 mm }
    }
# the end
`;

function edited(index, change, text = FILE) {
  const file = Buffer.from(text);
  const axis = writtenAxis(file, index);
  change(axis);
  return Buffer.from(editAxis(file, { index, axis })).toString();
}

const plantOf = (text) => parseConfigBytes(Buffer.from(text), "plant.yaml", { LINE: "L1", SECRET: "hush" }).plant;

test("an axis is read with what it inherits, and with its variables unresolved", () => {
  expect(writtenAxis(Buffer.from(FILE), 1)).toMatchObject({
    name: "${LINE} Y",
    machine: "Mill 1",
    load: { mass: "300 kg" },
    signals: { position: {}, torque: { unit: "%" } },
  });
});

describe("only what must change does", () => {
  // biome-ignore format: a table
  test.each([
    ["a value before a comment", 0, (a) => { a.screw.model = "R40-10K4-DEB-x"; }, "R32-10K5-DEB-x   #", "R40-10K4-DEB-x   #"],
    ["a quoted value", 0, (a) => { a.name = "it's X"; }, "'X axis'", "'it''s X'"],
    ["a new key", 0, (a) => { a.machine = "M: #1"; }, "'X axis'\n", "'X axis'\n    machine: \"M: #1\"\n"],
    ["a new inner key", 0, (a) => { a.screw.preload = "3 %"; }, "1100 mm\n", "1100 mm\n        preload: 3 %\n"],
    ["a removed key", 0, (a) => { delete a.screw.span; }, "        span: 1100 mm\n", ""],
    ["a key in braces", 1, (a) => { a.screw.span = "1 m"; }, "3 % }", "3 %, span: 1 m }"],
    ["the last key in braces", 1, (a) => { delete a.screw.preload; }, ", preload: 3 % }", " }"],
    ["a key without a value", 1, (a) => { a.signals.position.from = "p"; }, "position:", "position: { from: p }"],
    ["a bare percent sign", 1, (a) => { a.signals.torque.unit = "N m"; }, "unit: %", "unit: N m"],
    ["an alias", 1, (a) => { a.load.mass = "5 kg"; }, "load: *load", "load: { <<: *load, mass: 5 kg }"],
    ["a merged value", 1, (a) => { a.machine = "M2"; }, ' Y"\n', ' Y"\n    machine: M2\n'],
    ["a line inside braces", 2, (a) => { delete a.drive; }, "      drive: *drive,\n", ""],
    ["nothing", 1, () => {}, "", ""],
  ])("%s", (_, index, change, before, after) => {
    expect(edited(index, change)).toBe(FILE.replace(before, after));
  });

  test("a new axis", () => {
    const text = FILE.replace(/\n {2}- \{[^$]*(?=# the end)/, "");
    const axis = { signals: { position: { from: "p" } }, screw: { model: "M" }, id: "n" };
    expect(Buffer.from(editAxis(Buffer.from(text), { axis })).toString()).toBe(
      text.replace(
        "# the end",
        "\n  - id: n\n    screw: { model: M }\n    signals:\n      position: { from: p }\n# the end",
      ),
    );
  });

  test("a removed axis", () => {
    const text = Buffer.from(editAxis(Buffer.from(FILE), { index: 1 })).toString();
    expect(text).toBe(FILE.replace(/ {2}- <<[^@]*unit: % \}\n/, ""));
  });
});

test("a merged key can be removed from one axis alone", () => {
  const [, y] = plantOf(edited(1, (axis) => delete axis.machine)).axes;
  expect([y.machine, y.drive.ratedTorque, y.name]).toEqual([undefined, 12, "L1 Y"]);
});

test("an edit that would reach another axis through an anchor is refused", () => {
  expect(() => edited(0, (axis) => Object.assign(axis.load, { mass: "1 kg" }))).toThrow(/also change axis y, through/);
  expect(() => editAxis(Buffer.from(FILE), { index: 0 })).toThrow(/anchor &load, which is in use/);
});

test.each(["${SECRET}", "$${SECRET}", "a: b # c", "*load", "{ x }", "null", "- x", 'unit: %, "\\', "<b>'"])(
  "the typed name %s stays text",
  (name) => {
    for (const index of [0, 1, 2]) {
      expect(plantOf(edited(index, (axis) => Object.assign(axis, { name }))).axes[index].name).toBe(name);
    }
  },
);

test("the reader's own marks for a variable cannot be typed", () => {
  expect(() => edited(0, (axis) => Object.assign(axis, { name: "\uE000SECRET\uE001" }))).toThrow(/U\+E000/);
});

test.each([
  ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`), "Süd"],
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n")), "Süd"],
  ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r")), "Süd"],
  ["no last line end", (text) => Buffer.from(text.replace("\n# the end\n", "")), "Süd"],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le"), "Süd"],
  ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(), "Süd"],
  ["Windows-1252", (text) => Buffer.from(text, "latin1"), '"S\\u00fcd"'],
])("a file in %s stays so", (_, save, written) => {
  const text = FILE.replace("The plant", "Fräse");
  const axis = { ...writtenAxis(save(text), 0), machine: "Süd" };
  const expected = save(text.replace("'X axis'\n", `'X axis'\n    machine: ${written}\n`));
  expect(Buffer.from(editAxis(save(text), { index: 0, axis }))).toEqual(expected);
});

test("any edit of any layout reads back in a plain YAML parser, and leaves the other axes' bytes", () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme", maxLength: 6 }),
    fc.string({ maxLength: 8 }),
    fc.constant("1 mm"),
  );
  const value = text.filter((each) => !/[\uE000\uE001]|\$\{/.test(each));
  const block = (inner) => fc.dictionary(fc.constantFrom("a", "b", "c", "d"), inner, { noNullPrototype: true });
  const axis = block(fc.oneof(value, block(fc.oneof(value, block(value))))).map((keys) => ({ id: "i", ...keys }));
  const styles = fc.infiniteStream(fc.nat(3));

  /** In blocks, in braces, or in braces over several lines, with comments where they may stand. */
  function laidOut(node, indent, next, inFlow = false) {
    if (typeof node === "string")
      return ` ${JSON.stringify(node).replace(/[^ -~]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`)}`;
    const style = next();
    const deeper = indent + " ".repeat(1 + next());
    const entries = Object.entries(node);
    if (style < 2 && !inFlow && entries.length > 0)
      return entries
        .map(([key, child]) => `${next() ? "" : " # c"}\n${deeper}${key}:${laidOut(child, deeper, next)}`)
        .join("");
    const gap = () => (style === 3 ? `${next() ? "" : " # c"}\n${deeper}` : " ");
    return ` {${entries.map(([key, child]) => `${gap()}${key}:${laidOut(child, deeper, next, true)}`).join(",")}${gap()}}`;
  }

  const edits = fc.tuple(fc.array(axis, { minLength: 2, maxLength: 3 }), fc.nat(3), fc.option(axis, { freq: 5 }));
  fc.assert(
    fc.property(edits, styles, fc.constantFrom("\n", "\r\n"), ([axes, at, axis], stream, eol) => {
      const next = () => stream.next().value;
      const isFlow = next() === 0;
      const items = axes.map((each) =>
        `${isFlow ? "  " : "  -"}${laidOut(each, "   ", next, isFlow)}`.replaceAll("\n", eol),
      );
      const list = isFlow ? ` [${eol}${items.join(`,${eol}`)}${eol} ]` : eol + items.join(`${eol}# between${eol}`);
      const index = at < axes.length ? at : undefined;
      fc.pre(index !== undefined || axis !== null);
      const file = Buffer.from(`# top${eol}axes:${list}${eol}version: 1 # last${eol}`);
      const result = Buffer.from(editAxis(file, { index, axis: axis ?? undefined })).toString();

      const expected = axes.toSpliced(index ?? axes.length, 1, ...(axis ? [axis] : []));
      expect(parse(result, { schema: "failsafe" })).toEqual({ axes: expected, version: "1" });
      for (const item of items.filter((_, each) => each !== index)) expect(result).toContain(item);
      expect(result.match(/^# (top|between)|# last/gm)).toEqual(file.toString().match(/^# (top|between)|# last/gm));
      if (eol === "\r\n") expect(result).not.toMatch(/[^\r]\n|\r[^\n]/);
    }),
    { numRuns: 200 },
  );
});
