import { type AxisSpec, filtersOverlap, metadataFiltersOf, type SignalName } from "@raceway/config";
import type { Frame } from "@raceway/twin";
import { excerpt } from "../excerpt.ts";
import { hasWildcard } from "../mqtt/filters.ts";
import { hasTags } from "../payloads/json-path.ts";
import { type JsonObject, type Message, Refusal } from "../payloads/message.ts";
import { NOT_AN_OBJECT, type Payload } from "../payloads/payload.ts";
import { type Found, findFields, PlainJsonReader } from "../payloads/plain-json.ts";
import { named } from "../payloads/siemens-edge.ts";
import type { Delivery } from "../source.ts";
import { type Arrival, AxisFeed, type Route } from "./axis-feed.ts";
import type { EdgeNames } from "./edge-names.ts";
import type { SignalFeed } from "./signal-feed.ts";

const MOST_FOLDERS = 100;

const folderOf = (topic: string): string => topic.slice(0, topic.lastIndexOf("/") + 1);

/** Chooses how a payload is read for one axis: by path, or as a gateway's shape. */
export class AxisReader {
  readonly feed: AxisFeed;
  readonly needsNames: boolean;
  readonly #axis: AxisSpec;
  readonly #plain: PlainJsonReader;
  readonly #names: EdgeNames;
  /** Where its signals have a topic each. The topics beside them are the same gateway's. */
  readonly #folders = new Set<string>();

  constructor(axis: AxisSpec, separate: SignalName[], names: EdgeNames) {
    this.#axis = axis;
    this.#plain = new PlainJsonReader(axis);
    this.#names = names;
    this.feed = new AxisFeed(axis, separate);
    this.needsNames = metadataFiltersOf(axis).length > 0;
  }

  /** Nothing, when none of its filters matches. */
  routeOf(topic: string): Route | undefined {
    const all = this.feed.signals;
    const signals = all.filter(({ field }) => filtersOverlap(field.filter, topic));
    if (signals.length === 0) return undefined;
    const isNamed = ({ field: { from, filter } }: SignalFeed): boolean =>
      `/${topic}`.endsWith(`/${from}`) ||
      (!/[+#]$/.test(filter) && all.filter(({ field }) => field.filter === filter).length === 1);
    const fields = signals.map(({ field }) => field);
    const mayBeFlat = (this.#axis.format ?? "json") === "json" && !this.needsNames;
    const flatKeys = mayBeFlat ? this.#plain.flatKeysOf(fields) : undefined;
    return {
      signals,
      fields,
      flatKeys,
      named: signals.filter(isNamed),
      isOwn: signals.some(({ field }) => !hasWildcard(field.filter)),
    };
  }

  /** Whether it would read this as Industrial Edge data, whose names have not come. */
  lacksNames(payload: Payload, topic: string): boolean {
    const { format } = this.#axis;
    if (!this.needsNames || (format ?? "siemens-edge") !== "siemens-edge") return false;
    return payload.objects.some(
      (json) => payload.message(json)?.format === "siemens-edge" && !this.#names.tagsFor(topic, json),
    );
  }

  /** The short way, for a flat object of numbers. Nothing, when the message has to go to `read`. */
  readFlat(bytes: Buffer, route: Route, arrival: Arrival): Delivery[] | undefined {
    const flat = route.flatKeys && this.#plain.readFlat(bytes, route.fields, route.flatKeys);
    if (!flat) return undefined;
    route.isOwn = true;
    return this.#takePlain(flat.frame, flat.found, route, arrival);
  }

  /** `isShared`: other axes read the topic too, so a message may be meant for one of them. */
  read(payload: Payload, route: Route, arrival: Arrival, isShared: boolean): Delivery[] {
    return (payload.objects.length > 0 ? payload.objects : [undefined]).flatMap((object) => {
      try {
        if (payload.fault) throw new Refusal(payload.fault);
        return this.#readOne(payload, object, route, arrival, isShared);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        // Under a wildcard it may be anybody's, unless nothing has been read yet and it could say why.
        if (!route.isOwn && route.named.length === 0 && this.feed.signals.some(({ isHeard }) => isHeard)) return [];
        if (this.feed.separate.size > 0) this.feed.link.noteLoss();
        const received = payload.text === "" ? "" : ` Received: ${excerpt(payload.text, 80)}`;
        return [{ axis: this.#axis.id, rejected: error.reason + received }];
      }
    });
  }

  #readOne(
    payload: Payload,
    object: JsonObject | undefined,
    route: Route,
    arrival: Arrival,
    isShared: boolean,
  ): Delivery[] {
    const { format } = this.#axis;
    const mayBePlain = object && (format ?? "json") === "json";
    const found = mayBePlain ? findFields(object, route.fields) : [];
    const hasTime = object && this.#plain.timeIn(object) !== undefined;
    if (object && found.length > 0 && hasTime) return this.#readPlain(object, found, route, arrival);

    const message = payload.message(object, format);
    const isForOthers = route.signals.every(({ field }) => hasWildcard(field.filter)) || this.feed.separate.size > 0;
    if (message?.format === "value") {
      if (route.named.length > 0 && this.#folders.size < MOST_FOLDERS) this.#folders.add(folderOf(arrival.topic));
      if (route.named.length > 0 || (isForOthers && found.length === 0)) {
        // Another tag beside the axis's own is a sign of life, but a fault in it is none of the axis's.
        const heard = route.named.length > 0 ? route : { ...route, isOwn: this.#folders.has(folderOf(arrival.topic)) };
        return this.feed.takeMessage(this.#timed(message, object), heard, arrival);
      }
    } else if (message) return this.feed.takeMessage(this.#named(message, object, arrival), route, arrival);

    if (!object) throw new Refusal(NOT_AN_OBJECT);
    if (found.length > 0) return this.#readPlain(object, found, route, arrival);
    if (this.feed.separate.size > 0 && route.isOwn && hasTime && hasTags(object, this.#axis.where)) {
      return this.feed.takeSignOfLife(this.#plain.read(object, []).timeUs.at(-1)!, arrival);
    }
    if (isShared || isForOthers || route.signals.some(({ field }) => field.where)) return [];
    throw new Refusal(`The message has none of the fields ${route.signals.map(({ field }) => field.from).join(", ")}.`);
  }

  #readPlain(object: JsonObject, found: Found[], route: Route, arrival: Arrival): Delivery[] {
    route.isOwn = true;
    return this.#takePlain(this.#plain.read(object, found), found, route, arrival);
  }

  /** `found` is in the order of the route's signals. */
  #takePlain(frame: Frame, found: Found[], route: Route, arrival: Arrival): Delivery[] {
    let isAdmitted = true;
    let next = 0;
    for (const signal of route.signals) {
      if (signal.field !== found[next]?.field) continue;
      next++;
      signal.isHeard = true;
      if (!signal.origin.admits(arrival.topic, frame.timeUs[0]!)) isAdmitted = false;
    }
    return isAdmitted ? this.feed.takeFrame(frame, arrival) : [];
  }

  /** `signals.time.from` names the time of a single value too. */
  #timed(message: Message, object: JsonObject | undefined): Message {
    const time = object && this.#axis.signals?.time && this.#plain.timeIn(object);
    return time === undefined ? message : { ...message, readings: message.readings.map((one) => ({ ...one, time })) };
  }

  #named(message: Message, object: JsonObject | undefined, { topic }: Arrival): Message {
    if (message.format !== "siemens-edge" || !this.needsNames || !object) return message;
    const tags = this.#names.tagsFor(topic, object);
    if (tags) return { ...message, readings: named(message.readings, tags) };
    throw new Refusal("The metadata that names this message's ids has not come, and no more messages can wait for it.");
  }
}
