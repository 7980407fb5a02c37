import type { AxisSpec } from "@raceway/config";
import type { FleetStore } from "@raceway/store";
import type { Delivery } from "@raceway/telemetry";
import { Outages } from "../alarms/outages.ts";
import { SourceAlarmBooks, type SourceAlarms } from "../alarms/source-alarms.ts";
import type { LinkStates } from "../sources/link-states.ts";
import type { Links } from "../sources/links.ts";

/** The time in which whatever an axis sent has reached its twin, by the clock that stamps its arrivals. */
export interface Heard {
  sinceUs: number;
  upToUs: number;
  /** How far that clock is ahead of this process's. */
  aheadUs: number;
}

/** What a fleet knows of where its samples come from. */
export interface Sourcing {
  readonly links: LinkStates;
  readonly outages: Outages;
  readonly alarms: SourceAlarms;
  /** Thousands of sources may change together, so all are looked at each second, and not at each change. */
  readonly hasManySources?: boolean;
  /** The fleet has these axes from now on. */
  reconfigure(axes: AxisSpec[], nowUs: number): void;
  /** Sees each delivery that is counted. */
  readonly note: (delivery: Delivery, receivedUs: number) => void;
  /** Undefined while nothing is known, and no silence can be judged. */
  heard(axis: AxisSpec, nowUs: number): Heard | undefined;
}

/** Keeps the alarm books of the sources of whichever axes it is given, and hears none of them. */
export function bookkeeping(store: FleetStore, links: LinkStates): Sourcing {
  const outages = new Outages(links);
  const alarms = new SourceAlarmBooks(store, outages);
  return {
    links,
    outages,
    alarms,
    reconfigure(axes, nowUs) {
      outages.follow(axes);
      alarms.reconfigure(nowUs);
    },
    note() {},
    heard: () => undefined,
  };
}

/** For a fleet whose sources run in this process. */
export function ownSourcing(store: FleetStore, links: Links): Sourcing {
  const books = bookkeeping(store, links);
  return {
    ...books,
    reconfigure(axes, nowUs) {
      links.reconfigure(axes);
      books.reconfigure(axes, nowUs);
    },
    note: (delivery, receivedUs) => links.note(delivery, receivedUs),
    heard: (_, nowUs) => ({ sinceUs: Number.NEGATIVE_INFINITY, upToUs: nowUs, aheadUs: 0 }),
  };
}
