// A Sparkplug B host application, with no I/O and no clock: a state and an event give the next state and what to do.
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
  readonly node: EdgeNode;
  readonly feeds: readonly AxisFeed[];
  readonly devices: Devices;
  readonly rebirths: Rebirths;
  /** Messages that never came, and when the last was given up. */
  readonly lost?: { readonly count: number; readonly atMs: number };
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
    const known = host.nodes[path] ?? { node: UNHEARD, rebirths: NEVER_ASKED, devices: new Map() };
    let watched = nodes[path] ?? { ...known, feeds: [] };
    let feed = before.get(axis.id);
    if (!feed) {
      feed = { ...newFeed(axis, device), endedUs: endedUs.get(axis.id) ?? endedUs.get(axis.formerId ?? axis.id) };
      const last = watched.devices.get(device);
      if (last) {
        const born = feedNews(feed, repeatBirth(device, last, feed.endedUs ?? 0, nowMs), nowMs);
        deliveries.push(...born.deliveries);
        feed = born.feed;
      } else if (host.isOnline && !watched.node.isDead)
        watched = { ...watched, rebirths: afresh(watched.rebirths, true, nowMs) };
    }
    nodes[path] = { ...watched, feeds: [...watched.feeds, feed] };
  }
  return { host: { ...host, nodes }, deliveries, publications: [] };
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
  const all = Object.keys(host.nodes);
  switch (event.type) {
    case "dialling":
      // Edge nodes ignore a STATE that is older than the one before, so a clock that was set back must not show.
      return only({ ...host, stateMs: Math.max(now.wallMs, host.stateMs + 1) });
    case "subscribed": {
      const nodes = Object.entries(host.nodes).map(([path, watched]) => {
        const rebirths = afresh(watched.rebirths, !watched.node.session, now.steadyMs);
        return [path, { ...watched, rebirths }];
      });
      return only({ ...host, isOnline: true, nodes: Object.fromEntries(nodes) }, stateOf(host, true));
    }
    case "disconnected":
      return stepNodes({ ...host, isOnline: false, hasNamesake: false }, all, forget, now);
    case "reconfigured":
      return withAxes(host, event.axes, now.steadyMs);
    case "tick":
      return stepNodes(host, all, (node) => wait(node, now.steadyMs), now, true);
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
  const nodes = { ...host.nodes };
  const deliveries: Delivery[] = [];
  const publications: Publication[] = [];
  const take = (fed: FeedStep): AxisFeed => {
    for (const delivery of fed.deliveries) deliveries.push(delivery);
    return fed.feed;
  };
  for (const path of paths) {
    const { node, news } = step(nodes[path]!.node);
    let watched = { ...nodes[path]!, node };
    for (const item of news)
      watched = {
        ...note(watched, item, steadyMs),
        devices: remember(watched.devices, item),
        feeds: watched.feeds.map((feed) => take(feedNews(feed, item, steadyMs))),
      };
    if (isTick) {
      // A message that waits for its turn may hold what a proof would pass over.
      if (!node.session?.sequence.waiting.length)
        watched.feeds = watched.feeds.map((feed) => take(feedTime(feed, steadyMs, deathDelay)));
      const asked = requestRebirth && host.isOnline && ask(watched.rebirths, !node.session && !node.isDead, steadyMs);
      if (asked) {
        watched.rebirths = asked;
        publications.push(rebirthCommand(path, wallMs));
      }
    }
    nodes[path] = watched;
  }
  return { host: { ...host, nodes }, deliveries, publications };
}

function note(watched: WatchedNode, news: News, nowMs: number): WatchedNode {
  const wanting = (isWanted: boolean): WatchedNode => ({ ...watched, rebirths: { ...watched.rebirths, isWanted } });
  if (news.type === "loss")
    return { ...wanting(true), lost: { count: (watched.lost?.count ?? 0) + news.missed, atMs: nowMs } };
  if (news.type === "death" && watched.node.isDead)
    return { ...watched, rebirths: afresh(watched.rebirths, false, nowMs) };
  if (news.type === "death") return "device" in news ? watched : wanting(false);
  if (news.type === "birth" || news.type === "data") return watched;
  const isRead = !news.device || watched.feeds.some(({ device }) => device === news.device);
  return isRead ? wanting(true) : watched;
}
