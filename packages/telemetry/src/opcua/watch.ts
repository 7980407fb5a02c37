import type { CreateMonitoredItemsResponse, DataValue, DeleteMonitoredItemsResponse } from "node-opcua";
import { AddressSpace, NODES } from "./address-space.ts";
import { AxisFeed } from "./axis-feed.ts";
import { CLOCK_TOLERANCE_US, SessionClock } from "./clocks.ts";
import { Explained } from "./failures.ts";
import type { Session } from "./session.ts";
import { isGood, isNodeGone } from "./status.ts";
import { type Publication, type Subscriber, Subscription } from "./subscription.ts";
import type { Tap } from "./tap.ts";
import { microsecondsOf } from "./values.ts";
import { isMotionTap, type Outlet, WatchedNode } from "./watched-node.ts";

/** In rounds, of which there are five to the silence that ends a session. */
const ROUNDS_BETWEEN_RETRIES = 5;
const ROUNDS_OF_DOUBT = 2;

/** Keeps the axes' nodes subscribed for the length of one session, and checks that the subscription tells the truth. */
export class Watch implements Subscriber {
  readonly clock = new SessionClock();
  readonly #session: Session;
  readonly #space: AddressSpace;
  readonly #subscription: Subscription;
  readonly #feeds: AxisFeed[];
  readonly #nowUs: () => number;
  readonly #nodes = new Map<number, WatchedNode>();
  readonly #unwanted: number[] = [];
  #lastHandle = 0;
  #hasLostMessage = false;
  #wake: () => void = () => {};

  static async open(session: Session, feeds: AxisFeed[], nowUs: () => number): Promise<Watch> {
    const space = new AddressSpace(session);
    await space.learn();
    const publishing = Math.min(...feeds.flatMap(({ taps }) => taps.map(({ source }) => source.publishingInterval)));
    const watch = new Watch(session, space, await Subscription.create(session, publishing * 1000), feeds, nowUs);
    await watch.#checkServer();
    watch.clock.note(microsecondsOf(session.lastAnswerTime), nowUs());
    watch.#subscription.run(watch);
    await watch.#subscribeMissing();
    return watch;
  }

  private constructor(session: Session, space: AddressSpace, to: Subscription, feeds: AxisFeed[], now: () => number) {
    this.#session = session;
    this.#space = space;
    this.#subscription = to;
    this.#feeds = feeds;
    this.#nowUs = now;
    void session.ended.then(() => this.#wake());
  }

  get nodes(): WatchedNode[] {
    return [...this.#nodes.values()];
  }

  /** Goes on until the session ends. All requests but those for messages are made here, so they never overlap. */
  async keep(roundMs: number, afterRound: () => void): Promise<void> {
    for (let round = 1; !this.#session.isEnded; round++) {
      if (!this.#isUrgent()) await this.#pause(roundMs);
      await this.#checkServer();
      if (round % ROUNDS_BETWEEN_RETRIES === 0 || this.#isUrgent()) {
        await this.#checkNamespaces();
        await this.#subscribeMissing();
      }
      await this.#checkQuietNodes(roundMs);
      afterRound();
    }
  }

  take({ notifications, time, isComplete }: Publication): void {
    const { clock } = this;
    clock.note(microsecondsOf(time), this.#nowUs(), { hasNews: notifications.length > 0, isComplete });
    const news = new Map<WatchedNode, DataValue[]>();
    for (const { clientHandle, value } of notifications) {
      const node = this.#nodes.get(clientHandle);
      if (node) news.get(node)?.push(value) ?? news.set(node, [value]);
    }
    for (const [node, values] of news) node.take(values);

    const lagsMs = new Map<AxisFeed, number>();
    for (const { outlets, doubtedMs, intervalMs, publishingMs } of this.#nodes.values()) {
      const lagMs = doubtedMs === undefined && isComplete ? intervalMs + publishingMs : Number.POSITIVE_INFINITY;
      for (const { feed } of outlets) lagsMs.set(feed, Math.max(lagMs, lagsMs.get(feed) ?? 0));
    }
    AxisFeed.flush(this.#feeds, clock, (feed) => {
      const completeUs = clock.nowUs - CLOCK_TOLERANCE_US - 1000 * (lagsMs.get(feed) ?? Number.NaN);
      return Number.isFinite(completeUs) ? completeUs : undefined;
    });
    if (this.#isUrgent()) this.#wake();
  }

  /** Any value's last change may have been in it. New items send their present values. */
  lose(): void {
    for (const handle of this.#nodes.keys()) this.#drop(handle);
    for (const feed of this.#feeds) feed.end(true);
    this.#hasLostMessage = true;
    this.#wake();
  }

  #isUrgent(): boolean {
    return this.#hasLostMessage || this.nodes.some(({ renewal }) => renewal === "now");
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

  async #checkServer(): Promise<void> {
    const { ServerState } = this.#session.ua;
    const [state] = await this.#space.read([NODES.state]);
    const number = state && isGood(state.statusCode) ? state.value.value : undefined;
    if (typeof number === "number" && number !== ServerState.Running)
      throw new Explained(`it is not running, but in the state ${ServerState[number] ?? number}`);
  }

  /** A new program can move them without ending the session. An index might then name another variable. */
  async #checkNamespaces(): Promise<void> {
    const [now] = await this.#space.read([NODES.namespaces]);
    const namespaces: string[] | null = now?.value.value;
    if (!namespaces) return;
    if (this.#space.namespaces.some((uri, index) => uri !== namespaces[index]))
      throw new Explained("its namespaces have changed");
    this.#space.namespaces = namespaces;
  }

  /** Keep-alives can go on while the items behind them are dead. An axis would then seem parked for ever. */
  async #checkQuietNodes(roundMs: number): Promise<void> {
    const startMs = performance.now();
    const quiet = this.nodes.filter(
      ({ heardMs, outlets }) => startMs - heardMs >= roundMs && outlets.some(({ tap }) => isMotionTap(tap)),
    );
    const values = await this.#space.read(quiet.map(({ nodeId }) => nodeId));
    await this.#session.decode(values);
    for (const [at, node] of quiet.entries()) {
      const value = values[at];
      if (!value || node.heardMs > startMs) continue;
      node.doubtedMs = node.isContradictedBy(value) ? (node.doubtedMs ?? startMs) : undefined;
      const graceMs = ROUNDS_OF_DOUBT * (roundMs + node.intervalMs + node.publishingMs);
      if (startMs - (node.doubtedMs ?? startMs) > graceMs)
        throw new Explained(`${node.outlets[0]?.tap.from} changes, but the subscription no longer reports it`);
    }
  }

  #drop(handle: number): void {
    const itemId = this.#nodes.get(handle)?.itemId;
    if (itemId !== undefined) this.#unwanted.push(itemId);
    this.#nodes.delete(handle);
  }

  async #subscribeMissing(): Promise<void> {
    this.#hasLostMessage = false;
    for (const [handle, { renewal }] of this.#nodes) if (renewal) this.#drop(handle);
    const { DeleteMonitoredItemsRequest } = this.#session.ua;
    await this.#space.inBatches("monitor", this.#unwanted.splice(0), (monitoredItemIds) => {
      const request = new DeleteMonitoredItemsRequest({ subscriptionId: this.#subscription.id, monitoredItemIds });
      return this.#session.request<DeleteMonitoredItemsResponse>(request);
    });
    const served = new Set<Tap>(this.nodes.flatMap(({ outlets }) => outlets.map(({ tap }) => tap)));
    const missing = this.#feeds.flatMap((feed) => feed.taps.flatMap((tap) => (served.has(tap) ? [] : [{ tap, feed }])));
    if (missing.length === 0) return;
    await this.#create(await this.#resolve(missing));
    AxisFeed.flush(this.#feeds, this.clock);
  }

  /** Signals that are parts of one node share its item. */
  async #resolve(missing: Outlet[]): Promise<WatchedNode[]> {
    const seen = new Map();
    const found: (Outlet & { nodeId: string })[] = [];
    for (const outlet of missing) {
      const place = await this.#space.find(outlet.tap.reference.node, seen);
      if ("problem" in place) this.#refuse(outlet, place.problem);
      else found.push({ ...outlet, ...place });
    }
    const withUnits = found.filter(({ tap }) => tap.asksForUnit);
    const units = await this.#space.units(withUnits.map(({ nodeId }) => nodeId));
    const nodes = new Map<string, WatchedNode>();
    for (const outlet of found) {
      const { tap, nodeId } = outlet;
      const problem = tap.adopt(units[withUnits.indexOf(outlet)] ?? {});
      if (problem) {
        this.#refuse(outlet, problem);
        continue;
      }
      const intervalMs = tap.source.samplingInterval * 1000;
      const key = `${intervalMs} ${nodeId}`;
      const node =
        nodes.get(key) ??
        new WatchedNode(this.#session.ua, this.clock, nodeId, intervalMs, this.#subscription.publishingMs);
      node.outlets.push(outlet);
      nodes.set(key, node);
    }
    return [...nodes.values()];
  }

  async #create(nodes: WatchedNode[]): Promise<void> {
    const { CreateMonitoredItemsRequest, AttributeIds, MonitoringMode, TimestampsToReturn } = this.#session.ua;
    const entries = nodes.map((node) => ({ node, handle: ++this.#lastHandle }));
    await this.#space.inBatches("monitor", entries, async (batch) => {
      for (const { node, handle } of batch) this.#nodes.set(handle, node);
      const itemsToCreate = batch.map(({ node: { nodeId, requested }, handle }) => ({
        itemToMonitor: { nodeId, attributeId: AttributeIds.Value },
        monitoringMode: MonitoringMode.Reporting,
        requestedParameters: {
          clientHandle: handle,
          samplingInterval: requested.intervalMs,
          queueSize: requested.queueSize,
          discardOldest: true,
        },
      }));
      const subscriptionId = this.#subscription.id;
      const answer = await this.#session.request<CreateMonitoredItemsResponse>(
        new CreateMonitoredItemsRequest({ subscriptionId, itemsToCreate, timestampsToReturn: TimestampsToReturn.Both }),
      );
      for (const [at, { node, handle }] of batch.entries()) {
        const result = answer.results?.[at];
        if (!result) continue;
        const { statusCode, monitoredItemId, revisedSamplingInterval, revisedQueueSize } = result;
        if (isGood(statusCode)) {
          node.itemId = monitoredItemId;
          node.granted = { intervalMs: revisedSamplingInterval, queueSize: revisedQueueSize };
          // A message was lost while this request was under way.
          if (!this.#nodes.has(handle)) this.#unwanted.push(monitoredItemId);
          continue;
        }
        this.#nodes.delete(handle);
        const problem = isNodeGone(statusCode) ? "the server has no such node" : "the server will not monitor it";
        for (const outlet of node.outlets) this.#refuse(outlet, `${problem} (${statusCode.name})`);
      }
      return answer;
    });
  }

  #refuse({ tap, feed }: Outlet, problem: string): void {
    feed.suspend(tap, this.clock.nowUs, problem);
  }
}
