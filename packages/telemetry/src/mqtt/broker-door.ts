import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { AuthenticateError, Client } from "aedes";
import type { Observable } from "rxjs";
import { quoted } from "../excerpt.ts";

export interface BrokerGrant {
  account: string;
  /** As they are now. Undefined once the credentials no longer hold. */
  rights(): "subscribe" | "publish" | undefined;
}

export interface BrokerLogin {
  /** Undefined for wrong credentials. Rejects when they cannot be checked just now. */
  admit(username: string | undefined, password: string | undefined, address: string): Promise<BrokerGrant | undefined>;
  /** Some grants may have ended. */
  changed$: Observable<void>;
}

/** What the monitor's own clients sign in with. It never leaves the process. */
export const OWN_LOGIN = { username: "raceway monitor", password: randomBytes(32).toString("base64url") };

const OWN_GRANT: BrokerGrant = { account: "", rights: () => "publish" };
const UNAVAILABLE = 3;
const NOT_AUTHORIZED = 5;

function isOwn(password: Buffer | string = ""): boolean {
  const digest = (secret: Buffer | string): Buffer => createHash("sha256").update(secret).digest();
  return timingSafeEqual(digest(password), digest(OWN_LOGIN.password));
}

/** Who is let in to a broker that requires credentials, and what they may publish. */
export class BrokerDoor {
  readonly #login: BrokerLogin;
  readonly #remark: (text: string) => void;
  readonly #grants = new WeakMap<Client, BrokerGrant>();
  readonly #connected = new Set<Client>();

  constructor(login: BrokerLogin, remark: (text: string) => void) {
    this.#login = login;
    this.#remark = remark;
  }

  /** Gives the refusal, if there is one. */
  async admit(
    client: Client,
    username: string | undefined,
    password: Buffer | undefined,
    address: string,
  ): Promise<AuthenticateError | null> {
    const refuse = (returnCode: number, why: string): AuthenticateError => {
      this.#remark(`A client at ${address} was refused: ${why}.`);
      return Object.assign(new Error(why), { returnCode });
    };
    let grant: BrokerGrant | undefined;
    try {
      grant = isOwn(password) ? OWN_GRANT : await this.#login.admit(username, password?.toString(), address);
    } catch {
      return refuse(UNAVAILABLE, "its password could not be checked, as after too many wrong ones");
    }
    if (!grant?.rights()) {
      return refuse(NOT_AUTHORIZED, password ? "its credentials are wrong" : "it gave no password or token");
    }
    // A client evicts any other with its id, and a viewer must not be able to evict a PLC or the monitor.
    client.id = JSON.stringify([grant.account, grant.rights(), client.id]);
    this.#grants.set(client, grant);
    if (!client.conn.destroyed) this.#connected.add(client);
    client.conn.once("close", () => this.#connected.delete(client));
    return null;
  }

  /** `isOutput`: only the monitor itself speaks on this topic. */
  refusalToPublish(client: Client | null, isOutput: boolean): Error | undefined {
    const grant = client ? this.#grants.get(client) : undefined;
    const rights = grant?.rights();
    if (grant === OWN_GRANT || (rights === "publish" && !isOutput)) return undefined;
    const why = rights === "publish" ? "only the monitor publishes its outputs" : "that needs the role maintainer";
    if (grant && rights) this.#remark(`A message from ${quoted(grant.account, 64)} was refused: ${why}.`);
    return new Error(why);
  }

  dropRevoked(): void {
    for (const client of this.#connected) if (!this.#grants.get(client)?.rights()) client.close();
  }
}
