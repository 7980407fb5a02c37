import { parseConfig } from "@raceway/config";
import { expect, it } from "vitest";
import { explainCluster, placeLines } from "./cluster.ts";

it("explains the cluster and each axis's place, and shows no secret", () => {
  const axes = ["id: x", "id: y, formerId: x2, partition: 4, site: north", "id: new, formerId: abc, site: north"];
  const plant = parseConfig(`version: 1
cluster: {servers: [tls://a], username: north, password: s3cret, spoolLimit: 500 MB}
axes: [${axes.map((keys) => `{${keys}, screw: {dynamicRating: 10 kN, lead: 10 mm}}`).join()}]`);
  const text = explainCluster(plant).join("\n");
  expect(text).toMatch(/tls:\/\/a:4222, with a user name and password, over TLS.*500 MB on each.*Site north: 2 axes/s);
  expect(text).not.toContain("s3cret");
  // The SHA-256 of "x" begins with 2d711642, and that of "abc" with ba7816bf.
  expect(plant.axes.map((axis) => placeLines(axis, plant.cluster).filter(Boolean))).toEqual([
    ["site main, partition 2"],
    ["site north, partition 4 (pinned)"],
    ["site north, partition 31", "before formerId is removed or changed, add partition: 31"],
  ]);
});
