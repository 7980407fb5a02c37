import { type AlarmBookState, newAlarmBookState } from "./alarms/book.ts";
import type { AlarmRecord } from "./alarms/record.ts";
import type { WaveformChange } from "./alarms/recorder.ts";
import { newSupervisorState, type SupervisorState } from "./alarms/supervisor.ts";
import { type AlignmentState, newAlignmentState } from "./align/alignment.ts";
import { type ImportRecord, type ImportsState, newImportsState, type StoredImports } from "./imports/record.ts";
import type { Bucket, BucketArchive, BucketKey } from "./ledger/bucket.ts";
import { type LedgerState, newLedgerState } from "./ledger/ledger.ts";
import { newPumpState, type PumpState } from "./ledger/pump-signal.ts";
import type { ServiceRecord } from "./ledger/service.ts";
import { type LaneState, newLaneState } from "./motion/lane.ts";
import { restoredLane, type StoredLane, storedLane } from "./motion/stored-lane.ts";
import type { CountedArchive, CountedHour } from "./timeline/counted-time.ts";
import { type LaneName, newTimelineState, type TimelineState } from "./timeline/state.ts";

/**
 * All that a twin needs to carry on as if it had never stopped. It is stored, so a change to its shape needs a
 * migration. It holds no null: in the stored JSON, null stands for NaN.
 */
export interface TwinState {
  alignment: AlignmentState;
  pump: PumpState;
  timeline: TimelineState;
  lanes: Record<LaneName, LaneState>;
  ledger: LedgerState;
  imports: ImportsState;
  alarms: AlarmBookState;
  supervisor: SupervisorState;
}

/** The part of an axis's record that is too large to keep in memory. */
export interface Archive extends BucketArchive, CountedArchive {
  counted?: StoredImports;
}

/** What a commit has to write, all or nothing. */
export interface TwinChanges {
  state: TwinState;
  buckets: Bucket[];
  removedBuckets: BucketKey[];
  countedHours: CountedHour[];
  imports: ImportRecord[];
  alarms: AlarmRecord[];
  waveforms: WaveformChange[];
  service: ServiceRecord[];
}

export const EMPTY_ARCHIVE: Archive = { bucket: () => undefined, tallies: () => [], countedHour: () => undefined };

export function newTwinState(): TwinState {
  return {
    alignment: newAlignmentState(),
    pump: newPumpState(),
    timeline: newTimelineState(),
    lanes: { live: newLaneState(), late: newLaneState() },
    ledger: newLedgerState(),
    imports: newImportsState(),
    alarms: newAlarmBookState(),
    supervisor: newSupervisorState(),
  };
}

type StoredState = Omit<TwinState, "lanes"> & { lanes: Record<LaneName, StoredLane> };

/** A quote straight after a letter ends a string, so this matches nothing inside one. */
const NULL_FIELD = /(\w)":null/g;

export function encodeState(state: TwinState): string {
  return JSON.stringify({
    ...state,
    lanes: { live: storedLane(state.lanes.live), late: storedLane(state.lanes.late) },
  });
}

export function decodeState(text: string): TwinState {
  // Once the engine has seen null in a field, it boxes every number stored there, in all twins. So null is not shown to it.
  const stored = withNaN(JSON.parse(text.replace(NULL_FIELD, '$1":1e999'))) as StoredState;
  const lanes = { live: restoredLane(stored.lanes.live), late: restoredLane(stored.lanes.late) };
  return Object.assign(stored, { lanes });
}

/** Many times faster than a reviver. JSON.stringify writes no infinity, so one here was a null. */
function withNaN(value: unknown): unknown {
  if (value === null || value === Number.POSITIVE_INFINITY) return Number.NaN;
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item === "number")) return value;
    return value.map(withNaN);
  }
  const fields = value as Record<string, unknown>;
  for (const key in fields) fields[key] = withNaN(fields[key]);
  return fields;
}
