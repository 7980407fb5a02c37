import type { AxisSpec, OpcuaSourceSpec } from "@raceway/config";
import { distinctUntilChanged, filter, firstValueFrom, map, type Observable, ReplaySubject, takeUntil } from "rxjs";
import { remarksByAxis } from "../remarks-by-axis.ts";
import type { LinkStatus, Receiver, Remark, Source } from "../source.ts";
import { AxisFeed } from "./axis-feed.ts";
import { remarksOnServer, remarksOnSignal, withOneSlowSampling } from "./remarks.ts";
import { type LinkOptions, ServerLink } from "./server-link.ts";
import type { Tap } from "./tap.ts";
import type { WatchedNode } from "./watched-node.ts";

export interface OpcuaSourceOptions extends LinkOptions {
  name: string;
  spec: OpcuaSourceSpec;
  axes: AxisSpec[];
  /** Sources that were made before this one, and have not started. It shares the session of any with the same url. */
  others?: Iterable<Source>;
}

const NAMED_IN_STATUS = 3;

/** Reads axes from an OPC UA server. It never writes to one, and never calls a method. */
export class OpcuaSource implements Source {
  readonly name: string;
  readonly status$: Observable<LinkStatus>;
  readonly remarksFor = remarksByAxis(() => this.remarks());
  readonly #url: string;
  readonly #link: ServerLink;
  readonly #feeds: AxisFeed[];
  readonly #stopped$ = new ReplaySubject<void>(1);

  constructor({ name, spec, axes, others = [], ...options }: OpcuaSourceOptions) {
    this.name = name;
    this.#url = spec.url;
    const partner = [...others].find((other): other is OpcuaSource => #url in other && other.#url === spec.url);
    this.#link = partner ? partner.#link : new ServerLink(spec, options);
    this.#feeds = axes.map((axis) => new AxisFeed(axis, spec));
    this.#link.feeds.push(...this.#feeds);
    this.status$ = this.#link.status$.pipe(
      map((status) => (status.state === "up" ? this.#withMissingNodes(status) : status)),
      distinctUntilChanged((a, b) => a.state === b.state && a.detail === b.detail),
      takeUntil(this.#stopped$),
    );
  }

  async start(receive: Receiver): Promise<void> {
    for (const feed of this.#feeds) feed.receive = receive;
    this.#link.start();
    await firstValueFrom(this.status$.pipe(filter(({ state }) => state !== "connecting")), { defaultValue: undefined });
  }

  async stop(): Promise<void> {
    this.#stopped$.next();
    for (const feed of this.#feeds) {
      feed.end();
      feed.receive = undefined;
    }
    if (this.#link.feeds.every(({ receive }) => !receive)) await this.#link.stop();
  }

  remarks(): Remark[] {
    const { current } = this.#link;
    if (!current) return [];
    const nodes = this.#nodes();
    return [
      ...remarksOnServer(this.#url, current.choice, current.watch.clock),
      ...withOneSlowSampling(this.#taps().flatMap((tap) => remarksOnSignal(tap, nodes.get(tap)))),
    ];
  }

  #taps(): Tap[] {
    return this.#feeds.flatMap(({ taps }) => taps);
  }

  #nodes(): Map<Tap, WatchedNode> {
    const nodes = this.#link.current?.watch.nodes ?? [];
    return new Map(nodes.flatMap((node) => node.outlets.map(({ tap }) => [tap, node] as const)));
  }

  /** Connected is not healthy. */
  #withMissingNodes(status: LinkStatus): LinkStatus {
    const nodes = this.#nodes();
    const missing = this.#taps().filter((tap) => tap.problem !== undefined && !nodes.has(tap));
    if (missing.length === 0) return status;
    const named = missing
      .slice(0, NAMED_IN_STATUS)
      .map(({ axis, name, from, problem }) => `${name} of ${axis.id}, ${from}: ${problem}.`);
    const more = missing.length - named.length;
    const list = `${named.join(" ")}${more > 0 ? ` And ${more} more.` : ""} Trying again.`;
    return missing.length < this.#taps().length
      ? { state: "up", detail: `${status.detail} Not read: ${list}` }
      : { state: "down", detail: `${this.#url} answers, but no signal can be read. ${list}` };
  }
}
