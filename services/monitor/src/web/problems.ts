import { STATUS_CODES } from "node:http";
import type { Problem } from "@raceway/api";
import { InputError } from "@raceway/config";
import { AccountConflict, AccountMissing } from "@raceway/store";
import type { FastifyError, FastifyInstance, FastifyReply } from "fastify";
import { hasZodFastifySchemaValidationErrors } from "fastify-type-provider-zod";
import type { Logger } from "pino";
import { TryLater } from "../accounts/password-check.ts";
import { Refusal } from "../refusal.ts";

export function sendProblem(reply: FastifyReply, status: number, detail: string): FastifyReply {
  const problem: Problem = { type: "about:blank", title: STATUS_CODES[status] ?? "Error", status, detail };
  if (status === 401) reply.header("www-authenticate", 'Bearer realm="Raceway"');
  return reply.code(status).type("application/problem+json").send(JSON.stringify(problem));
}

function statusOf(error: FastifyError): number {
  const { statusCode = 500 } = error;
  if (error instanceof AccountMissing) return 404;
  if (error instanceof AccountConflict) return 409;
  return error instanceof InputError ? 400 : statusCode;
}

/** Every error leaves as an RFC 9457 problem document. */
export function answerWithProblems(app: FastifyInstance, log: Logger): void {
  app.setNotFoundHandler((request, reply) =>
    sendProblem(reply, 404, `There is no ${request.method} route here. /api/v1/openapi.json lists the routes.`),
  );
  app.setErrorHandler((error: FastifyError, _request, reply) => {
    if (hasZodFastifySchemaValidationErrors(error)) {
      const faults = error.validation.map(
        ({ instancePath, message }) => `${instancePath.slice(1) || error.validationContext}: ${message}`,
      );
      return sendProblem(reply, 400, faults.join("; "));
    }
    if (error instanceof TryLater) reply.header("retry-after", error.seconds);
    const status = statusOf(error);
    if (status < 500 || error instanceof Refusal) return sendProblem(reply, status, error.message);
    log.error({ err: error }, "A request failed.");
    return sendProblem(reply, 500, "The monitor failed on this request. Its log has the cause.");
  });
}
