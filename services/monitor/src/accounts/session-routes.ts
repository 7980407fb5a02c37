import * as api from "@raceway/api";
import { digestOf, type StoredAccount } from "@raceway/store";
import { serialize } from "cookie";
import type { FastifyReply, FastifyRequest } from "fastify";
import { Refusal } from "../refusal.ts";
import type { Surroundings } from "../surroundings.ts";
import { type Actor, type Api, refused } from "../web/api.ts";
import type { Access } from "./access.ts";

/** Longer than a session may idle, so it is the monitor that decides. Each look at the session renews it. */
const COOKIE_SECONDS = 60 * 86_400;
const WRONG = "The name or the password is wrong.";

export function requireAccounts({ directory }: Access): void {
  if (!directory.loginRequired) throw new Refusal(409, `This monitor has no accounts. ${directory.place.firstAccount}`);
}

/** For what a token must not do, since the result would outlive its being revoked. */
export function signedInAccount(access: Access, { pass }: FastifyRequest): StoredAccount {
  requireAccounts(access);
  if (pass?.kind !== "session") throw new Refusal(403, "A token cannot do this. Sign in with the password.");
  return pass.account;
}

export function addSessionRoutes(app: Api, { log }: Pick<Surroundings, "log">, access: Access): void {
  const { directory, passwords } = access;
  const response = { 200: api.sessionState, "4xx": refused };
  const config = { role: "anyone" } as const;

  function stateOf(actor?: Actor): api.SessionState {
    const { name = null, role = null } = actor ?? {};
    return { loginRequired: directory.loginRequired, name, role, fault: access.fault ?? null };
  }

  function setCookie({ raw }: FastifyRequest, reply: FastifyReply, secret: string): void {
    const flags = { httpOnly: true, sameSite: "strict", secure: access.isSecure(raw), path: "/" } as const;
    reply.header("set-cookie", serialize(access.cookieName, secret, { ...flags, maxAge: secret ? COOKIE_SECONDS : 0 }));
  }

  async function endSession({ raw }: FastifyRequest): Promise<void> {
    const secret = access.sessionSecretOf(raw);
    if (secret && directory.pass("session", secret))
      await directory.edit((file) => file.endSessions([digestOf(secret)]));
  }

  app.get("/api/v1/session", { config, schema: { summary: "Who is signed in", response } }, (request, reply) => {
    if (request.pass?.kind === "session") setCookie(request, reply, access.sessionSecretOf(request.raw) as string);
    return stateOf(request.actor);
  });

  app.post(
    "/api/v1/session",
    { config, schema: { summary: "Sign in, for a session cookie", body: api.signInRequest, response } },
    async (request, reply) => {
      // The account or its password may be a moment old, and from another node.
      await directory.catchUp();
      requireAccounts(access);
      const address = access.addressOf(request.raw);
      const account = await passwords.verify(request.body.name, request.body.password, address);
      if (!account) throw new Refusal(401, WRONG);
      await endSession(request);
      const secret = await directory.edit((file) => file.startSession(account, access.nowUs()));
      if (!secret) throw new Refusal(401, WRONG);
      setCookie(request, reply, secret);
      log.info({ account: account.name, address }, `"${account.name}" signed in from ${address}.`);
      return stateOf(account);
    },
  );

  app.delete("/api/v1/session", { config, schema: { summary: "Sign out", response } }, async (request, reply) => {
    requireAccounts(access);
    await endSession(request);
    setCookie(request, reply, "");
    return stateOf();
  });

  app.put(
    "/api/v1/session/password",
    {
      config: { role: "viewer" },
      schema: { summary: "Change your password, which ends your other sessions", body: api.passwordRequest, response },
    },
    async (request) => {
      const { name } = signedInAccount(access, request);
      if (!(await passwords.verify(name, request.body.current, access.addressOf(request.raw)))) {
        throw new Refusal(403, "The current password is wrong.");
      }
      const passwordHash = await passwords.hash(request.body.password);
      const keepSession = digestOf(access.sessionSecretOf(request.raw) ?? "");
      await directory.edit((file) => {
        // An admin may have set another while this one waited its turn.
        if (!file.read().sessions.some(({ digest }) => digest === keepSession))
          throw new Refusal(401, "The session has ended. Sign in again.");
        file.change(name, { passwordHash, keepSession });
      });
      log.info({ account: name }, `"${name}" changed their password.`);
      return stateOf(request.actor);
    },
  );
}
