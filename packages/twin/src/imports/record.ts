import type { ImportSummary } from "@raceway/api";
import type { AlarmRecord } from "../alarms/record.ts";
import type { Origin } from "../ledger/bucket.ts";
import type { LaneName } from "../timeline/state.ts";

/** One import, with what it takes to undo it. It is stored. */
export interface ImportRecord {
  id: number;
  by?: string;
  atUs: number;
  summary: ImportSummary;
  /** Those in which it counted time. */
  hours: number[];
  /** The alarms that it raised, and those that it made of a warning. */
  raised: number[];
  escalated: Pick<AlarmRecord, "number" | "acknowledged">[];
  /** What it added to intervals that a pump began. These cut no bucket, so the ledger cannot count them anew. */
  sincePumped: { installation: number; entry: number; sums: Record<string, number> }[];
  undone?: { atUs: number; by?: string; notes: string[] };
}

export interface StoredImports {
  imports(): ImportRecord[];
}

export interface ImportsState {
  /** How many have been made, which numbers them. */
  made: number;
  /** No import has counted a later instant. */
  untilUs?: number;
  /** The import in whose time a lane is running. Its rows are watched, and wear nothing. */
  inLane: Partial<Record<LaneName, number>>;
  /** By import: the live samples that did not count because of it. */
  passedOver: Record<number, number>;
}

export function newImportsState(): ImportsState {
  return { made: 0, inLane: {}, passedOver: {} };
}

export function originOf(id: number): Origin {
  return `import-${id}`;
}
