import { once } from "node:events";
import { renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { expect, test, vi } from "vitest";
import { connectPlc, openPlant, SCREW } from "./plant.fixture.ts";

const axis = (id, keys = "") => `  - { id: ${id}, ${SCREW}${keys && `, ${keys}`} }\n`;
const file = (...axes) => `version: 1\naxes:\n${axes.join("")}`;
const samplesOf = (plant, id) => plant.report(id).samples;

test("every acknowledged sample counts once through changes under load, and through a crash after them", async () => {
  const plant = await openPlant(file(axis("x"), axis("y"), axis("gone"), axis("old")));
  const plc = await connectPlc(await plant.sources.embedded.url());
  let blocks = 0;
  const sendNext = () => {
    const block = blocks++;
    return Promise.all(["x", "y", "gone", "old"].map((id) => plc.send(id, block)));
  };
  const renamed = axis("new", "formerId: old, topic: raceway/old/telemetry");
  for (const next of [
    file(axis("x"), axis("y", "name: Y"), axis("gone"), axis("old"), axis("z")),
    file(axis("x"), axis("y", "maxGap: 3 s"), axis("old")),
    file(renamed, axis("y").replace("10 kN", "20 kN"), axis("x")),
  ]) {
    await sendNext();
    const underWay = [sendNext(), sendNext()];
    await plant.write(next);
    await Promise.all([...underWay, sendNext()]);
  }
  expect(plant.ids()).toEqual(["new", "y", "x"]);

  for (const each of [plant, await openPlant(undefined, { folder: plant.copy() })]) {
    for (const id of each.ids()) {
      expect(samplesOf(each, id)).toMatchObject({ accepted: 120, duplicate: 0, rejected: 0 });
      // 119 intervals of 1 mm. At a tenth of C the life is 10⁹ turns of 10 mm, and at a twentieth eight times that.
      expect(each.report(id).components.screw.consumedLife * 1e7).toBeCloseTo(id === "y" ? 0.119 / 8 : 0.119, 6);
    }
  }

  await plant.write(file(axis("x"), axis("gone")));
  expect(samplesOf(plant, "gone").accepted).toBe(50);
});

test("values that are sent on change go on holding while another axis is added", async () => {
  const separate = axis("x", "topic: m/+, signals: { position: { from: pos }, force: { from: f } }");
  const plant = await openPlant(file(separate));
  const { client } = await connectPlc(await plant.sources.embedded.url());
  const send = (name, step, value) =>
    client.publishAsync(
      `m/${name}`,
      JSON.stringify({ value, timestamp: plant.clock.nowUs / 1000 - 20_000 + 100 * step }),
      { qos: 1 },
    );
  await send("f", 0, 1000);
  for (let step = 0; step <= 160; step++) {
    if (step === 20) await plant.write(file(separate, axis("y")));
    // It rests across the change, which only an unbroken link can prove.
    if (step < 15 || step > 40) await send("pos", step, 10 * Math.min(step, Math.max(14, step - 26)));
  }
  const { components, samples, gapSeconds } = plant.report("x");
  expect(samples.accepted).toBeGreaterThan(100);
  expect([components.screw.meanLoadN, gapSeconds]).toEqual([expect.closeTo(1000), 0]);
});

test("a port in use leaves the old configuration, and the change applies once it is free", async () => {
  const squatter = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(squatter, "listening");
  const { port } = squatter.address();
  const before = `sources: { a: { type: mqtt, url: "mqtt://127.0.0.1:${port}" } }\n${file(axis("x", "source: a"))}`;
  const plant = await openPlant(before, { port });
  const a = plant.sources.named("a");

  const { revision } = (await plant.ask("GET", "configuration/axes")).body;
  const added = await plant.ask("POST", "configuration/axes", {
    revision,
    axis: { id: "y", screw: { model: "R32-10K5-DEB-x" } },
  });
  expect([added.status, added.body.detail, plant.text()]).toEqual([
    409,
    expect.stringMatching(/port is in use/),
    before,
  ]);

  await plant.write(before + axis("y"));
  expect((await plant.ask("GET", "configuration")).body.fault.detail).toMatch(/port is in use/);
  expect([plant.ids(), plant.plant$.value.axes.length, plant.sources.named("a") === a]).toEqual([["x"], 1, true]);

  await once(squatter.close(), "close");
  await plant.check(60);
  expect([plant.ids(), (await plant.ask("GET", "configuration")).body.fault]).toEqual([["x", "y"], null]);
});

test("a refused file is shown without its secrets until it is mended, and counting goes on", async () => {
  const good = file(axis("x"), axis("y"));
  const plant = await openPlant(good);
  const plc = await connectPlc(await plant.sources.embedded.url());
  const status = async (role?) => (await plant.ask("GET", "configuration", undefined, role)).body;
  let block = 0;
  for (const [text, fault] of [
    [file(axis("y", "formerId: x")), /history under each of the two ids/],
    [`${good}sources: { a: { type: mqtt, url: "http://u:hush@h", password: hush, x: 1 } }`, /plant.yaml:5 +sources.a/],
    [`${good}sources:\n  a:\n    password: "hush`, /not valid YAML/],
    [
      `${good}notifications: { channels: { a: { type: webhook, url: "http://127.0.0.1", headers: { Authorization hush } } } }`,
      /headers: has a key without a value/,
    ],
    ["", /no configuration here/],
  ]) {
    await plant.write(text);
    expect((await status()).fault.detail).toMatch(fault);
    expect((await status("viewer")).fault.detail).toBeNull();
    expect(JSON.stringify([await status(), plant.lines])).not.toContain("hush");
    await plc.send("x", block++);
  }
  expect(plant.lines.filter((line) => line.includes("was refused"))).toHaveLength(5);
  expect((await plant.edit("x", { name: "X" })).body.detail).toMatch(/Mend the file first/);
  expect(samplesOf(plant, "x").accepted).toBe(50);
  await plant.write(good);
  expect(await status()).toMatchObject({ fault: null, file: "plant.yaml" });
});

test("a file counts once it is steady, however it was put in place", async () => {
  const plant = await openPlant(file(axis("x"), axis("y")));
  writeFileSync(plant.path, file(axis("x")));
  await plant.check(9);
  rmSync(plant.path);
  await plant.check(2);
  expect([plant.ids(), (await plant.ask("GET", "configuration")).body.fault]).toEqual([["x", "y"], null]);

  for (const id of ["a", "b"]) {
    writeFileSync(`${plant.path}.${id}`, file(...[...plant.ids(), id].map((each) => axis(each))));
    symlinkSync(`${plant.path}.${id}`, `${plant.path}.link`);
    renameSync(`${plant.path}.link`, plant.path);
    await plant.check(2);
    expect(plant.ids()).not.toContain(id);
    await plant.check(1);
    expect(plant.ids()).toContain(id);
  }
});

test("outputs follow the axes, and a key that needs a restart says so", async () => {
  const plant = await openPlant(file(axis("x")));
  const { client } = await connectPlc(await plant.sources.embedded.url());
  const topics: string[] = [];
  client.on("message", (topic) => topics.push(topic));
  await client.subscribeAsync("out/#");
  await plant.write(
    `${file(axis("x"), axis("y"))}outputs: { mqtt: { prefix: out } }\nweb: { tls: { cert: c.pem, key: k.pem } }`,
  );
  await vi.waitFor(() => expect(topics.some((topic) => topic.startsWith("out/axes/y"))).toBe(true), 20_000);
  expect((await plant.ask("GET", "configuration")).body).toMatchObject({ fault: null, awaitingRestart: ["web.tls"] });
});
