import { expect, it } from "vitest";
import { axesDigestOf } from "./axis-builds.ts";
import { faultsOf } from "./config.fixture.ts";
import { parseConfig } from "./load-config.ts";

const BUILD = "screw: {model: R32-10K5-DEB-x, preload: 3 %}, drive: {frictionTorque: 1 N m}, maxGap: 2 s";
const AXES = [
  "id: a, site: north",
  "id: b, site: south, name: Lift, machine: mill, formerId: old, topic: own",
  "id: c, site: south",
  "id: d, site: north, reliability: 95 %",
  "id: e, site: north, source: edge, device: hall/e",
  "id: f, site: north, source: quick, device: hall/f",
];
const file = (axes: string[], build = BUILD) => `version: 1
cluster: {servers: [nats://localhost]}
sources: {edge: {type: sparkplug, url: "mqtt://a", nodeKeepAlive: 10 min}, quick: {type: sparkplug, url: "mqtt://b"}}
x-mill: &mill {${build}}
axes:
${axes.map((keys) => `  - {${keys}}\n`).join("")}`;
const merged = AXES.map((keys) => `<<: *mill, ${keys}`);

it("gives axes that share an anchor what they would have if each were written out", () => {
  const [shared, spelt] = [merged, AXES.map((keys) => `${BUILD}, ${keys}`)].map((axes) => parseConfig(file(axes)));
  expect(shared).toStrictEqual(spelt);
  expect(shared!.axes[2]!.screw).toBe(shared!.axes[0]!.screw);
  // 1.5 × 600 s + 10 s until the death is told, and 5 s more.
  expect(shared!.axes.slice(4).map(({ thresholds }) => thresholds.noData)).toEqual([915, undefined]);
  expect(axesDigestOf(shared!)).toBe(axesDigestOf(spelt!));
});

it("tells any change to the axes by their digest", () => {
  const texts = [
    file(merged),
    file(merged, BUILD.replace("3 %", "4 %")),
    file(merged).replace("id: a, site: north", "id: a, site: south"),
    file(merged).replace("Lift", "Saw"),
  ];
  expect(new Set(texts.map((text) => axesDigestOf(parseConfig(text)))).size).toBe(4);
});

it("names each axis that has a faulty anchor, up to a thousand", () => {
  const faulty = BUILD.replace("1 N m", "1 N m, ratedTorque: 1 N m");
  const axes = Array.from({ length: 1002 }, (_, at) => `<<: *mill, id: a${at}`);
  const faults = faultsOf(file(axes, faulty)).split("\n");
  expect(faults[1]).toMatch(/4 {2}axes\[1\]\.drive\.frictionTorque: "1 N m" is not below ratedTorque/);
  expect(faults.slice(1000)).toEqual(["And 2 more faults."]);
});
