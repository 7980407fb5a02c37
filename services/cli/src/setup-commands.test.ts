import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, parseConfig } from "@raceway/config";
import { Command } from "commander";
import { afterAll, expect, test, vi } from "vitest";
import { addCatalog } from "./catalog.ts";
import { addCheck } from "./check.ts";
import { addInit } from "./init.ts";

const folder = mkdtempSync(join(tmpdir(), "raceway-setup-"));
afterAll(() => rmSync(folder, { recursive: true }));

function raceway(...args: string[]): { out: string; err: string } {
  const program = new Command().exitOverride();
  for (const add of [addInit, addCheck, addCatalog]) add(program);
  const streams = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, "write").mockReturnValue(true));
  try {
    program.parse(args, { from: "user" });
    const [out = "", err = ""] = streams.map(({ mock }) => mock.calls.map(([text]) => text).join(""));
    return { out, err };
  } finally {
    vi.restoreAllMocks();
  }
}

test("init writes a file that check explains", () => {
  const file = join(folder, "new.yaml");
  raceway("init", file);
  const { out } = raceway("check", file);
  // DN 90,000 ÷ 32 mm = 2,812.5 rpm, which is 468.75 mm/s on a 10 mm lead.
  expect(out).toMatch(/permissible speed 2,81[23] rpm, 469 mm\/s at the table, limited by nut speed/);
  expect(out).toContain("200 km, 600 h in motion, 12 months");
  expect(out).toContain("raceway/mill1-x/telemetry on the embedded broker");
  expect(JSON.parse(/for example (.*)/.exec(out)![1]!)).toMatchObject({ position: 412.5, torque: 3.1 });
});

test("the starting file is still valid with every commented key switched on", () => {
  const file = join(folder, "all.yaml");
  raceway("init", file);
  const text = readFileSync(file, "utf8").replace(/^( *)# ( *[a-z]\w*:( |$))/gm, "$1$2");
  const plant = parseConfig(text, { env: { MQTT_PASSWORD: "x" } });
  expect(plant.axes[0]).toMatchObject({ source: "plant", load: { mass: 300 }, signals: { torque: { unit: "N m" } } });
});

test("init never overwrites", () => {
  const file = join(folder, "mine.yaml");
  writeFileSync(file, "mine");
  expect(() => raceway("init", file)).toThrow(InputError);
  expect(readFileSync(file, "utf8")).toBe("mine");
});

test("check names what is missing, and shows no secret", () => {
  const file = join(folder, "thin.yaml");
  writeFileSync(
    file,
    `version: 1
sources: {plant: {type: mqtt, url: "wss://me:hunter2@broker/mqtt?token=hunter3"}}
axes:
  - {id: a, source: plant, screw: {dynamicRating: 9 kN, lead: 5 mm}, signals: {speed: {}, torque: {from: M}}}
  - {id: b, screw: {dynamicRating: 9 kN, lead: 5 mm}, signals: {speed: {}}}`,
  );
  const [heading, a, b] = raceway("check", file).out.split("\n\n");
  expect(heading).toContain("wss://broker/mqtt");
  expect(heading).not.toContain("hunter");
  expect(a).toMatch(/from torque.*"M":.*screw\.span.*drive\.inertia is missing/s);
  expect(b).toContain("Life cannot be counted");
  expect(b).not.toContain("inertia");
});

test("catalog lists every part of a name, as a table or as JSON", () => {
  expect(raceway("catalog", "r32", "10k5", "fsc").out).toMatch(/3\.969.*30\.2.*4\.763.*37\.8.*6\.35.*55\.3.*3 parts/s);
  expect(JSON.parse(raceway("catalog", "R32-10K5-DEB", "--json").out)).toMatchObject([
    { leadMm: 10, rootDiameterMm: 28.7, ballDiameterMm: null, grease: { refillGrams: 2.9, estimatedFrom: null } },
  ]);
});

test("catalog suggests names when nothing matches, and its JSON stays JSON", () => {
  expect(raceway("catalog", "R32-10K5-DEX", "--json")).toEqual({
    out: "[]\n",
    err: expect.stringContaining("R32-10K5-DEB-x"),
  });
});
