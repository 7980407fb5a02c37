import type { Program } from "@raceway/simulators";
import { BLOCK_SAMPLES, milling, RAPID, record, type Tape } from "./tape.ts";

/** An alarm needs 10 ms of overspeed. From the middle of a block, that does not wait for the PLC's next one. */
const ONSET_IN_BLOCK = BLOCK_SAMPLES / 2;

/** The usual duty and then one rapid at a fifth over the limit, in m/s. `block` holds the first sample over it. */
export function overspeedTape(limit: number): { tape: Tape; block: number } {
  const delayedBy = (samples: number): Program =>
    function* (random) {
      yield* milling(random);
      yield { dwell: 1 + samples / 1000 };
      yield { ...RAPID, to: 0.4, speed: 1.2 * limit };
      yield { ...RAPID, to: 0 };
    };
  const onsetOf = ({ travel }: Tape): number =>
    travel.findIndex((meters, at) => 1000 * (meters - (travel[at - 1] ?? 0)) > limit);

  const early = onsetOf(record(delayedBy(0), 1)) % BLOCK_SAMPLES;
  const tape = record(delayedBy(BLOCK_SAMPLES + ONSET_IN_BLOCK - early), 1);
  return { tape, block: Math.floor(onsetOf(tape) / BLOCK_SAMPLES) };
}
