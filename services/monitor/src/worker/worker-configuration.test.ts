import { readFileSync, writeFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { startNats } from "../../../../test/support/nats.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { openPlant } from "../configuration/plant.fixture.ts";
import { AXIS } from "../fleet/fleet.fixture.ts";
import { openNode, yamlOf } from "./shared-node.fixture.ts";

describeWith(["nats-server"], "a worker's configuration", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  beforeAll(async () => {
    nats = await startNats();
  });
  afterAll(() => nats.stop());

  it("follows the file, but applies nothing of one that fails its check or changes the cluster's settings", async () => {
    const spec = nats.spec();
    const check = async ({ axes }) => {
      if (axes.some(({ id }) => id === "z")) throw new Error("Axis z is stored in another partition.");
    };
    const node = await openNode(spec, { check });
    async function after(ids: string[], partitions = 1) {
      writeFileSync(
        node.path,
        yamlOf(spec, { axes: [AXIS, ...ids.map((id) => AXIS.replace("id: x", `id: ${id}`))], partitions }),
      );
      for (let count = 0; count < 3; count++) await node.configuration.check();
      const { fault, awaitingRestart, heldBack } = (await node.call("GET", "configuration")).body;
      return [Object.keys(node.plant$.value.cluster.placements), fault?.detail, awaitingRestart, heldBack];
    }
    expect(await after(["y"])).toEqual([["x", "y"], undefined, [], undefined]);
    expect(await after(["y", "z"])).toEqual([["x", "y"], "Axis z is stored in another partition.", [], undefined]);
    expect(await after(["y", "w"], 4)).toEqual([["x", "y"], undefined, ["cluster.partitions"], true]);
    expect(await after(["y"])).toEqual([["x", "y"], undefined, [], undefined]);
  });

  it("shows and previews an axis, and refuses to save, to remove and to list a source's values", async () => {
    const { call, path } = await openNode(nats.spec());
    const before = readFileSync(path, "utf8");
    const { revision, axis, readOnly, inCluster } = (await call("GET", "configuration/axes/x")).body;
    expect([readOnly, inCluster]).toEqual([expect.stringContaining("edit plant.yaml on every node"), true]);
    const changed = { ...axis, screw: { ...axis.screw, dynamicRating: "12 kN" } };
    const preview = await call("POST", "configuration/preview", { id: "x", axis: changed });
    expect(preview.body.resolved.parts[0].ratings.dynamicRatingN).toBe(12_000);
    const refusal = { status: 409, body: { detail: readOnly } };
    expect(await call("PUT", "configuration/axes/x", { revision, axis: changed })).toMatchObject(refusal);
    expect(await call("POST", "configuration/axes", { revision, axis: { ...axis, id: "y" } })).toMatchObject(refusal);
    expect(await call("DELETE", `configuration/axes/x?revision=${revision}`)).toMatchObject(refusal);
    expect((await call("GET", "configuration/offers")).body.detail).toContain("sources are at its sites");
    expect(readFileSync(path, "utf8")).toBe(before);
  });
});

it("keeps a single monitor one when a cluster block appears, and its form keeps an axis's site and partition", async () => {
  const axes = `axes:\n  - { ${AXIS}, site: north, partition: 3 }\n`;
  const plant = await openPlant(`version: 1\n${axes}`);
  await plant.write(`version: 1\ncluster: { servers: ["nats://127.0.0.1:1"] }\n${axes}`);
  expect((await plant.ask("GET", "configuration")).body).toMatchObject({ fault: null, awaitingRestart: ["cluster"] });
  expect((await plant.edit("x", { name: "Table" })).status).toBe(200);
  expect(plant.text()).toMatch(/name: Table.*site: north, partition: 3/);
});
