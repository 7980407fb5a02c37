import { roleCovers } from "@raceway/store";
import type { FastifyContextConfig, FastifyReply, FastifyRequest } from "fastify";
import { sendProblem } from "../web/problems.ts";
import type { Access } from "./access.ts";

export function roleNeeded(method: string, { role }: FastifyContextConfig = {}): NonNullable<typeof role> {
  return role ?? (method === "GET" || method === "HEAD" ? "viewer" : "admin");
}

/** Goes by the route that was matched and never by the path's text, which has many spellings. */
export async function guard(
  access: Access,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply | undefined> {
  const { config } = request.routeOptions;
  const needed = request.is404 ? "viewer" : roleNeeded(request.method, config);
  const query = request.query as Record<string, unknown>;
  const token = config.tokenInQuery ? query.token : undefined;
  if (token !== undefined) delete query.token;

  await access.lookUp(request.raw, token);
  const admission = access.admit(request.raw, token);
  if ("reason" in admission) {
    const isLetIn = admission.status === 401 && needed === "anyone";
    return isLetIn ? undefined : sendProblem(reply, admission.status, admission.reason);
  }
  const { actor, pass } = admission;
  if (token !== undefined && pass && pass.role !== "viewer") {
    return sendProblem(reply, 403, "Addresses get stored and shared, so only a viewer's token may be in one.");
  }
  if (needed !== "anyone" && !roleCovers(actor.role, needed)) {
    const holder = pass?.kind === "token" ? "this token's" : "yours";
    return sendProblem(reply, 403, `This needs the role ${needed}, and ${holder} is ${actor.role}.`);
  }
  request.actor = actor;
  request.pass = pass;
  return undefined;
}
