import type { Publication } from "../mqtt/conversation.ts";
import type { Reading } from "./birth.ts";
import { datatypeName, hasValue, isNumeric, metricValue } from "./datatypes.ts";
import { type EdgeNode, hear, type News, UNHEARD, wait } from "./edge-node.ts";
import { decodePayload, sent } from "./payload.ts";
import { rebirthCommand } from "./rebirth.ts";
import { pathOf, readTopic } from "./topic.ts";

const MOST_METRICS = 20_000;
const MOST_PATHS = 2000;

export interface SurveyedMetric {
  name: string;
  type: string;
  unit?: string;
  value: number | boolean | string | number[] | null;
  note?: string;
}

export interface SurveyedDevice {
  /** GROUP/NODE or GROUP/NODE/DEVICE. */
  path: string;
  /** Undefined until its birth has been heard. */
  metrics?: Map<string, SurveyedMetric>;
  isDead: boolean;
  problem?: string;
}

/** What the edge nodes on a broker offer, for someone who is looking for an axis's metrics. */
export class SparkplugSurvey {
  /** Whether some were left out. */
  isFull = false;
  readonly #nodes = new Map<string, EdgeNode>();
  readonly #devices = new Map<string, SurveyedDevice>();
  readonly #asked = new Set<string>();
  #metricCount = 0;

  /** Gives the node's GROUP/NODE where the message shows that a birth is missing. */
  hear(topicName: string, bytes: Buffer): string | undefined {
    const topic = readTopic(topicName);
    if (!topic || !this.#device(pathOf(topic))) return undefined;
    const before = this.#nodes.get(topic.node) ?? UNHEARD;
    const { node, news } = hear(before, topic, decodePayload(bytes, Date.now()), performance.now());
    this.#nodes.set(topic.node, node);
    for (const item of news) this.#note(topic.node, item);
    return news.some(({ type }) => type === "unborn") ? topic.node : undefined;
  }

  /** Takes over the births that another listener has heard. Their values come as they change. */
  adopt(path: string, node: EdgeNode): void {
    if (!node.session || this.#nodes.get(path)?.session) return;
    this.#nodes.set(path, node);
    for (const [name, birth] of node.session.births) {
      const device = this.#device(pathOf({ node: path, device: name }));
      if (!device || !birth) continue;
      const declared = [...birth.byName.values()].slice(0, MOST_METRICS - this.#metricCount);
      this.#metricCount += declared.length;
      device.metrics = new Map(
        declared.map(({ name, datatype, unit }) => [
          name,
          { name, type: datatypeName(datatype), unit, value: null, note: "not sent since" },
        ]),
      );
    }
  }

  /** Nothing, if that node has been asked before. */
  rebirthOf(node: string): Publication | undefined {
    if (this.#asked.has(node)) return undefined;
    this.#asked.add(node);
    this.#device(node);
    return rebirthCommand(node, Date.now());
  }

  finish(): SurveyedDevice[] {
    for (const [path, node] of this.#nodes) {
      for (const item of wait(node, Number.POSITIVE_INFINITY).news) this.#note(path, item);
      for (const device of this.#devices.values()) {
        if (node.isDead && `${device.path}/`.startsWith(`${path}/`)) device.isDead = true;
      }
    }
    return [...this.#devices.values()].sort((a, b) => a.path.localeCompare(b.path));
  }

  #device(path: string): SurveyedDevice | undefined {
    if (!this.#devices.has(path) && this.#devices.size < MOST_PATHS) this.#devices.set(path, { path, isDead: false });
    this.isFull ||= !this.#devices.has(path);
    return this.#devices.get(path);
  }

  #note(node: string, news: News): void {
    const device = "device" in news && this.#devices.get(pathOf({ node, device: news.device ?? "" }));
    if (!device) return;
    if (news.type === "death") device.isDead = true;
    if (news.type === "unreadable") device.problem = news.reason;
    if (news.type === "birth") {
      this.#metricCount -= device.metrics?.size ?? 0;
      Object.assign(device, { metrics: new Map(), isDead: false });
    }
    for (const reading of "readings" in news ? news.readings : []) {
      const { declared, metric, isHistorical, flaw } = reading;
      const isNew = !device.metrics!.has(declared.name);
      if (!isNew && (isHistorical || !(flaw || hasValue(metric)))) continue;
      if (isNew && this.#metricCount >= MOST_METRICS) this.isFull = true;
      else {
        this.#metricCount += Number(isNew);
        device.metrics!.set(declared.name, describe(reading));
      }
    }
  }
}

function describe({ declared: { name, datatype, unit }, metric, flaw }: Reading): SurveyedMetric {
  const described = { name, type: datatypeName(datatype), unit };
  if (flaw) return { ...described, value: null, note: flaw };
  if (!isNumeric(datatype)) return { ...described, value: sent(metric, "stringValue") ? metric.stringValue : null };
  const value = hasValue(metric) ? metricValue(metric, datatype) : { problem: "has no value" };
  if (typeof value === "number") return { ...described, value: described.type === "Boolean" ? value === 1 : value };
  return "problem" in value ? { ...described, value: null, note: value.problem } : { ...described, value: [...value] };
}
