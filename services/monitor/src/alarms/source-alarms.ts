import type { Alarm } from "@raceway/api";
import { type FleetStore, SourceAlarmArchive } from "@raceway/store";
import { AlarmBook, type AlarmOwner, alarmOf, newAlarmBookState, THE_MONITOR } from "@raceway/twin";
import type { Outages } from "./outages.ts";

export const NO_DATA = { kind: "no-data" } as const;

export interface OwnedBook {
  owner: AlarmOwner;
  book: AlarmBook;
}

/** The alarms that belong to no axis, as a fleet sees them: it keeps their books, or is told of them. */
export interface SourceAlarms {
  readonly monitorBook: AlarmBook;
  /** Those that are kept here. */
  books(): OwnedBook[];
  configuredBook(source: string): AlarmBook | undefined;
  openFor(source: string): Alarm[];
  /** The sources whose alarms have changed, with the alarm if it is this fleet's to announce. */
  takeNews(): { source: string; alarm?: Alarm }[];
}

interface Kept {
  book: AlarmBook;
  /** The book's state as it was last committed. */
  stored: string;
}

function kept(state = newAlarmBookState()): Kept {
  return { book: new AlarmBook(state), stored: JSON.stringify(state) };
}

/** One alarm for a source that is down, in place of one for each of its axes. The monitor's book is kept with theirs. */
export class SourceAlarmBooks implements SourceAlarms {
  readonly monitorBook: AlarmBook;
  readonly #outages: Outages;
  /** A book stays when its source has left the configuration, so that no number is used twice. */
  readonly #sources = new Map<string, Kept>();

  constructor(store: FleetStore, outages: Outages) {
    this.#outages = outages;
    store.annex((database) => {
      const archive = new SourceAlarmArchive(database);
      for (const { source, state } of archive.books()) this.#sources.set(source, kept(state));
      return {
        hasChanges: () => this.#unsaved().length > 0,
        write: () => {
          for (const [source, { book }] of this.#unsaved()) archive.write(source, book.state, book.changes());
        },
        saved: () => {
          for (const [, source] of this.#unsaved()) {
            source.book.saved();
            source.stored = JSON.stringify(source.book.state);
          }
        },
      };
    });
    this.monitorBook = this.#bookOf(THE_MONITOR.source);
    outages.lasting$.subscribe(({ source, detail, nowUs }) => this.#raise(source, detail, nowUs));
    outages.ended$.subscribe(({ source, upSinceUs }) => this.#bookOf(source).clear(NO_DATA, upSinceUs));
  }

  /** To be called once the outages follow other axes. */
  reconfigure(nowUs: number): void {
    for (const source of this.#outages.sources()) {
      if (this.#bookOf(source).present(NO_DATA)) this.#outages.resume(source, nowUs);
    }
    for (const [source, { book }] of this.#sources) {
      if (this.configuredBook(source) || book === this.monitorBook) continue;
      for (const record of book.state.open) book.withdraw(record, "No axis uses the source any more.", nowUs);
      Object.assign(book.state, { shelves: [], outOfService: [] });
    }
  }

  configuredBook(source: string): AlarmBook | undefined {
    return this.#outages.axesOn(source).length > 0 ? this.#bookOf(source) : undefined;
  }

  books(): OwnedBook[] {
    return [...this.#sources].map(([source, { book }]) => ({ owner: { source }, book }));
  }

  openFor(source: string): Alarm[] {
    return this.#sources.get(source)?.book.state.open.map((record) => alarmOf({ source }, record)) ?? [];
  }

  takeNews(): { source: string; alarm: Alarm }[] {
    return [...this.#sources].flatMap(([source, { book }]) =>
      book.takeNews().map((record) => ({ source, alarm: alarmOf({ source }, record) })),
    );
  }

  #bookOf(source: string): AlarmBook {
    const entry = this.#sources.get(source) ?? kept();
    this.#sources.set(source, entry);
    return entry.book;
  }

  #raise(source: string, detail: string, nowUs: number): void {
    const axes = this.#outages.axesOn(source);
    const whose = axes.length === 1 ? `axis ${axes[0]?.id}` : `${axes.length} axes`;
    const description = {
      message: `Source ${source} is down, so wear is not being counted and limits are not being watched on ${whose}. ${detail}`,
      advice:
        "Check the broker or PLC, and the network. Raceway keeps trying, and the Sources page shows its last try.",
    };
    const condition = { severity: "warning", value: 0, follows: true, describe: () => description } as const;
    this.#bookOf(source).raise(NO_DATA, condition, nowUs);
  }

  #unsaved(): [string, Kept][] {
    return [...this.#sources].filter(
      ([, { book, stored }]) => book.changes().length > 0 || JSON.stringify(book.state) !== stored,
    );
  }
}
