import { z } from "zod";

/** Each may do what those before it may. */
export const role = z.enum(["viewer", "maintainer", "admin"]);
export type Role = z.infer<typeof role>;
