import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { findProgram } from "./programs.ts";

export interface Certificate {
  cert: string;
  key: string;
}

/** For 127.0.0.1 and localhost, signed by itself, and good for 30 days. */
export function makeCertificate(folder: string, { passphrase = "", keyType = "ec" } = {}): Certificate {
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = "req -x509 -days 30 -subj /CN=test -addext subjectAltName=IP:127.0.0.1,DNS:localhost";
  const newKey = ["-newkey", keyType, ...(keyType === "ec" ? ["-pkeyopt", "ec_paramgen_curve:P-256"] : [])];
  const lock = passphrase ? ["-passout", `pass:${passphrase}`] : ["-nodes"];
  const args = [...request.split(" "), ...newKey, ...lock, "-keyout", key, "-out", cert];
  execFileSync(findProgram("openssl") ?? "openssl", args, { stdio: "ignore" });
  return { cert, key };
}
