// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the configuration's variables
import { chmodSync, lstatSync, readdirSync, renameSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test, vi } from "vitest";
import { connectPlc, openPlant, SCREW } from "./plant.fixture.ts";

const FILE = `version: 1 # ours
sources:
  spare: { type: mqtt, url: "mqtt://127.0.0.1:1", username: u, password: hush }
axes:
  - id: x # the first
    machine: \${LINE}
    ${SCREW}
    thresholds: { noData: 5 min }
`;
const env = { LINE: "Line 1", SECRET: "hush" };
const OWN = { dynamicRating: "10 kN", lead: "10 mm", loadFactor: "1" };

async function countingPlant() {
  const plant = await openPlant(FILE, { env });
  const plc = await connectPlc(await plant.sources.embedded.url());
  for (const block of [0, 1]) await plc.send("x", block);
  const preview = async (axis, id?) => (await plant.ask("POST", "configuration/preview", { id, axis })).body;
  return { ...plant, plc, preview };
}

test("each catalog part that is offered resolves to itself", async () => {
  const plant = await countingPlant();
  const search = async (query) => (await plant.ask("GET", `catalog?${query}`)).body;
  const namesakes = await search("kind=screw&q=R32-10K5-FSC");
  expect(namesakes.length).toBeGreaterThan(1);
  const parts = [...namesakes, ...(await search("kind=screwSpline&q=20")), ...(await search("kind=spline&q=SLT25"))];
  for (const { kind, model, narrowing, dynamicRatingN } of parts) {
    const { resolved } = await plant.preview({ id: "n", [kind]: { model, ...narrowing } });
    expect(resolved.parts[0].ratings.dynamicRatingN).toBe(dynamicRatingN);
  }
  expect(await search("kind=support&q=WBK25DF")).toMatchObject([{ diameterMm: 25, leadMm: null }]);
  expect((await plant.ask("GET", "catalog?kind=belt")).status).toBe(400);
});

test("a preview gives faults by key, or the limits, and changes nothing", async () => {
  const plant = await countingPlant();
  const { faults } = await plant.preview({ id: "X", screw: { ...OWN, span: "12 kg" } });
  expect(faults.map(({ key }) => key)).toEqual(["screw.span", "id"]);
  expect(faults[1].message).toBe('"X" is already the id of axis x. Each must be unique.');

  const { resolved } = await plant.preview({ id: "n", screw: { ...OWN, nominalDiameter: "35 mm", dnLimit: "70000" } });
  // 70,000 ÷ 35 mm, at 10 mm a turn.
  expect(resolved.speedLimits[0].permissibleRpm).toBeCloseTo(2000);
  expect(resolved.permissibleMmPerS).toBeCloseTo(333.33);
  expect(resolved.assumptions.join()).toMatch(/drive.inertia is missing/);
  expect([plant.text(), plant.ids()]).toEqual([FILE, ["x"]]);
  expect((await plant.ask("POST", "configuration/preview", { axis: { id: 7 } })).status).toBe(400);
});

test("an edit keeps variables, unknown keys, the symlink and the mode, and reads no environment", async () => {
  const plant = await countingPlant();
  renameSync(plant.path, `${plant.path}.real`);
  symlinkSync("plant.yaml.real", plant.path);
  chmodSync(plant.path, 0o640);
  const form = (await plant.ask("GET", "configuration/axes/x")).body;
  expect(form).toMatchObject({ axis: { machine: "${LINE}" }, sources: [{ name: "spare", type: "mqtt" }] });
  expect(JSON.stringify(form)).not.toContain("hush");

  expect((await plant.edit("x", { name: "${SECRET}" })).status).toBe(200);
  expect(plant.text()).toBe(FILE.replace("first\n", () => 'first\n    name: "$${SECRET}"\n'));
  expect(plant.report("x")).toMatchObject({ name: "${SECRET}", machine: "Line 1" });
  expect([lstatSync(plant.path).isSymbolicLink(), statSync(plant.path).mode & 0o777]).toEqual([true, 0o640]);
  expect(readdirSync(dirname(plant.path)).sort()).toEqual(["data", "plant.yaml", "plant.yaml.real"]);
});

test("new ratings for a part that has run need a confirmation, and then re-rate it", async () => {
  const plant = await countingPlant();
  const before = plant.report("x").components.screw.consumedLife;
  const screw = { ...OWN, dynamicRating: "20 kN" };
  expect((await plant.edit("x", { screw })).body.detail).toMatch(/re-rated: dynamic rating from 10 kN to 20 kN/);
  expect(plant.text()).toBe(FILE);
  const { consequences } = await plant.preview({ id: "x", screw: { ...OWN, lead: "5 mm" } }, "x");
  expect(consequences).toMatchObject([{ asks: true, message: expect.stringMatching(/from 10 mm to 5 mm/) }]);
  const scaled = await plant.preview({ id: "x", screw: OWN, drive: { inertia: "25 kg cm2" } }, "x");
  expect(scaled.consequences[0].message).toMatch(/inertia from none to 25 kg·cm².*until now: \S+ % of the screw's/);
  await plant.edit("x", { screw }, true);
  expect(before / plant.report("x").components.screw.consumedLife).toBeCloseTo(8);
});

test("a renamed axis keeps its history and its topic; a removed one's id is not taken over unasked", async () => {
  const plant = await countingPlant();
  const revision = async () => (await plant.ask("GET", "configuration/axes")).body.revision;
  const add = async (id) =>
    plant.ask("POST", "configuration/axes", { revision: await revision(), axis: { id, screw: OWN } });
  const remove = async (id) => plant.ask("DELETE", `configuration/axes/${id}?revision=${await revision()}`);
  await plant.edit("x", { id: "a" });
  await plant.edit("a", { id: "b" });
  await plant.plc.send("x", 2);
  expect(plant.report("b").samples.accepted).toBe(30);
  expect(plant.text()).toContain("- id: b # the first\n    formerId: a\n");

  expect((await remove("b")).body.detail).toMatch(/needs an axis/);
  expect([(await add("c")).status, (await remove("b")).status, plant.ids()]).toEqual([201, 200, ["c"]]);
  expect((await add("b")).body.detail).toMatch(/takes over its history/);
  expect((await plant.edit("c", { id: "b" })).body.detail).toMatch(/^id: "b" has the history/);
});

test("nothing is saved over a file that has changed, is read-only, or would be invalid", async () => {
  const plant = await countingPlant();
  const { revision, axis } = (await plant.ask("GET", "configuration/axes/x")).body;
  const save = () => plant.ask("PUT", "configuration/axes/x", { revision, axis: { ...axis, name: "X" } });
  expect(await plant.edit("x", { reliability: "50 %" })).toMatchObject({
    status: 400,
    body: { detail: expect.stringMatching(/^reliability: /) },
  });

  writeFileSync(plant.path, `${FILE}# by hand\n`);
  expect((await save()).status).toBe(409);
  await plant.check();
  expect((await save()).status).toBe(409);

  chmodSync(plant.path, 0o444);
  expect((await plant.edit("x", { name: "X" })).body.detail).toMatch(/plant.yaml is read-only/);
  expect(plant.text()).toBe(`${FILE}# by hand\n`);
});

test("live values come from a configured source only, and only while somebody looks", async () => {
  const plant = await countingPlant();
  const look = (query = "") => plant.ask("GET", `configuration/offers${query}`);
  const publish = (value) =>
    plant.plc.client.publishAsync(
      "press/ram",
      JSON.stringify({ time: 1.8e12, ActualPosition: value, force_kN: [1, 2] }),
      { qos: 1 },
    );
  const sees = (value) =>
    vi.waitFor(async () => {
      await publish(value);
      const { groups } = (await look()).body;
      expect(groups[0].entries.map((entry) => entry.value)).toEqual([value, 2]);
      return groups;
    }, 20_000);
  await sees(5);
  expect(await sees(6)).toMatchObject([
    {
      axis: { topic: "press/ram" },
      signals: { position: { from: "ActualPosition" }, force: { from: "force_kN", unit: "kN" } },
    },
  ]);

  plant.clock.nowUs += 10e6;
  await plant.check(1);
  await publish(7);
  expect((await look()).body.groups).toEqual([]);
  for (const source of ["mqtt://127.0.0.1:1", "constructor"])
    expect((await look(`?source=${source}`)).status).toBe(404);
  expect((await look("?within=a%23")).body.detail).toMatch(/misplaced wildcard/);
  await plant.plc.send("x", 2);
  expect(plant.report("x").samples).toMatchObject({ accepted: 30, duplicate: 0 });
});
