import { execFileSync } from "node:child_process";
import { join } from "node:path";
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

/** A nats-server's TLS and users: `worker`, and one for each site. Each has the password NAME-password. */
export function securedFor(cluster: string, sites: string[], { cert, key }: Certificate): string {
  const users = sites.map((site) => ({
    user: site,
    password: `${site}-password`,
    permissions: {
      publish: [`${cluster}.in.*.site.${site}`, `${cluster}.admit.*.${site}`, `${cluster}.status.${site}`],
      subscribe: [`${cluster}.inbox.${site}.>`],
    },
  }));
  const authorization = { users: [{ user: "worker", password: "worker-password" }, ...users] };
  return `tls: ${JSON.stringify({ cert_file: cert, key_file: key })}\nauthorization: ${JSON.stringify(authorization)}`;
}
