import { readFileSync } from "node:fs";
import { inWorkspace } from "../bench/rig/workspace.ts";
import type { Certificate } from "./certificate.ts";

/** A nats-server's TLS, with the accounts of the Compose file: `worker`, and the site `main`. The passwords are NAME-password. */
export function securedBy({ cert, key }: Certificate): string {
  const accounts = readFileSync(inWorkspace("deploy/nats/nats.conf"), "utf8")
    .replace(/^.*^(?=accounts \{)/ms, "")
    .replace("$WORKER_PASSWORD", "worker-password")
    .replace("$SITE_PASSWORD", "main-password");
  return `tls: ${JSON.stringify({ cert_file: cert, key_file: key })}\n${accounts}`;
}
