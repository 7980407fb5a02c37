export { dutyReportOf } from "./duty-report.ts";
export { type DayRange, fieldOf } from "./field.ts";
export { fieldDutyOf } from "./field-duty.ts";
export { comparePeers, peerOf, typeOf } from "./peers.ts";
export { askWhatIf, checkWhatIf } from "./what-if-choices.ts";
