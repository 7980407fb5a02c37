import type { Fleet } from "../fleet/fleet.ts";
import { soleHolder } from "./holders.ts";
import type { Holding } from "./holding.ts";

/** A fleet with nothing beside it but what the test gives. */
export const holdingOf = (fleet: Fleet, beside: Partial<Holding> = {}) =>
  ({ fleet, written: () => undefined, imports: { waiting: 0 }, ...beside }) as Holding;

export const holdersOf = (fleet: Fleet, beside: Partial<Holding> = {}) => soleHolder(holdingOf(fleet, beside));
