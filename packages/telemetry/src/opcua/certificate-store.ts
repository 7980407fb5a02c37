import { createPrivateKey, generateKeyPair, randomUUID, X509Certificate } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { Explained, messageOf } from "./failures.ts";
import type { Library } from "./library.ts";

/** A certificate in DER, with its key in PEM. */
export interface KeyPair {
  certificate: Buffer;
  key: string;
}

/** A PLC whose clock is behind, or was never set, must not find the certificate too new. */
const VALID = { notBefore: new Date("1970-01-02T00:00:00Z"), notAfter: new Date("2049-12-31T00:00:00Z") };

/** Keys that are being made, by file, since several endpoints start at once. */
const making = new Map<string, Promise<void>>();

export function readKeyPair(certificateFile: string, keyFile: string): KeyPair {
  try {
    const certificate = new X509Certificate(readFileSync(certificateFile));
    const key = createPrivateKey(readFileSync(keyFile));
    if (!certificate.checkPrivateKey(key)) throw new Error("they do not belong together");
    return { certificate: certificate.raw, key: key.export({ type: "pkcs8", format: "pem" }).toString() };
  } catch (error) {
    throw new Explained(
      `${certificateFile} and ${keyFile} cannot be used (${messageOf(error)}). They must be a certificate and its PEM key, without a passphrase`,
    );
  }
}

/** Raceway's own certificate, and those of servers. A server is trusted when its very certificate lies in `trusted`. */
export class CertificateStore {
  readonly ownFile: string;
  readonly #keyFile: string;
  readonly #folder: string;

  constructor(dataFolder: string) {
    this.#folder = resolve(dataFolder, "opcua");
    this.ownFile = join(this.#folder, "own", "raceway.der");
    this.#keyFile = join(this.#folder, "own", "raceway.key");
  }

  /** Made once. The applicationUri is the one in the certificate, so another host name changes nothing. */
  async own(ua: Library): Promise<KeyPair> {
    if (!existsSync(this.ownFile)) {
      if (!making.has(this.ownFile)) making.set(this.ownFile, this.#make(ua));
      await making.get(this.ownFile)?.finally(() => making.delete(this.ownFile));
    }
    return readKeyPair(this.ownFile, this.#keyFile);
  }

  /** Throws unless the server is trusted. The folder is read each time, so a moved file needs no restart. */
  checkTrust(chain: Buffer, url: string): void {
    const certificate = new X509Certificate(chain);
    const [trusted, rejected] = [this.#subfolder("trusted"), this.#subfolder("rejected")];
    if (readdirSync(trusted).some((name) => holds(join(trusted, name), certificate))) return;

    const server = `${new URL(url).host.replace(/[^\w.-]+/g, "_")}-`;
    const thumbprint = certificate.fingerprint.replaceAll(":", "");
    const name = `${server}${thumbprint.slice(0, 8)}.der`;
    // A server that makes a new certificate at each start must not fill the disk.
    for (const old of readdirSync(rejected)) if (old.startsWith(server) && old !== name) rmSync(join(rejected, old));
    if (!holds(join(rejected, name), certificate)) writeFileSync(join(rejected, name), certificate.raw);
    throw new Explained(
      `its certificate is not trusted yet. If the PLC shows the SHA-1 thumbprint ${thumbprint}, move ${join(rejected, name)} into ${trusted}. ` +
        `If the PLC checks its clients, add ${this.ownFile} to its trusted certificates too`,
    );
  }

  explainDistrust(own: KeyPair): string {
    const thumbprint = new X509Certificate(own.certificate).fingerprint.replaceAll(":", "");
    return (
      `it refused the secure connection, most likely because it does not trust Raceway. Add ${this.ownFile} to the PLC's trusted certificates, ` +
      `or move the one with the SHA-1 thumbprint ${thumbprint} there from its rejected ones`
    );
  }

  #subfolder(name: string): string {
    const folder = join(this.#folder, name);
    mkdirSync(folder, { recursive: true });
    return folder;
  }

  async #make({ crypto_utils: crypto }: Library): Promise<void> {
    const { privateKey } = await promisify(generateKeyPair)("rsa", { modulusLength: 2048 });
    const key = privateKey.export({ type: "pkcs8", format: "pem" }).toString();
    const { cert } = await crypto.createSelfSignedCertificate({
      ...VALID,
      privateKey: await crypto.pemToPrivateKey(key),
      subject: "/CN=Raceway/O=Raceway",
      applicationUri: `urn:raceway:${randomUUID()}`,
      dns: [hostname()],
      purpose: crypto.CertificatePurpose.ForApplication,
    });
    this.#subfolder("own");
    // The certificate comes last and whole, so that it is never there without its key.
    writeFileSync(this.#keyFile, key, { mode: 0o600, flush: true });
    writeFileSync(`${this.ownFile}.new`, new X509Certificate(cert).raw, { flush: true });
    renameSync(`${this.ownFile}.new`, this.ownFile);
  }
}

function holds(file: string, certificate: X509Certificate): boolean {
  try {
    return new X509Certificate(readFileSync(file)).raw.equals(certificate.raw);
  } catch {
    return false;
  }
}
