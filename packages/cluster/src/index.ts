export { Cluster } from "./cluster.ts";
export { connectTo } from "./connection.ts";
export type { Lease } from "./lease.ts";
export type { Position } from "./position.ts";
export { isConflict, isTransient, retrying } from "./retrying.ts";
export { LEAD, type Partition, partitionsOf, Subjects } from "./subjects.ts";
