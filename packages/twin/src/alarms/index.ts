export { type AlarmRecord, alarmOf, parseAlarmId } from "./book.ts";
