import type { Alarm } from "@raceway/api";
import { SourceAlarmArchive, type Store } from "@raceway/store";
import { AlarmBook, type AlarmOwner, alarmOf, newAlarmBookState, SECOND_US, THE_MONITOR } from "@raceway/twin";
import type { Links } from "../links.ts";
import type { MonitoredAxis } from "../monitored-axis.ts";

/** A reconnect takes less. */
const DELAY_US = 10 * SECOND_US;
/** A source that connects and drops again at once is still in the same outage. */
const STEADY_US = 3 * SECOND_US;
/** A pulled cable is found only by a missed keep-alive, which may be after its axes' silence was. */
const DETECTION_US = 180 * SECOND_US;
const NO_DATA = { kind: "no-data" } as const;

export interface OwnedBook {
  owner: AlarmOwner;
  book: AlarmBook;
}

interface Watched {
  book: AlarmBook;
  /** Empty once it has left the configuration. Its book stays, so that no number is used twice. */
  axes: MonitoredAxis[];
  /** The book's state as it was last committed. */
  stored: string;
  outage?: { sinceUs: number; upSinceUs?: number };
  /** When its alarm last cleared. */
  returnedUs?: number;
}

function sourceOf({ twin }: MonitoredAxis): string {
  return twin.axis.source ?? "embedded";
}

function watched(state = newAlarmBookState()): Watched {
  return { book: new AlarmBook(state), axes: [], stored: JSON.stringify(state) };
}

/** One alarm for a source that is down, in place of one for each of its axes. The monitor's book is kept with theirs. */
export class SourceAlarms {
  readonly monitorBook: AlarmBook;
  readonly #links: Links;
  readonly #sources = new Map<string, Watched>();

  constructor(store: Store, links: Links) {
    this.#links = links;
    store.annex((database) => {
      const archive = new SourceAlarmArchive(database);
      for (const { source, state } of archive.books()) this.#sources.set(source, watched(state));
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
    const own = this.#sources.get(THE_MONITOR.source) ?? watched();
    this.#sources.set(THE_MONITOR.source, own);
    this.monitorBook = own.book;
  }

  reconfigure(axes: MonitoredAxis[], nowUs: number): void {
    for (const source of this.#sources.values()) source.axes = [];
    for (const axis of axes) {
      const source = this.#sources.get(sourceOf(axis)) ?? watched();
      source.axes.push(axis);
      this.#sources.set(sourceOf(axis), source);
    }
    for (const source of this.#sources.values()) {
      if (source.axes.length > 0 || source.book === this.monitorBook) continue;
      const { book } = source;
      source.outage = undefined;
      for (const record of book.state.open) book.withdraw(record, "No axis uses the source any more.", nowUs);
      Object.assign(book.state, { shelves: [], outOfService: [] });
    }
  }

  configuredBook(name: string): AlarmBook | undefined {
    const source = this.#sources.get(name);
    return source?.axes.length ? source.book : undefined;
  }

  books(): OwnedBook[] {
    return [...this.#sources].map(([source, { book }]) => ({ owner: { source }, book }));
  }

  openFor(axis: MonitoredAxis): Alarm[] {
    const source = sourceOf(axis);
    return this.#sources.get(source)?.book.state.open.map((record) => alarmOf({ source }, record)) ?? [];
  }

  /** From when a silence is the axis's own. */
  listeningSinceUs(axis: MonitoredAxis, nowUs: number): number {
    const source = this.#sources.get(sourceOf(axis));
    return source?.outage ? nowUs : (source?.returnedUs ?? Number.NEGATIVE_INFINITY);
  }

  /** Times from before the step say nothing of how long ago they were. */
  clockStepped(nowUs: number): void {
    for (const source of this.#sources.values()) {
      source.outage &&= { sinceUs: nowUs };
      source.returnedUs = undefined;
    }
  }

  watch(nowUs: number): void {
    for (const [name, source] of this.#sources) {
      const { book, axes } = source;
      book.endShelving(nowUs);
      const status = axes[0] && this.#links.statusOf(axes[0].twin.axis);
      if (!status) continue;
      if (status.state !== "up") {
        source.outage = { sinceUs: Math.min(source.outage?.sinceUs ?? nowUs, nowUs) };
        // A source is also down while its messages cannot be kept, and the monitor's own alarm tells what to do then.
        const isExplained = this.monitorBook.present({ kind: "store-fault" }) !== undefined;
        if (isExplained) source.outage.sinceUs = nowUs;
        if (nowUs - source.outage.sinceUs >= DELAY_US) raise(name, source, status.detail, nowUs);
        continue;
      }
      // An alarm from before a restart has no outage yet.
      if (book.present(NO_DATA)) source.outage ??= { sinceUs: nowUs };
      if (!source.outage) continue;
      source.outage.upSinceUs ??= nowUs;
      if (Math.abs(nowUs - source.outage.upSinceUs) < STEADY_US) continue;
      if (book.present(NO_DATA)) source.returnedUs = nowUs;
      book.clear(NO_DATA, source.outage.upSinceUs);
      source.outage = undefined;
    }
  }

  takeNews(): { alarm: Alarm; axes: MonitoredAxis[] }[] {
    return [...this.#sources].flatMap(([source, { book, axes }]) =>
      book.takeNews().map((record) => ({ alarm: alarmOf({ source }, record), axes })),
    );
  }

  #unsaved(): [string, Watched][] {
    return [...this.#sources].filter(
      ([, { book, stored }]) => book.changes().length > 0 || JSON.stringify(book.state) !== stored,
    );
  }
}

function raise(name: string, { book, axes, outage }: Watched, detail: string, nowUs: number): void {
  if (book.present(NO_DATA)) return;
  const whose = axes.length === 1 ? `axis ${axes[0]?.twin.axis.id}` : `${axes.length} axes`;
  const description = {
    message: `Source ${name} is down, so wear is not being counted and limits are not being watched on ${whose}. ${detail}`,
    advice: "Check the broker or PLC, and the network. Raceway keeps trying, and the Sources page shows its last try.",
  };
  book.raise(NO_DATA, { severity: "warning", value: 0, follows: true, describe: () => description }, nowUs);
  for (const { twin } of axes) {
    const own = twin.alarms.find(NO_DATA);
    if (!own?.present || own.raisedUs < (outage?.sinceUs ?? nowUs) - DETECTION_US) continue;
    twin.alarms.withdraw(own, `Source ${name} turned out to be down, and has one alarm for all its axes.`, nowUs);
  }
}
