/** How much of its stream a partition's ledger holds. */
export interface Position {
  /** Of the last message that was taken. 0 before the first. */
  sequence: number;
  /** Each site's last record, since a collector sends again what it has not seen acknowledged. */
  sites: Record<string, { spool: string; number: number }>;
}
