export type { Bucket, BucketKey, BucketRange, BucketTally } from "./bucket.ts";
export type { Histograms } from "./histogram.ts";
export type { ServiceRecord } from "./service.ts";
export { addSimulatedHistory, type Stretch } from "./simulated-history.ts";
