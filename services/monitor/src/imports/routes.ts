import * as api from "@raceway/api";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import { z } from "zod";
import type { Holders } from "../errands/holders.ts";
import { Refusal } from "../refusal.ts";
import type { Surroundings } from "../surroundings.ts";
import { type Api, params, refused } from "../web/api.ts";
import { zoneOf } from "./start-time.ts";
import type { UploadIntake } from "./uploads.ts";

const config = { role: "maintainer" } as const;
const jobParams = params.extend({ job: z.string() });

export function addImportRoutes(
  app: Api,
  { plant$ }: Pick<Surroundings, "plant$">,
  holders: Holders,
  uploads: UploadIntake,
): void {
  addUploadRoutes(app, uploads);

  app.get(
    "/api/v1/axes/:id/imports",
    {
      schema: {
        summary: "The axis's imports, latest first, with those that were undone",
        params,
        response: { 200: z.array(api.importEntry), "4xx": refused },
      },
    },
    (request) => holders.ask({ axis: request.params.id }, "imports.list", undefined),
  );

  app.post(
    "/api/v1/axes/:id/imports/:import/undo",
    {
      config,
      schema: {
        summary: "Take an import's wear and time out of the history. It stays listed",
        params: params.extend({ import: z.string() }),
        body: api.importDeed,
        response: { 200: api.importEntry, "4xx": refused },
      },
    },
    ({ params: path, body, actor }) =>
      holders.order({ axis: path.id }, "imports.undo", {
        import: path.import,
        by: actor.name ?? (body?.by || undefined),
      }),
  );

  app.post(
    "/api/v1/axes/:id/import-jobs",
    {
      config,
      schema: {
        summary: "Start to read uploads, to see what they would add. Nothing changes until the job is confirmed",
        params,
        body: api.importRequest,
        response: { 202: api.importJob, "4xx": refused },
      },
    },
    (request, reply) => {
      reply.code(202);
      return holders.ask({ axis: request.params.id }, "imports.begin", {
        request: request.body,
        timeZone: zoneOf(plant$.value),
      });
    },
  );

  const response = { 200: api.importJob, "4xx": refused };
  app.get(
    "/api/v1/axes/:id/import-jobs/:job",
    { config, schema: { summary: "A job's progress, preview or result", params: jobParams, response } },
    ({ params: { id, job } }) => holders.ask({ axis: id }, "imports.job", { job }),
  );

  app.delete(
    "/api/v1/axes/:id/import-jobs/:job",
    { config, schema: { summary: "Give a job up. One that is done stays imported", params: jobParams, response } },
    ({ params: { id, job } }) => holders.ask({ axis: id }, "imports.cancel", { job }),
  );

  app.post(
    "/api/v1/axes/:id/import-jobs/:job/confirm",
    {
      config,
      schema: {
        summary: "Import what a job has previewed",
        params: jobParams,
        body: api.importDeed,
        response: { 202: api.importJob, "4xx": refused },
      },
    },
    ({ params: { id, job }, body, actor }, reply) => {
      reply.code(202);
      return holders.ask({ axis: id }, "imports.confirm", { job, by: actor.name ?? (body?.by || undefined) });
    },
  );
}

function addUploadRoutes(app: Api, uploads: UploadIntake): void {
  // In a scope of its own, since here a body of any type is a file and is left unread.
  app.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser("*", (_request, _body, done) => done(null));
    scope.withTypeProvider<ZodTypeProvider>().post(
      "/api/v1/uploads",
      {
        config,
        schema: {
          summary: `Upload a recording of up to ${api.MOST_UPLOAD_BYTES / 2 ** 30} GiB. The body is the file itself`,
          querystring: api.uploadQuery,
          response: { 201: api.upload, "4xx": refused },
        },
      },
      async ({ raw, query, headers }, reply) => {
        if (headers["content-type"]?.startsWith("multipart/")) {
          throw new Refusal(415, "Send the file itself as the body, not a form. With curl, use --data-binary @FILE.");
        }
        // A request that is destroyed cannot be told why.
        const body = raw.iterator({ destroyOnReturn: false });
        const upload = await uploads.receive(query.name, body, Number(headers["content-length"] ?? 0));
        return reply.code(201).send(upload);
      },
    );
  });

  app.delete(
    "/api/v1/uploads/:id",
    { config, schema: { summary: "Remove an upload before its hour is over", params } },
    async (request, reply) => {
      await uploads.remove(request.params.id);
      return reply.send({});
    },
  );
}
