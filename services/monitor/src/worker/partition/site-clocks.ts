import type { SiteRecord } from "@raceway/cluster";
import { SECOND_US } from "@raceway/twin";
import type { Heard } from "../../fleet/sourcing.ts";

/** A collector that runs stamps something more often than this, beyond its pause between records. */
const LONGEST_STEP_US = 15 * SECOND_US;
/** Less is only two stamps out of turn. */
const LEAST_STEP_BACK_US = SECOND_US;

/** Each site's clock, as far as its records have been taken. */
export class SiteClocks {
  readonly #clocks = new Map<string, Heard & { spool: string }>();
  readonly #longestStepUs: number;

  constructor(sendSeconds = 0) {
    this.#longestStepUs = LONGEST_STEP_US + sendSeconds * SECOND_US;
  }

  /** Undefined until a record of the site has been taken. */
  of(site: string): Heard | undefined {
    return this.#clocks.get(site);
  }

  note(site: string, { spool, batches, heardUpToUs }: SiteRecord, nowUs: number): void {
    let clock = this.#clocks.get(site);
    const arrivals = batches.map(({ receivedUs }) => receivedUs);
    // A twin takes an arrival that lies ahead of the clock for one from before the clock was set back.
    for (const stampUs of [...arrivals, Math.max(heardUpToUs, arrivals.at(-1) ?? heardUpToUs)]) {
      const stepUs = stampUs - (clock?.upToUs ?? stampUs);
      // Otherwise the collector was off, lost its spool or had its clock set, and none of that is a machine's silence.
      if (clock?.spool === spool && stepUs > -LEAST_STEP_BACK_US && stepUs <= this.#longestStepUs) {
        clock.upToUs = Math.max(clock.upToUs, stampUs);
      } else {
        clock = { spool, sinceUs: stampUs, upToUs: stampUs, aheadUs: Number.NEGATIVE_INFINITY };
        this.#clocks.set(site, clock);
      }
      // The record that took the least time to come tells best how the two clocks stand.
      clock.aheadUs = Math.max(clock.aheadUs, stampUs - nowUs);
    }
  }

  /** Our own was set. */
  clockStepped(nowUs: number): void {
    for (const clock of this.#clocks.values()) clock.aheadUs = clock.upToUs - nowUs;
  }
}
