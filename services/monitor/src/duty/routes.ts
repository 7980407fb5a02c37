import * as api from "@raceway/api";
import type { Configuration } from "@raceway/config";
import {
  askWhatIf,
  compareDuties,
  DAY_US,
  type DayRange,
  dutyReportOf,
  fieldDutyOf,
  fieldOf,
  typeOf,
} from "@raceway/twin";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import { Refusal } from "../refusal.ts";
import type { Site } from "../site.ts";
import { type Api, params, refused } from "../web/api.ts";

const EXPORTS = [
  { file: "design.yaml", type: "application/yaml", key: "designYaml", summary: "The field duty as a design block" },
  { file: "phases.csv", type: "text/csv", key: "phasesCsv", summary: "The field duty as a table of phases" },
] as const;

export function addDutyRoutes(
  app: Api,
  { fleet }: Pick<Site, "fleet">,
  written: () => Configuration | undefined,
): void {
  const querystring = api.dutyQuery;
  const fieldAt = (id: string, query: api.DutyQuery): ReturnType<typeof fieldOf> =>
    fieldOf(fleet.axis(id).twin, daysOf(query));
  const reportAt = (id: string, query: api.DutyQuery): api.DutyReport =>
    dutyReportOf(fieldAt(id, query), { report: fleet.report(fleet.axis(id)), nowUs: fleet.nowUs(), config: written() });
  const byType = (): Map<string, (typeof fleet.axes)[number]["twin"][]> => {
    const types: ReturnType<typeof byType> = new Map();
    for (const { twin } of fleet.axes) {
      const type = typeOf(twin.axis);
      types.get(type)?.push(twin) ?? types.set(type, [twin]);
    }
    return types;
  };
  const peersOf = (id: string): api.DutyComparison => {
    const type = typeOf(fleet.axis(id).twin.axis);
    return compareDuties(type, byType().get(type) ?? []);
  };

  app.get(
    "/api/v1/axes/:id/duty",
    {
      schema: {
        summary: "The fitted parts' field duty beside the design",
        params,
        querystring,
        response: { 200: api.dutyReport, "4xx": refused },
      },
    },
    (request) => reportAt(request.params.id, request.query),
  );

  app.get(
    "/api/v1/axes/:id/duty.html",
    { schema: { summary: "The duty report as one printable page", params, querystring } },
    async ({ params: { id }, query }, reply) => {
      const { dutyDocument } = await import("@raceway/report/document");
      // Peers are compared over their whole history, which would not match a range.
      const peers = query.from === undefined && query.to === undefined ? peersOf(id) : undefined;
      return download(reply, dutyDocument(reportAt(id, query), peers), "text/html", `${id}-duty.html`);
    },
  );

  for (const { file, type, key, summary } of EXPORTS) {
    app.get(
      `/api/v1/axes/:id/duty/${file}`,
      { schema: { summary, params, querystring } },
      ({ params: { id }, query }, reply) => {
        const duty = fieldDutyOf(fieldAt(id, query));
        if (!duty)
          throw new Refusal(
            409,
            `There is no duty to export: axis ${id} has not run under a known load in this period.`,
          );
        return download(reply, duty[key], type, `${id}-${file}`);
      },
    );
  }

  app.get(
    "/api/v1/axes/:id/duty/what-if",
    {
      schema: {
        summary: "The field duty rated for another part, preload, load factor or method. Nothing is changed",
        params,
        querystring: api.whatIfQuery,
        response: { 200: api.whatIf, "4xx": refused },
      },
    },
    (request) => {
      const { from, to, ...changes } = request.query;
      const field = fieldAt(request.params.id, { from, to });
      const config = written();
      if (!config) throw new Refusal(409, "This monitor was started without a configuration file.");
      return askWhatIf(field, config, changes);
    },
  );

  app.get(
    "/api/v1/axes/:id/duty/peers",
    {
      schema: {
        summary: "Duty and life across the axes of this one's type",
        params,
        response: { 200: api.dutyComparison, "4xx": refused },
      },
    },
    (request) => peersOf(request.params.id),
  );

  app.get(
    "/api/v1/duty/types",
    {
      schema: {
        summary: "Duty and life across each type with several axes",
        response: { 200: z.array(api.dutyComparison) },
      },
    },
    () => [...byType()].filter(([, twins]) => twins.length > 1).map(([type, twins]) => compareDuties(type, twins)),
  );
}

function daysOf({ from, to }: api.DutyQuery): DayRange {
  const fromUs = from === undefined ? -Infinity : 1000 * Date.parse(from);
  const toUs = to === undefined ? Infinity : 1000 * Date.parse(to) + (to.includes("T") ? 0 : DAY_US);
  if (fromUs >= toUs) throw new Refusal(400, "from must be before to.");
  return {
    ...(from !== undefined && { fromUs: Math.floor(fromUs / DAY_US) * DAY_US }),
    ...(to !== undefined && { toUs: Math.ceil(toUs / DAY_US) * DAY_US }),
  };
}

/** `name` is made of an axis's id, which needs no quoting. */
function download(reply: FastifyReply, text: string, type: string, name: string): string {
  reply.type(`${type}; charset=utf-8`).header("content-disposition", `attachment; filename="${name}"`);
  return text;
}
