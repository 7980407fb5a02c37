import { parseConfiguration } from "@raceway/config";
import fastify from "fastify";
import { serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import pino from "pino";
import { expect, it, onTestFinished } from "vitest";
import { holdersOf } from "../errands/holders.fixture.ts";
import { openFleet } from "../fleet/fleet.fixture.ts";
import { answerWithProblems } from "../web/problems.ts";
import { addDutyRoutes } from "./routes.ts";

const SCREW = "screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }";
const AXES = [
  `id: a, type: Feed, ${SCREW}, design: { duty: [{ force: 1 kN, speed: 100 mm/s, share: 100 % }] }`,
  `id: b, type: Feed, ${SCREW}`,
  `id: c, ${SCREW}`,
];

it("serves the duty of stored history, by range, as files and across machines", async () => {
  const { fleet, send } = openFleet(AXES);
  const config = parseConfiguration(`version: 1\naxes:\n${AXES.map((axis) => `  - { ${axis} }`).join("\n")}`);
  const app = fastify().setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  onTestFinished(() => app.close());
  answerWithProblems(app, pino({ enabled: false }));
  addDutyRoutes(app.withTypeProvider(), holdersOf(fleet, { written: () => config }));
  const get = (path: string) => app.inject(`/api/v1/${path}`);
  const json = async (path: string) => (await get(path)).json();

  // 6 January at 1 kN, and the 7th at 2 kN.
  const timeUs = Float64Array.from({ length: 288 }, (_, row) => Date.UTC(2026, 0, 6) * 1000 + (row + 0.5) * 600e6);
  send({ timeUs, columns: { speed: timeUs.map(() => 0.1), force: timeUs.map((_, row) => (row < 144 ? 1000 : 2000)) } });
  fleet.commit();

  const { verdict } = await json("axes/a/duty");
  expect(verdict.lifeRatio).toBeCloseTo(1 / 4.5, 2);
  expect(verdict.lifeRatio).toBeCloseTo(fleet.report(fleet.axis("a")).design.lifeRatio!, 2);
  expect((await json("axes/a/duty?to=2026-01-06")).verdict.status).toBe("as-designed");
  expect((await json("axes/a/duty?from=2026-01-07&to=2026-01-07")).verdict.lifeRatio).toBeCloseTo(1 / 8, 2);
  expect((await json("axes/a/duty?from=2026-02-01")).verdict.status).toBe("unknown");
  expect((await json("axes/a/duty/what-if?loadFactor=2")).timesFitted).toBeCloseTo(1 / 8, 9);

  for (const [path, name, text] of [
    ["duty.html", "a-duty.html", "used harder than designed"],
    ["duty/design.yaml", "a-design.yaml", "force: 2000 N"],
    ["duty/phases.csv", "a-phases.csv", ",2000\r\n"],
  ]) {
    const { headers, body } = await get(`axes/a/${path}`);
    expect([headers["content-disposition"], body.includes(text)]).toEqual([`attachment; filename="${name}"`, true]);
  }

  expect(await json("duty/types")).toEqual([await json("axes/b/duty/peers")]);
  expect((await json("axes/b/duty/peers")).axes).toMatchObject([{ compared: true }, { axis: "b", compared: false }]);
  for (const [path, status] of [
    ["axes/a/duty?from=2026-01-08&to=2026-01-06", 400],
    ["axes/a/duty?from=2026-02-30", 400],
    ["axes/a/duty/what-if?preload=much", 400],
    ["axes/b/duty/what-if?loadFactor=2", 400],
    ["axes/b/duty/phases.csv", 409],
    ["axes/z/duty.html", 404],
  ]) {
    expect([path, (await get(path)).statusCode]).toEqual([path, status]);
  }
});
