import type { OpcuaAccess } from "@raceway/config";
import { BehaviorSubject } from "rxjs";
import type { LinkStatus } from "../source.ts";
import type { AxisFeed } from "./axis-feed.ts";
import { CertificateStore } from "./certificate-store.ts";
import type { EndpointChoice } from "./endpoint-choice.ts";
import { explainFailure } from "./failures.ts";
import { loadLibrary } from "./library.ts";
import { Session, SILENCE_MS } from "./session.ts";
import { Watch } from "./watch.ts";

export interface LinkOptions {
  dataFolder: string;
  /** How long a server may be silent. The other waits are shares of it. */
  silenceMs?: number;
  nowUs?: () => number;
}

/** The one session with an endpoint, for all the sources that name it. It is built anew after every failure, for ever. */
export class ServerLink {
  readonly feeds: AxisFeed[] = [];
  /** Also repeats itself, since the nodes that can be read may have changed. */
  readonly status$: BehaviorSubject<LinkStatus>;
  current: { choice: EndpointChoice; watch: Watch } | undefined;
  readonly #access: OpcuaAccess;
  readonly #store: CertificateStore;
  readonly #silenceMs: number;
  readonly #nowUs: () => number;
  #session: Session | undefined;
  #running: Promise<void> | undefined;
  #isStopped = false;
  #wake: () => void = () => {};

  constructor(
    access: OpcuaAccess,
    { dataFolder, silenceMs = SILENCE_MS, nowUs = () => Date.now() * 1000 }: LinkOptions,
  ) {
    this.#access = access;
    this.#store = new CertificateStore(dataFolder);
    this.#silenceMs = silenceMs;
    this.#nowUs = nowUs;
    this.status$ = new BehaviorSubject<LinkStatus>({ state: "connecting", detail: `Connecting to ${access.url}.` });
  }

  start(): void {
    this.#running ??= this.#run();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#session?.end(new Error("stopped"));
    this.#wake();
    await this.#running;
  }

  async #run(): Promise<void> {
    const [firstRetryMs, longestRetryMs] = [this.#silenceMs / 20, this.#silenceMs * 0.6];
    for (let retryMs = firstRetryMs; !this.#isStopped; retryMs = Math.min(2 * retryMs, longestRetryMs)) {
      const startMs = performance.now();
      const reason = await this.#serve().catch((error: unknown) => error);
      this.#session?.end(reason);
      if (this.current && performance.now() - startMs > 3 * this.#silenceMs) retryMs = firstRetryMs;
      this.current = undefined;
      for (const feed of this.feeds) feed.end();
      if (!this.#isStopped)
        this.status$.next({ state: "down", detail: `${this.#access.url}: ${explainFailure(reason)}. Trying again.` });
      await this.#session?.close();
      this.#session = undefined;
      if (!this.#isStopped) await this.#pause(retryMs);
    }
  }

  /** Gives the reason why the session ended. */
  async #serve(): Promise<unknown> {
    const ua = await loadLibrary();
    const own = await this.#store.own(ua);
    if (this.#isStopped) return undefined;
    const session = new Session(ua, this.#access, this.#store, this.#silenceMs);
    this.#session = session;
    const choice = await session.open(own);
    const watch = await Watch.open(session, this.feeds, this.#nowUs);
    this.current = { choice, watch };
    const detail = `Subscribed on ${this.#access.url}, with security ${choice.security}.`;
    const announce = (): void => this.status$.next({ state: "up", detail });
    announce();
    await watch.keep(this.#silenceMs / 5, announce);
    return session.ended;
  }

  #pause(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
