import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inWorkspace } from "../bench/rig/workspace.ts";
import { findProgram } from "./programs.ts";

export interface Certificate {
  cert: string;
  key: string;
}

/** For 127.0.0.1, signed by itself. */
export function makeCertificate(folder: string): Certificate {
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  const args = [...request.split(" "), "-keyout", key, "-out", cert];
  execFileSync(findProgram("openssl") ?? "openssl", args, { stdio: "ignore" });
  return { cert, key };
}

/** A nats-server's TLS, with the accounts of the Compose file: `worker`, and the site `main`. The passwords are NAME-password. */
export function securedBy({ cert, key }: Certificate): string {
  const accounts = readFileSync(inWorkspace("deploy/nats/nats.conf"), "utf8")
    .replace(/^.*^(?=accounts \{)/ms, "")
    .replace("$WORKER_PASSWORD", "worker-password")
    .replace("$SITE_PASSWORD", "main-password");
  return `tls: ${JSON.stringify({ cert_file: cert, key_file: key })}\n${accounts}`;
}
