import { type FleetStore, Outbox, SourceAlarmArchive } from "@raceway/store";
import { AlarmBook, type AlarmBookState, type AlarmRecord, alarmOf, counted } from "@raceway/twin";

const ALL = -1;

function recordsOf(store: FleetStore): { books: SourceAlarmArchive; outbox: Outbox } {
  const idle = { hasChanges: () => false, write() {}, saved() {} };
  const { books } = store.annex((database) => ({ ...idle, books: new SourceAlarmArchive(database) }));
  return { books, outbox: store.annex((database) => new Outbox(database)) };
}

function isBlank({ raised, shelves, outOfService }: AlarmBookState): boolean {
  return raised + shelves.length + outOfService.length === 0;
}

/** Adds what belongs to no axis, the sources' alarms and the outbox, to what `target` has. Says how much it was. */
export function copyPlantRecords(origin: FleetStore, target: FleetStore, nowUs: number): string {
  const [from, to] = [recordsOf(origin), recordsOf(target)];
  const theirs = new Map(to.books.books().map(({ source, state }) => [source, state]));
  const renumbered = new Set<string>();
  let alarms = 0;
  for (const { source, state } of from.books.books()) {
    const ended = origin.alarms.ended({ words: [], source }, ALL, 0).map(({ record }) => record);
    const open = [...state.open];
    alarms += ended.length + open.length;
    const book = theirs.get(source);
    if (!book || isBlank(book)) {
      to.books.write(source, state, [...ended, ...open]);
      continue;
    }
    // Monitors share names such as "embedded". The newcomer's alarms become history, and a fault that lasts is raised anew.
    for (const record of open) {
      renumbered.add(alarmOf({ source }, record).id);
      new AlarmBook(state).withdraw(record, "The monitor was moved into a cluster.", nowUs);
    }
    const after = (record: AlarmRecord): AlarmRecord => ({ ...record, number: book.raised + record.number });
    to.books.write(source, { ...book, raised: book.raised + state.raised }, [...ended, ...open].map(after));
  }
  const events = copyOutbox(from.outbox, to.outbox, renumbered);
  target.commit([]);
  return `${counted(alarms, "alarm")} of sources and ${counted(events, "waiting notification")}`;
}

function copyOutbox(from: Outbox, to: Outbox, leftOut: Set<string>): number {
  for (const id of from.alarms.ids()) {
    const said = from.alarms.get(id);
    if (said && !leftOut.has(id)) to.alarms.set(id, said);
  }
  let events = 0;
  for (const channel of from.channels.ids()) {
    const record = to.channels.get(channel) ?? from.channels.get(channel);
    if (record) to.channels.set(channel, record);
    for (const id of from.waiting(channel).ids()) {
      const waiting = from.waiting(channel).get(id);
      if (waiting) to.waiting(channel).set(id, waiting);
      events++;
    }
  }
  return events;
}
