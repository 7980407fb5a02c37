import type { Partition } from "../subjects.ts";

export interface Candidate {
  name: string;
  holds: number;
  /** Partitions that have failed on this worker of late. */
  declines: Partition[];
}

export interface Allotment {
  takes: Partition[];
  /** How many of its partitions the worker should let go. */
  surplus: number;
}

/**
 * One worker's part in an even spread. Each works it out alone from the same records, so that they seldom
 * reach for the same partition. Nothing moves unless two workers differ by two or more.
 */
export function allotmentOf(name: string, candidates: Candidate[], free: Partition[]): Allotment {
  const workers = candidates
    .map((candidate) => ({ ...candidate, takes: [] as Partition[], surplus: 0 }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const partition of free) {
    const taker = least(
      workers.filter(({ declines }) => !declines.includes(partition)),
      ({ holds }) => holds,
    );
    if (!taker) continue;
    taker.takes.push(partition);
    taker.holds++;
  }
  // A partition that is being counted is not taken away for a worker on which others fail.
  const sound = workers.filter(({ declines }) => declines.length === 0);
  for (;;) {
    const giver = least(workers, ({ holds }) => -holds);
    const taker = least(sound, ({ holds }) => holds);
    if (!giver || !taker || giver.holds - taker.holds < 2) break;
    giver.holds--;
    giver.surplus++;
    taker.holds++;
  }
  const { takes = [], surplus = 0 } = workers.find((worker) => worker.name === name) ?? {};
  return { takes, surplus };
}

function least<T>(items: T[], measure: (item: T) => number): T | undefined {
  return items.reduce<T | undefined>((best, item) => (best && measure(best) <= measure(item) ? best : item), undefined);
}
