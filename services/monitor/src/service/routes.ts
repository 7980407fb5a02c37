import * as api from "@raceway/api";
import { mixingWarningsAt, partRecordsOf } from "@raceway/twin";
import { z } from "zod";
import type { Site } from "../site.ts";
import { type Api, params, refused } from "../web/api.ts";
import { serviceCsv } from "./service-csv.ts";
import { recordService, serviceLog, voidService } from "./service-log.ts";

export function addServiceRoutes(app: Api, { fleet }: Pick<Site, "fleet">): void {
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
    (request) => serviceLog(fleet.axis(request.params.id), request.query),
  );

  app.get(
    "/api/v1/axes/:id/service.csv",
    { schema: { summary: "The whole service log, for a spreadsheet", params, querystring: api.serviceFilter } },
    (request, reply) => {
      const { id } = fleet.axis(request.params.id).twin.axis;
      return reply
        .type("text/csv; charset=utf-8")
        .header("content-disposition", `attachment; filename="${id.replace(/[^\w.-]/g, "_")}-service.csv"`)
        .send(serviceCsv(() => fleet.axis(id), request.query));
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
      return recordService(fleet, fleet.axis(id), { ...body, by: actor.name ?? body.by });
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
      voidService(fleet, fleet.axis(id), entry, { ...body, by: actor.name ?? body.by }),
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
    ({ params: { id }, query: { component, lubricant, time } }) => {
      const { twin } = fleet.axis(id);
      twin.service.requirePart(component);
      const atUs = time === undefined ? fleet.nowUs() : Date.parse(time) * 1000;
      return { warnings: mixingWarningsAt(twin.ledger, { component, lubricant, atUs }) };
    },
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
    (request) => {
      const { ledger, axis } = fleet.axis(request.params.id).twin;
      return partRecordsOf(ledger, axis);
    },
  );
}
