import { setTimeout as pause } from "node:timers/promises";
import { type MqttSourceSpec, nodeReferenceOf, type OpcuaAccess, reasonOf } from "@raceway/config";
import { type Survey, surveyOpcua } from "../opcua/survey.ts";
import { PayloadSurvey } from "../payloads/survey.ts";
import type { LinkStatus, Source } from "../source.ts";
import { SparkplugSurvey } from "../sparkplug/survey.ts";
import { deviceGroups } from "./device-groups.ts";
import { eavesdropper } from "./eavesdropper.ts";
import type { Group } from "./group.ts";
import { topicGroups } from "./topic-groups.ts";

/** What is decoded in a second, since this shares a thread with the counting. */
const MOST_MESSAGES = 200;
const MOST_BYTES = 2 ** 20;
const MOST_NAMED = 5;
const OPCUA_PAUSE_MS = 2000;

interface Sight {
  groups: Group[];
  notes: string[];
  /** There is more than it lists. */
  isCut: boolean;
}

/** Keeps an eye on what a source offers, on a connection of its own. It never publishes or writes. */
export interface Lookout {
  look(): LinkStatus & Sight;
  stop(): Promise<void>;
}

function onBroker(client: Source, sight: () => Sight): Lookout {
  let status: LinkStatus;
  client.status$.subscribe((latest) => {
    status = latest;
  });
  void client.start(() => {});
  return { look: () => ({ ...status, ...sight() }), stop: () => client.stop() };
}

export function mqttLookout(spec: MqttSourceSpec, filter: string, isIgnored: (topic: string) => boolean): Lookout {
  const survey = new PayloadSurvey();
  let second = { startMs: Number.NEGATIVE_INFINITY, topics: new Set<string>(), bytes: 0 };
  let isBusy = false;
  const client = eavesdropper(spec, [filter], (topic, payload, isRetained) => {
    if (isIgnored(topic)) return;
    const nowMs = performance.now();
    if (nowMs - second.startMs >= 1000) second = { startMs: nowMs, topics: new Set(), bytes: 0 };
    // One message a topic comes first. A gateway's others may hold other tags, and get half of the room.
    const share = second.topics.has(topic) ? 0.5 : 1;
    if (second.bytes >= share * MOST_BYTES) {
      isBusy ||= share === 1;
      return;
    }
    second.topics.add(topic);
    second.bytes += Math.max(payload.length, MOST_BYTES / MOST_MESSAGES);
    survey.hear(topic, payload, isRetained);
  });
  return onBroker(client, () => ({ groups: topicGroups(survey.topics), notes: [], isCut: survey.isCut || isBusy }));
}

/** `counting` gives the source that counts, if one does: births are not sent again for a listener. */
export function sparkplugLookout(spec: MqttSourceSpec, filter: string, counting: () => Source | undefined): Lookout {
  const survey = new SparkplugSurvey();
  const client = eavesdropper(spec, [filter], (topic, payload, isRetained) => {
    const unborn = isRetained ? undefined : survey.hear(topic, payload);
    const known = unborn === undefined ? [] : (counting()?.edgeNodes?.() ?? []);
    for (const [path, node] of known) if (path === unborn) survey.adopt(path, node);
  });
  return onBroker(client, () => {
    const devices = survey.finish();
    const unborn = devices.filter(({ metrics }) => !metrics).map(({ path }) => path);
    const named = unborn.slice(0, MOST_NAMED).join(", ") + (unborn.length > MOST_NAMED ? " and others" : "");
    const note = `No birth has come from ${named}, and only a birth names the metrics. Restart the node while this page is open, or type the names.`;
    return { groups: deviceGroups(devices), notes: unborn.length > 0 ? [note] : [], isCut: survey.isFull };
  });
}

/** One session, in which the nodes below `node` are read again and again. */
export function opcuaLookout(access: OpcuaAccess, node: string, dataFolder: string): Lookout {
  const stopping = new AbortController();
  let status: LinkStatus = { state: "connecting", detail: `Connecting to ${access.url}.` };
  let survey: Survey | undefined;
  let startMs = performance.now();
  /** A server that is slow to answer is asked less often. */
  const rest = async (): Promise<boolean> => {
    const ms = Math.min(Math.max(OPCUA_PAUSE_MS, 2 * (performance.now() - startMs)), 5 * OPCUA_PAUSE_MS);
    const isWanted = await pause(ms, true, { signal: stopping.signal }).catch(() => false);
    startMs = performance.now();
    return isWanted;
  };
  const again = (latest: Survey): Promise<boolean> => {
    survey = latest;
    status = { state: "up", detail: `Reading ${access.url}.` };
    return rest();
  };
  const options = { dataFolder, start: nodeReferenceOf(node).node, startLabel: node, depth: 8, limit: 1000, again };
  void (async () => {
    do {
      await surveyOpcua(access, options).catch((error) => {
        status = { state: "down", detail: reasonOf(error) };
        survey = undefined;
      });
    } while (await rest());
  })();
  return {
    look: () => ({
      ...status,
      groups: survey ? [{ title: access.url, axisKeys: {}, entries: survey.values }] : [],
      notes: [],
      isCut: Boolean(survey?.cutShortBy.length),
    }),
    // A walk that is under way ends by itself, and closes the session.
    stop: async () => stopping.abort(),
  };
}
