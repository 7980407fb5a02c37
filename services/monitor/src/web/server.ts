import { existsSync } from "node:fs";
import type { Server as HttpsServer } from "node:https";
import fastifyStatic from "@fastify/static";
import swagger from "@fastify/swagger";
import type { InfluxReport } from "@raceway/api";
import fastify, { type FastifyInstance } from "fastify";
import { jsonSchemaTransform, serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import type { Access } from "../accounts/access.ts";
import { guard, roleNeeded } from "../accounts/guard.ts";
import { addAccountRoutes } from "../accounts/routes.ts";
import type { PlantConfiguration } from "../configuration/plant-configuration.ts";
import { addConfigurationRoutes } from "../configuration/routes.ts";
import type { Holders } from "../errands/holders.ts";
import type { Holding } from "../errands/holding.ts";
import type { FleetView } from "../fleet/fleet-view.ts";
import { LiveEvents } from "../live/live-events.ts";
import type { LinkStates } from "../sources/link-states.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Api } from "./api.ts";
import { type Instruments, instrumentsIn } from "./instruments.ts";
import { metricsOf } from "./metrics.ts";
import { addPlantRoutes } from "./plant-routes.ts";
import { answerWithProblems, sendProblem } from "./problems.ts";
import { WorkloadMetrics } from "./workload-metrics.ts";

const HEADERS = {
  "content-security-policy": "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
};

const TOKEN_IN_QUERY = { type: "apiKey", in: "query", name: "token", description: "A viewer's API token" } as const;
const BEARER = { type: "http", scheme: "bearer", description: "An API token" } as const;

export interface WebOptions {
  surroundings: Surroundings;
  access: Access;
  holders: Holders;
  view: FleetView;
  links: LinkStates;
  configuration: PlantConfiguration;
  /** Those that only this kind of node has. */
  addRoutes?(app: Api): void;
  isReady(): boolean;
  /** If it is not the sources that it waits for. */
  whyNotReady?: string;
  /** What this node holds now, which is what its metrics describe. */
  holdings(): Holding[];
  /** This node's writer. */
  influx: { report(): InfluxReport | null };
  addMetrics?(instruments: Instruments): void;
  dashboardFolder: string | undefined;
}

export async function webServer(options: WebOptions): Promise<FastifyInstance> {
  const { surroundings, access, links, dashboardFolder } = options;
  const { log } = surroundings;
  const app = fastify({
    // Typed as plain HTTP, so that routes need not know which it is.
    ...({ https: access.certificate?.pair$.value } as object),
    bodyLimit: 64 * 1024,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 300 },
    // Its own message repeats the address, which may hold a token.
    frameworkErrors: (_error, _request, reply) =>
      sendProblem(reply, 400, "The url is too long, or has a % that is no valid escape."),
  });
  const renewals = access.certificate?.pair$.subscribe((pair) => (app.server as HttpsServer).setSecureContext(pair));
  app.addHook("onClose", async () => renewals?.unsubscribe());
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  acceptEmptyJson(app);
  answerWithProblems(app, log);
  app.addHook("onRequest", async (request, reply) => {
    reply.headers({ ...HEADERS, "cache-control": request.routeOptions.url === "/*" ? "no-cache" : "no-store" });
    return guard(access, request, reply);
  });

  const events = new LiveEvents(app.server, options.view, access);
  app.addHook("preClose", async () => events.close());

  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Raceway", version: "1" },
      components: { securitySchemes: { token: BEARER, tokenInQuery: TOKEN_IN_QUERY, session: sessionScheme(access) } },
    },
    transform: withSecurity,
  });
  addAccountRoutes(app.withTypeProvider(), surroundings, access);
  addPlantRoutes(app.withTypeProvider(), options);
  addConfigurationRoutes(app.withTypeProvider(), surroundings, options.configuration);
  options.addRoutes?.(app.withTypeProvider());
  app.get("/api/v1/openapi.json", { schema: { summary: "This document" } }, () => app.swagger());
  const config = { role: "anyone" } as const;
  app.get("/healthz", { config, schema: { summary: "200 while the process answers" } }, () => ({ status: "ok" }));
  app.get("/readyz", { config, schema: { summary: "200 once each source has had its first try" } }, (request, reply) =>
    options.isReady()
      ? { status: "ready", sources: request.actor && links.statuses() }
      : sendProblem(reply, 503, options.whyNotReady ?? "The sources are still starting."),
  );
  const workload = new WorkloadMetrics();
  app.addHook("onClose", async () => workload.close());
  app.get("/metrics", { schema: { summary: "Prometheus metrics" } }, async (_request, reply) => {
    const holdings = options.holdings();
    const fleets = holdings.map(({ fleet }) => fleet);
    const registry = metricsOf(fleets, events.droppedClients, options.influx.report());
    workload.addTo(registry, holdings);
    options.addMetrics?.(instrumentsIn(registry));
    return reply.type(registry.contentType).send(await registry.metrics());
  });
  if (dashboardFolder && existsSync(dashboardFolder)) {
    await app.register(async (files) => {
      // The sign-in page is among them, and they hold nothing of the plant.
      files.addHook("onRoute", (route) => {
        route.config = { ...route.config, ...config };
      });
      await files.register(fastifyStatic, { root: dashboardFolder, cacheControl: false });
    });
  }
  return app;
}

function sessionScheme({ cookieName }: Access): { type: "apiKey"; in: string; name: string; description: string } {
  const description = "Set by POST /api/v1/session, under a name that is this monitor's own";
  return { type: "apiKey", in: "cookie", name: cookieName, description };
}

/** Each operation names the ways to sign in to it, and the least role. */
const withSecurity: typeof jsonSchemaTransform = (input) => {
  const { method, config } = input.route;
  const role = roleNeeded(String(method), config);
  const schemes = ["token", "session", ...(config?.tokenInQuery ? ["tokenInQuery"] : [])];
  const security = role === "anyone" ? [] : schemes.map((scheme) => ({ [scheme]: [role] }));
  const { schema, url } = jsonSchemaTransform(input);
  return { schema: { ...schema, security }, url };
};

/** Many clients label every POST as JSON, also one that has no body. */
function acceptEmptyJson(app: FastifyInstance): void {
  const parseJson = app.getDefaultJsonParser("error", "error");
  app.addContentTypeParser<string>("application/json", { parseAs: "string" }, (request, body, done) => {
    if (body === "") done(null, undefined);
    else parseJson(request, body, done);
  });
}
