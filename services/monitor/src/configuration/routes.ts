import * as api from "@raceway/api";
import type { FastifyRequest } from "fastify";
import { z } from "zod";
import type { Surroundings } from "../surroundings.ts";
import { type Api, params, refused } from "../web/api.ts";
import { searchCatalog } from "./catalog.ts";
import type { PlantConfiguration } from "./plant-configuration.ts";

const AXES = "/api/v1/configuration/axes";
const config = { role: "admin" } as const;

function answers<Schema extends z.ZodType>(schema: Schema): { 200: Schema; "4xx": typeof refused } {
  return { 200: schema, "4xx": refused };
}

export function addConfigurationRoutes(
  app: Api,
  { log }: Pick<Surroundings, "log">,
  configuration: PlantConfiguration,
): void {
  function done({ actor }: FastifyRequest, verb: string, id: string): { id: string } {
    log.info(
      { axis: id, user: actor.name ?? undefined },
      `The axis was ${verb}${actor.name ? ` by ${actor.name}` : ""}.`,
    );
    return { id };
  }

  app.get(
    "/api/v1/catalog",
    {
      schema: {
        summary: "The catalog's parts of one kind that match a search",
        querystring: api.catalogQuery,
        response: answers(z.array(api.catalogPart)),
      },
    },
    ({ query }) => searchCatalog(query.kind, query.q),
  );

  app.get(
    "/api/v1/configuration",
    { schema: { summary: "Whether the file is what runs", response: answers(api.configurationStatus) } },
    ({ actor }) => configuration.status(actor.role === "admin"),
  );

  app.get(
    "/api/v1/configuration/offers",
    {
      config,
      schema: {
        summary: "What a source offers now. Ask each second: it stops listening after ten",
        querystring: api.offerQuery,
        response: answers(api.offer),
      },
    },
    ({ query }) => configuration.offers.look(query.source || undefined, query.within?.trim() ?? ""),
  );

  app.post(
    "/api/v1/configuration/preview",
    {
      config,
      schema: {
        summary: "An axis's faults, or its limits and what saving it would do",
        body: api.previewRequest,
        response: answers(api.axisPreview),
      },
    },
    ({ body }) => configuration.editor.preview(body.id, body.axis),
  );

  app.get(AXES, { config, schema: { summary: "What is needed to add an axis", response: answers(api.axisForm) } }, () =>
    configuration.editor.form(undefined),
  );

  app.get(
    `${AXES}/:id`,
    { config, schema: { summary: "An axis as the file has it", params, response: answers(api.axisForm) } },
    (request) => configuration.editor.form(request.params.id),
  );

  app.post(
    AXES,
    {
      config,
      schema: { summary: "Add an axis", body: api.saveRequest, response: { 201: api.savedAxis, "4xx": refused } },
    },
    async (request, reply) => {
      const id = await configuration.editor.save(undefined, request.body);
      reply.code(201);
      return done(request, "added", id);
    },
  );

  app.put(
    `${AXES}/:id`,
    {
      config,
      schema: {
        summary: "Change or rename an axis. Send all its keys",
        params,
        body: api.saveRequest,
        response: answers(api.savedAxis),
      },
    },
    async (request) => done(request, "changed", await configuration.editor.save(request.params.id, request.body)),
  );

  app.delete(
    `${AXES}/:id`,
    {
      config,
      schema: {
        summary: "Remove an axis. Its history is kept",
        params,
        querystring: api.removeQuery,
        response: answers(api.savedAxis),
      },
    },
    async (request) => {
      await configuration.editor.remove(request.params.id, request.query.revision);
      return done(request, "removed", request.params.id);
    },
  );
}
