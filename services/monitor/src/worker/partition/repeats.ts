import { createHash } from "node:crypto";
import type { Position, SiteRecord } from "@raceway/cluster";

/** A record may arrive after its collector's restart, and two collectors may send by turns. */
const EARLIER_SPOOLS = 2;
/** An order is sent again within seconds. */
const REMEMBERED_ORDERS = 500;

/** Tells what a partition has taken before, and what it has missed. The stream stores whatever is sent twice. */
export class Repeats {
  readonly #sites: Map<string, Position["sites"][string]>;
  readonly #orders: string[];

  constructor({ sites, orders = [] }: Position) {
    this.#sites = new Map(Object.entries(sites));
    this.#orders = orders;
  }

  get position(): Pick<Position, "sites" | "orders"> {
    return { sites: Object.fromEntries(this.#sites), orders: [...this.#orders] };
  }

  /** Gives how many records before it never came, or undefined for a repeat. */
  noteRecord(site: string, { spool, number, batches }: SiteRecord): number | undefined {
    const last = this.#sites.get(site);
    const known = last ? [{ spool: last.spool, number: last.number }, ...(last.before ?? [])] : [];
    const follows = batches.length > 0 ? number - 1 : number;
    // A site's first record here may go on from those that it sent to another cluster.
    const taken = known.find((one) => one.spool === spool)?.number ?? (last ? 0 : follows);
    if (follows < taken) return undefined;
    const before = known.filter((one) => one.spool !== spool).slice(0, EARLIER_SPOOLS);
    this.#sites.set(site, before.length > 0 ? { spool, number, before } : { spool, number });
    return follows - taken;
  }

  /** Gives whether it is new. Each has a random id among its bytes. */
  noteOrder(order: Uint8Array): boolean {
    const digest = createHash("sha256").update(order).digest("base64url").slice(0, 12);
    if (this.#orders.includes(digest)) return false;
    if (this.#orders.push(digest) > REMEMBERED_ORDERS) this.#orders.shift();
    return true;
  }
}
