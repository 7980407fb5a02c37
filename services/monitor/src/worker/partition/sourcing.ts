import type { Alarm } from "@raceway/api";
import { type AxisSpec, placementOf } from "@raceway/config";
import type { FleetStore } from "@raceway/store";
import { AlarmBook, newAlarmBookState } from "@raceway/twin";
import { Outages } from "../../alarms/outages.ts";
import type { SourceAlarms } from "../../alarms/source-alarms.ts";
import { bookkeeping, type Sourcing } from "../../fleet/sourcing.ts";
import type { LinkStates } from "../../sources/link-states.ts";
import type { Surroundings } from "../../surroundings.ts";
import type { Losses } from "./losses.ts";
import type { SiteClocks } from "./site-clocks.ts";

/** What a worker knows of the plant's sources. */
export interface PlantSources {
  links: LinkStates;
  /** As the lead has told them. */
  sourceAlarmsOf(axis: AxisSpec): Alarm[];
}

type Around = Pick<Surroundings, "plant$">;

/** For axes that are heard through collectors. */
export function collectedSourcing(
  { plant$ }: Around,
  sources: PlantSources,
  clocks: SiteClocks,
  losses: Losses,
): Sourcing {
  const { links } = sources;
  const outages = new Outages(links);
  const siteOf = ({ id }: AxisSpec): string => placementOf(plant$.value.cluster, id)?.site ?? "";
  return {
    links: {
      changed$: links.changed$,
      sourceNameOf: (axis) => links.sourceNameOf(axis),
      statusOf: (axis) => links.statusOf(axis),
      statuses: () => links.statuses(),
      reports: () => links.reports(),
      traffic: () => links.traffic(),
      warningsOf: (axis) => [...losses.warningsAt(siteOf(axis)), ...links.warningsOf(axis)],
    },
    outages,
    hasManySources: true,
    alarms: toldAlarms(outages, sources),
    reconfigure: (axes) => outages.follow(axes),
    note() {},
    heard: (axis) => clocks.of(siteOf(axis)),
  };
}

/** The lead hears no axis, and keeps the books of all the plant's sources. */
export function leadSourcing({ plant$ }: Around, links: LinkStates, store: FleetStore): Sourcing {
  const books = bookkeeping(store, links);
  return { ...books, hasManySources: true, reconfigure: (_, nowUs) => books.reconfigure(plant$.value.axes, nowUs) };
}

function toldAlarms(outages: Outages, sources: PlantSources): SourceAlarms {
  const seen = new Map<string, string>();
  const openFor = (source: string): Alarm[] => {
    const [axis] = outages.axesOn(source);
    return axis ? sources.sourceAlarmsOf(axis) : [];
  };
  return {
    // Nobody is shown this one: a partition that cannot write is given up.
    monitorBook: new AlarmBook(newAlarmBookState()),
    books: () => [],
    configuredBook: () => undefined,
    openFor,
    takeNews: () =>
      outages.sources().flatMap((source) => {
        const [before = "[]", now] = [seen.get(source), JSON.stringify(openFor(source))];
        seen.set(source, now);
        return now === before ? [] : { source };
      }),
  };
}
