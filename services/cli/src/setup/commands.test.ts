import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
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
  const text = readFileSync(file, "utf8").replace(/^( *)# ([ -]*[a-z]\w*:( |$))/gm, "$1$2");
  const plant = parseConfig(text, { env: { MQTT_PASSWORD: "x" } });
  expect(plant.axes[0]).toMatchObject({ source: "plant", load: { mass: 300 }, signals: { torque: { unit: "N m" } } });
  expect(plant.axes).toMatchObject([
    { support: { model: "WBK25DF" } },
    { spline: { nuts: 2 } },
    { screwSpline: { hand: 1 } },
  ]);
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

test("check explains a quill, an arm, and a screw that its support slows", () => {
  const file = join(folder, "parts.yaml");
  writeFileSync(
    file,
    `version: 1
axes:
  - {id: quill, screwSpline: {model: SP-20-FBL, mounting: fixed-free, span: 250 mm}, load: {mass: 5 kg, orientation: vertical}}
  - {id: arm, spline: {model: 2-SLT-20-UU-FC-400-500-N-S}, signals: {position: {}}}
  - {id: feed, screw: {model: R16-10K3-DEB-x}, support: {dynamicRating: 6 kN, maxSpeed: 3000 rpm}}`,
  );
  const [, quill, arm, feed] = raceway("check", file).out.split("\n\n");
  expect(quill).toMatch(
    /left-hand.*Screw bearing.*critical speed \(80 %\) 1,606 rpm with the payload.*Spline bearing.*"screwNutSpeed":/s,
  );
  // 0.25°/m · 79,000 N/mm² · 15,500 mm⁴ = 5.34 N·m
  expect(arm).toMatch(/2 touching nuts.*preload 202 N.*twist limit at 5\.34 N m.*spline's life cannot be counted/s);
  expect(arm).not.toMatch(/inertia|axial load/);
  expect(feed).toContain("permissible speed 3,000 rpm, 500 mm/s at the table, limited by the support bearing");
});

const EXAMPLES = fileURLToPath(new URL("../../../../examples", import.meta.url));

test.each(readdirSync(EXAMPLES).filter((name) => name.endsWith(".yaml")))("check accepts examples/%s", (name) => {
  vi.stubEnv("MQTT_PASSWORD", "x");
  const { out } = raceway("check", join(EXAMPLES, name));
  vi.unstubAllEnvs();
  expect(out).toContain("is valid");
  expect(out).not.toMatch(/undefined|NaN|∞/);
});

test("catalog finds every kind of part", () => {
  const kinds = (...query: string[]): string[] =>
    JSON.parse(raceway("catalog", ...query, "--json").out).map((part: { kind: string }) => part.kind);
  expect([...new Set(kinds())]).toEqual(["screw", "spline", "screwSpline", "support"]);
  expect(kinds()).toHaveLength(557 + 31 + 60);
  expect(kinds("2-SLT-25-UU-F0-400-500-N-S")).toEqual(["spline"]);
  expect(raceway("catalog", "SP-20-FBR").out).toMatch(/SP-20-FBR +20 +20 +6\.4 .*Note 2: .*1\.9 times the life/s);
  expect(JSON.parse(raceway("catalog", "wbk25dfd", "--json").out)).toMatchObject([
    { dynamicRatingN: 46_500, weakerSide: { dynamicRatingN: 28_500 }, staticRatingN: null, maxSpeedRpm: 4500 },
  ]);
  expect(raceway("catalog", "SLT-30").err).toContain("SLT-25");
});
