import type { Alarm } from "@raceway/api";
import type { Partition } from "@raceway/cluster";
import { type AlarmOwner, alarmId } from "@raceway/twin";
import { Subject } from "rxjs";

type ById = Map<string, Alarm>;

function keyOf({ axis, source }: Alarm): string {
  return alarmId(axis === null ? { source: source ?? "" } : { axis }, 0);
}

/** The open alarms of the partitions that are followed, as their holders last told them. */
export class MirroredAlarms {
  readonly changed$ = new Subject<Alarm>();
  readonly #byPartition = new Map<Partition, ById>();
  readonly #byOwner = new Map<string, ById>();

  all(): Alarm[] {
    return [...this.#byPartition.values()].flatMap((alarms) => [...alarms.values()]);
  }

  of(owner: AlarmOwner): Alarm[] {
    return [...(this.#byOwner.get(alarmId(owner, 0))?.values() ?? [])];
  }

  idsIn(partition: Partition): string[] {
    return [...(this.#byPartition.get(partition)?.keys() ?? [])];
  }

  take(partition: Partition, alarm: Alarm): void {
    this.#keep(partition, alarm, alarm.state !== "ended");
    this.changed$.next(alarm);
  }

  /** Each difference comes out as a change. */
  replace(partition: Partition, snapshot: Alarm[]): void {
    const before = new Map(this.#byPartition.get(partition));
    const changed = snapshot.filter((alarm) => JSON.stringify(alarm) !== JSON.stringify(before.get(alarm.id)));
    for (const { id } of snapshot) before.delete(id);
    // The holder has no record of these, so they end like alarms that are withdrawn.
    const gone = [...before.values()].map(
      (alarm): Alarm => ({ ...alarm, state: "ended", active: false, shelved: null, outOfService: null }),
    );
    // All are kept before any is told, since a listener may look at the others.
    for (const alarm of [...gone, ...changed]) this.#keep(partition, alarm, alarm.state !== "ended");
    for (const alarm of [...gone, ...changed]) this.changed$.next(alarm);
  }

  /** Without a word, since they have not ended. */
  forget(partition: Partition): void {
    for (const alarm of this.#byPartition.get(partition)?.values() ?? []) this.#keep(partition, alarm, false);
  }

  #keep(partition: Partition, alarm: Alarm, isOpen: boolean): void {
    keepIn(this.#byPartition, partition, alarm, isOpen);
    keepIn(this.#byOwner, keyOf(alarm), alarm, isOpen);
  }
}

function keepIn<Key>(index: Map<Key, ById>, key: Key, alarm: Alarm, isOpen: boolean): void {
  const alarms: ById = index.get(key) ?? new Map();
  if (isOpen) alarms.set(alarm.id, alarm);
  else alarms.delete(alarm.id);
  if (alarms.size > 0) index.set(key, alarms);
  else index.delete(key);
}
