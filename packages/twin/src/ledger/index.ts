export { partRecordsOf } from "../report/part-records.ts";
export { entriesOf, mixingWarningsAt } from "../report/service-entries.ts";
export type { Bucket, BucketKey, BucketRange, BucketTally } from "./bucket.ts";
export type { Histograms } from "./histogram.ts";
export type { ServiceRecord, ServiceSelection, StoredService } from "./service.ts";
export { addSimulatedHistory, type Stretch } from "./simulated-history.ts";
