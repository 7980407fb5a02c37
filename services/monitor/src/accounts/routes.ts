import * as api from "@raceway/api";
import { checkAccountName } from "@raceway/store";
import type { FastifyRequest } from "fastify";
import { z } from "zod";
import type { Surroundings } from "../surroundings.ts";
import { type Api, params, refused } from "../web/api.ts";
import type { Access } from "./access.ts";
import { addSessionRoutes, requireAccounts, signedInAccount } from "./session-routes.ts";

const named = z.object({ name: z.string() });

export function addAccountRoutes(app: Api, around: Pick<Surroundings, "log">, access: Access): void {
  const { log } = around;
  const { directory, passwords } = access;
  const record = ({ actor }: FastifyRequest, deed: string): void =>
    log.info({ account: actor.name }, `"${actor.name}" ${deed}.`);
  /** An admin sees and revokes everyone's tokens. */
  const tokenOwner = (request: FastifyRequest): string | undefined =>
    request.actor.role === "admin" ? undefined : signedInAccount(access, request).name;

  addSessionRoutes(app, around, access);

  app.get(
    "/api/v1/accounts",
    { config: { role: "admin" }, schema: { summary: "Every account", response: { 200: z.array(api.account) } } },
    () => (directory.loginRequired ? directory.edit((file) => file.list()) : []),
  );

  app.post(
    "/api/v1/accounts",
    { schema: { summary: "Add an account", body: api.accountRequest, response: { 201: api.account, "4xx": refused } } },
    async (request, reply) => {
      const { name, role, password } = request.body;
      // The first is made at the command line, or any visitor of an open monitor could lock out the rest.
      requireAccounts(access);
      checkAccountName(name);
      const passwordHash = await passwords.hash(password);
      const account = await directory.edit((file) => file.add(name, role, passwordHash, access.nowUs()));
      record(request, `added the ${role} "${account.name}"`);
      return reply.code(201).send(account);
    },
  );

  app.patch(
    "/api/v1/accounts/:name",
    {
      schema: {
        summary: "Give an account another role or password",
        params: named,
        body: api.accountChange,
        response: { 200: api.account, "4xx": refused },
      },
    },
    async (request) => {
      const { role, password } = request.body;
      requireAccounts(access);
      const passwordHash = password === undefined ? undefined : await passwords.hash(password);
      const account = await directory.edit((file) => file.change(request.params.name, { role, passwordHash }));
      if (role) record(request, `gave "${account.name}" the role ${role}`);
      if (passwordHash) record(request, `set the password of "${account.name}"`);
      return account;
    },
  );

  app.delete(
    "/api/v1/accounts/:name",
    {
      schema: {
        summary: "Remove an account, with its sessions and tokens",
        params: named,
        response: { 200: api.account, "4xx": refused },
      },
    },
    async (request) => {
      requireAccounts(access);
      const account = await directory.edit((file) => file.remove(request.params.name));
      record(request, `removed "${account.name}"`);
      return account;
    },
  );

  app.get(
    "/api/v1/tokens",
    { schema: { summary: "Your API tokens; for an admin, everyone's", response: { 200: z.array(api.apiToken) } } },
    (request) => (directory.loginRequired ? directory.edit((file) => file.tokens(tokenOwner(request))) : []),
  );

  app.post(
    "/api/v1/tokens",
    {
      config: { role: "viewer" },
      schema: {
        summary: "Make an API token",
        body: api.tokenRequest,
        response: { 201: api.newApiToken, "4xx": refused },
      },
    },
    async (request, reply) => {
      const owner = signedInAccount(access, request).name;
      const made = await directory.edit((file) =>
        file.addToken(owner, request.body.name, request.body.role, access.nowUs()),
      );
      record(request, `made the ${made.role} token ${made.id}`);
      return reply.code(201).send(made);
    },
  );

  app.delete(
    "/api/v1/tokens/:id",
    {
      config: { role: "viewer" },
      schema: { summary: "Revoke an API token", params, response: { 200: api.apiToken, "4xx": refused } },
    },
    async (request) => {
      requireAccounts(access);
      const token = await directory.edit((file) => file.revokeToken(request.params.id, tokenOwner(request)));
      record(request, `revoked the token ${token.id} of "${token.account}"`);
      return token;
    },
  );
}
