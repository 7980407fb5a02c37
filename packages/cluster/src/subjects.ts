/** Holds no axes, but what belongs to the plant as a whole: the sources' alarms, notifications and outputs. */
export const LEAD = "lead";

export type Partition = number | typeof LEAD;

export function partitionsOf({ partitions }: { partitions: number }): Partition[] {
  return [LEAD, ...Array.from({ length: partitions }, (_, number) => number)];
}

/** A cluster's subjects. A site's credentials need those that take a site, with its own name, and no others. */
export class Subjects {
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  /** All that the stream keeps for a partition. */
  feed(partition: Partition | "*"): string {
    return `${this.#name}.in.${partition}.>`;
  }

  samples(partition: number | "*", site: string): string {
    return `${this.#name}.in.${partition}.site.${site}`;
  }

  orders(partition: Partition): string {
    return `${this.#name}.in.${partition}.order`;
  }

  /** Where a collector asks a partition's holder whether it knows the site's axes. */
  admission(partition: number | "*", site: string): string {
    return `${this.#name}.admit.${partition}.${site}`;
  }

  status(site: string): string {
    return `${this.#name}.status.${site}`;
  }

  /** What a collector's reply subjects begin with. */
  inbox(site: string): string {
    return `${this.#name}.inbox.${site}`;
  }

  /** Where the server repeats each write to the leases. */
  leases(): string {
    return `${this.#name}.leases.>`;
  }

  questions(partition: Partition): string {
    return `${this.#name}.ask.${partition}`;
  }

  /** Where a worker hears how its orders came out. */
  answers(token: string): string {
    return `${this.#name}.answers.${token}`;
  }

  news(kind: string, partition: Partition | "*"): string {
    return `${this.#name}.news.${kind}.${partition}`;
  }
}
