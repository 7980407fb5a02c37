import type { PayloadFormat } from "@raceway/config";
import { DateReader, EARLIEST_US } from "../dates.ts";
import { leavesOf } from "./json-path.ts";
import { type JsonObject, type Message, type Reading, Refusal, toNumber, toText } from "./message.ts";
import { Payload } from "./payload.ts";
import { type Metadata, named, readMetadata, tagsOn } from "./siemens-edge.ts";
import { TIME_KEYS } from "./single-value.ts";
import { epochUnitOf } from "./times.ts";

const MOST_TOPICS = 1000;
const MOST_VALUES = 2000;

export interface SurveyedValue {
  name: string;
  /** The tags that tell it from others of its name on its topic. */
  where?: Record<string, string>;
  value: unknown;
  flaw?: string;
}

export interface SurveyedTopic {
  topic: string;
  /** Left out: nothing on it could be read. */
  format?: PayloadFormat;
  /** Those that were not retained. */
  messages: number;
  isTimed: boolean;
  /** For plain JSON, the keys of `signals.time` that find its time, where it needs any. */
  time?: Record<string, string>;
  /** Where its Industrial Edge names came from. */
  metadataTopic?: string;
  fault?: string;
  values: SurveyedValue[];
}

type Heard = Omit<SurveyedTopic, "values"> & { readings: Map<string, Reading> };

/** What is sent on each topic, in whichever shape, with the last value of each field. */
export class PayloadSurvey {
  /** More was heard than is listed. */
  isCut = false;
  readonly #topics = new Map<string, Heard>();
  readonly #metadata = new Map<string, Metadata>();

  hear(topic: string, bytes: Buffer, isRetained: boolean): void {
    const payload = new Payload(bytes);
    const metadata = payload.objects[0] && readMetadata(payload.objects[0]);
    if (metadata) {
      this.#metadata.set(topic, metadata);
      return;
    }
    if (!this.#hasRoom(this.#topics, topic, MOST_TOPICS)) return;
    const heard: Heard = this.#topics.get(topic) ?? { topic, messages: 0, isTimed: false, readings: new Map() };
    this.#topics.set(topic, heard);
    if (!isRetained) heard.messages++;
    try {
      if (payload.fault) throw new Refusal(payload.fault);
      for (const object of payload.objects.length > 0 ? payload.objects : [undefined]) {
        const { format, readings } = payload.message(object) ?? plainMessage(object ?? {}, heard);
        heard.format = format;
        for (const reading of readings) {
          heard.isTimed ||= reading.time !== undefined;
          const key = format === "value" ? "" : JSON.stringify([reading.longName ?? reading.name, reading.tags]);
          if (this.#hasRoom(heard.readings, key, MOST_VALUES)) heard.readings.set(key, reading);
        }
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      heard.fault = error.reason;
    }
  }

  get topics(): SurveyedTopic[] {
    const all = [...this.#topics.values()].sort((a, b) => a.topic.localeCompare(b.topic));
    return all.map(({ readings: heard, ...rest }) => {
      const [metadataTopic, metadata] = [...this.#metadata].find(([, one]) => tagsOn(one, rest.topic)) ?? [];
      const tags = rest.format === "siemens-edge" && metadata ? tagsOn(metadata, rest.topic) : undefined;
      const readings = tags ? named([...heard.values()], tags) : [...heard.values()];
      return { ...rest, metadataTopic: tags && metadataTopic, values: readings.map((one) => toldApart(one, readings)) };
    });
  }

  #hasRoom(map: Map<string, unknown>, key: string, most: number): boolean {
    const hasRoom = map.has(key) || map.size < most;
    this.isCut ||= !hasRoom;
    return hasRoom;
  }
}

function toldApart(reading: Reading, all: Reading[]): SurveyedValue {
  const { longName, tags = {}, value, flaw } = reading;
  const namesakes = all.filter(({ name }) => name === reading.name);
  const name = longName && namesakes.some((other) => other.longName !== longName) ? longName : reading.name;
  const rivals = namesakes.filter((other) => other.longName === longName);
  const differing = Object.entries(tags).filter(
    ([key, tag]) => toText(tag) && rivals.some((other) => other.tags?.[key] !== tag),
  );
  const where =
    differing.length > 0 ? Object.fromEntries(differing.map(([key, tag]) => [key, String(tag)])) : undefined;
  return { name, where, value, flaw };
}

function plainMessage(object: JsonObject, heard: Heard): Message {
  const leaves = leavesOf(object).filter(([path]) => path !== "");
  const [from, time] = leaves.find(([path, value]) => isTimeName(path) && isTime([value].flat()[0])) ?? [];
  const count = toNumber([time].flat()[0]);
  const unit = count === undefined ? "ms" : epochUnitOf(count);
  if (from && (from !== "time" || unit !== "ms")) heard.time = { from, ...(unit !== "ms" && { unit }) };
  const readings = leaves.filter(([path]) => path !== from).map(([name, value]) => ({ name, value, time }));
  return { format: "json", readings };
}

function isTimeName(path: string): boolean {
  const name = path.split(".").at(-1) ?? "";
  return TIME_KEYS.includes(name) || /time|date|stamp/i.test(name);
}

function isTime(value: unknown): boolean {
  const count = toNumber(value);
  if (count !== undefined) return count >= EARLIEST_US / 1e6;
  return typeof value === "string" && new DateReader({}).read(value) >= EARLIEST_US;
}
