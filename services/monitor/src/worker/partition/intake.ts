import { decodeRecord, type FeedMessage, MalformedRecord, type Position, type SiteRecord } from "@raceway/cluster";
import type { Delivery } from "@raceway/telemetry";
import { SECOND_US } from "@raceway/twin";
import type { Logger } from "pino";
import type { Fleet } from "../../fleet/fleet.ts";
import type { Losses } from "./losses.ts";
import { Repeats } from "./repeats.ts";
import type { Share } from "./share.ts";
import type { SiteClocks } from "./site-clocks.ts";
import { axesOf } from "./succession.ts";

const LOG_INTERVAL_US = 10 * SECOND_US;

interface IntakeSurroundings {
  fleet: Fleet;
  clocks: SiteClocks;
  losses: Losses;
  log: Logger;
  takeOrder(order: Uint8Array): void;
}

/** The way from a partition's stream to its fleet. The position moves in the same turn as what a message changes. */
export class Intake {
  /** Since the takeover. */
  readonly totals = { records: 0, bytes: 0, repeats: 0, refusals: 0 };
  #counted: Share["counted"];
  #axes: NonNullable<Position["axes"]>;
  readonly #around: IntakeSurroundings;
  readonly #repeats: Repeats;
  readonly #logged = new Map<string, { atUs: number; unlogged: number }>();
  #sequence: number;

  constructor(around: IntakeSurroundings, position: Position, counted: Share["counted"]) {
    this.#around = around;
    this.#sequence = position.sequence;
    this.#repeats = new Repeats(position);
    this.#counted = counted;
    this.#axes = axesOf(counted, position.axes, around.fleet.nowUs());
  }

  get position(): Position {
    return { sequence: this.#sequence, ...this.#repeats.position, ...this.#around.losses.position, axes: this.#axes };
  }

  /** The same object for as long as they stay the same. */
  get axes(): NonNullable<Position["axes"]> {
    return this.#axes;
  }

  count(counted: Share["counted"]): void {
    this.#counted = counted;
    this.#axes = axesOf(counted, this.#axes, this.#around.fleet.nowUs());
  }

  /** If this throws, the fleet may hold a part of the message, and must not be committed. */
  take({ sequence, site, data }: FeedMessage): void {
    if (site !== undefined) this.#takeRecord(site, data);
    else if (this.#repeats.noteOrder(data)) this.#around.takeOrder(data);
    this.#sequence = sequence;
  }

  #takeRecord(site: string, data: Uint8Array): void {
    const { fleet, clocks, losses } = this.#around;
    this.totals.records++;
    this.totals.bytes += data.length;
    const record = this.#decoded(site, data);
    if (!record) return;
    const missed = this.#repeats.noteRecord(site, record);
    if (missed === undefined) {
      this.totals.repeats++;
      return;
    }
    if (missed > 0) losses.noteHole(site, missed);
    for (const { receivedUs, deliveries } of record.batches) {
      const own = this.#admitted(site, deliveries);
      if (own.length > 0) fleet.receive(own, receivedUs);
    }
    // Left to a timer, the frames would be cut elsewhere when the record is taken again.
    fleet.reception.release();
    clocks.note(site, record, fleet.nowUs());
  }

  /** A record of a newer format is not malformed. It stops the partition, and waits for a worker that can read it. */
  #decoded(site: string, data: Uint8Array): SiteRecord | undefined {
    try {
      return decodeRecord(data);
    } catch (error) {
      if (!(error instanceof MalformedRecord)) throw error;
      this.#refuse(site, `Passed over a record from site ${site}. ${error.message}`);
      return undefined;
    }
  }

  #admitted(site: string, deliveries: Delivery[]): Delivery[] {
    const admitted: Delivery[] = [];
    for (const delivery of deliveries) {
      const axis = this.#counted.get(delivery.axis);
      if (axis?.site === site) {
        admitted.push(axis.id === delivery.axis ? delivery : { ...delivery, axis: axis.id });
      } else if (axis) {
        this.totals.refusals++;
        const rejected = `It came from site ${site}, but the axis is at site ${axis.site}. Give the collectors and the workers the same configuration.`;
        // By our clock, since that site's has no say over this axis.
        this.#around.fleet.receive({ axis: axis.id, rejected });
      } else {
        this.#refuse(
          site,
          `Site ${site} sent samples of axis ${JSON.stringify(delivery.axis)}, which this partition does not count, and they were passed over. Give the collectors and the workers the same configuration.`,
        );
      }
    }
    return admitted;
  }

  #refuse(site: string, message: string): void {
    const { fleet, log } = this.#around;
    this.totals.refusals++;
    const nowUs = fleet.nowUs();
    const last = this.#logged.get(site);
    if (last && Math.abs(nowUs - last.atUs) < LOG_INTERVAL_US) {
      last.unlogged++;
      return;
    }
    log.warn({ site }, last?.unlogged ? `${message} (And ${last.unlogged} more since the last line.)` : message);
    this.#logged.set(site, { atUs: nowUs, unlogged: 0 });
  }
}
