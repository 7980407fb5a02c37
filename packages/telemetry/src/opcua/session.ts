import type { Socket } from "node:net";
import type { OpcuaAccess } from "@raceway/config";
import type { ClientSession, DataValue, OPCUAClient, OPCUAClientOptions, UserIdentityInfo } from "node-opcua";
import { type CertificateStore, type KeyPair, readKeyPair } from "./certificate-store.ts";
import { chooseEndpoint, type EndpointChoice } from "./endpoint-choice.ts";
import { Explained, mayBeDistrust } from "./failures.ts";
import type { Library } from "./library.ts";
import { Watchdog } from "./watchdog.ts";

interface Answer {
  responseHeader: { timestamp: Date | null };
}

/** What node-opcua's session has, and its public type leaves out. */
interface RawSession extends ClientSession {
  performMessageTransaction(request: object, done: (error: Error | null, answer?: Answer) => void): void;
}

export const SILENCE_MS = 5000;
/** A session that could not be closed holds one of the PLC's few places for this long. */
const SESSION_TIMEOUT_MS = 10_000;
const FAREWELL_MS = 750;
/** The watchdog is the judge of silence. These only outlast it. */
const LIBRARY_TIMEOUT_MS = 300_000;

/**
 * One try at one session. node-opcua's own reconnection is off, since it neither resolves nodes again nor notices items
 * that stay dead: after any failure, all of this is closed and built anew.
 */
export class Session {
  readonly ua: Library;
  readonly watchdog: Watchdog;
  /** Resolves with the reason, once nothing more can be done with the session. */
  readonly ended: Promise<unknown>;
  /** By the server's clock. */
  lastAnswerTime: Date | null = null;
  /** Once there is a subscription, only its answers show that the link is alive. */
  anyAnswerCounts = true;
  readonly #access: OpcuaAccess;
  readonly #store: CertificateStore;
  readonly #transports: object[] = [];
  readonly #waiting = new Set<(reason: unknown) => void>();
  /** The first structure holds up the subscription while all the server's types are read, which can take long. */
  #decoding = 0;
  #client: OPCUAClient | undefined;
  #session: RawSession | undefined;
  #end: { reason: unknown } | undefined;
  #announceEnd: (reason: unknown) => void = () => {};

  constructor(ua: Library, access: OpcuaAccess, store: CertificateStore, silenceMs = SILENCE_MS) {
    this.ua = ua;
    this.#access = access;
    this.#store = store;
    this.ended = new Promise((resolve) => {
      this.#announceEnd = resolve;
    });
    this.watchdog = new Watchdog(silenceMs, (reason) => this.end(reason));
  }

  get isEnded(): boolean {
    return this.#end !== undefined;
  }

  /** Only the configured address is ever dialled, whatever the server calls itself. */
  async open(own: KeyPair): Promise<EndpointChoice> {
    const { url } = this.#access;
    const scout = await this.#connect(own, {});
    const choice = chooseEndpoint(await this.#unlessEnded(scout.getEndpoints()), this.#access);
    const { endpoint, token, isSecure, needsTrust } = choice;
    if (needsTrust) this.#store.checkTrust(endpoint.serverCertificate, url);
    const user = this.#user();
    await this.#disconnect();

    // A small PLC takes seconds over the keys.
    const { patienceMs } = this.watchdog;
    if (isSecure) this.watchdog.patienceMs *= 2;
    try {
      const client = await this.#connect(own, {
        securityMode: endpoint.securityMode,
        securityPolicy: endpoint.securityPolicyUri ?? undefined,
        serverCertificate: needsTrust ? endpoint.serverCertificate : undefined,
      });
      // node-opcua picks the login's protection from this list, and might pick none. It is left one choice.
      const known = await this.#unlessEnded(client.getEndpoints());
      known.splice(0, known.length, Object.assign(endpoint, { userIdentityTokens: [token] }));
      this.#session = (await this.#unlessEnded(client.createSession(user))) as RawSession;
      client.on("close", () => this.end(new Explained("the connection was closed")));
    } catch (error) {
      throw isSecure && mayBeDistrust(error) ? new Explained(this.#store.explainDistrust(own)) : error;
    }
    this.watchdog.patienceMs = patienceMs;
    return choice;
  }

  request<Response extends Answer>(request: object): Promise<Response> {
    return this.#unlessEnded(
      new Promise<Response>((resolve, reject) => {
        if (!this.#session || this.#end) return reject(this.#end?.reason);
        this.#session.performMessageTransaction(request, (error, answer) => {
          if (error || !answer) return reject(error);
          this.lastAnswerTime = answer.responseHeader.timestamp;
          resolve(answer as Response);
        });
      }),
    );
  }

  /** Decodes in place the structures among the values, by the definitions that the server gives. */
  async decode(values: DataValue[]): Promise<void> {
    if (!this.#session) return;
    this.#decoding++;
    try {
      await this.#unlessEnded(this.ua.promoteOpaqueStructure(this.#session, values));
    } finally {
      this.#decoding--;
    }
  }

  end(reason: unknown): void {
    if (this.#end) return;
    this.#end = { reason };
    this.watchdog.stop();
    this.#announceEnd(reason);
    for (const reject of this.#waiting) reject(reason);
  }

  /** Never throws, and never waits long for a server that is gone. */
  async close(): Promise<void> {
    this.end(new Explained("the session was closed"));
    if (this.#session) await briefly(this.#client?.closeSession(this.#session, true));
    this.#session = undefined;
    await this.#disconnect();
  }

  async #disconnect(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await briefly(client?.disconnect());
    for (const transport of this.#transports.splice(0)) (transport as { _socket?: Socket })._socket?.destroy();
  }

  async #connect({ certificate, key }: KeyPair, security: OPCUAClientOptions): Promise<OPCUAClient> {
    if (this.#end) throw this.#end.reason;
    const { ua } = this;
    const privateKey = ua.crypto_utils.makePrivateKeyFromPem(key);
    const client = ua.OPCUAClient.create({
      ...security,
      applicationName: "Raceway",
      clientName: "Raceway",
      certificateKeyPairProvider: {
        getCertificate: () => certificate,
        getCertificateChain: () => [certificate],
        getPrivateKey: () => privateKey,
      },
      connectionStrategy: { maxRetry: 0 },
      endpointMustExist: false,
      keepPendingSessionsOnDisconnect: true,
      requestedSessionTimeout: SESSION_TIMEOUT_MS,
      defaultTransactionTimeout: LIBRARY_TIMEOUT_MS,
      transportTimeout: LIBRARY_TIMEOUT_MS,
      transportFactory: {
        create: (settings) => {
          const transport = ua.defaultClientTransportFactory.create(settings);
          this.#transports.push(transport);
          return transport;
        },
      },
    });
    this.#client = client;
    client.on("receive_response", () => {
      if (this.anyAnswerCounts || this.#decoding > 0) this.watchdog.feed();
    });
    await this.#unlessEnded(client.connect(this.#access.url));
    return client;
  }

  #user(): UserIdentityInfo {
    const { UserTokenType } = this.ua;
    const { username, password = "", userCertificate } = this.#access;
    if (userCertificate) {
      const { certificate, key } = readKeyPair(userCertificate.cert, userCertificate.key);
      return { type: UserTokenType.Certificate, certificateData: certificate, privateKey: key };
    }
    if (username === undefined) return { type: UserTokenType.Anonymous };
    return { type: UserTokenType.UserName, userName: username, password };
  }

  /** Not a race with `ended`, which would keep every request of a year in memory. */
  #unlessEnded<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#end) reject(this.#end.reason);
      this.#waiting.add(reject);
      work.then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }
}

async function briefly(work: Promise<unknown> | undefined): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((resolve) => {
    timer = setTimeout(resolve, FAREWELL_MS);
  });
  await Promise.race([work?.catch(() => undefined), late]);
  clearTimeout(timer);
}
