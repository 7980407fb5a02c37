/** The largest payload that is read. A second of six signals at 10 kHz is about 0.5 MiB. */
export const MAX_MESSAGE_BYTES = 4 * 1024 * 1024;

/** The most samples in one block. */
export const MAX_BLOCK_SAMPLES = 100_000;
