import * as api from "@raceway/api";
import { z } from "zod";
import type { Site } from "../site.ts";
import { type Api, params, refused } from "../web/api.ts";
import { recordService, serviceLog } from "./service-log.ts";

export function addServiceRoutes(app: Api, { fleet }: Site): void {
  app.get(
    "/api/v1/axes/:id/service",
    {
      schema: {
        summary: "The service log, latest first",
        params,
        response: { 200: z.array(api.serviceEntry), "4xx": refused },
      },
    },
    (request) => serviceLog(fleet.axis(request.params.id)),
  );

  app.post(
    "/api/v1/axes/:id/service",
    {
      schema: {
        summary: "Record a lubrication, a replacement or an inspection",
        params,
        body: api.serviceRequest,
        response: { 201: api.serviceEntry, "4xx": refused },
      },
    },
    (request, reply) => {
      reply.code(201);
      return recordService(fleet, fleet.axis(request.params.id), request.body);
    },
  );
}
