import { createHash } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { InputError, type WebSpec } from "@raceway/config";
import type { BrokerAccess } from "@raceway/telemetry";
import { parse as parseCookies } from "cookie";
import { distinctUntilChanged, interval, type Observable, Subscription } from "rxjs";
import type { FleetSurroundings } from "../surroundings.ts";
import type { Actor } from "../web/api.ts";
import { brokerLogin } from "./broker-login.ts";
import { Certificate } from "./certificate.ts";
import type { Directory, Pass } from "./directory.ts";
import { FolderDirectory } from "./folder-directory.ts";
import { isLoopback, urlHostOf } from "./loopback.ts";
import { clientAddress, foreignOrigin, notLocal } from "./origin.ts";
import { PasswordCheck } from "./password-check.ts";

const TICK_MS = 500;
const CERTIFICATE_MS = 2000;

/** `pass` is left out on a monitor without accounts. */
export type Admission = { actor: Actor; pass?: Pass } | { status: 401 | 403; reason: string };

/** `isBrokerOnly`: it serves no dashboard, and the broker gives its own warnings. */
type AccessSurroundings = Pick<FleetSurroundings, "plant$" | "dataFolder" | "host" | "log"> & {
  isBrokerOnly?: boolean;
};

/** Who may come in: over HTTP, socket.io and MQTT. */
export class Access {
  /** Someone who was admitted may no longer be. Open connections must be admitted again. */
  readonly changed$: Observable<void>;
  readonly broker: BrokerAccess;
  readonly scheme: "http" | "https";
  /** What goes in the monitor's URLs for the address that it listens on. */
  readonly urlHost: string;
  readonly certificate: Certificate | undefined;
  readonly directory: Directory;
  readonly passwords: PasswordCheck;
  readonly nowUs: () => number;
  readonly #around: AccessSurroundings;
  readonly #subscription = new Subscription();

  constructor(
    around: AccessSurroundings,
    nowUs: () => number,
    directory: Directory = new FolderDirectory(around.dataFolder, around.log, nowUs),
  ) {
    const { host, log, plant$ } = around;
    this.#around = around;
    const { tls } = this.#web;
    this.scheme = tls ? "https" : "http";
    this.urlHost = urlHostOf(host);
    this.directory = directory;
    this.nowUs = nowUs;
    if (!isLoopback(host) && this.directory.isEmpty) {
      throw new InputError(
        `--host ${host}: without accounts Raceway listens on loopback only, and ${directory.place.name} has none. Add one with: raceway user add NAME ${directory.place.argument}`,
      );
    }
    this.certificate = tls && new Certificate(tls, log, nowUs);
    this.passwords = new PasswordCheck(this.directory, log, nowUs);
    this.changed$ = this.directory.changed$;
    const { certificate } = this;
    this.broker = {
      login: isLoopback(host) ? undefined : brokerLogin(this.directory, this.passwords),
      tls:
        certificate && tls?.mqttPort !== undefined
          ? { port: tls.mqttPort, pair$: certificate.pair$, plainOnLoopback: !isLoopback(host) && !tls.keepPlainMqtt }
          : undefined,
      urlHost: this.urlHost,
      warn: (message) => log.warn(message),
    };

    this.#subscription.add(interval(TICK_MS).subscribe(() => this.directory.tick()));
    if (tls)
      this.#subscription.add(interval(CERTIFICATE_MS).subscribe(() => certificate?.refresh(this.#web.tls ?? tls)));
    const perAddress$ = plant$.pipe(distinctUntilChanged((a, b) => a.web?.publicUrl === b.web?.publicUrl));
    this.#subscription.add(perAddress$.subscribe(() => this.#warn()));
  }

  /** Cookies do not keep to a port, so each monitor on a host needs a name of its own. */
  get cookieName(): string {
    const identity = createHash("sha256").update(this.directory.identity);
    return `raceway-${identity.digest("hex").slice(0, 12)}`;
  }

  /** To be awaited before `admit`: another node may have made this session or token a moment ago. */
  async lookUp(request: IncomingMessage, token?: unknown): Promise<void> {
    const { secret } = this.#credentialOf(request, token);
    if (typeof secret === "string" && !this.directory.knows(secret)) await this.directory.catchUp();
  }

  /** `token` is what a socket.io client gave as `auth.token`. */
  admit(request: IncomingMessage, token?: unknown): Admission {
    const { directory } = this;
    directory.refresh();
    const foreign =
      (directory.loginRequired ? undefined : notLocal(request, directory.place.firstAccount)) ??
      foreignOrigin(request.headers, this.scheme, this.#web.publicUrl);
    if (foreign) return { status: 403, reason: foreign };
    if (!directory.loginRequired) return { actor: { name: null, role: "admin" } };

    const { kind, secret } = this.#credentialOf(request, token);
    const pass = typeof secret === "string" ? directory.pass(kind, secret) : undefined;
    if (pass) return { actor: { name: pass.account.name, role: pass.role }, pass };
    const reasons = {
      token: "This token is not known. It may have been revoked.",
      session: secret ? "The session has ended. Sign in again." : "Sign in, or send Authorization: Bearer TOKEN.",
    };
    return { status: 401, reason: this.fault ?? reasons[kind] };
  }

  /** Why nobody can sign in, in words for anyone to read. */
  get fault(): string | undefined {
    const { fault, loginRequired, isEmpty } = this.directory;
    if (fault) return this.directory.place.unreadable;
    return loginRequired && isEmpty
      ? `This monitor requires login, and has no account. ${this.directory.place.firstAccount}`
      : undefined;
  }

  sessionSecretOf({ headers }: IncomingMessage): string | undefined {
    return parseCookies(headers.cookie ?? "")[this.cookieName];
  }

  addressOf(request: IncomingMessage): string {
    return clientAddress(request, this.#web);
  }

  /** Whether the browser's own connection is encrypted, if only as far as a proxy. */
  isSecure({ headers }: IncomingMessage): boolean {
    const { publicUrl } = this.#web;
    if (this.scheme === "https" || headers["x-forwarded-proto"] === "https") return true;
    if (headers.origin !== undefined) return headers.origin.startsWith("https:");
    return publicUrl?.startsWith("https:") === true && new URL(publicUrl).host === headers.host;
  }

  close(): void {
    this.#subscription.unsubscribe();
    this.directory.close();
  }

  #credentialOf(request: IncomingMessage, token: unknown): { kind: Pass["kind"]; secret: unknown } {
    // Any other kind of Authorization is meant for a proxy in front.
    const given = token ?? /^Bearer +(.*)$/i.exec(request.headers.authorization ?? "")?.[1];
    if (given !== undefined) return { kind: "token", secret: given };
    return { kind: "session", secret: this.sessionSecretOf(request) };
  }

  get #web(): WebSpec {
    return this.#around.plant$.value.web ?? {};
  }

  #warn(): void {
    const { host, log } = this.#around;
    const { publicUrl } = this.#web;
    const tls = this.scheme === "https";
    const isPublished = publicUrl !== undefined && !isLoopback(new URL(publicUrl).hostname);
    if (this.fault) log.warn(this.fault);
    if (this.#around.isBrokerOnly) return;
    if (isPublished && !this.directory.loginRequired) {
      log.warn(`Nobody can open ${publicUrl} until there are accounts. ${this.directory.place.firstAccount}`);
    }
    if ((!isLoopback(host) && !tls) || (isPublished && publicUrl.startsWith("http:") && this.directory.loginRequired)) {
      log.warn("The dashboard is served without TLS, so passwords and tokens cross the network in clear. Set web.tls.");
    }
  }
}
