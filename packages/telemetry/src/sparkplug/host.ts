// A Sparkplug B host application, with no I/O and no clock: a state and an event give the next state and what to do.
// Nodes are changed in place, or each message would cost more as the plant grows. So an earlier state is not kept.
import type { AxisSpec, SparkplugSourceSpec } from "@raceway/config";
import type { Publication } from "../mqtt/conversation.ts";
import { readingOf } from "../reading.ts";
import type { Delivery } from "../source.ts";
import { type AxisFeed, type FeedStep, feedNews, feedTime, newFeed } from "./axis-feed.ts";
import { type EdgeNode, forget, hear, type News, type NodeStep, UNHEARD, wait } from "./edge-node.ts";
import { type Devices, remember, repeatBirth } from "./last-values.ts";
import { decodePayload } from "./payload.ts";
import { afresh, ask, NEVER_ASKED, type Rebirths, rebirthCommand } from "./rebirth.ts";
import { filterOf, readAddress, readTopic, stateTopic } from "./topic.ts";

export interface Host {
  readonly settings: Pick<SparkplugSourceSpec, "publishState" | "requestRebirth" | "deathDelay"> & { hostId: string };
  /** The time in the will of the latest connection, which every STATE on that connection repeats. */
  readonly stateMs: number;
  readonly isOnline: boolean;
  /** Another host has announced itself under the same id. */
  readonly hasNamesake: boolean;
  /** By GROUP/NODE. */
  readonly nodes: Readonly<Record<string, WatchedNode>>;
}

export interface WatchedNode {
  node: EdgeNode;
  readonly feeds: AxisFeed[];
  /** By device, where its feeds are among them. */
  readonly places: Map<string, number[]>;
  readonly devices: Devices;
  rebirths: Rebirths;
  /** Messages that never came, and when the last was given up. */
  lost?: { readonly count: number; readonly atMs: number };
}

export type HostEvent =
  /** A connection is about to be made. It gets the will that `stateOf(host, false)` then gives. */
  | { type: "dialling" }
  | { type: "subscribed" }
  | { type: "message"; topic: string; payload: Buffer }
  | { type: "tick" }
  /** `subscriptionsOf` may change with it. */
  | { type: "reconfigured"; axes: AxisSpec[] }
  | { type: "disconnected" };

/** `steadyMs` never steps, and times what is waited for. `wallMs` is since 1970. */
export interface Moment {
  steadyMs: number;
  wallMs: number;
}

export interface HostStep {
  host: Host;
  deliveries: Delivery[];
  publications: Publication[];
}

export function newHost(settings: Host["settings"], axes: AxisSpec[]): Host {
  return withAxes({ settings, stateMs: 0, isOnline: false, hasNamesake: false, nodes: {} }, axes, 0).host;
}

/** Sessions stay, and so do the feeds of axes that are read as before. The others start from what is known. */
function withAxes(host: Host, axes: AxisSpec[], nowMs: number): HostStep {
  const before = new Map(Object.values(host.nodes).flatMap(({ feeds }) => feeds.map((feed) => [feed.axis.id, feed])));
  const readings = new Set(axes.map(readingOf));
  const deliveries: Delivery[] = [];
  const endedUs = new Map<string, number | undefined>();
  for (const [id, feed] of before) {
    if (readings.has(readingOf(feed.axis))) continue;
    before.delete(id);
    const ended = feedNews(feed, { type: "death" }, nowMs);
    deliveries.push(...ended.deliveries);
    endedUs.set(id, ended.feed.endedUs);
  }

  const nodes: Record<string, WatchedNode> = {};
  for (const axis of axes) {
    const { node: path, device } = readAddress(axis.device!);
    const watched = nodes[path] ?? withoutFeeds(host.nodes[path]);
    let feed = before.get(axis.id);
    if (!feed) {
      feed = { ...newFeed(axis, device), endedUs: endedUs.get(axis.id) ?? endedUs.get(axis.formerId ?? axis.id) };
      const last = watched.devices.get(device);
      if (last) {
        const born = feedNews(feed, repeatBirth(device, last, feed.endedUs ?? 0, nowMs), nowMs);
        deliveries.push(...born.deliveries);
        feed = born.feed;
      } else if (host.isOnline && !watched.node.isDead) watched.rebirths = afresh(watched.rebirths, true, nowMs);
    }
    watched.places.set(device, [...(watched.places.get(device) ?? []), watched.feeds.push(feed) - 1]);
    nodes[path] = watched;
  }
  return { host: { ...host, nodes }, deliveries, publications: [] };
}

function withoutFeeds(known: WatchedNode | undefined): WatchedNode {
  const { node = UNHEARD, rebirths = NEVER_ASKED, devices = new Map(), lost } = known ?? {};
  return { node, feeds: [], places: new Map(), devices, rebirths, lost };
}

export function subscriptionsOf({ settings, nodes }: Host): string[] {
  return [...(settings.publishState ? [stateTopic(settings.hostId)] : []), ...Object.keys(nodes).map(filterOf)];
}

export function stateOf({ settings, stateMs }: Host, online: boolean): Publication | undefined {
  if (!settings.publishState) return undefined;
  const payload = Buffer.from(JSON.stringify({ online, timestamp: stateMs }));
  return { topic: stateTopic(settings.hostId), payload, qos: 1, retain: true };
}

export function stepHost(host: Host, event: HostEvent, now: Moment): HostStep {
  switch (event.type) {
    case "dialling":
      // Edge nodes ignore a STATE that is older than the one before, so a clock that was set back must not show.
      return only({ ...host, stateMs: Math.max(now.wallMs, host.stateMs + 1) });
    case "subscribed":
      for (const watched of Object.values(host.nodes))
        watched.rebirths = afresh(watched.rebirths, !watched.node.session, now.steadyMs);
      return only({ ...host, isOnline: true }, stateOf(host, true));
    case "disconnected":
      return stepNodes({ ...host, isOnline: false, hasNamesake: false }, Object.keys(host.nodes), forget, now);
    case "reconfigured":
      return withAxes(host, event.axes, now.steadyMs);
    case "tick":
      return stepNodes(host, Object.keys(host.nodes), (node) => wait(node, now.steadyMs), now, true);
    case "message": {
      if (event.topic === stateTopic(host.settings.hostId)) return hearState(host, event.payload);
      const topic = readTopic(event.topic);
      if (!topic || !host.nodes[topic.node]) return only(host);
      const payload = decodePayload(event.payload, now.wallMs);
      return stepNodes(host, [topic.node], (node) => hear(node, topic, payload, now.steadyMs), now);
    }
  }
}

function only(host: Host, publication?: Publication): HostStep {
  return { host, deliveries: [], publications: publication ? [publication] : [] };
}

/** The will of an earlier connection may be published late, and would send the nodes that wait for this host away. */
function hearState(host: Host, payload: Buffer): HostStep {
  let state: { online?: unknown; timestamp?: unknown } | null = null;
  try {
    state = JSON.parse(payload.toString());
  } catch {
    // Whatever it was, it has replaced the retained STATE.
  }
  if (!host.isOnline) return only(host);
  if (state?.online !== true) return only(host, stateOf(host, true));
  return only({ ...host, hasNamesake: host.hasNamesake || state.timestamp !== host.stateMs });
}

function stepNodes(
  host: Host,
  paths: string[],
  step: (node: EdgeNode) => NodeStep,
  now: Moment,
  isTick = false,
): HostStep {
  const { steadyMs, wallMs } = now;
  const { requestRebirth, deathDelay } = host.settings;
  const deliveries: Delivery[] = [];
  const publications: Publication[] = [];
  const take = (fed: FeedStep): AxisFeed => {
    for (const delivery of fed.deliveries) deliveries.push(delivery);
    return fed.feed;
  };
  for (const path of paths) {
    const watched = host.nodes[path]!;
    const { feeds, places } = watched;
    const { node, news } = step(watched.node);
    watched.node = node;
    for (const item of news) {
      note(watched, item, steadyMs);
      remember(watched.devices, item);
      for (const at of item.type === "data" ? (places.get(item.device) ?? []) : feeds.keys())
        feeds[at] = take(feedNews(feeds[at]!, item, steadyMs));
    }
    if (isTick) {
      // A message that waits for its turn may hold what a proof would pass over.
      if (!node.session?.sequence.waiting.length) for (const feed of feeds) take(feedTime(feed, steadyMs, deathDelay));
      const asked = requestRebirth && host.isOnline && ask(watched.rebirths, !node.session && !node.isDead, steadyMs);
      if (asked) {
        watched.rebirths = asked;
        publications.push(rebirthCommand(path, wallMs));
      }
    }
  }
  return { host, deliveries, publications };
}

function note(watched: WatchedNode, news: News, nowMs: number): void {
  if (news.type === "birth" || news.type === "data") return;
  const want = (isWanted: boolean): void => {
    watched.rebirths = { ...watched.rebirths, isWanted };
  };
  if (news.type === "loss") {
    watched.lost = { count: (watched.lost?.count ?? 0) + news.missed, atMs: nowMs };
    want(true);
  } else if (news.type === "death") {
    if (watched.node.isDead) watched.rebirths = afresh(watched.rebirths, false, nowMs);
    else if (!("device" in news)) want(false);
  } else if (!news.device || watched.places.has(news.device)) want(true);
}
