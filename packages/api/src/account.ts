import { z } from "zod";
import { instant } from "./common.ts";

/** Each may do what those before it may. */
export const role = z.enum(["viewer", "maintainer", "admin"]);
export type Role = z.infer<typeof role>;

export const sessionState = z.object({
  loginRequired: z.boolean(),
  name: z.string().nullable(),
  role: role.nullable().describe("Null until someone has signed in"),
  fault: z.string().nullable().describe("Why nobody can sign in"),
});
export type SessionState = z.infer<typeof sessionState>;

const typed = z.string().max(1024);
const password = typed.meta({ format: "password" });

export const signInRequest = z.strictObject({ name: typed, password });
export const passwordRequest = z.strictObject({ current: password, password });
export const accountRequest = z.strictObject({ name: typed, role, password });
export const accountChange = z
  .strictObject({ role: role.optional(), password: password.optional() })
  .refine((change) => change.role !== undefined || change.password !== undefined, "Give a role or a password");
export const tokenRequest = z.strictObject({ name: typed, role: role.default("viewer") });

export const account = z.object({ name: z.string(), role, createdAt: instant });
export type Account = z.infer<typeof account>;

export const apiToken = z.object({
  id: z.string(),
  account: z.string(),
  name: z.string(),
  role: role.describe("Never more than its account has now"),
  createdAt: instant,
  lastUsedAt: instant.nullable().describe("To within an hour"),
});
export type ApiToken = z.infer<typeof apiToken>;

export const newApiToken = apiToken.extend({ token: z.string().describe("Shown this once") });
export type NewApiToken = z.infer<typeof newApiToken>;
