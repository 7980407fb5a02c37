// An entry of its own, so that reading files loads no broker or PLC client, and the monitor loads no file reader.
export { excerpt } from "./excerpt.ts";
export { listChannels, readTrace } from "./traces/read-trace.ts";
export { readTraces } from "./traces/series.ts";
export type { ChannelListing, ListedChannel, ReadOptions, Trace } from "./traces/trace.ts";
