import * as api from "@raceway/api";
import { hostTimeZone } from "@raceway/config";
import { z } from "zod";
import type { Holders } from "../errands/holders.ts";
import { Refusal } from "../refusal.ts";
import type { Surroundings } from "../surroundings.ts";
import { type Api, refused, unchecked } from "../web/api.ts";
import { reportsOf } from "../web/routes.ts";
import { machinesOf, planOf } from "./plan.ts";
import { planCalendar } from "./plan-calendar.ts";
import { planCsv } from "./plan-csv.ts";

const WEEKS = 4;
const CALENDAR_WEEKS = 13;

const query = (weeks: number) =>
  z.object({
    weeks: z.coerce.number().int().min(1).max(53).default(weeks).describe("The horizon. 1 ends on this Sunday night"),
    machine: z.string().optional().describe("Left out: all"),
  });

const file = (type: string, description: string) => ({ description, content: { [type]: { schema: z.string() } } });

export function addPlannerRoutes(
  app: Api,
  holders: Holders,
  { plant$, nowUs }: Pick<Surroundings, "plant$" | "nowUs">,
): void {
  async function planFor({ weeks, machine }: { weeks: number; machine?: string }): Promise<api.Plan> {
    if (machine !== undefined && !machinesOf(plant$.value).includes(machine)) {
      throw new Refusal(404, `There is no machine ${JSON.stringify(machine)}. GET /api/v1/plan lists them.`);
    }
    const reports = await reportsOf(holders, machine);
    return planOf(reports, plant$.value, { nowMs: Math.floor(nowUs() / 1000), weeks, hostZone: hostTimeZone() });
  }

  app.get(
    "/api/v1/plan",
    {
      schema: {
        summary: "Lubrications and inspections in their windows, and parts to order",
        querystring: query(WEEKS),
        response: { 200: api.plan, "4xx": refused },
      },
      serializerCompiler: unchecked,
    },
    (request) => planFor(request.query),
  );

  app.get(
    "/api/v1/plan.csv",
    {
      schema: {
        summary: "The plan for a maintenance system or a spreadsheet",
        querystring: query(WEEKS),
        response: { 200: file("text/csv", "One row a job"), "4xx": refused },
      },
    },
    async (request, reply) => {
      const csv = planCsv(await planFor(request.query));
      reply.type("text/csv; charset=utf-8").header("content-disposition", 'attachment; filename="raceway-plan.csv"');
      return csv;
    },
  );

  app.get(
    "/api/v1/plan.ics",
    {
      config: { role: "viewer", tokenInQuery: true },
      schema: {
        summary: "The plan as a calendar to subscribe to",
        querystring: query(CALENDAR_WEEKS),
        response: { 200: file("text/calendar", "One event a job"), "4xx": refused },
      },
    },
    async (request, reply) => {
      const calendar = planCalendar(await planFor(request.query));
      reply.type("text/calendar; charset=utf-8").header("content-disposition", 'inline; filename="raceway-plan.ics"');
      return calendar;
    },
  );
}
