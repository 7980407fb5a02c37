export { Cluster } from "./cluster.ts";
export { connectTo } from "./connection.ts";
export type { Lease } from "./lease.ts";
export type { Position } from "./position.ts";
export { isConflict, isTransient, retrying } from "./retrying.ts";
export { type Batch, MalformedRecord } from "./site/entry-reader.ts";
export { decodeRecord, encodeRecord, NewerRecord, type SiteRecord } from "./site/record.ts";
export { LEAD, type Partition, partitionsOf, Subjects } from "./subjects.ts";
