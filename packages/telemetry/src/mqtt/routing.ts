import { dataFiltersOf, filtersOverlap } from "@raceway/config";
import type { Route } from "../gateway/axis-feed.ts";
import type { AxisReader } from "../gateway/axis-reader.ts";
import { hasWildcard } from "./filters.ts";

/** A topic may be 64 KiB long, so the topics that are remembered are bounded in size too. */
const MOST_TOPICS = 50_000;
const MOST_CHARACTERS = 5e6;

/** What a topic means to the axes. */
export interface Destination {
  /** The same string each time, which is quicker to compare than an equal one. */
  topic: string;
  routes: [AxisReader, Route][];
  isMetadata: boolean;
  /** Industrial Edge's commands to write a tag look like its data. */
  isCommand: boolean;
}

/** Finds the axes that read a topic, without trying those that name other topics. */
export class Routing {
  readonly #metadataFilters: string[];
  readonly #byTopic = new Map<string, AxisReader[]>();
  readonly #byWildcard = new Map<string, AxisReader[]>();
  readonly #known = new Map<string, Destination>();
  #characters = 0;

  constructor(readers: AxisReader[], metadataFilters: string[]) {
    this.#metadataFilters = metadataFilters;
    for (const reader of readers) {
      for (const filter of dataFiltersOf(reader.feed.axis)) {
        const index = hasWildcard(filter) ? this.#byWildcard : this.#byTopic;
        index.set(filter, [...(index.get(filter) ?? []), reader]);
      }
    }
  }

  isMetadata(filter: string): boolean {
    return this.#metadataFilters.some((other) => filtersOverlap(filter, other));
  }

  /** Nothing, when no axis reads the topic. That is not remembered, so that stray topics cannot crowd out the axes' own. */
  destinationOf(topic: string): Destination | undefined {
    const known = this.#known.get(topic);
    if (known) return known;
    const routes = this.#readersOf(topic).flatMap((reader): [AxisReader, Route][] => {
      const route = reader.routeOf(topic);
      return route ? [[reader, route]] : [];
    });
    const isMetadata = this.isMetadata(topic);
    if (routes.length === 0 && !isMetadata) return undefined;
    if (this.#known.size >= MOST_TOPICS || this.#characters >= MOST_CHARACTERS) {
      this.#known.clear();
      this.#characters = 0;
    }
    const destination = { topic, routes, isMetadata, isCommand: /^ie\/d\/.*\/dp\/w(\/|$)/.test(topic) };
    this.#known.set(topic, destination);
    this.#characters += topic.length;
    return destination;
  }

  #readersOf(topic: string): AxisReader[] {
    const readers = new Set(this.#byTopic.get(topic));
    for (const [filter, others] of this.#byWildcard) {
      if (filtersOverlap(filter, topic)) for (const reader of others) readers.add(reader);
    }
    return [...readers];
  }
}
