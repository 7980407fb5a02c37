import type { Alarm, AxisReport } from "@raceway/api";
import { LEAD } from "@raceway/cluster";
import { alarmOf } from "@raceway/twin";
import { interval, type Observable, Subscription } from "rxjs";
import { AlarmFinder } from "../../alarms/finder.ts";
import type { Fleet } from "../../fleet/fleet.ts";
import { Refusal } from "../../refusal.ts";
import type { Attach, HeldPartition, WorkerSurroundings } from "../held-partition.ts";
import { BEAT_MS, decodeNews, SILENT_BEATS, type Wish } from "./format.ts";
import { NewsPublisher } from "./publisher.ts";
import { withLagTold } from "./reports.ts";

/** Publishes each held partition's alarms and reports, for the `ClusterView`s. */
export function tellNews(around: WorkerSurroundings, beats$: Observable<unknown> = interval(BEAT_MS)): Attach {
  return (held) => {
    const telling = new Subscription();
    // Before that, totals and alarms would step back from what the last holder told.
    void held.caughtUp.then(
      () => {
        if (telling.closed) return;
        telling.add(tellAlarms(around, held, beats$));
        if (held.lease.partition !== LEAD) telling.add(tellReports(around, held, beats$));
      },
      () => undefined,
    );
    return { stop: () => telling.unsubscribe() };
  };
}

function tellAlarms(
  around: WorkerSurroundings,
  { lease, fleet }: HeldPartition,
  beats$: Observable<unknown>,
): Subscription {
  // Every fleet has a book of the monitor's own, and their ids would clash with the lead's.
  const isOurs = ({ axis }: Alarm): boolean => axis !== null || lease.partition === LEAD;
  const publisher = new NewsPublisher<Alarm>(around, lease, "alarms", ({ alarmIds }) =>
    [...endedAmong(fleet, alarmIds), ...fleet.openAlarms()].filter(isOurs),
  );
  const telling = new Subscription(() => publisher.stop());
  telling.add(fleet.alarm$.subscribe((alarm) => isOurs(alarm) && publisher.add(alarm)));
  telling.add(fleet.reconfigured$.subscribe(() => publisher.skip()));
  telling.add(beats$.subscribe(() => publisher.showLife()));
  publisher.showLife();
  return telling;
}

function endedAmong(fleet: Fleet, ids: string[]): Alarm[] {
  const finder = new AlarmFinder(fleet);
  return ids.flatMap((id) => {
    try {
      const { owner, record } = finder.find(id);
      return record.ended ? [alarmOf(owner, record)] : [];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
}

function tellReports(
  around: WorkerSurroundings,
  { lease, fleet }: HeldPartition,
  beats$: Observable<unknown>,
): Subscription {
  const { connection, subjects, spec } = around.cluster;
  const told = (report: AxisReport): AxisReport => withLagTold(fleet, report, spec.sendSeconds);
  let beat = 0;
  let wantedUntil = 0;
  let allReadUntil = 0;
  /** The fleet reports every axis each second only while `axis$` has a subscriber. */
  let reader: Subscription | undefined;
  const watchedUntil = new Map<string, number>();

  const publisher = new NewsPublisher<AxisReport>(around, lease, "reports", () => {
    wantedUntil = beat + SILENT_BEATS;
    return fleet.reports().map(told);
  });
  const grant = ({ readsAll, watched }: Wish): void => {
    wantedUntil = beat + SILENT_BEATS;
    for (const id of watched) watchedUntil.set(id, wantedUntil);
    if (!readsAll) return;
    allReadUntil = wantedUntil;
    reader ??= fleet.axis$.subscribe();
  };
  const wishes = connection.subscribe(subjects.news("wishes", lease.partition), {
    callback(error, { data }) {
      try {
        if (!error) grant(decodeNews(data));
      } catch (err) {
        around.log.debug({ err }, "A wish for reports was passed over.");
      }
    },
  });
  const onBeat = (): void => {
    if (++beat >= allReadUntil) {
      reader?.unsubscribe();
      reader = undefined;
    }
    for (const [id, until] of watchedUntil) if (beat >= until) watchedUntil.delete(id);
    for (const axis of fleet.axes) if (watchedUntil.has(axis.twin.axis.id)) fleet.noteWatched(axis);
    publisher.showLife();
  };

  const telling = new Subscription(() => {
    wishes.unsubscribe();
    reader?.unsubscribe();
    publisher.stop();
  });
  telling.add(
    fleet.reported$.subscribe((report) => (beat < wantedUntil ? publisher.add(told(report)) : publisher.skip())),
  );
  telling.add(fleet.reconfigured$.subscribe(() => publisher.skip()));
  telling.add(beats$.subscribe(onBeat));
  publisher.showLife();
  return telling;
}
