import * as api from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { comparePeers, typeOf } from "@raceway/twin";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import type { Holders } from "../errands/holders.ts";
import { oneForEach } from "../errands/merging.ts";
import { noSuchAxis } from "../refusal.ts";
import { type Api, params, refused } from "../web/api.ts";

const EXPORTS = [
  { file: "design.yaml", type: "application/yaml", key: "designYaml", summary: "The field duty as a design block" },
  { file: "phases.csv", type: "text/csv", key: "phasesCsv", summary: "The field duty as a table of phases" },
] as const;

export function addDutyRoutes(app: Api, holders: Holders): void {
  const querystring = api.dutyQuery;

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
    ({ params: { id }, query }) => holders.ask({ axis: id }, "duty.report", query),
  );

  app.get(
    "/api/v1/axes/:id/duty.html",
    { schema: { summary: "The duty report as one printable page", params, querystring } },
    async ({ params: { id }, query }, reply) => {
      const { dutyDocument } = await import("@raceway/report/document");
      // Peers are compared over their whole history, which would not match a range.
      const peers = query.from === undefined && query.to === undefined ? await peersOf(holders, id) : undefined;
      const report = await holders.ask({ axis: id }, "duty.report", query);
      return download(reply, dutyDocument(report, peers), "text/html", `${id}-duty.html`);
    },
  );

  for (const { file, type, key, summary } of EXPORTS) {
    app.get(
      `/api/v1/axes/:id/duty/${file}`,
      { schema: { summary, params, querystring } },
      async ({ params: { id }, query }, reply) =>
        download(reply, await holders.ask({ axis: id }, "duty.export", { ...query, as: key }), type, `${id}-${file}`),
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
    ({ params: { id }, query }) => holders.ask({ axis: id }, "duty.what-if", query),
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
    (request) => peersOf(holders, request.params.id),
  );

  app.get(
    "/api/v1/duty/types",
    {
      schema: {
        summary: "Duty and life across each type with several axes",
        response: { 200: z.array(api.dutyComparison) },
      },
    },
    () =>
      compared(
        holders,
        [...byType(holders.axes())].filter(([, axes]) => axes.length > 1),
      ),
  );
}

function byType(axes: AxisSpec[]): Map<string, AxisSpec[]> {
  const types = new Map<string, AxisSpec[]>();
  for (const axis of axes) {
    const type = typeOf(axis);
    types.get(type)?.push(axis) ?? types.set(type, [axis]);
  }
  return types;
}

async function peersOf(holders: Holders, id: string): Promise<api.DutyComparison> {
  const own = [...byType(holders.axes())].filter(([, axes]) => axes.some((axis) => axis.id === id));
  const [comparison] = await compared(holders, own);
  if (!comparison) throw noSuchAxis(id);
  return comparison;
}

async function compared(holders: Holders, types: [string, AxisSpec[]][]): Promise<api.DutyComparison[]> {
  const names = types.map(([type]) => type);
  const members = types.flatMap(([, axes]) => axes);
  const peers = oneForEach(members, await holders.askAll("duty.peers", names, members));
  return types.map(([type, axes]) => comparePeers(type, peers.splice(0, axes.length)));
}

/** `name` is made of an axis's id, which needs no quoting. */
function download(reply: FastifyReply, text: string, type: string, name: string): string {
  reply.type(`${type}; charset=utf-8`).header("content-disposition", `attachment; filename="${name}"`);
  return text;
}
