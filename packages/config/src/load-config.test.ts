// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is how a configuration reads the environment
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { z } from "zod";
import { axisOf, faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";
import { InputError } from "./input-error.ts";
import { loadConfig, parseConfig } from "./load-config.ts";
import { configJsonSchema } from "./schema.ts";

const folder = mkdtempSync(join(tmpdir(), "raceway-config-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("an axis with only a screw gets the defaults", () => {
  expect(axisOf(OWN_SCREW)).toMatchObject({
    name: "x",
    topic: "raceway/x/telemetry",
    reliability: 0.9,
    screw: { loadFactor: 1.2, method: "iso3408" },
    drive: { ratio: 1, frictionTorque: 0, efficiency: 0.9, backEfficiency: 0.8 },
    sampling: { positionDeadband: 1e-5, plausibleSpeed: 5 },
    thresholds: { speed: { warning: 0.9, alarm: 1 }, temperature: { warning: 70, alarm: 80 }, speedDelay: 0.01 },
  });
});

test("settings arrive in SI", () => {
  const axis = axisOf(
    OWN_SCREW,
    "reliability: 99%",
    "drive: {inertia: 25 kg·cm², frictionTorque: 600 mNm, efficiency: 85 %, ratio: 2}",
    "load: {mass: 0.3 t, orientation: 30°}",
    "maxGap: 2 min",
    "thresholds: {temperature: {alarm: 212 °F}, life: {warning: 50 %}, staticSafety: 3, noData: 1 h}",
    "signals: {position: , temperature: {from: 007, unit: K}, time: {timeZone: Europe/Berlin, dateOrder: DMY}}",
  );
  expect(axis).toMatchObject({
    reliability: 0.99,
    screw: { limits: { staticSafety: 3 } },
    drive: { inertia: 0.0025, frictionTorque: 0.6, efficiency: 0.85, ratio: 2 },
    load: { mass: 300, incline: expect.closeTo(Math.PI / 6, 9) },
    sampling: { maxGap: 120 },
    thresholds: { temperature: { warning: 70, alarm: 100 }, life: { warning: 0.5, alarm: 1 }, noData: 3600 },
    signals: { position: { from: "position" }, temperature: { from: "007" }, time: { from: "time", dateOrder: "dmy" } },
  });
});

test("faults of spelling, unit, catalog and logic in one axis come in one run, each with its line", () => {
  const text = withAxis(
    "source: plant",
    "screw:",
    "  model: R32-10K5-FSC",
    "  span: 1200",
    "  preloda: 5 %",
    "signals: {current: {from: I}}",
    "support: {model: WBK26DF}",
  );
  const places = faultsOf(text).match(/^plant\.yaml:\d+ {2}\S+/gm);
  expect(places?.map((place) => place.slice(11))).toEqual([
    "4  axes[0].source:",
    "6  axes[0].screw.model:",
    "7  axes[0].screw.span:",
    "8  axes[0].screw.preloda:",
    "9  axes[0].signals:",
    "9  axes[0].signals.current:",
    "10  axes[0].support.model:",
  ]);
});

test("a refused value is not reported again as missing", () => {
  expect(faultsOf(withAxis("screw: {dynamicRating: 5400, lead: 4 mm}")).split("\n")).toHaveLength(1);
  for (const part of ["spline: {model: SP-26-RS}", "screwSpline: {model: SP-26-FBR}"]) {
    expect(faultsOf(withAxis(part, "splineBearing: {loadFactor: 2}")).split("\n")).toHaveLength(1);
  }
});

const second = (id: string, ...lines: string[]) =>
  `  - id: ${id}\n${[OWN_SCREW, ...lines].map((line) => `    ${line}\n`).join("")}`;

test.each([
  ["", /no configuration here/],
  ["time,position\n0,1\n", /no configuration here/],
  ["version: 2\naxes: []", /version: "2" is not supported.*axes: should be a list/s],
  ["axes:\n\t- id: x", /plant.yaml:2 {2}not valid YAML/],
  [`${withAxis(OWN_SCREW)}---\nversion: 1`, /second YAML document/],
  [withAxis("screw: *nothing"), /no anchor &nothing/],
  [withAxis(OWN_SCREW, "preload: 3 %"), /belongs in screw/],
  [withAxis(OWN_SCREW, "name: a", "name: b"), /:6 {2}axes\[0\].name: is already set on line 5/],
  [withAxis(OWN_SCREW, "samplePeriod:"), /has no value/],
  [withAxis(OWN_SCREW, "reliability: 93 %"), /Use 90, 95, 96, 97, 98 or 99 %/],
  [withAxis(OWN_SCREW, "load: {orientation: 90}"), /is no orientation/],
  [withAxis(OWN_SCREW, "drive: {efficiency: 90}"), /outside 0.3 to 1/],
  [withAxis(OWN_SCREW, "drive: {inertia: 40 kg m2}"), /is outside/],
  [withAxis(OWN_SCREW, "topic: plant/#/x"), /wildcard/],
  [withAxis(OWN_SCREW, "thresholds: {temperature: {alarm: 60 °C}}"), /warns at 70 °C, above its alarm at 60 °C/],
  [withAxis(OWN_SCREW, "signals: {speed: {unit: mm}}"), /not a unit of speed/],
  [withAxis(OWN_SCREW, "signals: {speed: {}, torque: {unit: %}}"), /Add drive.ratedTorque/],
  [withAxis(OWN_SCREW, "signals: {speed: {}, time: {timeZone: Mars}}"), /no time zone/],
  [withAxis(OWN_SCREW, "signals: {speed: {}, time: {scale: 0}}"), /stop or reverse time/],
  [`${withAxis(OWN_SCREW)}sources: {embedded: {type: mqtt, url: mqtt://a}}`, /built-in broker/],
  [withAxis(OWN_SCREW, "name: ${WHO}"), /WHO, which is not set/],
  [withAxis(OWN_SCREW) + second("X"), /already axes\[0\].id, on line 3/],
  [withAxis(OWN_SCREW) + second("y", "formerId: x"), /formerId: "x" is already/],
  [withAxis(OWN_SCREW) + second("a/b"), /cannot be an id/],
  [withAxis(OWN_SCREW) + second("y", "topic: raceway/x/telemetry"), /give both a signals block/],
])("%j is refused", (text, message) => {
  expect(faultsOf(text)).toMatch(message);
});

test("axes with signals blocks may share a topic", () => {
  const text =
    withAxis(OWN_SCREW, "topic: t", "signals: {speed: {from: a}}") +
    second("y", "topic: t", "signals: {speed: {from: b}}");
  expect(parseConfig(text).axes.map(({ topic }) => topic)).toEqual(["t", "t"]);
});

test("anchors and merge keys work, and a block's own keys win", () => {
  const text = `version: 1\nx-usual: &usual {dynamicRating: 10 kN, lead: 10 mm}\naxes:
  - {id: a, screw: *usual}
  - {id: b, screw: {lead: 5 mm, <<: *usual}}`;
  expect(parseConfig(text).axes.map(({ screw }) => [screw.dynamicRating, screw.lead])).toEqual([
    [10_000, 0.01],
    [10_000, 0.005],
  ]);
});

test("a variable's value stays text, wherever it is used", () => {
  const NAME = 'a", topic: evil} # ${LEAD}';
  const text =
    'version: 1\naxes: [{id: x, name: ${NAME}, machine: "$${NAME}", screw: {dynamicRating: 1 kN, lead: ${LEAD} mm}}] # ${UNSET}';
  const [axis] = parseConfig(text, { env: { NAME, LEAD: "5" } }).axes;
  expect(axis).toMatchObject({ name: NAME, machine: "${NAME}", topic: "raceway/x/telemetry", screw: { lead: 0.005 } });
});

test("a file reads the same however it was saved", () => {
  const text = withAxis(OWN_SCREW, "name: Fräse – 1", "positionDeadband: 5 µm");
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  const forms = [
    Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
    Buffer.from(text.replaceAll("\n", "\r")),
    Buffer.from(text.replaceAll("    ", "\u00a0".repeat(4))),
    Buffer.from(text.replace("–", "\x96"), "latin1"),
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ];
  for (const bytes of forms) {
    writeFileSync(join(folder, "saved.yaml"), bytes);
    const [axis] = loadConfig(join(folder, "saved.yaml")).axes;
    expect(axis).toMatchObject({ name: "Fräse – 1", sampling: { positionDeadband: 5e-6 } });
  }
});

test("a stray byte does not garble a UTF-8 file, and an unknown code page is refused outside comments", () => {
  const file = join(folder, "mixed.yaml");
  const save = (text: string, tail: string) =>
    writeFileSync(file, Buffer.concat([Buffer.from(withAxis(OWN_SCREW, text)), Buffer.from(tail, "latin1")]));
  save("name: Fräse", "    machine: Süd\n");
  expect(loadConfig(file).axes[0]).toMatchObject({ name: "Fräse", machine: "Süd" });
  // "Стол" in Windows-1251
  save("name: X", "    machine: \xd1\xf2\xee\xeb\n");
  expect(() => loadConfig(file)).toThrow(/:6 .*Save the file as UTF-8/);
  save("name: X", "    machine: Größe # \xd1\xf2\xee\xeb\n");
  expect(loadConfig(file).axes[0]?.machine).toBe("Größe");
});

test("a missing file or a folder is bad input", () => {
  expect(() => loadConfig(join(folder, "none.yaml"))).toThrow(/none.yaml: there is no such file/);
  expect(() => loadConfig(folder)).toThrow(InputError);
});

test("no damage to a file gives anything but a result or an InputError", () => {
  const text = withAxis(OWN_SCREW, "drive: &d {ratio: 2}", "load: {<<: *d}", "signals: {speed: {unit: rpm}}");
  const piece = fc.constantFrom(..."{}[]:,-&*!#\n \"'?|", "<<: ", "${A}", "__proto__: ", "constructor", "*d");
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(12), piece, (at, length, inserted) => {
      try {
        expect(parseConfig(text.slice(0, at) + inserted + text.slice(at + length), { env: {} }).axes).toHaveLength(1);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 300 },
  );
});

test("the examples load", () => {
  const examples = join(import.meta.dirname, "../../../examples");
  const files = readdirSync(examples).filter((file) => file.endsWith(".yaml"));
  expect(files.length).toBeGreaterThan(2);
  for (const file of files) {
    expect(loadConfig(join(examples, file), { MQTT_PASSWORD: "example" }).axes.length, file).toBeGreaterThan(0);
  }
});

test("the JSON Schema takes a good file, and refuses a bare number and an unknown key", () => {
  const schema = z.fromJSONSchema(configJsonSchema());
  const accepts = (screw: object) => schema.safeParse({ version: 1, axes: [{ id: "x", screw }] }).success;
  expect(accepts({ lead: "10 mm", loadFactor: 1.2, mounting: "fixed-free", span: "${SPAN}" })).toBe(true);
  expect([{ lead: 10 }, { lead: "10" }, { laed: "10 mm" }, { mounting: "glued" }].filter(accepts)).toEqual([]);
});
