import type { Position } from "@raceway/cluster";
import type { Notice } from "@raceway/config";
import { HOUR_US } from "@raceway/twin";
import type { Logger } from "pino";

const SHOWN_US = 7 * 24 * HOUR_US;
const ADVICE = "Look at the NATS servers' logs and disks, and see that nobody purges the stream.";

/** What the stream has lost after it had told its sender that it was stored. */
export class Losses {
  /** Since the takeover. */
  count = 0;
  readonly #foundUs: Map<string, number>;
  readonly #log: Logger;
  readonly #nowUs: () => number;

  constructor({ lostUs = {} }: Position, log: Logger, nowUs: () => number) {
    this.#foundUs = new Map(Object.entries(lostUs));
    this.#log = log;
    this.#nowUs = nowUs;
  }

  get position(): Pick<Position, "lostUs"> {
    return { lostUs: Object.fromEntries([...this.#foundUs].filter(([site]) => this.warningsAt(site).length > 0)) };
  }

  noteHole(site: string, records: number): void {
    this.#note([site], `The stream has lost ${records} of site ${site}'s records, and their samples are not counted.`);
  }

  /** Nobody can tell whose they were. */
  noteGap(sites: string[], from: number, to: number): void {
    const what = `The stream has lost its messages ${from} to ${to}. Any samples or orders for this partition among them are not counted.`;
    this.#note(sites, what);
  }

  warningsAt(site: string): Notice[] {
    const foundUs = this.#foundUs.get(site);
    if (foundUs === undefined || this.#nowUs() - foundUs > SHOWN_US) return [];
    const time = `${new Date(foundUs / 1000).toISOString().slice(0, 16).replace("T", " ")} UTC`;
    const message = `Before ${time}, the cluster's stream lost records that may have held samples of this axis. It may have used more life than is shown. The workers' log says more.`;
    return [{ code: "samples-lost", message }];
  }

  #note(sites: string[], what: string): void {
    this.count++;
    for (const site of sites) this.#foundUs.set(site, this.#nowUs());
    this.#log.error(`${what} ${ADVICE}`);
  }
}
