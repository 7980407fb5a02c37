import * as api from "@raceway/api";
import { z } from "zod";
import type { Holders } from "../errands/holders.ts";
import { type Api, params, refused } from "../web/api.ts";
import { serviceCsv } from "./service-csv.ts";

export function addServiceRoutes(app: Api, holders: Holders): void {
  app.get(
    "/api/v1/axes/:id/service",
    {
      schema: {
        summary: "A page of the service log, latest first",
        params,
        querystring: api.serviceQuery,
        response: { 200: z.array(api.serviceEntry), "4xx": refused },
      },
    },
    ({ params: { id }, query }) => holders.ask({ axis: id }, "service.log", query),
  );

  app.get(
    "/api/v1/axes/:id/service.csv",
    { schema: { summary: "The whole service log, for a spreadsheet", params, querystring: api.serviceFilter } },
    async ({ params: { id }, query }, reply) => {
      const csv = await serviceCsv((page) => holders.ask({ axis: id }, "service.log", { ...query, ...page }));
      return reply
        .type("text/csv; charset=utf-8")
        .header("content-disposition", `attachment; filename="${id.replace(/[^\w.-]/g, "_")}-service.csv"`)
        .send(csv);
    },
  );

  app.post(
    "/api/v1/axes/:id/service",
    {
      config: { role: "maintainer" },
      schema: {
        summary: "Record a lubrication, a replacement, an inspection or prior use",
        params,
        body: api.serviceRequest,
        response: { 201: api.serviceEntry, "4xx": refused },
      },
    },
    ({ params: { id }, body, actor }, reply) => {
      reply.code(201);
      return holders.order({ axis: id }, "service.record", { ...body, by: actor.name ?? body.by });
    },
  );

  app.post(
    "/api/v1/axes/:id/service/:entry/void",
    {
      config: { role: "maintainer" },
      schema: {
        summary: "Void an entry. It stays in the log, and no longer counts",
        params: params.extend({ entry: z.string() }),
        body: api.voidRequest,
        response: { 200: api.serviceEntry, "4xx": refused },
      },
    },
    ({ params: { id, entry }, body, actor }) =>
      holders.order({ axis: id }, "service.void", { ...body, entry, by: actor.name ?? body.by }),
  );

  app.get(
    "/api/v1/axes/:id/service/mixing",
    {
      schema: {
        summary: "What a lubrication with this lubricant would be warned of",
        params,
        querystring: api.mixingQuery,
        response: { 200: api.mixingAnswer, "4xx": refused },
      },
    },
    ({ params: { id }, query }) => holders.ask({ axis: id }, "service.mixing", query),
  );

  app.get(
    "/api/v1/axes/:id/parts",
    {
      schema: {
        summary: "The parts that are in the axis, and those that were",
        params,
        response: { 200: z.array(api.partRecord), "4xx": refused },
      },
    },
    ({ params: { id } }) => holders.ask({ axis: id }, "service.parts", undefined),
  );
}
