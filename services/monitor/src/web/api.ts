import * as api from "@raceway/api";
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import { z } from "zod";
import type { Pass } from "../accounts/directory.ts";

/** Who a request comes from. The name is null on a monitor without accounts. */
export interface Actor {
  name: string | null;
  role: api.Role;
}

declare module "fastify" {
  interface FastifyContextConfig {
    /** The least role that may use the route. Left out: viewer to read, and admin for anything else. */
    role?: api.Role | "anyone";
    /** A token may come as `?token=`, for programs that cannot send a header. */
    tokenInQuery?: boolean;
  }
  interface FastifyRequest {
    /** On a route for anyone, left out unless they have signed in. */
    actor: Actor;
    /** Left out on a monitor without accounts. */
    pass?: Pass;
  }
}

export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

export const params = z.object({ id: z.string() });
export const refused = {
  description: "A problem document",
  content: { "application/problem+json": { schema: api.problem } },
};

/** For answers about the whole fleet, where checking them against their schema would take longer than all the rest. */
export function unchecked(): (answer: unknown) => string {
  return (answer) => JSON.stringify(answer);
}
