import { linkSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadConfiguration } from "@raceway/config";
import { expect, it, onTestFinished } from "vitest";
import { analyzeRecordings } from "./recordings.ts";

const PLANT = `version: 1
axes:
  - id: x
    screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }
    design: { duty: [{ force: 1 kN, speed: 100 mm/s, share: 100 % }] }
`;
const TRACE = `time,position,force\n${Array.from({ length: 201 }, (_, row) => `${row / 100},${row},2000`).join("\n")}\n`;

function openFolder() {
  const folder = mkdtempSync(join(tmpdir(), "raceway-analyze-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const at = (name: string) => join(folder, name);
  writeFileSync(at("plant.yaml"), PLANT);
  writeFileSync(at("visit.csv"), TRACE);
  const config = loadConfiguration(at("plant.yaml"));
  const subject = { path: at("plant.yaml"), config, axis: config.plant.axes[0] };
  return {
    at,
    read: (name: string) => readFileSync(at(name), "utf8"),
    analyze: (options) => analyzeRecordings(subject, [at("visit.csv")], options),
  };
}

it("writes the duty's files, also over its own, and still prints the report", async () => {
  const { at, read, analyze } = openFolder();
  const files = { html: at("d.html"), dutyJson: at("d.json"), designYaml: at("d.yaml"), phasesCsv: at("d.csv") };
  const text = await analyze({ ...files, whatIf: ["Load-Factor=2"] });
  expect(text).toMatch(/used harder than designed: it reaches 12 % of/);
  // 27,778 h by design; an eighth at twice the load, and an eighth of that at twice the factor.
  expect(text).toMatch(/Life +27,800 +3,470 +h +shorter/);
  expect(text).toContain("What if: Load factor 2: 434 h");

  const report = JSON.parse(await analyze({ ...files, json: true }));
  expect(report.design.lifeRatio).toBeCloseTo(1 / 8, 6);
  expect(JSON.parse(read("d.json"))).toMatchObject({ recordings: ["visit.csv"], basis: { from: null } });
  expect(read("d.html")).toContain("used harder than designed");
  expect(read("d.yaml")).toContain("- { share: 100 %, speed: 100 mm/s, force: 2000 N }");
  expect(read("d.csv")).toContain("\r\n100,100,2000\r\n");
});

it("names no folder in the files that a customer gets", async () => {
  const { at, read, analyze } = openFolder();
  writeFileSync(at("visit.csv"), TRACE.replace("\n1,100,", "\nnoon,100,"));
  await analyze({ dutyJson: at("d.json") });
  expect(JSON.parse(read("d.json")).warnings[0].message).toMatch(/^visit\.csv: /);
});

it("overwrites no input and no other recording, and names what is wrong with an option", async () => {
  const { at, read, analyze } = openFolder();
  linkSync(at("visit.csv"), at("linked.csv"));
  writeFileSync(at("other.csv"), TRACE);
  for (const [options, message] of [
    [{ html: at("visit.csv") }, "one of the input files"],
    [{ phasesCsv: at("linked.csv") }, "one of the input files"],
    [{ designYaml: at("plant.yaml") }, "one of the input files"],
    [{ html: at("other.csv") }, "holds something else"],
    [{ html: at("a"), phasesCsv: at("a") }, "--html writes that file"],
    [{ html: at("none/a.html") }, "its folder does not exist"],
    [{ whatIf: ["lead=20 mm"] }, "write KEY=VALUE"],
    [{ whatIf: ["preload=3"] }, "has no unit"],
  ]) {
    await expect(analyze(options)).rejects.toThrow(message);
  }
  expect(["visit.csv", "other.csv", "plant.yaml"].map(read)).toEqual([TRACE, TRACE, PLANT]);
});
