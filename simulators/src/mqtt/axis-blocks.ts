import type { Simulator } from "../simulator.ts";
import type { Block } from "./publisher.ts";

export interface BlockPlan<Samples, Payload> {
  /** The first sample's time, in milliseconds since 1970. */
  startMs: number;
  /** Left out: for ever. */
  samples?: number;
  /** Default: 100 ms of samples. */
  blockSize?: number;
  /** Left out: every signal under its own name. Pick or rename them here. */
  encode?(samples: Samples, timeMs: number, periodMs: number): Payload;
}

const BLOCK_MS = 100;

/** Cuts an axis's samples into blocks, which by default are the JSON that the monitor reads. */
export function* axisBlocks<Samples extends object, Payload = object>(
  axis: Simulator<Samples>,
  plan: BlockPlan<Samples, Payload>,
): Iterable<Block<Payload>> {
  const periodMs = Math.round(axis.options.samplePeriod * 1e9) / 1e6;
  const { startMs, samples = Number.POSITIVE_INFINITY, encode = everySignal } = plan;
  const { blockSize = Math.ceil(BLOCK_MS / periodMs) } = plan;
  for (let sent = 0; sent < samples; sent += blockSize) {
    const count = Math.min(blockSize, samples - sent);
    yield {
      dueMs: startMs + (sent + count - 1) * periodMs,
      payload: () => encode(axis.next(count), startMs + sent * periodMs, periodMs) as Payload,
    };
  }
}

function everySignal(samples: object, time: number, periodMs: number): object {
  return { time, periodMs, ...samples };
}
