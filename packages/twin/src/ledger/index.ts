export { partRecordsOf } from "../report/part-records.ts";
export { entriesOf, mixingWarningsAt } from "../report/service-entries.ts";
export type { Bucket, BucketKey, BucketRange, BucketTally } from "./bucket.ts";
export { Histogram, type Histograms } from "./histogram.ts";
export { basisChanges, CANNOT_BE_REDONE, countedBefore, loadBasisOf } from "./load-basis.ts";
export { RETENTION, rollUpStep } from "./roll-up.ts";
export type { ServiceRecord, ServiceSelection, StoredService } from "./service.ts";
export { addSimulatedHistory, type Stretch } from "./simulated-history.ts";
