import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { decodeText, InputError, reasonOf, type TlsSpec } from "@raceway/config";
import { DAY_US } from "@raceway/twin";
import type { Logger } from "pino";
import { BehaviorSubject } from "rxjs";

const WARNING_DAYS = 14;

export interface KeyPair {
  cert: string;
  key: string;
}

function readPem(files: TlsSpec, name: keyof KeyPair): string {
  try {
    return decodeText(readFileSync(files[name]));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason = { ENOENT: "there is no such file", EACCES: "this user may not read it" }[code ?? ""] ?? code;
    throw new InputError(`web.tls.${name}: ${files[name]} cannot be read: ${reason}.`);
  }
}

function readKeyPair(files: TlsSpec): KeyPair {
  const pair = { cert: readPem(files, "cert"), key: readPem(files, "key") };
  let certificate: X509Certificate;
  let key: KeyObject;
  try {
    certificate = new X509Certificate(pair.cert);
  } catch {
    throw new InputError(
      `web.tls.cert: ${files.cert} holds no PEM certificate, which starts with -----BEGIN CERTIFICATE-----. openssl converts .cer and .pfx files.`,
    );
  }
  try {
    if (pair.key.includes("ENCRYPTED")) throw new Error();
    key = createPrivateKey(pair.key);
  } catch {
    const problem = pair.key.includes("ENCRYPTED")
      ? "has a passphrase. Remove it with: openssl pkey -in OLD -out NEW"
      : "holds no PEM private key, which starts with a line like -----BEGIN PRIVATE KEY-----.";
    throw new InputError(`web.tls.key: ${files.key} ${problem}`);
  }
  if (!certificate.checkPrivateKey(key)) {
    throw new InputError(
      `web.tls.key: ${files.key} is not the key of ${files.cert}. In a chain, the monitor's own certificate comes first.`,
    );
  }
  try {
    createSecureContext(pair);
  } catch (error) {
    throw new InputError(`web.tls: ${files.cert} and its key cannot be used: ${reasonOf(error)}.`);
  }
  return pair;
}

/** The monitor's TLS identity. Files that are renewed are taken up, and until they fit the old ones serve. */
export class Certificate {
  readonly pair$: BehaviorSubject<KeyPair>;
  readonly #log: Logger;
  readonly #nowUs: () => number;
  #lastFault: string | undefined;
  #lastWarning: string | undefined;

  constructor(files: TlsSpec, log: Logger, nowUs: () => number) {
    this.#log = log;
    this.#nowUs = nowUs;
    this.pair$ = new BehaviorSubject(readKeyPair(files));
    this.#watchDates(files);
  }

  refresh(files: TlsSpec): void {
    try {
      const { cert, key } = this.pair$.value;
      if (readPem(files, "cert") !== cert || readPem(files, "key") !== key) {
        this.pair$.next(readKeyPair(files));
        this.#log.info(`The renewed certificate ${files.cert} is in use.`);
      }
      this.#lastFault = undefined;
    } catch (error) {
      if (reasonOf(error) !== this.#lastFault) this.#log.warn(`${reasonOf(error)} The certificate in use stays.`);
      this.#lastFault = reasonOf(error);
    }
    this.#watchDates(files);
  }

  /** Once a day. A date never stops the start, since the count would stop with it. */
  #watchDates(files: TlsSpec): void {
    const { validFrom, validTo } = new X509Certificate(this.pair$.value.cert);
    const daysUntil = (date: string): number => (Date.parse(date) * 1000 - this.#nowUs()) / DAY_US;
    const dayOf = (date: string): string => new Date(date).toISOString().slice(0, 10);
    const tell = (level: "warn" | "error", problem: string): void => {
      const warning = `${Math.floor(this.#nowUs() / DAY_US)} ${problem}`;
      if (warning !== this.#lastWarning) this.#log[level](`web.tls.cert: ${files.cert} ${problem}`);
      this.#lastWarning = warning;
    };
    const renew = "Replace the files; no restart is needed.";
    if (daysUntil(validTo) < 0) tell("error", `expired on ${dayOf(validTo)}, so browsers and PLCs refuse it. ${renew}`);
    else if (daysUntil(validFrom) > 0) tell("error", `is not valid until ${dayOf(validFrom)}. Check the clock.`);
    else if (daysUntil(validTo) < WARNING_DAYS) tell("warn", `expires on ${dayOf(validTo)}. ${renew}`);
  }
}
