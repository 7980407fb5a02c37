import { existsSync } from "node:fs";
import fastifyStatic from "@fastify/static";
import swagger from "@fastify/swagger";
import fastify, { type FastifyInstance } from "fastify";
import { jsonSchemaTransform, serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import type { Access } from "../accounts/access.ts";
import { LiveEvents } from "../live/live-events.ts";
import type { Site } from "../site.ts";
import type { Api } from "./api.ts";
import { metricsOf } from "./metrics.ts";
import { answerWithProblems, sendProblem } from "./problems.ts";

const HEADERS = {
  "content-security-policy": "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "cache-control": "no-cache",
};

export interface WebOptions {
  site: Site;
  access: Access;
  addRoutes(app: Api): void;
  isReady(): boolean;
  dashboardFolder: string | undefined;
}

export async function webServer({
  site,
  access,
  addRoutes,
  isReady,
  dashboardFolder,
}: WebOptions): Promise<FastifyInstance> {
  const { fleet, log } = site;
  const app = fastify({
    bodyLimit: 64 * 1024,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 300 },
    frameworkErrors: (error, _request, reply) => sendProblem(reply, 400, error.message),
  });
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  acceptEmptyJson(app);
  answerWithProblems(app, log);
  app.addHook("onRequest", async (request, reply) => {
    reply.headers(HEADERS);
    const admission = access.admit(request.raw);
    if ("reason" in admission) return sendProblem(reply, admission.status, admission.reason);
    request.actor = admission.actor;
  });

  const events = new LiveEvents(app.server, fleet, access);
  app.addHook("preClose", async () => events.close());

  await app.register(swagger, {
    openapi: { openapi: "3.1.0", info: { title: "Raceway", version: "1" } },
    transform: jsonSchemaTransform,
  });
  addRoutes(app.withTypeProvider());
  app.get("/api/v1/openapi.json", { schema: { summary: "This document" } }, () => app.swagger());
  app.get("/api/v1/session", ({ actor }) => ({ loginRequired: false, ...actor, fault: null }));
  app.get("/healthz", { schema: { summary: "200 while the process answers" } }, () => ({ status: "ok" }));
  app.get("/readyz", { schema: { summary: "200 once each source has had its first try" } }, (_request, reply) =>
    isReady()
      ? { status: "ready", sources: fleet.links.statuses() }
      : sendProblem(reply, 503, "The sources are still starting."),
  );
  app.get("/metrics", { schema: { summary: "Prometheus metrics" } }, async (_request, reply) => {
    const registry = metricsOf(fleet, events.droppedClients);
    return reply.type(registry.contentType).send(await registry.metrics());
  });
  if (dashboardFolder && existsSync(dashboardFolder))
    await app.register(fastifyStatic, { root: dashboardFolder, cacheControl: false });
  return app;
}

/** Many clients label every POST as JSON, also one that has no body. */
function acceptEmptyJson(app: FastifyInstance): void {
  const parseJson = app.getDefaultJsonParser("error", "error");
  app.addContentTypeParser<string>("application/json", { parseAs: "string" }, (request, body, done) => {
    if (body === "") done(null, undefined);
    else parseJson(request, body, done);
  });
}
