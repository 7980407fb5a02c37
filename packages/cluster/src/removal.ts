import type { Cluster } from "./cluster.ts";
import { hasCode } from "./retrying.ts";

const DELETE_FAILED = 10057;
const AT_ONCE = 64;

/**
 * The only safe way to take a part out of a replicated stream. When nats-server 2.9.10 starts, it replays each purge
 * in its log as a purge of all that the stream then held, whatever filter or sequence it had. Safe to repeat.
 */
export async function removeMessages({ manager }: Cluster, stream: string, sequences: number[]): Promise<void> {
  const remove = (sequence: number): Promise<unknown> =>
    manager.streams.deleteMessage(stream, sequence, false).catch((error) => {
      if (!hasCode(error, DELETE_FAILED) || !/not? (message )?found/.test(error.message)) throw error;
    });
  for (let from = 0; from < sequences.length; from += AT_ONCE) {
    await Promise.all(sequences.slice(from, from + AT_ONCE).map(remove));
  }
}
