import { readFileSync } from "node:fs";
import { type ClientRequest, Agent as HttpAgent } from "node:http";
import { Agent as HttpsAgent } from "node:https";
import type { InfluxSpec } from "@raceway/config";
import type { InfluxDB, IPoolOptions, TimePrecision } from "influx";
import { networkFault } from "../notifications/faults.ts";
import type { Point, Policy } from "./point.ts";

const TIMEOUT_MS = 15_000;
const LONGEST_ANSWER = 1_000_000;
/** The client's own `n` is InfluxDB 1's spelling alone. */
const NANOSECONDS = "ns" as TimePrecision;
/** Trying again is the sender's business. The client's timers would also hold up a stop. */
const NO_BACKOFF: NonNullable<IPoolOptions["backoff"]> = {
  getDelay: () => 0,
  next: () => NO_BACKOFF,
  reset: () => NO_BACKOFF,
};

/** A request that failed. Its message holds no credential. */
export class InfluxFault extends Error {
  /** Of HTTP. Undefined without an answer. */
  status: number | undefined;
  /** What InfluxDB said, in full. Empty if the answer was not InfluxDB's. It may repeat a credential. */
  said = "";
  retryAfterSeconds = 0;
}

interface Answer {
  status?: number;
  body: string;
  retryAfter?: string;
}

/** The `influx` client, for one request at a time. */
export class Connection {
  readonly #spec: InfluxSpec;
  readonly #closed = new AbortController();
  #agent: HttpAgent | undefined;
  #client: InfluxDB | undefined;
  #answer: Answer = { body: "" };

  constructor(spec: InfluxSpec) {
    this.#spec = spec;
  }

  /** Without a policy, into the database's default one. */
  write(points: Point[], retentionPolicy: Policy | undefined): Promise<void> {
    const options = { retentionPolicy, precision: NANOSECONDS };
    return this.#ask((client) => client.writePoints(points.map(withTextQuoted), options));
  }

  query<Row>(statement: string): Promise<Row[]> {
    return this.#ask((client) => client.query<Row>(statement, { method: "POST" }));
  }

  /** Ends the request under way. */
  close(): void {
    this.#closed.abort();
    this.#agent?.destroy();
  }

  async #ask<Result>(request: (client: InfluxDB) => Promise<Result>): Promise<Result> {
    this.#answer = { body: "" };
    const { signal } = this.#closed;
    // The client would wait for ever for the rest of an answer that broke off.
    let giveUp = (): void => undefined;
    const givenUp = new Promise<never>((_, reject) => {
      giveUp = () => reject(new InfluxFault(`The server did not answer within ${TIMEOUT_MS / 1000} s.`));
    });
    givenUp.catch(() => this.#agent?.destroy());
    const timer = setTimeout(giveUp, TIMEOUT_MS);
    signal.addEventListener("abort", giveUp);
    try {
      this.#client ??= await this.#open();
      signal.throwIfAborted();
      return await Promise.race([request(this.#client), givenUp]);
    } catch (error) {
      throw error instanceof InfluxFault ? error : this.#faultOf(error);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", giveUp);
    }
  }

  async #open(): Promise<InfluxDB> {
    const { InfluxDB } = (await import("influx")).default;
    const { database, username, password, token, ca } = this.#spec;
    const { protocol, hostname, port, pathname } = new URL(this.#spec.url);
    const isSecure = protocol === "https:";
    this.#agent = isSecure ? new HttpsAgent({ ca: ca && readFileSync(ca) }) : new HttpAgent();
    this.#overhear(this.#agent);
    const options = {
      agent: this.#agent,
      hostname: hostname.replace(/^\[|\]$/g, ""),
      headers: token ? { Authorization: `Token ${token}` } : {},
    };
    const address = { host: hostname, port: Number(port || (isSecure ? 443 : 80)), path: pathname };
    return new InfluxDB({
      hosts: [{ ...address, protocol: isSecure ? "https" : "http", options }],
      database,
      // Given none, the client would sign in as root.
      username: username ?? (null as never),
      password,
      pool: { maxRetries: 0, backoff: NO_BACKOFF, requestTimeout: 2 * TIMEOUT_MS },
    });
  }

  /** The client throws away the body of a 5xx, which is how InfluxDB tells of a missing policy, and all headers. */
  #overhear(agent: HttpAgent): void {
    const hooked = agent as HttpAgent & { addRequest(request: ClientRequest, options: object): void };
    const addRequest = hooked.addRequest.bind(agent);
    hooked.addRequest = (request, options) => {
      const answer = this.#answer;
      request.once("response", (response) => {
        answer.status = response.statusCode;
        answer.retryAfter = response.headers["retry-after"];
        response.on("data", (chunk) => {
          if (answer.body.length < LONGEST_ANSWER) answer.body += chunk;
        });
      });
      addRequest(request, options);
    };
  }

  #faultOf(error: unknown): InfluxFault {
    const { status, body, retryAfter } = this.#answer;
    if (status === undefined) return new InfluxFault(networkFault(error).reason);
    const said = errorIn(body);
    const retryAfterSeconds = Number(retryAfter) || 0;
    return Object.assign(new InfluxFault(this.#explain(status, said)), { status, said, retryAfterSeconds });
  }

  #explain(status: number, said: string): string {
    const { username = "", password, token, database } = this.#spec;
    if (status === 401) return "The server did not accept the credentials. Check username and password, or token.";
    if (status === 403) return `These credentials may not write to ${database}. Grant that on the server.`;
    if (!said && status >= 429) return `The server answered with HTTP ${status}.`;
    if (!said) return `The answer (HTTP ${status}) was not InfluxDB's. Check the url, and whether it needs https.`;
    const secrets = [password && Buffer.from(`${username}:${password}`).toString("base64"), password, token];
    const shown = secrets.reduce<string>((text, secret) => (secret ? text.replaceAll(secret, "…") : text), said);
    return `InfluxDB answered: ${shown.replace(/[\s\p{Cc}]+/gu, " ").slice(0, 300)}.`;
  }
}

/** InfluxDB 1 and 3 call it `error`, and 2 `message`. */
function errorIn(body: string): string {
  try {
    const answer = JSON.parse(body);
    const said = answer.error ?? answer.message ?? answer.results?.[0]?.error;
    return typeof said === "string" ? said : "";
  } catch {
    return "";
  }
}

/** The client's quoting doubles a backslash before an apostrophe. It writes any object as its `toString` gives it. */
function withTextQuoted(point: Point): Omit<Point, "fields"> & { fields: Record<string, unknown> } {
  const fields: Record<string, unknown> = { ...point.fields };
  for (const [name, value] of Object.entries(fields)) {
    if (typeof value === "string") fields[name] = { toString: () => `"${value.replace(/["\\]/g, "\\$&")}"` };
  }
  return { ...point, fields };
}
