import type { AlarmFilter } from "@raceway/api";
import type { EndedAlarmSearch, OwnedRecord } from "@raceway/store";
import { alarmId, alarmOf, searchTextOf } from "@raceway/twin";
import type { Fleet } from "../fleet/fleet.ts";
import { Refusal } from "../refusal.ts";

export interface Page {
  offset: number;
  /** Left out: all that are in memory, and `mostStored` from the ledger. */
  limit?: number;
  mostStored: number;
}

export interface Matches {
  inMemory: OwnedRecord[];
  /** These come after those in memory. */
  stored: OwnedRecord[];
  total: number;
}

function searchOf(fleet: Fleet, { text = "", from, to, axis, source, kind, severity }: AlarmFilter): EndedAlarmSearch {
  const [fromUs, toUs] = [from, to].map((time) => (time === undefined ? undefined : Date.parse(time) * 1000));
  if (fromUs !== undefined && toUs !== undefined && fromUs > toUs)
    throw new Refusal(400, `from: ${from} is after to: ${to}.`);
  const lower = (words: string): string => words.normalize().toLowerCase();
  const words = (lower(text).match(/[^\s\0]+/g) ?? []).map((word) => ({
    word,
    axes: fleet.axes
      .map(({ twin }) => twin.axis)
      .filter(({ name, machine = "" }) => lower(`${name} ${machine}`).includes(word))
      .map(({ id }) => id),
  }));
  return { words, axis, source, kind, severity, fromUs, toUs };
}

/** As the ledger searches those that it holds. */
function matches({ owner, record }: OwnedRecord, search: EndedAlarmSearch, state: AlarmFilter["state"]): boolean {
  const alarm = alarmOf(owner, record);
  const { words, fromUs = Number.NEGATIVE_INFINITY, toUs = Number.POSITIVE_INFINITY } = search;
  if (state === "open" ? record.ended : state !== "all" && state !== alarm.state) return false;
  const fields = ["axis", "source", "kind", "severity"] as const;
  if (fields.some((field) => search[field] !== undefined && search[field] !== alarm[field])) return false;
  if (record.raisedUs < fromUs || record.raisedUs >= toUs) return false;
  const text = words.length > 0 ? `${searchTextOf(record)} ${alarmId(owner, record.number).toLowerCase()}` : "";
  return words.every(({ word, axes }) => text.includes(word) || axes.includes(owner.axis ?? ""));
}

/**
 * The open ones and then those that ended, each with the last to be raised first. The open ones come from memory, so
 * that they are listed also while the ledger cannot be written.
 */
export function searchAlarms(fleet: Fleet, filter: AlarmFilter, { offset, limit, mostStored }: Page): Matches {
  const { state } = filter;
  const search = searchOf(fleet, filter);
  const inMemory = fleet
    .alarmBooks()
    .flatMap(({ owner, book }) =>
      [...book.state.open, ...book.changes().filter(({ ended }) => ended)].map((record) => ({ owner, record })),
    )
    .filter((owned) => matches(owned, search, state))
    .sort(({ record: a }, { record: b }) => Number(a.ended ?? 0) - Number(b.ended ?? 0) || b.raisedUs - a.raisedUs);
  const found = inMemory.slice(offset, limit && offset + limit);
  if (state !== "all" && state !== "ended") return { inMemory: found, stored: [], total: inMemory.length };

  const { alarms } = fleet.store;
  const room = limit === undefined ? mostStored : limit - found.length;
  return {
    inMemory: found,
    stored: alarms.ended(search, room, Math.max(0, offset - inMemory.length)),
    total: inMemory.length + alarms.countEnded(search),
  };
}
