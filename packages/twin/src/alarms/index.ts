export { AlarmBook, type AlarmBookState, newAlarmBookState } from "./book.ts";
export {
  type AlarmOwner,
  type AlarmRecord,
  alarmId,
  alarmOf,
  type Deed,
  parseAlarmId,
  searchTextOf,
  THE_MONITOR,
  trailOf,
} from "./record.ts";
export { type WaveformRecord, waveformOf } from "./waveform.ts";
