/*
 * An entry is one delivery, the same in the spool and in a record. Numbers are little-endian, and NaN is a double that
 * is left out. It starts with the axis's id (a u8 length, and ASCII), `receivedUs` (f64) and its kind (u8). Then for
 *   a rejection:  the signal (u8), and the reason (a u32 length, and UTF-8)
 *   a frame:      periodUs (f64), the number of columns (u8), the times, and each column's signal (u8) and values (f64)
 *   changes:      flags (u8), completeUs (f64), the number of series (u32), and each one's signal (u8), isBlock (u8),
 *                 periodUs (f64), times and values (f64)
 * Times are their number (u32), their coding (u8), and for
 *   plain:  each (f64)
 *   even:   the first (f64), and the step (i32)
 *   steps:  the first (f64), and the step to each of the others (i32)
 * All these numbers are stored: add to them under a new format, and change none.
 */
export const KINDS = { rejected: 0, frame: 1, changes: 2 } as const;
export const FLAGS = { followsLoss: 1, ends: 2, historical: 4 } as const;
export const TIME_CODINGS = { plain: 0, even: 1, steps: 2 } as const;
export const NO_SIGNAL = 255;

/** Of a record's entries, before compression. With its head and headers, it is under NATS's usual max_payload of 1 MiB. */
export const MAX_BODY_BYTES = 1_000_000;
export const MAX_ENTRY_BYTES = 900_000;
