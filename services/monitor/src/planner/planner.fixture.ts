import type { Plan } from "@raceway/api";
import { parseConfig } from "@raceway/config";
import fastify from "fastify";
import { serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import pino from "pino";
import { BehaviorSubject } from "rxjs";
import { onTestFinished } from "vitest";
import { holdersOf } from "../errands/holders.fixture.ts";
import { openFleet } from "../fleet/fleet.fixture.ts";
import { answerWithProblems } from "../web/problems.ts";
import { addPlannerRoutes } from "./routes.ts";

/** Monday 23 March 2026, 07:00 in Berlin. The clocks go forward on the Sunday. */
export const MONDAY = Date.UTC(2026, 2, 23, 6);
export const DAY = 86_400_000;
const BERLIN = "timeZone: Europe/Berlin, windows: [{ name: Early, days: [tue, thu], from: 05:00, to: 06:00 }]";

export function screwAxis(id: string, lubrication = "", more = "machine: Mill", screw = "") {
  return `id: ${id}, screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1, lubrication: { ${lubrication} }, ${screw} }, ${more}`;
}

/** The planner's routes over a real fleet, on that Monday. */
export function openPlanner(axes: string[], maintenance = BERLIN) {
  const run = openFleet(axes, undefined, { nowUs: MONDAY * 1000 });
  const list = axes.map((axis) => `  - { ${axis} }`).join("\n");
  const plant = parseConfig(`version: 1\nmaintenance: { ${maintenance} }\naxes:\n${list}`);
  const log = pino({ enabled: false });
  const app = fastify().setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  onTestFinished(() => app.close());
  answerWithProblems(app, log);
  const site = { plant$: new BehaviorSubject(plant), nowUs: run.fleet.nowUs };
  addPlannerRoutes(app.withTypeProvider(), holdersOf(run.fleet), site);
  const get = (path: string) => app.inject(`/api/v1/${path}`);
  return {
    ...run,
    plant,
    get,
    plan: async (query = "") => (await get(`plan?${query}`)).json<Plan>(),
    /** Steady motion up to now. 0.1 m/s is 8.64 km a day. */
    ran(axis: string, days: number, force = 1000, speed = 0.1) {
      const count = Math.round(days * 144);
      const timeUs = Float64Array.from({ length: count + 1 }, (_, index) => run.clock.nowUs - (count - index) * 600e6);
      run.send({ timeUs, columns: { speed: timeUs.map(() => speed), force: timeUs.map(() => force) } }, axis);
    },
    record(axis: string, action: "lubricated" | "inspected", lubricant?: string) {
      run.fleet.axis(axis).twin.service.record({ action, component: "screw", lubricant }, run.clock.nowUs);
    },
  };
}
