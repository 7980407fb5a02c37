import { gunzipSync, gzipSync } from "node:zlib";
import { type Cluster, retrying } from "@raceway/cluster";
import { z } from "zod";
import type { TopicList } from "../../outputs/topic-record.ts";

const FORMAT = 1;
/** Within a message of 1 MB, also at the longest prefix and ids that compress badly. */
const TOPICS_A_KEY = 5000;
const PATIENCE = { patienceMs: 5000 };

const stored = z.object({ format: z.number(), topics: z.array(z.string()).default([]) });

/** A broker's retained topics, kept in JetStream under `BROKER.0`, `BROKER.1` and on, so that every lead knows them. */
export class SharedTopicList implements TopicList {
  readonly #cluster: Cluster;
  readonly #brokerKey: string;

  constructor(cluster: Cluster, brokerKey: string) {
    this.#cluster = cluster;
    this.#brokerKey = brokerKey;
  }

  async read(): Promise<string[]> {
    // Without a list, old topics only stay where they are.
    return (await this.#parts().catch(() => [])).flat();
  }

  async write(topics: string[]): Promise<void> {
    const before = await this.#parts();
    const bucket = await this.#cluster.bucket("topics");
    for (let part = 0; part < Math.max(before.length, topics.length / TOPICS_A_KEY); part++) {
      const some = topics.slice(part * TOPICS_A_KEY, (part + 1) * TOPICS_A_KEY);
      if (some.join("\n") === before[part]?.join("\n")) continue;
      const value = gzipSync(JSON.stringify({ format: FORMAT, topics: some }));
      await retrying(() => bucket.put(`${this.#brokerKey}.${part}`, value), PATIENCE);
    }
  }

  async #parts(): Promise<string[][]> {
    const bucket = await this.#cluster.bucket("topics");
    const parts: string[][] = [];
    for (;;) {
      const entry = await retrying(() => bucket.get(`${this.#brokerKey}.${parts.length}`), PATIENCE);
      if (entry?.operation !== "PUT") return parts;
      const { format, topics } = stored.parse(JSON.parse(gunzipSync(entry.value).toString()));
      if (format > FORMAT) throw new Error(`it has format ${format}, from a newer Raceway. Upgrade this worker`);
      parts.push(topics);
    }
  }
}
