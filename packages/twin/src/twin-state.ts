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
import { restoredLane, storedLane } from "./motion/stored-lane.ts";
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

export function encodeState(state: TwinState): string {
  return JSON.stringify({
    ...state,
    lanes: { live: storedLane(state.lanes.live), late: storedLane(state.lanes.late) },
  });
}

export function decodeState(text: string): TwinState {
  const state = JSON.parse(text, (_key, value) => value ?? Number.NaN);
  return { ...state, lanes: { live: restoredLane(state.lanes.live), late: restoredLane(state.lanes.late) } };
}
